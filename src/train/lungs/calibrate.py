# SPDX-License-Identifier: GPL-3.0-or-later
"""Chooses each model's thresholds from what it makes of children whom it never trained on."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.optimize import brentq
from scipy.special import expit, logit
from sklearn.linear_model import LogisticRegression

import corpus
from corpus import Array
from measures import KINDS
from method import N_PARTS, Case, part_of, stem_of
from models import FOLD_MODELS, MODELS, Model
from product import Analyser, Result, marks

# The shares of normal recordings that may get a likely mark, and a possible or likely one.
LIKELY_SHARE = 0.035
POSSIBLE_SHARE = 0.17
GOOD_SHARE_KEPT = 0.97

# Below this at a moment, marks scatter over the time between breaths.
MARK_PROBABILITIES = {"crackle": 0.3, "wheeze": 0.4}

# A fold has few recordings near a threshold, so each one's logit is blurred by this much.
BLUR = 0.15

SHARED_FILES = (".weights", "-breaths.weights", "-breaths.ini", "-beats.weights", "-beats.ini")


@dataclass(frozen=True)
class Curve:
    """Turns the logarithm of a stretch's mean odds into the logit of a physician hearing it."""

    slope: float = 1
    intercept: float = 0


@dataclass(frozen=True)
class Thresholds:
    """The defaults hold nothing back."""

    possible: float = 0
    present: float = 0
    poor: float = 0


Curves = dict[str, Curve]


def write(work: Path, model: Model, stem: Path, curves: Curves, thresholds: Thresholds) -> None:
    """Puts a model's networks at a stem, with these settings."""
    stem.parent.mkdir(exist_ok=True)
    for ending in SHARED_FILES:
        link = Path(f"{stem}{ending}")
        if not link.exists():
            link.symlink_to(Path("..") / f"{model.name}{ending}")

    lines = ["# Written by src/train/lungs/calibrate.py."]
    for kind, curve in curves.items():
        lines += ["", f"[{kind}]", f"mark={MARK_PROBABILITIES[kind]}"]
        lines += [f"slope={curve.slope:.4f}", f"intercept={curve.intercept:.4f}"]
        lines += [f"possible={thresholds.possible:.4f}", f"present={thresholds.present:.4f}"]
    lines += ["", "[quality]", f"poor={thresholds.poor:.4f}", ""]
    stem.with_suffix(".ini").write_text("\n".join(lines))


def hear_unseen(work: Path, program: Path, model: Model) -> list[Case]:
    """What a model makes of the good recordings of its unseen fold, with nothing held back."""
    stem = work / "raw" / model.name
    write(work, model, stem, dict.fromkeys(KINDS, Curve()), Thresholds())
    good = [r for r in corpus.of_fold("sprsound", model.unseen_fold) if r.usable]
    cough_stem = work / "coughs" / FOLD_MODELS[model.unseen_fold].name
    results = Analyser(program, stem, cough_stem).analyze([r.path for r in good])
    return list(zip(good, results, strict=True))


def raw_logit(result: Result, kind: str) -> float:
    return float(logit(np.clip(result[kind]["probability"], 1e-6, 1 - 1e-6)))


def fit_curve(cases: list[Case], kind: str) -> Curve:
    logits = [[raw_logit(result, kind)] for _, result in cases]
    truth = [getattr(recording, kind) for recording, _ in cases]
    fitted = LogisticRegression(C=100).fit(logits, truth)
    return Curve(fitted.coef_[0, 0], fitted.intercept_[0])


def surest_logit(result: Result, curves: Curves) -> float:
    """Of the sounds that the recording has a mark for."""
    logits = [
        curve.slope * raw_logit(result, kind) + curve.intercept
        for kind, curve in curves.items()
        if marks(result, kind)
    ]
    return max(logits, default=-np.inf)


def find_limit(logits: Array, share: float) -> float:
    """The logit that this share of the blurred logits lie above."""
    return float(brentq(lambda limit: expit((logits - limit) / BLUR).mean() - share, -20, 20))


def choose_thresholds(cases: list[Case], curves: Curves) -> Thresholds:
    normal = np.array([surest_logit(result, curves) for r, result in cases if r.is_normal])
    # Under a threshold of 0, the quality score is the logistic of minus the network's logit.
    scores = np.clip([result["quality"]["score"] for _, result in cases], 1e-6, 1 - 1e-6)
    return Thresholds(
        possible=expit(find_limit(normal, POSSIBLE_SHARE)),
        present=expit(find_limit(normal, LIKELY_SHARE)),
        poor=find_limit(-logit(scores), 1 - GOOD_SHARE_KEPT),
    )


def calibrate(work: Path, program: Path) -> None:
    heard = {model: hear_unseen(work, program, model) for model in MODELS}
    everyone = [case for model in FOLD_MODELS for case in heard[model]]
    curves = {kind: fit_curve(everyone, kind) for kind in KINDS}

    for model, cases in heard.items():
        parts = range(N_PARTS) if model in FOLD_MODELS else ()
        for part in (None, *parts):
            others = [case for case in cases if part_of(case[0]) != part]
            thresholds = choose_thresholds(others, curves)
            write(work, model, stem_of(work, model, part), curves, thresholds)
