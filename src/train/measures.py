# SPDX-License-Identifier: GPL-3.0-or-later
"""Measures of accuracy, with confidence intervals that resample whole patients."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.stats import rankdata

KINDS = ("crackle", "wheeze")
N_RESAMPLES = 1000

Column = NDArray[Any]
Measure = Callable[[Column, Column], float]
# Whose each case is, and whether something held for it.
Outcomes = list[tuple[str, bool]]


def auroc(truth: Column, values: Column) -> float:
    n = truth.sum()
    return float((rankdata(values)[truth].sum() - n * (n + 1) / 2) / (n * (len(truth) - n)))


def sensitivity(truth: Column, calls: Column) -> float:
    return float(np.mean(calls[truth]))


def specificity(truth: Column, calls: Column) -> float:
    return float(1 - np.mean(calls[~truth]))


def balanced_accuracy(truth: Column, calls: Column) -> float:
    return (sensitivity(truth, calls) + specificity(truth, calls)) / 2


def challenge_score(truth: Column, calls: Column) -> float:
    """The average of the arithmetic and the harmonic mean of sensitivity and specificity."""
    found, spared = sensitivity(truth, calls), specificity(truth, calls)
    return ((found + spared) / 2 + 2 * found * spared / (found + spared)) / 2


def resample(people: Iterable[str]) -> Iterator[Column]:
    """Draws whole people again and again, and gives the indices of their cases."""
    rows = defaultdict(list)
    for row, person in enumerate(people):
        rows[person].append(row)
    groups = [np.array(group) for group in rows.values()]
    rng = np.random.default_rng(0)
    for _ in range(N_RESAMPLES):
        yield np.concatenate([groups[i] for i in rng.integers(len(groups), size=len(groups))])


def describe_fraction(cases: Sequence[tuple[str, int, int]]) -> str:
    """The share that the parts make of the wholes, with its 95% interval and the counts."""
    people, parts, wholes = (np.array(column) for column in zip(*cases, strict=True))
    shares = [parts[sample].sum() / max(wholes[sample].sum(), 1) for sample in resample(people)]
    low, high = np.quantile(shares, [0.025, 0.975])
    # Resampling shows no spread where all people agree. The rule of three bounds it then.
    unseen = min(3 / len(set(people)), 1)
    high = unseen if parts.sum() == 0 else high
    low = 1 - unseen if parts.sum() == wholes.sum() else low
    counts = f"{parts.sum()} of {wholes.sum()}"
    return f"{parts.sum() / wholes.sum():.1%} ({low:.1%} to {high:.1%}; {counts})"


def describe_share(outcomes: Outcomes) -> str:
    return describe_fraction([(person, int(outcome), 1) for person, outcome in outcomes])


def mean_share(outcomes: Outcomes) -> float:
    return float(np.mean([outcome for _, outcome in outcomes]))


@dataclass
class Trial:
    """What was true and what was said, for cases that belong to patients."""

    patients: Column
    truth: Column
    values: Column

    @staticmethod
    def of(cases: Sequence[tuple[str, bool, float]]) -> "Trial":
        return Trial(*(np.array(column) for column in zip(*cases, strict=True)))

    def measure(self, measure: Measure) -> float:
        return measure(self.truth, self.values)

    def interval(self, measure: Measure) -> tuple[float, float]:
        figures = [
            measure(self.truth[sample], self.values[sample])
            for sample in resample(self.patients)
            if 0 < self.truth[sample].sum() < len(sample)
        ]
        low, high = np.quantile(figures, [0.025, 0.975])
        return float(low), float(high)

    def describe(self, measure: Measure) -> str:
        """The figure and its 95% interval."""
        form = ".1%" if measure in (sensitivity, specificity, balanced_accuracy) else ".3f"
        low, high = self.interval(measure)
        return f"{self.measure(measure):{form}} ({low:{form}} to {high:{form}})"
