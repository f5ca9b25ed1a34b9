# SPDX-License-Identifier: GPL-3.0-or-later
"""Synthetic sounds to mix into real breathing, each drawn at random from a wide family."""

import numpy as np
from scipy import fft

from corpus import RATE, Array

Rng = np.random.Generator


def log_uniform(rng: Rng, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def decibels(gain: float) -> float:
    return float(10 ** (gain / 20))


def unit(sound: Array) -> Array:
    return sound / (float(np.std(sound)) + 1e-12)


def wander(rng: Rng, n: int, per_second: float, rate: int = RATE) -> Array:
    """A smooth random curve of unit spread."""
    knots = rng.standard_normal(int(n / rate * per_second) + 3)
    place = np.arange(n) * (per_second / rate) + rng.random()
    whole = place.astype(int)
    blend = 0.5 - 0.5 * np.cos(np.pi * (place - whole))
    return np.asarray(knots[whole] * (1 - blend) + knots[whole + 1] * blend)


def band_pass(sound: Array, low: float, high: float, order: float = 2, rate: int = RATE) -> Array:
    size = fft.next_fast_len(len(sound), real=True)
    hz = np.maximum(fft.rfftfreq(size, 1 / rate), 1)
    gain = ((1 + (low / hz) ** (2 * order)) * (1 + (hz / high) ** (2 * order))) ** -0.5
    spectrum = fft.rfft(sound.astype(np.float32), size) * gain.astype(np.float32)
    return np.asarray(fft.irfft(spectrum, size)[: len(sound)])


def noise(rng: Rng, n: int, low: float, high: float, order: float = 2, rate: int = RATE) -> Array:
    return unit(band_pass(rng.standard_normal(n), low, high, order, rate))


def add_at(target: Array, sound: Array, start: int) -> None:
    first, last = max(start, 0), min(start + len(sound), len(target))
    if last > first:
        target[first:last] += sound[first - start : last - start]


def wheeze(rng: Rng, n: int, pitch: float) -> Array:
    """A gliding tone with some overtones, sometimes joined by unrelated ones."""
    place = np.linspace(0, 1, n)
    sound = np.zeros(n)
    for voice in range(rng.choice([1, 1, 1, 2, 3])):
        glide = rng.normal(0, 0.16) * (place - 0.5) - rng.normal(0.1, 0.3) * (place - 0.5) ** 2
        glide += rng.uniform(0, 0.04) * wander(rng, n, rng.uniform(3, 15))
        glide += rng.uniform(0, 0.02) * wander(rng, n, 60)
        base = pitch * (log_uniform(rng, 0.6, 2) if voice else 1)
        phase = 2 * np.pi * np.cumsum(base * np.exp(glide)) / RATE
        swell = np.exp(rng.uniform(0.1, 0.7) * wander(rng, n, rng.uniform(4, 25)))
        fall = decibels(-rng.uniform(4, 30))
        for overtone in range(min(4, int(1700 / base))):
            sound += swell * fall**overtone * np.sin((overtone + 1) * phase) / (1 + voice)
    return unit(sound * np.abs(np.sin(np.pi * place)) ** rng.uniform(0.3, 1.2))


def crackle(rng: Rng, pitch: float) -> Array:
    """A few cycles that widen as they die away, with a peak of 1."""
    cycles = rng.uniform(2, 4)
    place = np.linspace(0, 1, int(cycles / pitch * RATE) + 2)
    shape = np.sin(2 * np.pi * cycles * place ** rng.uniform(0.65, 1))
    shape *= np.sin(np.pi * place ** rng.uniform(0.35, 0.6)) ** 2
    return np.asarray(rng.choice([-1, 1]) * shape / (np.abs(shape).max() + 1e-9))


def crackles(rng: Rng, n: int, pitch: float, per_second: float) -> Array:
    sound = np.zeros(n)
    for _ in range(max(3, rng.poisson(per_second * n / RATE))):
        one = crackle(rng, pitch * log_uniform(rng, 0.7, 1.4)) * decibels(rng.normal(0, 4))
        add_at(sound, one, int(rng.beta(1.5, 1.5) * n))
    return sound


def heart(rng: Rng, n: int, per_minute: float) -> Array:
    """Heartbeats with a peak near 1, at times with an extra sound, or a harsh or musical murmur."""
    period = 60 / per_minute
    systole = 0.33 * period**0.6
    pitch = log_uniform(rng, 35, 130)
    thumps = [(0.0, 1.0, pitch), (systole, rng.uniform(0.4, 1.2), pitch * rng.uniform(1, 1.6))]
    if rng.random() < 0.3:
        thumps.append((rng.choice([systole + 0.13, -0.09, 0.03]), rng.uniform(0.2, 0.7), pitch))
    murmur = rng.uniform(0.05, 0.6) * (rng.random() < 0.35)
    murmur_at = rng.choice([0.04, 0.08, systole + 0.05])
    rush = noise(rng, n, rng.uniform(50, 150), rng.uniform(150, 500), 3)
    if rng.random() < 0.3:
        rush = wheeze(rng, n, log_uniform(rng, 90, 300))
    gate, sound = np.zeros(n), np.zeros(n)
    swell = np.hanning(int(systole * rng.uniform(0.4, 0.9) * RATE))
    time = np.arange(int(0.15 * RATE)) / RATE
    rise, decay = log_uniform(rng, 0.003, 0.02), rng.uniform(0.008, 0.025)
    outline = (1 - np.exp(-((time / rise) ** 2))) * np.exp(-time / decay)
    outline /= outline.max()
    unevenness = rng.choice([0.02, 0.04, 0.2])
    beat = -rng.uniform(0, period)
    while beat < n / RATE:
        for delay, height, hz in thumps:
            thump = np.sin(2 * np.pi * hz * time) + 0.3 * np.sin(2 * np.pi * 2.3 * hz * time)
            add_at(
                sound, height * rng.uniform(0.7, 1) * outline * thump, int((beat + delay) * RATE)
            )
        add_at(gate, swell, int((beat + murmur_at) * RATE))
        beat += period * np.exp(rng.normal(0, unevenness))
    return sound + 0.4 * murmur * gate * rush


def hum(rng: Rng, n: int) -> Array:
    """Mains hum with its overtones, or the steady whine of some machine."""
    phase = 2 * np.pi * np.arange(n, dtype=np.float32) / RATE
    if rng.random() < 0.25:
        return unit(np.sin(log_uniform(rng, 80, 1500) * phase))
    mains = float(rng.choice([50, 60]) + rng.normal(0, 0.1))
    fall = rng.uniform(0.3, 2)
    sound = np.zeros(n)
    for k in range(1, rng.integers(2, 12)):
        sound += rng.random() * k**-fall * np.sin(k * mains * phase + rng.uniform(0, 7))
    return unit(sound)


def rubbing(rng: Rng, n: int) -> Array:
    """The chest piece sliding over skin or cloth: rough, loud and wide in frequency."""
    grain = np.exp(rng.uniform(0.4, 1.1) * wander(rng, n, log_uniform(rng, 20, 200)))
    rush = noise(rng, n, 30, log_uniform(rng, 150, 1500), rng.uniform(0.7, 2))
    return unit(rush * grain * np.hanning(n) ** 0.5)


def knock(rng: Rng) -> Array:
    """A finger or the tubing striking the chest piece."""
    time = np.arange(int(0.15 * RATE)) / RATE
    rush = noise(rng, len(time), 20, log_uniform(rng, 100, 1800), 1)
    return np.asarray(rush * np.exp(-time / log_uniform(rng, 0.001, 0.03)))


def crinkle(rng: Rng, n: int) -> Array:
    """Skin and hair under the chest piece: bright clicks in bursts that ignore the breathing."""
    per_second = log_uniform(rng, 0.3, 4) * np.exp(1.3 * wander(rng, n, rng.uniform(0.5, 4)))
    clicks = (rng.random(n) < per_second / RATE) * np.exp(rng.normal(0, 0.9, n))
    clicks *= rng.choice([-1, 1], n)
    return 2 * band_pass(clicks, log_uniform(rng, 20, 200), log_uniform(rng, 500, 3000), 1)


def response(rng: Rng, hz: Array) -> Array:
    """The gain of an imagined stethoscope at each frequency."""
    octaves = np.log2(np.maximum(hz, 20) / 300)
    knots = np.linspace(-4, 3, 9) + rng.uniform(-0.4, 0.4)
    gain = np.interp(octaves, knots, rng.normal(0, 4, len(knots))) + rng.normal(0, 3) * octaves
    # The training stethoscope passes little outside 100 to 600 Hz. Others pass much more.
    gain += rng.uniform(-8, 25) * np.clip(octaves - 0.8, 0, 1.3) * (rng.random() < 0.6)
    gain += rng.uniform(0, 18) * np.clip(-octaves - 1, 0, 2) * (rng.random() < 0.5)
    for _ in range(rng.integers(0, 4)):
        centre, width = rng.uniform(-1.2, 2.3), rng.uniform(0.07, 0.3)
        gain += rng.normal(-1, 6) * np.exp(-(((octaves - centre) / width) ** 2))
    return np.asarray(10 ** (gain / 20))
