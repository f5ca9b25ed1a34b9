# SPDX-License-Identifier: GPL-3.0-or-later
"""A store on disk of augmented clips and their features, shared by the models of every fold."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.lib.format import open_memmap

import corpus
from corpus import N_FOLDS, Array, Recording
from dump import FeatureDump
from lungs import augment

N_FEATURES = 128
FRAMES_PER_STEP = 2

# Clips of other stethoscopes are kept from every cross-validated model, and clips that hold
# nobody's breathing are given to all.
OTHER_STETHOSCOPES = N_FOLDS
NOBODY = N_FOLDS + 1


@dataclass
class Pool:
    """Clips of one length."""

    features: Array
    labels: Array
    folds: Array


def chances(recordings: list[Recording]) -> Array:
    """Favours the rarer classes, and keeps a much-recorded child from dominating."""
    counts = Counter((r.source, r.patient, r.crackle, r.wheeze) for r in recordings)
    weights = np.array(
        [
            (1 + 1.2 * r.crackle + 1.5 * r.wheeze + 0.3 * (not r.usable))
            * min(1, 6 / counts[r.source, r.patient, r.crackle, r.wheeze]) ** 0.5
            * (2.5 if r.source == "kauh" else 1)
            for r in recordings
        ]
    )
    return np.asarray(weights / weights.sum())


def make(folder: Path, dump: FeatureDump, n_clips: int, n_steps: int, seed: int) -> None:
    rng = np.random.default_rng(seed)
    recordings = corpus.read_set("sprsound")
    normal = [
        [r for r in recordings if r.fold == fold and r.usable and not (r.crackle or r.wheeze)]
        for fold in range(N_FOLDS)
    ]
    if n_steps * augment.STEP > 5 * corpus.RATE:
        # These have no timings, so a short clip could miss the sound that they are labelled with.
        recordings += corpus.read_set("kauh") + corpus.read_set("manikin")

    folder.mkdir(parents=True, exist_ok=True)
    shape = (n_clips, n_steps * FRAMES_PER_STEP, N_FEATURES)
    features = open_memmap(folder / "features.npy", "w+", np.float16, shape)
    labels = np.zeros((n_clips, n_steps, len(augment.OUTPUTS)), np.int8)
    folds = np.full(n_clips, NOBODY, np.int8)
    for i, choice in enumerate(rng.choice(len(recordings), n_clips, p=chances(recordings))):
        recording = recordings[choice] if rng.random() > 0.05 else None
        others = normal[recordings[choice].fold]
        other = others[rng.integers(len(others))]
        clip = augment.make_clip(rng, recording, other, n_steps * augment.STEP)
        features[i], labels[i] = dump(clip.sound), clip.labels
        if recording:
            folds[i] = recording.fold if recording.source == "sprsound" else OTHER_STETHOSCOPES
    features.flush()
    np.save(folder / "labels.npy", labels)
    np.save(folder / "folds.npy", folds)


def read(folder: Path) -> Pool:
    return Pool(
        np.load(folder / "features.npy", mmap_mode="r"),
        np.load(folder / "labels.npy"),
        np.load(folder / "folds.npy"),
    )
