# SPDX-License-Identifier: GPL-3.0-or-later
"""The trials behind docs/accuracy.md. No recording goes to a model that saw its patient."""

import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import numpy as np
import soundfile
from scipy.signal import resample_poly

import corpus
from corpus import N_FOLDS, Array, Recording
from measures import KINDS, Trial
from product import Analyser, Result, marks

Case = tuple[Recording, Result]
Change = Callable[[Array, int], tuple[Array, int]]

MAX_POSITIONS = 6

CHANGES: dict[str, Change] = {
    "20 dB quieter": lambda sound, rate: (sound / 10, rate),
    "raised to full scale": lambda sound, rate: (sound * 0.98 / np.abs(sound).max(), rate),
    "at 4 kHz": lambda sound, rate: (resample_poly(sound, 4000, rate), 4000),
    "at 44.1 kHz": lambda sound, rate: (resample_poly(sound, 44100, rate), 44100),
}


@dataclass(frozen=True)
class Method:
    """The learned method with the models in a work folder, or the classic one."""

    program: Path
    work: Path | None

    def for_fold(self, fold: int) -> Analyser:
        if not self.work:
            return Analyser(self.program, None)
        name = f"fold-{fold}"
        return Analyser(self.program, self.work / name, self.work / "coughs" / name)

    def analyze(self, recordings: list[Recording]) -> list[Case]:
        cases: list[Case] = []
        for fold in sorted({recording.fold for recording in recordings}):
            chosen = [recording for recording in recordings if recording.fold == fold]
            cases += zip(chosen, self.for_fold(fold).analyze([r.path for r in chosen]), strict=True)
        return cases


@cache
def analyze_set(method: Method, source: str) -> list[Case]:
    recordings = corpus.read_set(source)
    if source == "kauh" and method.work:
        # No fold's model saw KAUH, so each hears all of it and no draw of folds can be lucky.
        recordings = [replace(r, fold=fold) for fold in range(N_FOLDS) for r in recordings]
    if source == "manikin":
        recordings = [replace(r, fold=i % N_FOLDS) for i, r in enumerate(recordings)]
    return method.analyze(recordings)


def detection(method: Method, source: str, kind: str, verdict: bool = False) -> Trial:
    """The recordings that physicians could use, whatever Auscult makes of their quality."""
    field = "present" if verdict else "probability" if method.work else "ratio"
    return Trial.of(
        [
            (recording.patient, getattr(recording, kind), result[kind][field])
            for recording, result in analyze_set(method, source)
            if recording.usable
        ]
    )


def breaths(method: Method) -> Trial:
    return Trial.of(
        [
            (
                recording.patient,
                event.crackle or event.wheeze,
                any(event.overlaps(mark) for kind in KINDS for mark in marks(result, kind)),
            )
            for recording, result in analyze_set(method, "sprsound")
            for event in recording.events
        ]
    )


def quality(method: Method, source: str) -> Trial:
    cases = analyze_set(method, source)
    return Trial.of([(r.patient, r.usable, result["quality"]["usable"]) for r, result in cases])


def hearts_marked(method: Method) -> list[bool]:
    return [
        any(result[kind]["present"] for kind in KINDS)
        for recording, result in analyze_set(method, "manikin")
        if recording.diagnosis == "heart"
    ]


def same_verdicts(method: Method, change: Change) -> list[bool]:
    """Whether both verdicts hold after every eighth recording is changed and saved with 16 bits."""
    cases = [case for case in analyze_set(method, "sprsound") if case[0].usable][::8]
    with tempfile.TemporaryDirectory() as folder:
        changed = [replace(r, path=Path(folder) / f"{r.path.stem}.wav") for r, _ in cases]
        for (original, _), copy in zip(cases, changed, strict=True):
            sound, rate = change(*soundfile.read(original.path))
            soundfile.write(
                copy.path, np.clip(np.round(sound * 32768), -32768, 32767).astype(np.int16), rate
            )
        return [
            all(before[kind]["present"] == after[kind]["present"] for kind in KINDS)
            for (_, before), (_, after) in zip(cases, method.analyze(changed), strict=True)
        ]


def examinations() -> Iterator[list[Recording]]:
    """Up to six recordings of each child: the first at each position, and then the second."""
    patients = defaultdict(list)
    for recording in corpus.read_set("sprsound"):
        patients[recording.patient].append(recording)
    for recordings in patients.values():
        recordings.sort(key=lambda r: int(r.path.stem.rsplit("_", 1)[1]))
        turns = [
            sum(o.position == r.position for o in recordings[:i]) for i, r in enumerate(recordings)
        ]
        order = np.argsort(turns, kind="stable")[:MAX_POSITIONS]
        if len(order) >= 3:
            yield [recordings[i] for i in order]


@cache
def score_patients(method: Method) -> list[Case]:
    return [(e[0], method.for_fold(e[0].fold).score([r.path for r in e])) for e in examinations()]


def contrast(cases: list[tuple[Recording, float | None]], disease: str, other: str) -> Trial:
    """Severe pneumonia counts as pneumonia. A child who gets no score is left out."""
    return Trial.of(
        [
            (recording.patient, recording.diagnosis.endswith(disease), value)
            for recording, value in cases
            if recording.diagnosis.endswith((disease, other)) and value is not None
        ]
    )


def diagnosis(method: Method, disease: str, other: str) -> Trial:
    return contrast([(r, s[disease]["score"]) for r, s in score_patients(method)], disease, other)


def diagnosis_from_labels(disease: str, other: str) -> Trial:
    """How far the physicians' own ears go: the share of the same recordings that hold the sound."""
    kind = "wheeze" if disease == "asthma" else "crackle"
    usable = [[r for r in recordings if r.usable] for recordings in examinations()]
    cases: list[tuple[Recording, float | None]] = [
        (e[0], sum(getattr(r, kind) for r in e) / len(e)) for e in usable if len(e) >= 3
    ]
    return contrast(cases, disease, other)


def breathing_rates(method: Method) -> list[tuple[float, float | None]]:
    """Auscult's rate beside that of the labels, where four or more follow each other evenly."""
    pairs = []
    for recording, result in analyze_set(method, "sprsound"):
        gaps = np.diff([event.start for event in recording.events])
        if len(gaps) >= 3 and gaps.max() < 1.35 * gaps.min():
            pairs.append((float(60 / gaps.mean()), result["breathing_rate"]))
    return pairs
