# SPDX-License-Identifier: GPL-3.0-or-later
"""Measures of accuracy, with confidence intervals that resample whole patients."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.stats import rankdata

KINDS = ("crackle", "wheeze")
N_RESAMPLES = 1000

Column = NDArray[Any]
Measure = Callable[[Column, Column], float]


def auroc(truth: Column, values: Column) -> float:
    n = truth.sum()
    return float((rankdata(values)[truth].sum() - n * (n + 1) / 2) / (n * (len(truth) - n)))


def sensitivity(truth: Column, calls: Column) -> float:
    return float(np.mean(calls[truth]))


def specificity(truth: Column, calls: Column) -> float:
    return float(1 - np.mean(calls[~truth]))


def challenge_score(truth: Column, calls: Column) -> float:
    """The average of the arithmetic and the harmonic mean of sensitivity and specificity."""
    found, spared = sensitivity(truth, calls), specificity(truth, calls)
    return ((found + spared) / 2 + 2 * found * spared / (found + spared)) / 2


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
        rows = defaultdict(list)
        for row, patient in enumerate(self.patients):
            rows[patient].append(row)
        groups = [np.array(group) for group in rows.values()]
        rng = np.random.default_rng(0)
        figures = []
        for _ in range(N_RESAMPLES):
            sample = np.concatenate(
                [groups[i] for i in rng.integers(len(groups), size=len(groups))]
            )
            if 0 < self.truth[sample].sum() < len(sample):
                figures.append(measure(self.truth[sample], self.values[sample]))
        low, high = np.quantile(figures, [0.025, 0.975])
        return float(low), float(high)

    def describe(self, measure: Measure) -> str:
        """The figure and its 95% interval."""
        form = ".1%" if measure in (sensitivity, specificity) else ".3f"
        low, high = self.interval(measure)
        return f"{self.measure(measure):{form}} ({low:{form}} to {high:{form}})"
