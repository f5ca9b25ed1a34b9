# SPDX-License-Identifier: GPL-3.0-or-later
"""The band powers of whole recordings, real and synthetic, with their rates.

Powers add as their sounds do, so training can mix and stretch them at almost no cost.
"""

import pickle
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import corpus
import sounds
from corpus import RATE, Array
from dump import FeatureDump
from lungs import augment
from rates import labels
from rates.network import N_BANDS
from resumable import whole_file
from sounds import Rng, decibels, log_uniform

N_SYNTHETIC = 60
SYNTHETIC_SAMPLES = 750 * augment.STEP


@dataclass
class Track:
    powers: Array  # By step and band.
    rate: float | None = None


# By kind: adults, children, hearts, made-up-breathing, made-up-hearts and noises.
Tracks = dict[str, list[Track]]


def arch(place: Array, start: float, end: float, skew: float) -> Array:
    return np.asarray(np.sin(np.pi * np.clip((place - start) / (end - start), 0, 1) ** skew) ** 2)


def breathing(rng: Rng, n: int, per_minute: float) -> Array:
    """Breaths in, and quieter ones out, at times with wheezes or crackles."""
    place = (np.arange(n) / RATE * per_minute / 60 + rng.random()) % 1
    in_end = rng.uniform(0.25, 0.48)
    out_start = in_end + rng.uniform(0, 0.06)
    way_in = arch(place, 0, in_end, rng.uniform(0.6, 1.3)) ** rng.uniform(0.3, 0.8)
    way_out = arch(place, out_start, rng.uniform(0.7, 0.95), rng.uniform(0.5, 1)) ** 0.5
    high = log_uniform(rng, 250, 900)
    sound = way_in * sounds.noise(rng, n, 90, high, 3)
    sound += rng.uniform(0, 0.7) * way_out * sounds.noise(rng, n, 90, high * rng.uniform(0.6, 1), 3)
    if rng.random() < 0.35:
        sound += rng.uniform(0.3, 4) * way_out * sounds.wheeze(rng, n, log_uniform(rng, 150, 700))
    if rng.random() < 0.35:
        sound += rng.uniform(3, 12) * way_in * sounds.crackles(rng, n, 450, rng.uniform(5, 30))
    hiss = sounds.noise(rng, n, 30, high, 1) * decibels(rng.uniform(-35, -10))
    return np.asarray(sound + hiss)


def unrhythmic(rng: Rng, n: int) -> Array:
    sound = sounds.noise(rng, n, 20, log_uniform(rng, 100, 3000), 1)
    kind = rng.random()
    if kind < 0.5:
        paths = corpus.other_sounds("speech", "household", "rain", "fire-crackling")
        return sound + augment.borrow(rng, n, paths[::8]) * decibels(rng.uniform(0, 30))
    if kind < 0.75:
        swell = rng.uniform(0, 1.2) * sounds.wander(rng, n, log_uniform(rng, 0.3, 8))
        return np.asarray(sound * np.exp(swell))
    return sound + sounds.crinkle(rng, n) * decibels(rng.uniform(0, 30))


def measure(dump: FeatureDump, sound: Array) -> Array:
    """The powers of each step, which is two frames."""
    frames = dump(sound)
    return np.asarray(frames[: len(frames) // 2 * 2].reshape(-1, 2, N_BANDS).sum(1))


def make(work: Path, dump_program: Path, fold: int) -> None:
    path = work / f"tracks-{fold}.pickle"
    if path.exists():
        return
    rng, n = np.random.default_rng(fold), SYNTHETIC_SAMPLES
    breath_rates = [log_uniform(rng, 6, 80) for _ in range(N_SYNTHETIC)]
    heart_rates = [log_uniform(rng, 50, 190) for _ in range(N_SYNTHETIC)]
    adults = corpus.of_fold("rrujo", fold)
    children = [r for r in corpus.of_fold("sprsound", fold) if r.usable]
    hearts = corpus.of_fold("circor", fold)
    sources: dict[str, list[tuple[Array, float | None]]] = {
        "adults": [(corpus.load(r.path), r.breathing_rate) for r in adults],
        "children": [(corpus.load(r.path), labels.rough_breathing_rate(r)) for r in children],
        "hearts": [(corpus.load(r.path), labels.heart_rate(r)) for r in hearts],
        "made-up-breathing": [(breathing(rng, n, rate), rate) for rate in breath_rates],
        "made-up-hearts": [(sounds.heart(rng, n, rate), rate) for rate in heart_rates],
        "noises": [(unrhythmic(rng, n), None) for _ in range(N_SYNTHETIC)],
    }
    with FeatureDump(dump_program, "rhythms", N_BANDS) as dump:
        tracks = {
            kind: [Track(measure(dump, sound), rate) for sound, rate in found]
            for kind, found in sources.items()
        }
    with whole_file(path) as partial:
        partial.write_bytes(pickle.dumps(tracks))


def read(work: Path, folds: list[int]) -> Tracks:
    parts = [pickle.loads((work / f"tracks-{fold}.pickle").read_bytes()) for fold in folds]
    return {kind: [track for part in parts for track in part[kind]] for kind in parts[0]}
