# SPDX-License-Identifier: GPL-3.0-or-later
"""Trains the rate networks of each model. What is finished in the work folder is not done again."""

import argparse
import shutil
from functools import partial
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from corpus import N_FOLDS, Array
from descent import descend
from models import BUILT_IN, FOLD_MODELS, MODELS, WITHOUT_RRUJO, Heard, Model
from rates import tracks
from rates.mixes import Mixer
from rates.network import BEATS, BREATHS, Network, Rhythm, standardise
from resumable import run_side_by_side

CLIPS_PER_BATCH = 24
N_BATCHES = {BREATHS: 1600, BEATS: 700}
CLIP_STEPS = {BREATHS: (189, 288, 288, 480, 624), BEATS: (150, 288, 375)}


def target(rhythm: Rhythm, rate: float | None, error: float) -> Array:
    """A bell around the rate or, where there is none, no preference."""
    if rate is None:
        return np.full(rhythm.n_candidates, 1 / rhythm.n_candidates)
    bell = np.exp(-0.5 * (np.log(rhythm.candidates / rate) / error) ** 2)
    return np.asarray(bell / bell.sum())


def fit(work: Path, model: Model, rhythm: Rhythm) -> Network:
    seed = MODELS.index(model)
    rng = np.random.default_rng(seed)
    torch.manual_seed(seed)
    heard = tracks.read(work, model.folds)
    if Heard.RRUJO in model.unheard:
        heard["adults"] = []
    mixer = Mixer(rng, heard)
    mix = mixer.for_breaths if rhythm == BREATHS else mixer.for_beats

    def batch_loss(network: Network) -> Tensor:
        mixer.n_steps = int(rng.choice(CLIP_STEPS[rhythm]))
        mixes = [mix() for _ in range(CLIPS_PER_BATCH)]
        levels = np.array([standardise(powers) for powers, _, _ in mixes])
        targets = np.array([target(rhythm, rate, error) for _, rate, error in mixes], np.float32)
        return functional.cross_entropy(
            network(torch.from_numpy(levels)), torch.from_numpy(targets)
        )

    return descend(Network(rhythm), batch_loss, N_BATCHES[rhythm])


def stem_of(work: Path, model: Model, rhythm: Rhythm) -> Path:
    return work / f"{model.name}-{rhythm.name}"


def train(work: Path, model: Model, rhythm: Rhythm) -> None:
    stem = stem_of(work, model, rhythm)
    if not stem.with_suffix(".pt").exists():
        torch.set_num_threads(1)
        fit(work, model, rhythm).save(stem)
    Network(rhythm).restore(stem).write_settings(stem)
    print(f"Trained the rate network {stem.name}", flush=True)


def share(work: Path, owner: Model, model: Model, rhythm: Rhythm) -> None:
    """Gives a model the network of another that may hear just the same."""
    source, target = stem_of(work, owner, rhythm), stem_of(work, model, rhythm)
    for suffix in (".weights", ".ini", ".pt"):
        shutil.copy(source.with_suffix(suffix), target.with_suffix(suffix))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="a folder for band powers and models")
    parser.add_argument("dump", type=Path, help="the auscult-dump-features program")
    args = parser.parse_args()

    run_side_by_side(partial(tracks.make, args.work, args.dump, fold) for fold in range(N_FOLDS))
    own = [(model, rhythm) for model in FOLD_MODELS for rhythm in (BREATHS, BEATS)]
    run_side_by_side(partial(train, args.work, *pair) for pair in [*own, (WITHOUT_RRUJO, BREATHS)])

    # No rate network hears KAUH or the manikin, and the one for beats does not hear RRuJO.
    for model, rhythm in ((BUILT_IN, BREATHS), (BUILT_IN, BEATS), (WITHOUT_RRUJO, BEATS)):
        share(args.work, FOLD_MODELS[model.unseen_fold], model, rhythm)


if __name__ == "__main__":
    main()
