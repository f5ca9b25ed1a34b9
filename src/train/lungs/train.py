# SPDX-License-Identifier: GPL-3.0-or-later
"""Trains the lung network of each model. What is finished in the work folder is not done again."""

import argparse
from functools import partial
from pathlib import Path

import torch

from corpus import N_FOLDS
from descent import descend
from lungs import pool
from lungs.fit import make_loss
from lungs.network import Network
from models import BUILT_IN, FOLD_MODELS, MODELS, Model
from resumable import run_side_by_side

N_BATCHES = 4000

# The built-in network goes on from that of its fold, with KAUH and the manikin added.
N_FURTHER_BATCHES = 1000
FURTHER_PACE = 0.4


def fit(work: Path, model: Model) -> Network:
    torch.manual_seed(MODELS.index(model))
    batch_loss = make_loss(work, model)
    if model != BUILT_IN:
        return descend(Network(), batch_loss, N_BATCHES)
    start = Network().restore(work / FOLD_MODELS[model.unseen_fold].name)
    return descend(start, batch_loss, N_FURTHER_BATCHES, FURTHER_PACE)


def train(work: Path, model: Model) -> None:
    stem = work / model.name
    if not stem.with_suffix(".pt").exists():
        torch.set_num_threads(1)
        fit(work, model).save(stem)
    print(f"Trained the lung network {model.name}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="a folder for clips and models, with 4 GB free")
    parser.add_argument("dump", type=Path, help="the auscult-dump-features program")
    args = parser.parse_args()

    run_side_by_side(
        partial(pool.make, args.work, args.dump, size, fold)
        for fold in range(N_FOLDS)
        for size in pool.SIZES
    )
    run_side_by_side(partial(train, args.work, model) for model in MODELS if model != BUILT_IN)
    train(args.work, BUILT_IN)


if __name__ == "__main__":
    main()
