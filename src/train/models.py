# SPDX-License-Identifier: GPL-3.0-or-later
"""The models that are trained, and whom each of them never hears."""

from dataclasses import dataclass
from enum import IntFlag, auto

from corpus import N_FOLDS


class Heard(IntFlag):
    """The sets that some models must never hear, so that they can be measured on them."""

    KAUH_OR_MANIKIN = auto()
    RRUJO = auto()


HEARD_IN = {"kauh": Heard.KAUH_OR_MANIKIN, "manikin": Heard.KAUH_OR_MANIKIN, "rrujo": Heard.RRUJO}


@dataclass(frozen=True)
class Model:
    """A lung network with its two rate networks. Its thresholds come from its unseen fold."""

    name: str
    unseen_fold: int
    unheard: Heard

    @property
    def folds(self) -> list[int]:
        return [fold for fold in range(N_FOLDS) if fold != self.unseen_fold]


FOLD_MODELS = [Model(f"fold-{fold}", fold, Heard.KAUH_OR_MANIKIN) for fold in range(N_FOLDS)]
BUILT_IN = Model("built-in", 0, Heard(0))
WITHOUT_RRUJO = Model("without-rrujo", 0, Heard.KAUH_OR_MANIKIN | Heard.RRUJO)
MODELS = [*FOLD_MODELS, BUILT_IN, WITHOUT_RRUJO]
