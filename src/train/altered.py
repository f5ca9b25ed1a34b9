# SPDX-License-Identifier: GPL-3.0-or-later
"""Recordings that are made from the public ones for a trial, in a folder that does not last."""

import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np
import soundfile

import corpus
from corpus import CORPUS, RATE, Array, Event, Recording
from method import Case, Method

# A recording's labels, a sound to try in its place, and that sound's rate.
Altered = tuple[Recording, Array, int]


def analyze(method: Method, sounds: Iterable[Altered], subtype: str = "FLOAT") -> list[Case]:
    with tempfile.TemporaryDirectory() as folder:
        copies = []
        for index, (recording, sound, rate) in enumerate(sounds):
            copies.append(replace(recording, path=Path(folder) / f"{index}.wav"))
            soundfile.write(copies[-1].path, sound, rate, subtype)
        return method.analyze(copies)


def first_seconds(source: str, seconds: float) -> Iterator[Altered]:
    for recording in corpus.read_set(source):
        sound, rate = soundfile.read(recording.path)
        yield recording, sound[: int(seconds * rate)], rate


def rejoin_icbhi() -> Iterator[Altered]:
    """ICBHI's recordings, from their single breaths as far as those follow without a gap."""
    rows = corpus.read_table(CORPUS / "icbhi" / "recordings.tsv")
    recordings = defaultdict(list)
    for row, breath in zip(rows, corpus.read_set("icbhi"), strict=True):
        recordings[row["recording"]].append(
            (Event(float(row["start"]), float(row["end"]), ""), breath)
        )

    for timed in recordings.values():
        gaps = [abs(later.start - event.end) > 0.01 for (event, _), (later, _) in pairwise(timed)]
        run = timed[: [*gaps, True].index(True) + 1]
        breaths = [breath for _, breath in run]
        if len(run) >= 3:
            whole = replace(
                breaths[0],
                crackle=any(breath.crackle for breath in breaths),
                wheeze=any(breath.wheeze for breath in breaths),
                breathing_rate=60 / float(np.median([event.end - event.start for event, _ in run])),
            )
            yield whole, np.concatenate([corpus.load(breath.path) for breath in breaths]), RATE


@cache
def analyze_icbhi(method: Method) -> list[Case]:
    return analyze(method, rejoin_icbhi())
