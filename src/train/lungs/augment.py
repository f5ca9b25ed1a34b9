# SPDX-License-Identifier: GPL-3.0-or-later
"""Ways to alter a labelled clip, so that it might have come from any stethoscope in any room."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from scipy import fft, ndimage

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
    # SPRSound is of children. Adults breathe more slowly, but no deeper in pitch.
    slowing = rng.uniform(1.2, 2) if recording.source == "sprsound" and rng.random() < 0.2 else 1
    brief = fft.next_fast_len(int(n / slowing), real=True) if slowing > 1 else n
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
    if recording.source in ("rrujo", "circor"):
        labels[:, [CRACKLE, WHEEZE]] = ABSENT
    if recording.source == "circor":
        # Some hold crying, and in some no breathing is heard.
        labels[:, [POOR, VOICE, RUBBING]] = UNKNOWN
    for event in recording.events:
        span = clip.steps(*((t * RATE - first) * n / taken for t in (event.start, event.end)))
        labels[span, BREATH] = PRESENT
        labels[span, CRACKLE] = PRESENT if event.crackle else ABSENT
        labels[span, WHEEZE] = PRESENT if event.wheeze else ABSENT
    return clip


def hasten(clip: Clip) -> None:
    """Doubles the rate of the breathing and keeps its pitch, by playing half of it twice."""
    clip.sound = np.tile(prolong(clip.sound, len(clip.sound) // 2), 2)
    clip.labels = np.tile(clip.labels[::2], (2, 1))


def borrow(rng: Rng, n: int, paths: list[Path]) -> Array:
    """Takes n samples of one of the files, over and over if it is short."""
    whole = load(paths[rng.integers(len(paths))])
    return unit(np.resize(np.roll(whole, -int(rng.integers(len(whole)))), n))


def add_voice(rng: Rng, clip: Clip, voice: Array, gain: float) -> None:
    """Adds speech or crying, muffled by the chest."""
    n = len(voice)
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


def find_breaths(clip: Clip) -> Array:
    """The steps in a labelled breath or, where none is labelled, those of the louder spells."""
    if (clip.labels[:, BREATH] != UNKNOWN).any():
        return np.asarray(clip.labels[:, BREATH] == PRESENT)
    level = ndimage.median_filter(breath_level(clip.sound, 200, 800), 15)
    return np.asarray(level > np.quantile(level, 0.55))


def add_findings(rng: Rng, clip: Clip, output: int) -> None:
    """Puts synthetic wheezes or crackles on most of the breaths."""
    pitch = log_uniform(rng, 110, 900) if output == WHEEZE else log_uniform(rng, 170, 700)
    gain = rng.uniform(-7, 12) if output == WHEEZE else rng.uniform(9, 22)
    add_findings_at(rng, clip, output, pitch, gain)


def add_findings_at(rng: Rng, clip: Clip, output: int, pitch: float, gain: float) -> None:
    """The same at a pitch, and so many decibels above the breathing."""
    edges = np.flatnonzero(np.diff(find_breaths(clip), prepend=0, append=0))
    level = breath_level(clip.sound)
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


def add_heart(clip: Clip, heart: Array, gain: float) -> None:
    """Adds a real heart. At a gain of 0 dB its beats are as loud as the breathing."""
    levels = breath_level(heart)
    scale = decibels(gain) / np.quantile(levels, 0.9)
    mask(clip, scale * levels / breath_level(clip.sound), scale * heart)


def typical_spectrum(sound: Array) -> Array:
    """The median magnitude in 33 bands from 0 Hz to half the rate."""
    frames = sound.reshape(-1, 64) * np.hanning(64)
    return np.asarray(np.median(np.abs(fft.rfft(frames)), axis=0) + 1e-9)


def transplant(rng: Rng, clip: Clip, host: Clip) -> None:
    """Gives a child's breathing the colour and the noises of another stethoscope's recording."""
    n = len(clip.sound)
    gains = np.clip(typical_spectrum(host.sound) / typical_spectrum(clip.sound), 0.1, 10)
    curve = np.interp(np.linspace(0, 1, n // 2 + 1), np.linspace(0, 1, len(gains)), gains)
    clip.sound = fft.irfft(fft.rfft(clip.sound) * curve, n)
    clip.sound *= decibels(rng.uniform(-3, 9)) / np.median(breath_level(clip.sound))
    margin = breath_level(host.sound) / breath_level(clip.sound)

    if rng.random() < 0.5:
        # Only the labelled breaths go in, so that the host is heard alone between them.
        in_breath = clip.labels[:, BREATH] == PRESENT
        gate = np.repeat(ndimage.maximum_filter1d(in_breath, 5), STEP).astype(float)
        clip.sound *= ndimage.uniform_filter1d(gate, 4 * STEP)
        clip.labels[~in_breath, CRACKLE] = clip.labels[~in_breath, WHEEZE] = PROBABLY_ABSENT

    clip.labels[:, BREATH][clip.labels[:, BREATH] != PRESENT] = UNKNOWN
    clip.labels[:, [VOICE, RUBBING]] = host.labels[:, [VOICE, RUBBING]]
    mask(clip, 1.5 * margin, host.sound)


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
