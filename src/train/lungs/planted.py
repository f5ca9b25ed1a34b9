# SPDX-License-Identifier: GPL-3.0-or-later
"""Checks the timing and pitch of marks on known sounds that are mixed into real normal breathing.

The sounds follow the textbook definitions and are not drawn from the training's generators.
"""

import tempfile
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import soundfile

import corpus
from corpus import RATE, Array, Event
from lungs.augment import STEP, breath_level
from lungs.trials import Method
from product import Result, marks
from sounds import Rng, add_at

N_RECORDINGS = 60
CRACKLES = {"fine": (650, 0.005), "coarse": (350, 0.015)}
CRACKLE_HEIGHT = 8
WHEEZE_HEIGHT = 2
MATCH_SECONDS = 0.01


@dataclass
class Planted:
    """A sound of a known type. A wheeze glides evenly from one pitch to the other."""

    type: str
    start: float
    end: float
    pitches: tuple[float, float]


@dataclass
class Tally:
    """The errors of the marks that matched a planted sound."""

    n_planted: int = 0
    start_errors: list[float] = field(default_factory=list)
    pitch_errors: list[float] = field(default_factory=list)
    right_types: list[bool] = field(default_factory=list)


def plan(rng: Rng, kind: str, breath: Event) -> list[Planted]:
    length = breath.end - breath.start
    if kind == "wheeze":
        pitch = float(np.exp(rng.uniform(np.log(150), np.log(800))))
        start = breath.start + 0.3 * length
        name = "rhonchus" if pitch < 300 else "wheeze"
        return [Planted(name, start, start + max(0.3, length / 2), (pitch * 1.07, pitch * 0.93))]
    name = str(rng.choice(list(CRACKLES)))
    pitch, seconds = CRACKLES[name]
    starts = breath.start + 0.2 * length + np.cumsum(rng.uniform(0.03, 0.09, 7))
    return [Planted(name, start, start + seconds, (pitch, pitch)) for start in starts]


def render(sound: Planted) -> Array:
    place = np.linspace(0, 1, round((sound.end - sound.start) * RATE))
    wave = np.sin(2 * np.pi * np.cumsum(np.interp(place, (0, 1), sound.pitches)) / RATE)
    if sound.type in CRACKLES:
        return np.asarray(CRACKLE_HEIGHT * wave * np.interp(place, (0, 0.2, 1), (0, 1, 0)))
    return np.asarray(WHEEZE_HEIGHT * wave * np.interp(place, (0, 0.05, 0.95, 1), (0, 1, 1, 0)))


def count(tally: Tally, sound: Planted, candidates: list[Result]) -> None:
    tally.n_planted += 1
    if sound.type in CRACKLES:
        near = [m for m in candidates if abs(m["start"] - sound.start) < MATCH_SECONDS]
    else:
        near = [m for m in candidates if m["start"] < (sound.start + sound.end) / 2 < m["end"]]
    if not near:
        return
    mark = min(near, key=lambda m: abs(m["start"] - sound.start))
    track = np.array(mark.get("track", [mark["pitch"]]))
    times = np.linspace(mark["start"], mark["end"], len(track))
    truth = np.interp(times, (sound.start, sound.end), sound.pitches)
    tally.start_errors.append(abs(mark["start"] - sound.start))
    tally.pitch_errors.append(float(np.median(np.abs(track / truth - 1))))
    tally.right_types.append(mark["type"] == sound.type)


def check(method: Method, kind: str) -> Tally:
    rng = np.random.default_rng(0)
    normal = [
        r for r in corpus.read_set("sprsound") if len(r.events) >= 3 and not (r.crackle or r.wheeze)
    ]
    plans, copies, tally = {}, [], Tally()
    with tempfile.TemporaryDirectory() as folder:
        for recording in normal[:: len(normal) // N_RECORDINGS][:N_RECORDINGS]:
            sound = corpus.load(recording.path).astype(float)
            sound = sound[: len(sound) // STEP * STEP]
            levels = breath_level(sound)
            path = Path(folder) / f"{recording.path.stem}.wav"
            planned = [p for breath in recording.events for p in plan(rng, kind, breath)]
            plans[path] = [p for p in planned if p.end * RATE < len(sound)]
            for planted in plans[path]:
                step = int(planted.start * RATE / STEP)
                level = np.median(levels[max(step - 4, 0) : step + 8])
                add_at(sound, level * render(planted), round(planted.start * RATE))
            soundfile.write(path, sound, RATE, "FLOAT")
            copies.append(replace(recording, path=path))
        for copy, result in method.analyze(copies):
            for planted in plans[copy.path]:
                count(tally, planted, marks(result, kind))
    return tally
