# SPDX-License-Identifier: GPL-3.0-or-later
"""Checks the timing and pitch of marks on known sounds that are mixed into real normal breathing.

The sounds follow the textbook definitions and are not drawn from the training's generators.
"""

from dataclasses import dataclass, field

import numpy as np
import soundfile

import altered
import corpus
from corpus import RATE, Array, Event, Recording
from lungs.augment import STEP, breath_level
from measures import Outcomes
from method import Method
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

    marked: Outcomes = field(default_factory=list)
    start_errors: list[float] = field(default_factory=list)
    pitch_errors: list[float] = field(default_factory=list)


def plan(rng: Rng, kind: str, breath: Event) -> list[Planted]:
    length = breath.end - breath.start
    if kind == "wheeze":
        pitch = float(np.exp(rng.uniform(np.log(150), np.log(800))))
        start = breath.start + 0.3 * length
        return [Planted(kind, start, start + max(0.3, length / 2), (pitch * 1.07, pitch * 0.93))]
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


def count(tally: Tally, recording: Recording, sound: Planted, candidates: list[Result]) -> None:
    if sound.type in CRACKLES:
        near = [m for m in candidates if abs(m["start"] - sound.start) < MATCH_SECONDS]
    else:
        near = [m for m in candidates if m["start"] < (sound.start + sound.end) / 2 < m["end"]]
    tally.marked.append((recording.patient, bool(near)))
    if not near:
        return
    mark = min(near, key=lambda m: abs(m["start"] - sound.start))
    track = np.array(mark.get("track", [mark["pitch"]]))
    times = np.linspace(mark["start"], mark["end"], len(track))
    truth = np.interp(times, (sound.start, sound.end), sound.pitches)
    tally.start_errors.append(abs(mark["start"] - sound.start))
    tally.pitch_errors.append(float(np.median(np.abs(track / truth - 1))))


def plant(recording: Recording, planned: list[Planted]) -> altered.Altered:
    sound = corpus.load(recording.path).astype(float)
    sound = sound[: len(sound) // STEP * STEP]
    levels = breath_level(sound)
    for planted in planned:
        step = int(planted.start * RATE / STEP)
        level = np.median(levels[max(step - 4, 0) : step + 8])
        add_at(sound, level * render(planted), round(planted.start * RATE))
    return recording, sound, RATE


def check(method: Method, kind: str) -> Tally:
    rng = np.random.default_rng(0)
    normal = [r for r in corpus.read_set("sprsound") if len(r.events) >= 3 and r.is_normal]
    chosen = normal[:: len(normal) // N_RECORDINGS][:N_RECORDINGS]
    plans = []
    for recording in chosen:
        seconds = soundfile.info(recording.path).duration
        planned = [p for breath in recording.events for p in plan(rng, kind, breath)]
        plans.append([p for p in planned if p.end < seconds])

    tally = Tally()
    cases = altered.analyze(method, map(plant, chosen, plans))
    for (recording, result), planned in zip(cases, plans, strict=True):
        for planted in planned:
            count(tally, recording, planted, marks(result, kind, "possible"))
    return tally
