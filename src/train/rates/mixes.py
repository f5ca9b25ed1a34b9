# SPDX-License-Identifier: GPL-3.0-or-later
"""Makes up training clips for the rate networks: one rhythm at a known rate, among other sounds."""

import numpy as np

import sounds
from corpus import Array
from rates.network import N_BANDS, STEP_SECONDS
from rates.tracks import Track, Tracks
from sounds import Rng, log_uniform

# Where breathing and where the heart is loudest.
BREATH_BANDS = slice(3, 12)
HEART_BANDS = slice(0, 5)

# The powers, their rate or None where they have no rhythm, and the rate's likely relative error.
Mix = tuple[Array, float | None, float]


def power_ratio(decibels: float) -> float:
    return float(10 ** (decibels / 10))


def loudness(powers: Array, bands: slice) -> float:
    levels = np.sort(powers[:, bands].sum(1))
    return float(levels[len(levels) * 9 // 10]) + 1e-30


class Mixer:
    """Makes clips of n_steps, which may be changed between them."""

    def __init__(self, rng: Rng, tracks: Tracks) -> None:
        self.rng, self.tracks = rng, tracks
        self.rated = {kind: [t for t in found if t.rate] for kind, found in tracks.items()}
        self.n_steps = 0

    def pick(self, tracks: list[Track]) -> Track:
        return tracks[self.rng.integers(len(tracks))]

    def choose(self, shares: dict[str, float]) -> str:
        """Kinds that the model must not hear have no tracks."""
        kinds = [kind for kind in shares if kind == "none" or self.tracks[kind]]
        ends = np.cumsum([shares[kind] for kind in kinds])
        return kinds[int(np.searchsorted(ends, self.rng.random() * ends[-1]))]

    def play(self, track: Track, speed: float, unevenness: float = 0) -> Array:
        """Plays a track at some mean speed. One that is too short goes round, in whole cycles."""
        rng, n, length = self.rng, self.n_steps, len(track.powers)
        speeds = np.exp(unevenness * sounds.wander(rng, n, rng.uniform(2, 8), n))
        places = np.cumsum(speeds * speed / speeds.mean())
        places += rng.uniform(0, max(length - places[-1], 0))
        period = 60 / STEP_SECONDS / track.rate if track.rate else 1
        lap = max(length // period, 1) * period if places[-1] >= length else length
        return np.asarray(track.powers[np.minimum(places % lap, length - 1).astype(int)])

    def add(self, powers: Array, other: Array, bands: slice, low: float, high: float) -> Array:
        """Adds another sound, between so many decibels above the first in some bands."""
        gain = loudness(powers, bands) / loudness(other, bands)
        return np.asarray(powers + other * gain * power_ratio(self.rng.uniform(low, high)))

    def add_hiss(self, powers: Array, decibels: Array) -> Array:
        """Adds steady noise, so many decibels above each band's median."""
        flutter = self.rng.standard_gamma(np.geomspace(2, 20, N_BANDS), powers.shape)
        typical = np.sort(powers, 0)[len(powers) // 2]
        return np.asarray(powers + flutter / flutter.mean(0) * typical * 10 ** (decibels / 10))

    def roughen(self, powers: Array) -> Array:
        """Another stethoscope, in a hand that moves."""
        rng = self.rng
        if rng.random() < 0.3:
            noise = self.play(self.pick(self.tracks["noises"]), 1)
            powers = self.add(powers, noise, slice(None), -25, -3)
        if rng.random() < 0.4:
            knots = rng.normal(-6, 10, 4)
            powers = self.add_hiss(powers, np.interp(np.linspace(0, 3, N_BANDS), range(4), knots))
        if rng.random() < 0.3:
            start = rng.integers(len(powers))
            powers = powers.copy()
            powers[start : start + int(log_uniform(rng, 2, 40))] *= power_ratio(
                rng.uniform(-10, 25)
            )
        if rng.random() < 0.3:
            powers = powers * np.exp(0.7 * sounds.wander(rng, len(powers), 2, len(powers)))[:, None]
        if rng.random() < 0.3:
            powers = powers[:, np.clip(np.arange(N_BANDS) + rng.choice([-1, 1]), 0, N_BANDS - 1)]
        return powers

    def heart(self) -> tuple[Array, float]:
        track = self.pick(self.rated[self.choose({"hearts": 85, "made-up-hearts": 15})])
        assert track.rate
        speed = np.clip(log_uniform(self.rng, 0.6, 1.4), 46 / track.rate, 215 / track.rate)
        return self.play(track, speed, self.rng.uniform(0, 0.04)), track.rate * speed

    def heart_alone(self) -> Array:
        """One real beat over and over, which leaves out the breathing that its recording holds."""
        rng = self.rng
        track = self.pick(self.rated["hearts"])
        assert track.rate
        length = int(60 / STEP_SECONDS / track.rate) + 1
        start = rng.integers(len(track.powers) - length)
        beat = Track(track.powers[start : start + length], track.rate)
        powers = self.play(beat, log_uniform(rng, 50, 130) / track.rate, rng.uniform(0, 0.04))
        return np.asarray(powers * rng.standard_gamma(np.geomspace(4, 20, N_BANDS), powers.shape))

    def for_breaths(self) -> Mix:
        rng = self.rng
        kind = self.choose({"adults": 36, "children": 44, "made-up-breathing": 10, "none": 15})
        if kind == "none" and rng.random() < 0.4:
            return self.roughen(self.heart_alone()), None, 0
        if kind == "none":
            powers = self.play(self.pick(self.tracks["noises"]), rng.uniform(0.7, 1.4))
            if rng.random() < 0.6:
                heart = self.play(self.pick(self.tracks["made-up-hearts"]), rng.uniform(0.7, 1.2))
                powers = self.add(powers, heart, HEART_BANDS, 0, 40)
            return self.roughen(powers), None, 0

        track = self.pick(self.rated[kind])
        assert track.rate
        slowest, fastest = (
            (0.65, 3.5 if rng.random() < 0.5 else 1.4) if kind == "adults" else (0.6, 1.7)
        )
        speed = np.clip(log_uniform(rng, slowest, fastest), 5.8 / track.rate, 85 / track.rate)
        powers = self.play(track, speed, rng.uniform(0, 0.15))
        if rng.random() < 0.3:
            powers = self.add(powers, self.heart()[0], BREATH_BANDS, -18, 2)
        return self.roughen(powers), track.rate * speed, 0.05 if kind == "children" else 0.03

    def for_beats(self) -> Mix:
        rng = self.rng
        if rng.random() < 0.2:
            kind = self.choose({"children": 4, "made-up-breathing": 4, "noises": 2})
            powers = self.play(self.pick(self.tracks[kind]), log_uniform(rng, 0.8, 2.2))
            if kind == "children":
                # Noise covers the child's own heart.
                powers = self.add_hiss(powers, np.interp(range(N_BANDS), (3, 8), (22, -10)))
            return self.roughen(powers), None, 0

        powers, rate = self.heart()
        if rng.random() < 0.5:
            breathing = self.pick(self.tracks[self.choose({"children": 3, "made-up-breathing": 1})])
            powers = self.add(
                powers, self.play(breathing, rng.uniform(0.8, 2)), HEART_BANDS, -20, 0
            )
        return self.roughen(powers), rate, 0.02
