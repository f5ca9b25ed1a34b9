# SPDX-License-Identifier: GPL-3.0-or-later
"""Synthetic sounds of a bedroom that are not coughs, each drawn from a wide family."""

from collections.abc import Callable

import numpy as np
from scipy import fft

from corpus import Array
from coughs.clips import RATE
from sounds import Rng, add_at, decibels, log_uniform, noise, unit, wander

Laugh = Callable[[Rng, Array], Array]


def resonate(rng: Rng, sound: Array, low: float, high: float, n_peaks: int) -> Array:
    """Passes a sound through a few resonances, as of a throat or a pair of hands."""
    size = fft.next_fast_len(len(sound), real=True)
    hz = fft.rfftfreq(size, 1 / RATE)
    gain = np.full(len(hz), log_uniform(rng, 0.003, 0.1))
    for _ in range(n_peaks):
        centre = log_uniform(rng, low, high)
        gain += rng.uniform(0.2, 1) / np.hypot(1, (hz - centre) / centre * rng.uniform(2, 10))
    return unit(fft.irfft(fft.rfft(sound, size) * gain, size)[: len(sound)])


def pulses(rng: Rng, pitch: Array, jitter: float) -> Array:
    phase = np.cumsum(pitch * np.exp(jitter * wander(rng, len(pitch), 60, RATE))) / RATE
    return unit(np.exp(-(phase % 1) * rng.uniform(4, 30)) - 0.1)


def snores(rng: Rng, n: int) -> Array:
    sound = np.zeros(n)
    start = -int(rng.uniform(0, 1) * RATE)
    while start < n:
        length = int(log_uniform(rng, 0.35, 1.8) * RATE)
        place = np.linspace(0, 1, length)
        pitch = log_uniform(rng, 22, 160) * np.exp(0.12 * wander(rng, length, 3, RATE))
        flutter = pulses(rng, pitch, rng.uniform(0.01, 0.3))
        hiss = rng.standard_normal(length) * (1 + rng.uniform(0, 2) * flutter)
        snore = resonate(rng, flutter + log_uniform(rng, 0.03, 1.5) * hiss, 90, 2500, 3)
        envelope = place ** rng.uniform(0.2, 2) * (1 - place) ** rng.uniform(0.2, 1.5)
        add_at(sound, snore * envelope / envelope.max() * decibels(rng.uniform(-8, 0)), start)
        start += length + int(rng.uniform(0.1, 2) * RATE)
    return sound


def strike(rng: Rng) -> Array:
    """A clap, a drum or a knock: no attack to speak of, and then only decay."""
    time = np.arange(int(0.6 * RATE)) / RATE
    kind = rng.random()
    if kind < 0.6:
        body, decay = resonate(rng, rng.standard_normal(len(time)), 500, 5000, 3), (0.003, 0.03)
    elif kind < 0.8:
        body, decay = resonate(rng, rng.standard_normal(len(time)), 80, 6000, 4), (0.01, 0.1)
    else:
        pitch = log_uniform(rng, 50, 400) * (1 + rng.uniform(0, 2) * np.exp(-time / 0.02))
        click = rng.standard_normal(len(time)) * np.exp(-time / log_uniform(rng, 0.002, 0.05))
        body, decay = np.sin(2 * np.pi * np.cumsum(pitch) / RATE) + 0.4 * click, (0.02, 0.15)
    tail = log_uniform(rng, 0.003, 0.2) * np.exp(-time / log_uniform(rng, 0.03, 0.15))
    return np.asarray(body * (np.exp(-time / log_uniform(rng, *decay)) + tail))


def beats(rng: Rng, n: int) -> Array:
    sound = np.zeros(n)
    for _ in range(rng.choice([1, 1, 2, 3])):
        hit, period, looseness = strike(rng), log_uniform(rng, 0.15, 1.5), rng.uniform(0, 0.15)
        for time in np.arange(rng.uniform(0, period), n / RATE, period):
            start = int((time + looseness * period * rng.standard_normal()) * RATE)
            add_at(sound, hit * decibels(rng.uniform(-9, 0)), start)
    return sound


def vowel(rng: Rng, speech: Array, length: int, speed: float) -> Array:
    """A loud stretch of someone's speech, at another pitch."""
    span = int(length * speed) + 2
    starts = rng.integers(len(speech) - span, size=6)
    start = max(starts, key=lambda first: float(np.std(speech[first : first + span])))
    return unit(np.interp(np.arange(length) * speed, np.arange(span), speech[start : start + span]))


def laugh(rng: Rng, speech: Array) -> Array:
    """A run of short calls, breathy or voiced, that sink in pitch and level."""
    period = int(rng.uniform(0.15, 0.3) * RATE)
    length = int(period * rng.uniform(0.45, 0.95))
    if rng.random() < 0.6:
        voice = vowel(rng, speech, 2 * length, rng.uniform(0.9, 1.9))
    else:
        pitch = log_uniform(rng, 130, 600) * np.linspace(1.15, 0.8, 2 * length)
        voice = resonate(rng, pulses(rng, pitch, 0.03), 500, 3000, 3)
    shape = np.convolve(np.abs(fft.rfft(voice)), np.hanning(length // 20), "same")
    place = np.linspace(0, 1, length)
    breathiness, n_calls = log_uniform(rng, 0.08, 1.5), rng.integers(2, 10)
    sound = np.zeros((n_calls + 1) * period)
    for call in range(n_calls):
        speed = rng.uniform(1, 1.1) * (1.3 - 0.04 * call)
        voiced = np.interp(np.arange(length) * speed, np.arange(2 * length), voice)
        breath = unit(fft.irfft(shape * fft.rfft(rng.standard_normal(2 * length))))[:length]
        envelope = place ** rng.uniform(0.5, 1.5) * (1 - place) ** rng.uniform(0.8, 2.5)
        body = voiced * np.minimum(4 * place, 1) + breathiness * breath
        gain = decibels(rng.uniform(-5, 0) - call) / envelope.max()
        add_at(sound, gain * body * envelope, int((call + rng.uniform(0, 0.2)) * period))
    return sound


def chuckle(rng: Rng, speech: Array) -> Array:
    """A puff of breath that breaks into quick, abrupt calls, and the breath in that follows."""
    period = int(rng.uniform(0.11, 0.21) * RATE)
    length = int(period * rng.uniform(0.4, 0.8))
    n_puff = int(rng.uniform(0.08, 0.4) * RATE) if rng.random() < 0.75 else 0
    n_calls, n_in = int(rng.integers(3, 10)), int(rng.uniform(0.2, 0.4) * RATE)
    n = n_puff + (n_calls + 1) * period + n_in
    voice = vowel(rng, speech, 2 * length, rng.uniform(0.9, 1.7))

    place = np.linspace(0, 1, length)
    call = place ** rng.uniform(0.1, 0.8) * (1 - place) ** rng.uniform(0.5, 2)
    voiced, airflow = np.zeros(n), np.zeros(n)
    for index in range(n_calls):
        start = n_puff + int((index + rng.uniform(0, 0.15)) * period)
        envelope = call / call.max() * decibels(rng.uniform(-4, 0) - rng.uniform(0, 2) * index)
        pitched = np.interp(np.arange(length) * rng.uniform(1, 1.3), np.arange(2 * length), voice)
        add_at(voiced, pitched * envelope, start)
        add_at(airflow, envelope * log_uniform(rng, 0.1, 0.8), start)
    if n_puff:
        rise = np.minimum(np.arange(n_puff + length) / (log_uniform(rng, 0.02, 0.15) * RATE), 1)
        add_at(airflow, rise * np.linspace(1, 0.4, len(rise)) * log_uniform(rng, 0.12, 1), 0)
    add_at(airflow, np.hanning(n_in) * log_uniform(rng, 0.02, 0.2), n - n_in)

    mouth = np.convolve(np.abs(fft.rfft(voice)), np.hanning(length // 12), "same")
    gain = np.interp(np.linspace(0, 1, n // 2 + 1), np.linspace(0, 1, len(mouth)), mouth)
    breath = unit(fft.irfft(gain ** rng.uniform(0.4, 1) * fft.rfft(rng.standard_normal(n)), n))
    return np.asarray(voiced * log_uniform(rng, 0.2, 1.5) + airflow * breath)


def laughter(rng: Rng, n: int, speech: Array, style: Laugh = laugh) -> Array:
    sound = np.zeros(n)
    start = int(rng.uniform(-0.3, 1) * RATE)
    while start < n:
        bout = style(rng, speech)
        add_at(sound, bout, start)
        start += len(bout) + int(rng.uniform(0, 1) * RATE)
    return sound


def beeps(rng: Rng, n: int) -> Array:
    """An alarm, such as the monitor's own."""
    time = np.arange(n) / RATE
    period = rng.uniform(0.2, 0.6)
    notes = rng.choice([1, 1.26, 1.5], int(time[-1] / period) + 1)[(time / period).astype(int)]
    phase = 2 * np.pi * log_uniform(rng, 400, 2000) * notes * time
    tone = sum(rng.uniform(0, 1) ** k * np.sin((k + 1) * phase) for k in range(3))
    ramp = np.minimum(time % period, rng.uniform(0.4, 0.8) * period - time % period) / 0.015
    return np.asarray(tone * np.clip(ramp, 0, 1))


def hiss(rng: Rng, n: int) -> Array:
    """A fan, traffic or the microphone's own noise."""
    sound = noise(rng, n, 30, log_uniform(rng, 60, 8000), rng.uniform(0.3, 1.5), RATE)
    return np.asarray(sound * np.exp(rng.uniform(0, 0.3) * wander(rng, n, 1, RATE)))
