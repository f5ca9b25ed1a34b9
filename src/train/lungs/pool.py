# SPDX-License-Identifier: GPL-3.0-or-later
"""A store on disk of one fold's clips and their features, shared by the models that may hear it."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.lib.format import open_memmap
from numpy.typing import NDArray

from corpus import Array
from dump import FeatureDump
from lungs.augment import OUTPUTS, STEP
from lungs.network import N_FEATURES
from lungs.scenes import Stage
from resumable import whole_file

FRAMES_PER_STEP = 2

# The number of clips and their length in steps. The short ones teach it to judge a single breath,
# and the rare ones what the recordings hold too little of.
SIZES = {"long": (5200, 224), "short": (2000, 40), "rare": (800, 192)}


@dataclass
class Pool:
    """Clips of one length."""

    features: Array
    labels: NDArray[np.int8]
    heard: NDArray[np.int8]


def make(work: Path, dump_program: Path, size: str, fold: int) -> None:
    folder = work / f"{size}-{fold}"
    if (folder / "labels.npz").exists():
        return
    n_clips, n_steps = SIZES[size]
    stage = Stage(np.random.default_rng([fold, n_steps]), fold, n_steps * STEP)

    folder.mkdir(parents=True, exist_ok=True)
    shape = (n_clips, n_steps * FRAMES_PER_STEP, N_FEATURES)
    features = open_memmap(folder / "features.npy", "w+", np.float16, shape)
    labels = np.zeros((n_clips, n_steps, len(OUTPUTS)), np.int8)
    heard = np.zeros(n_clips, np.int8)
    with FeatureDump(dump_program, "lungs", N_FEATURES) as dump:
        for i in range(n_clips):
            clip, heard[i] = stage.make_clip(is_rare=size == "rare")
            features[i], labels[i] = dump(clip.sound), clip.labels
    features.flush()
    with whole_file(folder / "labels.npz") as path:
        np.savez(path, labels=labels, heard=heard)
    print(f"Made the {size} lung clips of fold {fold}", flush=True)


def read(work: Path, size: str, fold: int) -> Pool:
    folder = work / f"{size}-{fold}"
    return Pool(np.load(folder / "features.npy", mmap_mode="r"), **np.load(folder / "labels.npz"))
