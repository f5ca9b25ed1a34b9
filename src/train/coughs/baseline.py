# SPDX-License-Identifier: GPL-3.0-or-later
"""The published counter (Larson et al., UbiComp 2011): principal components and a random forest."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from sklearn.decomposition import PCA
from sklearn.ensemble import RandomForestClassifier

from corpus import Array
from coughs import room
from coughs.clips import RATE, Clip, load, read_clips
from coughs.trials import Answer

WINDOW, HOP = 256, 128
N_FRAMES = 19
N_COMPONENTS = 10
# The cheap test: a leap in energy. It lets through nearly every timed cough.
MIN_LEAP = 1.0
MIN_SPACING = 0.16


def candidates(sound: Array) -> tuple[Array, Array, Array]:
    """Returns each one's time, its first 150 ms with a norm of 1, and three energies."""
    padded = np.pad(sound, (N_FRAMES * HOP, (N_FRAMES + 2) * HOP))
    frames = sliding_window_view(padded, WINDOW)[::HOP] * np.hamming(WINDOW).astype(np.float32)
    magnitudes = np.abs(np.fft.rfft(frames))[:, 1:96]
    energy = np.log((magnitudes**2).sum(1) + 1e-8)
    means = sliding_window_view(energy, 4).mean(1)
    leaps = means[4:] - means[:-4]
    peaks = np.flatnonzero(
        (leaps[5:-5] == sliding_window_view(leaps, 11).max(1)) & (leaps[5:-5] > MIN_LEAP)
    )
    starts = [i for i in peaks + 8 if N_FRAMES - 4 <= i < len(energy) - N_FRAMES]
    blocks = np.array([magnitudes[i : i + N_FRAMES] for i in starts]).reshape(-1, N_FRAMES, 95)
    norms = np.linalg.norm(blocks, axis=(1, 2)) + 1e-9
    halves = [
        np.linalg.norm(half, axis=(1, 2)) / norms for half in (blocks[..., :63], blocks[..., 63:])
    ]
    vectors = blocks.reshape(-1, N_FRAMES * 95) / norms[:, None]
    times = (np.array(starts) - N_FRAMES + 1) * HOP / RATE
    return times, vectors, np.column_stack([np.log(norms), *halves])


class Baseline:
    """Trained on every fold but one: on each clip as it is, and as it might sound in a bedroom."""

    def __init__(self, unseen: int) -> None:
        rng = np.random.default_rng(unseen)
        clips = [c for c in read_clips() if c.fold not in (unseen, -1) and not c.is_untimed]
        parts = [self.examples(clip, clip.load()) for clip in clips]
        parts += [
            self.examples(c, room.transmit(rng, c.load())) for c in clips if c.sound != "speech"
        ]
        vectors, energies, truth = (np.concatenate(column) for column in zip(*parts, strict=True))
        self.components = PCA(N_COMPONENTS, random_state=0).fit(vectors[truth])
        self.forest = RandomForestClassifier(
            100, min_samples_leaf=2, class_weight="balanced", random_state=0
        )
        self.forest.fit(self.describe(vectors, energies), truth)

    @staticmethod
    def examples(clip: Clip, sound: Array) -> tuple[Array, Array, Array]:
        times, vectors, energies = candidates(sound)
        truth = [any(abs(time - start) < 0.08 for start, _ in clip.coughs) for time in times]
        return vectors, energies, np.array(truth, bool)

    def describe(self, vectors: Array, energies: Array) -> Array:
        weights = self.components.transform(vectors)
        residual = np.linalg.norm(vectors - self.components.inverse_transform(weights), axis=1)
        return np.column_stack([weights, residual, energies])

    def count(self, path: Path) -> list[Answer]:
        times, vectors, energies = candidates(load(path))
        if len(times) == 0:
            return []
        votes = self.forest.predict_proba(self.describe(vectors, energies))[:, 1]
        return [
            Answer(time, time + 0.15, vote)
            for time, vote in zip(times, votes, strict=True)
            if vote >= 0.2 and vote >= votes[np.abs(times - time) < MIN_SPACING].max()
        ]

    def __call__(self, paths: Sequence[Path]) -> list[list[Answer]]:
        return [self.count(path) for path in paths]
