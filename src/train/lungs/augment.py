# SPDX-License-Identifier: GPL-3.0-or-later
"""Makes labelled training clips that might have come from any stethoscope in any room."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import fft

import corpus
import sounds
from corpus import RATE, Array, Recording
from sounds import Rng, add_at, decibels, log_uniform, unit

STEP = 128
OUTPUTS = ("crackle", "wheeze", "breath", "poor", "voice", "rubbing")
CRACKLE, WHEEZE, BREATH, POOR, VOICE, RUBBING = range(len(OUTPUTS))

# What is known of an output at one step. A physician's label says that the sound is somewhere in
# a breath, and time without a label is only probably free of it.
UNKNOWN, ABSENT, PROBABLY_ABSENT, SOMEWHERE, PRESENT = range(5)

load = cache(corpus.load)
other_sounds = cache(corpus.other_sounds)


@dataclass
class Clip:
    """Sound whose breathing has a level near 1, with a label for each step and output."""

    sound: Array
    labels: Array

    def steps(self, start: float, end: float) -> slice:
        return slice(max(0, round(start / STEP)), max(0, round(end / STEP)))


def breath_level(sound: Array, low: float = 120, high: float = 900) -> Array:
    """The level of each step in a band, by default the one where breath sounds lie."""
    band = sounds.band_pass(sound, low, high)
    return np.asarray(band.reshape(-1, STEP).std(axis=1) + 1e-9)


def prolong(sound: Array, n: int) -> Array:
    """Slows the breathing to n samples and keeps its pitch, by letting grains of it recur."""
    hop = 4 * STEP
    rise = np.sin(np.linspace(0, np.pi / 2, STEP))
    fade = np.concatenate([rise, np.ones(hop - STEP), rise[::-1]])
    slow = np.zeros(n)
    for start in range(-STEP // 2, n, hop):
        source = int(np.clip(start * len(sound) / n, 0, len(sound) - len(fade)))
        add_at(slow, sound[source : source + len(fade)] * fade, start)
    return slow


def cut(rng: Rng, recording: Recording, n: int) -> Clip:
    """Takes n samples of a recording, played a little faster or slower."""
    whole = load(recording.path)
    speed = log_uniform(rng, 0.78, 1.2) if rng.random() < 0.75 else 1
    # The corpus is of children. Adults breathe more slowly, but no deeper in pitch.
    brief = fft.next_fast_len(int(n / rng.uniform(1.2, 2)), real=True) if rng.random() < 0.2 else n
    taken = min(fft.next_fast_len(int(brief * speed), real=True), len(whole))
    first = int(rng.integers(0, len(whole) - taken + 1))
    if n < 3 * RATE and recording.events:
        marked = [e for e in recording.events if e.crackle or e.wheeze] or recording.events
        event = marked[rng.integers(len(marked))]
        middle = (event.start + event.end) / 2 + rng.normal(0, 0.15)
        first = int(np.clip(middle * RATE - taken / 2, 0, len(whole) - taken))
    sound = fft.irfft(fft.rfft(whole[first : first + taken]), brief)
    if brief < n:
        sound = prolong(sound, n)
    clip = Clip(sound / np.median(breath_level(sound)), np.zeros((n // STEP, len(OUTPUTS))))

    labels = clip.labels
    labels[:, POOR] = ABSENT if recording.usable else SOMEWHERE
    labels[:, [VOICE, RUBBING]] = PROBABLY_ABSENT if recording.usable else UNKNOWN
    if recording.events or not recording.usable:
        labels[:, BREATH] = PROBABLY_ABSENT
    for output, heard in ((CRACKLE, recording.crackle), (WHEEZE, recording.wheeze)):
        if not heard:
            labels[:, output] = PROBABLY_ABSENT
        elif not recording.events:
            labels[:, output] = SOMEWHERE
    for event in recording.events:
        span = clip.steps(*((t * RATE - first) * n / taken for t in (event.start, event.end)))
        labels[span, BREATH] = PRESENT
        labels[span, CRACKLE] = PRESENT if event.crackle else ABSENT
        labels[span, WHEEZE] = PRESENT if event.wheeze else ABSENT
    return clip


def no_breathing(rng: Rng, n: int) -> Clip:
    """What a chest piece hears when it is not over a lung."""
    clip = Clip(
        sounds.noise(rng, n, log_uniform(rng, 10, 200), log_uniform(rng, 100, 3000), 1),
        np.full((n // STEP, len(OUTPUTS)), float(ABSENT)),
    )
    clip.labels[:, POOR] = SOMEWHERE
    kind = rng.random()
    if kind < 0.45:
        clip.sound += sounds.heart(rng, n) * decibels(rng.uniform(15, 55))
    elif kind < 0.6:
        clip.sound += sounds.hum(rng, n) * decibels(rng.uniform(0, 60))
    elif kind < 0.75:
        add_voice(rng, clip, rng.uniform(10, 40), n)
    elif kind < 0.9:
        room = borrow(rng, n, "household", "music", "clock-tick", "helicopter", "rain")
        clip.sound += room * decibels(rng.uniform(5, 30))
        clip.labels[:, [VOICE, RUBBING]] = UNKNOWN
    return clip


def borrow(rng: Rng, n: int, *kinds: str) -> Array:
    paths = other_sounds(kinds[rng.integers(len(kinds))])
    whole = load(paths[rng.integers(len(paths))])
    return unit(np.resize(np.roll(whole, -int(rng.integers(len(whole)))), n))


def add_voice(rng: Rng, clip: Clip, gain: float, n: int) -> None:
    """Adds n samples of speech or crying, muffled by the chest."""
    voice = borrow(rng, n, "speech", "speech", "baby-cry")
    voice = unit(sounds.band_pass(voice, 60, log_uniform(rng, 250, 2000))) * decibels(gain)
    placed = np.zeros(len(clip.sound))
    add_at(placed, voice * np.hanning(n) ** 0.1, int(rng.integers(len(placed) - n + 1)))
    margin = breath_level(placed) / breath_level(clip.sound)
    clip.labels[margin > 0.3, VOICE] = UNKNOWN
    clip.labels[margin > 1, VOICE] = PRESENT
    mask(clip, margin, placed)


def mask(clip: Clip, margin: Array, intruder: Array) -> None:
    """Mixes in a sound that is no finding, and forgets the findings that it drowns."""
    for output in (CRACKLE, WHEEZE):
        column = clip.labels[:, output]
        column[(margin > 3) & (column == PRESENT)] = UNKNOWN
        column[(margin > 1) & (column == PROBABLY_ABSENT)] = ABSENT
    if np.mean(margin > 2) > 0.25 and clip.labels[0, POOR] == ABSENT:
        clip.labels[:, POOR] = UNKNOWN
    clip.sound += intruder


def add_handling(rng: Rng, clip: Clip) -> None:
    n = len(clip.sound)
    placed = np.zeros(n)
    for _ in range(rng.integers(0, 3)):
        rub = sounds.rubbing(rng, int(log_uniform(rng, 0.15, 3) * RATE))
        add_at(placed, rub * decibels(rng.uniform(8, 30)), int(rng.integers(-RATE // 2, n)))
    margin = breath_level(placed) / breath_level(clip.sound)
    clip.labels[margin > 0.5, RUBBING] = UNKNOWN
    clip.labels[margin > 2, RUBBING] = PRESENT
    for _ in range(rng.poisson(0.3 * n / RATE)):
        add_at(placed, sounds.knock(rng) * decibels(rng.uniform(10, 36)), int(rng.integers(n)))
    mask(clip, margin, placed)


def add_findings(rng: Rng, clip: Clip, output: int) -> None:
    """Puts synthetic wheezes or crackles on most of the labelled breaths."""
    edges = np.flatnonzero(np.diff(clip.labels[:, BREATH] == PRESENT, prepend=0, append=0))
    level = breath_level(clip.sound)
    pitch = log_uniform(rng, 110, 900) if output == WHEEZE else log_uniform(rng, 170, 700)
    gain = rng.uniform(-7, 12) if output == WHEEZE else rng.uniform(9, 22)
    share, phase, per_second = rng.uniform(0.3, 0.9), rng.random(), log_uniform(rng, 6, 35)
    # Some are only just above the breath sound of their own octave, and some come after the
    # labelled part, on the quiet way out.
    near = breath_level(clip.sound, pitch / 1.3, pitch * 1.3)
    faintness = rng.uniform(0, 0.6)
    if output == WHEEZE:
        phase *= 2.5
    for first, last in zip(edges[::2] * STEP, edges[1::2] * STEP, strict=True):
        if rng.random() < 0.15 or last - first < 0.2 * RATE:
            continue
        n = int(np.clip(share * rng.uniform(0.7, 1.2) * (last - first), 0.18 * RATE, 2 * RATE))
        start = min(int(first + phase * (last - first - n)), len(clip.sound) - n // 2)
        span = clip.steps(start, start + n)
        if output == WHEEZE:
            sound = sounds.wheeze(rng, n, pitch * log_uniform(rng, 0.88, 1.12))
        else:
            sound = sounds.crackles(rng, n, pitch, per_second)
        # Breath sound fades with frequency, so a higher sound is as plain at a lower level.
        height = np.median(level[span]) * decibels(gain + rng.normal(0, 2)) * min(1, 350 / pitch)
        height *= (np.median(near[span]) / np.median(level[span])) ** faintness
        add_at(clip.sound, sound * height, start)
        clip.labels[span, output] = PRESENT


def add_breathing(rng: Rng, clip: Clip, other: Clip) -> None:
    """Lays another patient's normal breathing underneath, so that no voice print is learned."""
    gain = rng.uniform(-16, -4)
    clip.sound += other.sound * decibels(gain)
    column = clip.labels[:, BREATH]
    column[(other.labels[:, BREATH] == PRESENT) & (column != PRESENT)] = UNKNOWN


def through_stethoscope(rng: Rng, sound: Array) -> Array:
    n = len(sound)
    if rng.random() < 0.85:
        sound = fft.irfft(fft.rfft(sound) * sounds.response(rng, fft.rfftfreq(n, 1 / RATE)), n)
    level = float(np.median(breath_level(sound)))
    if rng.random() < 0.6:
        hiss = sounds.noise(rng, n, 10, log_uniform(rng, 60, 6000), rng.uniform(0.5, 1.5))
        sound = sound + hiss * level * decibels(-rng.uniform(8, 45))
    if rng.random() < 0.15:
        sound = sound + sounds.hum(rng, n) * level * decibels(rng.uniform(-25, 5))
    if rng.random() < 0.08:
        limit = np.quantile(np.abs(sound), rng.uniform(0.98, 0.9995))
        sound = np.clip(sound, -limit, limit)
    if rng.random() < 0.06:
        sound[: int(rng.uniform(0, 0.12) * n)] = 0
    if rng.random() < 0.25:
        step = level * decibels(-rng.uniform(6, 40))
        sound = np.round(sound / step) * step
    return sound / level * decibels(rng.uniform(-60, -20))


def make_clip(rng: Rng, recording: Recording | None, other: Recording, n: int) -> Clip:
    """Augments a recording, or makes a clip without breathing from None.

    The other recording is normal breathing from the same fold.
    """
    if recording is None:
        clip = no_breathing(rng, n)
    else:
        clip = cut(rng, recording, n)
        if recording.usable and not (recording.crackle or recording.wheeze):
            if rng.random() < 0.14:
                add_findings(rng, clip, WHEEZE)
            if rng.random() < 0.1:
                add_findings(rng, clip, CRACKLE)
        if recording.usable and rng.random() < 0.25:
            add_breathing(rng, clip, cut(rng, other, n))
        if rng.random() < 0.25:
            clip.sound += sounds.heart(rng, n) * decibels(rng.uniform(5, 28))
        if rng.random() < 0.14:
            add_voice(rng, clip, rng.uniform(-16, 18), int(n * rng.uniform(0.15, 1)))
    if rng.random() < 0.15:
        add_handling(rng, clip)
    if rng.random() < 0.2:
        clip.sound += sounds.crinkle(rng, n) * decibels(rng.uniform(5, 24))
    clip.sound = through_stethoscope(rng, clip.sound)
    return clip
