# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads the cough corpus and its makers' timings."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import corpus
from corpus import CORPUS, Array, read_table

RATE = 16000
CHEST_RATE = 4000
STEP = 512

Span = tuple[float, float]


@dataclass(frozen=True)
class Clip:
    """One file. Those that are only for measuring have the fold -1."""

    path: Path
    source: str
    person: str
    fold: int
    sound: str
    coughs: tuple[Span, ...]

    @property
    def is_untimed(self) -> bool:
        return self.sound == "cough" and not self.coughs

    def load(self) -> Array:
        return load(self.path)


@cache
def load(path: Path) -> Array:
    return corpus.load(path, RATE)


@cache
def read_clips() -> list[Clip]:
    folder = CORPUS / "cough"
    coughs: dict[str, list[Span]] = defaultdict(list)
    for row in read_table(folder / "events.tsv"):
        coughs[row["file"]].append((float(row["start"]), float(row["end"])))
    cries = [
        Clip(path, "donate-a-cry", path.stem, fold, "cry", ())
        for fold in range(corpus.N_FOLDS)
        for path in corpus.cries(fold)
    ]
    return cries + [
        Clip(
            folder / row["file"],
            row["source"],
            row["person"],
            int(row["fold"]) if row["use"] == "train" else -1,
            row["sound"],
            tuple(sorted(coughs[row["file"]])),
        )
        for row in read_table(folder / "recordings.tsv")
    ]
