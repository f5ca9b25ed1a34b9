# SPDX-License-Identifier: GPL-3.0-or-later
"""Trains the cough networks: one for each fold, which never sees it, and one on everything.

Finished steps are found in the work folder and not done again.
"""

import argparse
from functools import partial
from pathlib import Path

import numpy as np
import torch
from numpy.lib.format import open_memmap
from torch import Tensor
from torch.nn import functional

from corpus import N_FOLDS
from coughs.clips import CHEST_RATE
from coughs.network import N_BANDS, N_CHANNELS, N_FEATURES, Network
from coughs.scenes import N_STEPS, UNKNOWN, YES, Stage
from descent import descend
from dump import FeatureDump
from resumable import run_side_by_side, whole_file

# The hardest cases have clips to themselves.
MAKERS = (
    [Stage.in_a_room] * 2650
    + [Stage.on_a_chest] * 500
    + [Stage.at_once] * 200
    + [Stage.chuckling] * 320
    + [Stage.in_a_logger] * 600
)
CLIPS_PER_FOLD = len(MAKERS)
CLIPS_PER_BATCH = 24
N_BATCHES = 1700
OUTPUT_WEIGHTS = (4.0, 1.0)

# The built-in network goes on from the last fold's, so it stays near one that is measured.
N_FURTHER_BATCHES = 500
FURTHER_PACE = 0.3


def make_clips(work: Path, dump_program: Path, fold: int) -> None:
    if (work / f"labels-{fold}.npy").exists():
        return
    rng, stage = np.random.default_rng(fold), Stage(fold)
    shape = (CLIPS_PER_FOLD, 2 * N_STEPS, N_FEATURES)
    features = open_memmap(work / f"features-{fold}.npy", "w+", np.float16, shape)
    labels = []
    with (
        FeatureDump(dump_program, "room-coughs", N_FEATURES) as room_dump,
        FeatureDump(dump_program, "chest-coughs", N_FEATURES) as chest_dump,
    ):
        for index, make in enumerate(MAKERS):
            scene = make(stage, rng)
            dump = chest_dump if scene.rate == CHEST_RATE else room_dump
            features[index] = dump(scene.sound)
            labels.append(scene.labels)
    features.flush()
    with whole_file(work / f"labels-{fold}.npy") as path:
        np.save(path, np.array(labels))
    print(f"Made the cough clips of fold {fold}", flush=True)


def fit(work: Path, unseen: int | None) -> Network:
    folds = [fold for fold in range(N_FOLDS) if fold != unseen]
    seed = N_FOLDS if unseen is None else unseen
    rng = np.random.default_rng(seed)
    torch.manual_seed(seed)
    features = {fold: np.load(work / f"features-{fold}.npy", mmap_mode="r") for fold in folds}
    labels = {fold: np.load(work / f"labels-{fold}.npy") for fold in folds}

    def batch_loss(network: Network) -> Tensor:
        picks = [(rng.choice(folds), rng.integers(CLIPS_PER_FOLD)) for _ in range(CLIPS_PER_BATCH)]
        inputs = torch.from_numpy(np.array([features[fold][i] for fold, i in picks])).float()
        truth = torch.from_numpy(np.array([labels[fold][i] for fold, i in picks]))
        for clip in inputs:
            # A few lost bands must not change the answer.
            low = int(rng.integers(N_BANDS))
            clip[:, N_CHANNELS * low : N_CHANNELS * min(low + int(rng.integers(5)), N_BANDS)] = 0
        weights = (truth != UNKNOWN) * torch.tensor(OUTPUT_WEIGHTS)
        return functional.binary_cross_entropy_with_logits(
            network(inputs), (truth == YES).float(), weights
        )

    if unseen is not None:
        return descend(Network(), batch_loss, N_BATCHES)
    start = Network().restore(work / f"fold-{N_FOLDS - 1}")
    return descend(start, batch_loss, N_FURTHER_BATCHES, FURTHER_PACE)


def train(work: Path, fold: int | None) -> None:
    path = work / ("all.pt" if fold is None else f"fold-{fold}.pt")
    if not path.exists():
        torch.set_num_threads(1)
        fit(work, fold).save(path)
    print(f"Trained the cough network {path.stem}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="a folder for clips and models, with 2 GB free")
    parser.add_argument("dump", type=Path, help="the auscult-dump-features program")
    args = parser.parse_args()

    args.work.mkdir(parents=True, exist_ok=True)
    run_side_by_side(partial(make_clips, args.work, args.dump, fold) for fold in range(N_FOLDS))
    run_side_by_side(partial(train, args.work, fold) for fold in range(N_FOLDS))
    train(args.work, None)


if __name__ == "__main__":
    main()
