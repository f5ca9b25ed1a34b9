# SPDX-License-Identifier: GPL-3.0-or-later
"""Simulates coughs heard through a stethoscope, since the corpus has no labelled ones."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.signal import resample_poly

import corpus
import product
from coughs import room, trials
from coughs.clips import RATE, Span, read_clips
from sounds import add_at, decibels

RECORDINGS_PER_FOLD = 40
COUGH_DB = (12, 24)


@dataclass
class Tally:
    n_coughs: int = 0
    n_found: int = 0
    n_marks: int = 0
    n_recordings: int = 0
    n_called_abnormal: int = 0


def mix(folder: Path, fold: int) -> list[tuple[Path, list[Span]]]:
    """Two coughs of one of the fold's people, on a clear recording of one of its children."""
    rng = np.random.default_rng(fold)
    clear = [
        r
        for r in corpus.read_set("sprsound")
        if r.fold == fold and r.usable and not (r.crackle or r.wheeze)
    ]
    clips = [clip for clip in read_clips() if clip.fold == fold and clip.coughs]
    mixes = []
    for index in rng.choice(len(clear), RECORDINGS_PER_FOLD, replace=False):
        sound = corpus.load(clear[index].path, RATE).copy()
        clip, level, spans = clips[rng.integers(len(clips))], float(np.std(sound)), []
        for place in (rng.uniform(1, 3), rng.uniform(5, 7.5)):
            start, end = clip.coughs[rng.integers(len(clip.coughs))]
            cough = room.through_chest(clip.load()[int(start * RATE) : int(end * RATE)])
            gain = level * decibels(rng.uniform(*COUGH_DB)) / float(np.std(cough))
            add_at(sound, gain * cough, int(place * RATE))
            spans.append((place, place + end - start))
        fitted = resample_poly(0.9 * sound / np.abs(sound).max(), 1, 2)
        mixes.append(
            (trials.save(folder / f"chest-{fold}-{index}.wav", fitted.copy, RATE // 2), spans)
        )
    return mixes


def measure(work: Path, program: Path, cough_stems: list[Path]) -> Tally:
    tally = Tally()
    for fold, stem in enumerate(cough_stems):
        mixes = mix(work / "coughs" / "trials", fold)
        analyser = product.Analyser(program, work / f"fold-{fold}", stem)
        for (_, spans), result in zip(
            mixes, analyser.analyze([path for path, _ in mixes]), strict=True
        ):
            answers = [
                trials.Answer(m["start"], m["end"], 1) for m in product.marks(result, "cough")
            ]
            tally.n_coughs += len(spans)
            tally.n_found += trials.count_matches(spans, answers)
            tally.n_marks += len(answers)
            tally.n_recordings += 1
            tally.n_called_abnormal += result["crackle"]["present"] or result["wheeze"]["present"]
    return tally
