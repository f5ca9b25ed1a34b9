# SPDX-License-Identifier: GPL-3.0-or-later
"""Gives each recording to a model that never heard its person, through the command line."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import corpus
from corpus import N_FOLDS, Recording
from models import FOLD_MODELS, Model
from product import Analyser, Result

Case = tuple[Recording, Result]

# A fold's children are measured in this many parts, each with thresholds from the other parts.
N_PARTS = 10


@cache
def deal_children(fold: int) -> dict[str, int]:
    children = sorted({recording.patient for recording in corpus.of_fold("sprsound", fold)})
    return {child: i % N_PARTS for i, child in enumerate(children)}


def part_of(recording: Recording) -> int | None:
    """Only SPRSound's children have a say in thresholds, so nobody else has a part."""
    is_child = recording.source == "sprsound"
    return deal_children(recording.fold)[recording.patient] if is_child else None


def stem_of(work: Path, model: Model, part: int | None) -> Path:
    return work / model.name if part is None else work / f"part-{part}" / model.name


@dataclass(frozen=True)
class Method:
    """The learned method with the models in a work folder, or without one the classic method."""

    program: Path
    work: Path | None
    model: Model | None = None  # For everyone, in place of the model of their fold.

    def analyser_for(self, recording: Recording) -> Analyser:
        if not self.work:
            return Analyser(self.program, None)
        if self.model:
            return Analyser(self.program, self.work / self.model.name, self.work / "coughs" / "all")
        model = FOLD_MODELS[recording.fold]
        stem = stem_of(self.work, model, part_of(recording))
        return Analyser(self.program, stem, self.work / "coughs" / model.name)

    def analyze(self, recordings: list[Recording]) -> list[Case]:
        turns = defaultdict(list)
        for index, recording in enumerate(recordings):
            turns[self.analyser_for(recording)].append(index)
        results: dict[int, Result] = {}
        for analyser, indices in turns.items():
            paths = [recordings[index].path for index in indices]
            results.update(zip(indices, analyser.analyze(paths), strict=True))
        return [(recording, results[index]) for index, recording in enumerate(recordings)]

    def score(self, recordings: list[Recording]) -> Result:
        return self.analyser_for(recordings[0]).score([r.path for r in recordings])


@cache
def analyze_set(method: Method, source: str) -> list[Case]:
    recordings = corpus.read_set(source)
    if source == "kauh" and method.work:
        # No fold's model saw KAUH, so each hears all of it and no draw of folds can be lucky.
        recordings = [replace(r, fold=fold) for fold in range(N_FOLDS) for r in recordings]
    if source == "manikin":
        recordings = [
            replace(r, fold=i % N_FOLDS, patient=r.path.stem) for i, r in enumerate(recordings)
        ]
    return method.analyze(recordings)
