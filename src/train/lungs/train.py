# SPDX-License-Identifier: GPL-3.0-or-later
"""Trains the networks: one for each fold, which never sees it, and one on everything.

Finished steps are found in the work folder and not done again.
"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import torch

from corpus import N_FOLDS
from dump import FeatureDump
from lungs import fit, pool

N_BATCHES = 2400

# The number of clips and their length in steps. The short ones teach it to judge a single breath.
POOLS = {"long-1": (10_000, 224), "long-2": (10_000, 224), "short": (10_000, 40)}


def make_pool(work: Path, dump_program: Path, name: str) -> None:
    if not (work / name / "folds.npy").exists():
        with FeatureDump(dump_program, "lungs", pool.N_FEATURES) as dump:
            pool.make(work / name, dump, *POOLS[name], seed=list(POOLS).index(name))
    print(f"Made the clips {name}", flush=True)


def train(work: Path, fold: int | None) -> None:
    """Leaves out a fold and the other stethoscopes or, for None, nothing."""
    path = work / ("all.pt" if fold is None else f"fold-{fold}.pt")
    unseen = () if fold is None else (fold, pool.OTHER_STETHOSCOPES)
    if not path.exists():
        torch.set_num_threads(1)
        folds = [f for f in range(pool.NOBODY + 1) if f not in unseen]
        pools = [pool.read(work / name) for name in POOLS]
        network = fit.fit(pools, folds, N_BATCHES, seed=N_FOLDS if fold is None else fold)
        network.export(path.with_suffix(".weights"))
        torch.save(network.state_dict(), path)
    print(f"Trained {path.stem}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="a folder for clips and models, with 3 GB free")
    parser.add_argument("dump", type=Path, help="the auscult-dump-features program")
    args = parser.parse_args()

    with ProcessPoolExecutor() as workers:
        for job in [workers.submit(make_pool, args.work, args.dump, name) for name in POOLS]:
            job.result()
        for job in [workers.submit(train, args.work, fold) for fold in (None, *range(N_FOLDS))]:
            job.result()


if __name__ == "__main__":
    main()
