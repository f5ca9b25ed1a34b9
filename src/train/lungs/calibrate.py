# SPDX-License-Identifier: GPL-3.0-or-later
"""Chooses each model's thresholds from what the models of the other folds made of their folds."""

import shutil
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

import numpy as np
from scipy.special import expit, logit
from sklearn.linear_model import LogisticRegression

import corpus
from corpus import N_FOLDS, Array, Recording
from measures import KINDS, challenge_score
from product import Analyser, Result, marks

# Below this, marks scatter over the unlabelled time, where the challenge score does not see them.
MARK_CHOICES = np.arange(0.3, 0.7, 0.05)
PRESENT_CHOICES = np.arange(0.04, 0.6, 0.02)

# A wrong mark costs trust. The challenge score sees only those on the breaths that were labelled,
# so this much of it is given up for each whole share of clear recordings that get one.
FALSE_MARK_COST = 0.15
GOOD_SHARE_KEPT = 0.97


@dataclass(frozen=True)
class Calibration:
    """The numbers of AusCalibration. The defaults hold nothing back."""

    mark: float = MARK_CHOICES[0]
    slope: float = 1
    intercept: float = 0
    present: float = 0


def write(stem: Path, calibrations: dict[str, Calibration], poor: float) -> None:
    lines = ["# Written by src/train/calibrate.py."]
    for kind, calibration in calibrations.items():
        lines += ["", f"[{kind}]", *(f"{k}={v:.4f}" for k, v in vars(calibration).items())]
    lines += ["", "[quality]", f"poor={poor:.4f}", ""]
    stem.with_suffix(".ini").write_text("\n".join(lines))


class Evidence:
    """What one kind of mark would do to some recordings under any thresholds."""

    def __init__(self, kind: str, cases: list[tuple[Recording, Result]]) -> None:
        self.truth = np.array([getattr(recording, kind) for recording, _ in cases])
        self.level = logit(np.clip([result[kind]["probability"] for _, result in cases], 1e-6, 1))
        self.owners = np.array([i for i, (r, _) in enumerate(cases) for _ in r.events])
        self.surest = np.array(
            [max((m["confidence"] for m in marks(result, kind)), default=0) for _, result in cases]
        )
        self.surest_in_breath = np.array(
            [
                max((m["confidence"] for m in marks(result, kind) if e.overlaps(m)), default=0)
                for recording, result in cases
                for e in recording.events
            ]
        )

    def fit_probability(self) -> Calibration:
        fitted = LogisticRegression(C=100).fit(self.level[:, None], self.truth)
        return Calibration(0.3, fitted.coef_[0, 0], fitted.intercept_[0], 0.2)

    def apply(self, c: Calibration) -> tuple[Array, float]:
        """Which breaths get a mark, and the share of the clear recordings that get one."""
        kept = expit(c.slope * self.level + c.intercept) >= c.present
        false_share = np.mean((kept & (self.surest >= c.mark))[~self.truth])
        return kept[self.owners] & (self.surest_in_breath >= c.mark), float(false_share)


def choose_marks(cases: list[tuple[Recording, Result]]) -> dict[str, Calibration]:
    abnormal = np.array([e.crackle or e.wheeze for recording, _ in cases for e in recording.events])
    evidence = {kind: Evidence(kind, cases) for kind in KINDS}
    chosen = {kind: evidence[kind].fit_probability() for kind in KINDS}

    def merit(calibrations: dict[str, Calibration]) -> float:
        breaths, shares = zip(*(evidence[k].apply(calibrations[k]) for k in KINDS), strict=True)
        return challenge_score(abnormal, np.any(breaths, 0)) - FALSE_MARK_COST * float(sum(shares))

    for kind in KINDS * 2:
        choices = [
            chosen | {kind: replace(chosen[kind], mark=mark, present=present)}
            for mark, present in product(MARK_CHOICES, PRESENT_CHOICES)
        ]
        chosen = max(choices, key=merit)
    return chosen


def choose_poor(cases: list[tuple[Recording, Result]]) -> float:
    """Under a threshold of 0, the quality score is the logistic of minus the network's logit."""
    scores = [result["quality"]["score"] for _, result in cases]
    return float(-logit(np.quantile(scores, 1 - GOOD_SHARE_KEPT)))


def calibrate(work: Path, program: Path) -> None:
    cases: list[tuple[Recording, Result]] = []
    for fold in range(N_FOLDS):
        shutil.copy(work / f"fold-{fold}.weights", work / "raw.weights")
        write(work / "raw", dict.fromkeys(KINDS, Calibration()), 0)
        good = [r for r in corpus.read_set("sprsound") if r.fold == fold and r.usable]
        results = Analyser(program, work / "raw", work / "coughs" / f"fold-{fold}").analyze(
            [r.path for r in good]
        )
        cases += zip(good, results, strict=True)

    for name, unseen in [("all", None), *((f"fold-{fold}", fold) for fold in range(N_FOLDS))]:
        allowed = [case for case in cases if case[0].fold != unseen]
        write(work / name, choose_marks(allowed), choose_poor(allowed))
