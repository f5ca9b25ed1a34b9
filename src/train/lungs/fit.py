# SPDX-License-Identifier: GPL-3.0-or-later
"""What the lung network is held to in training, and the batches that it learns from."""

from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from lungs import pool
from lungs.augment import (
    ABSENT,
    CRACKLE,
    POOR,
    PRESENT,
    PROBABLY_ABSENT,
    SOMEWHERE,
    UNKNOWN,
    WHEEZE,
)
from lungs.network import N_NARROW_BANDS, Network
from lungs.pool import Pool
from models import MODELS, Heard, Model
from sounds import Rng

STEPS_PER_BATCH = 4096

# The weight of a step in the loss, by its label, and of each output.
LABEL_WEIGHTS = {UNKNOWN: 0.0, ABSENT: 1.0, PROBABLY_ABSENT: 0.4, SOMEWHERE: 0.0, PRESENT: 1.5}
OUTPUT_WEIGHTS = (3.0, 3.0, 0.7, 0.0, 0.5, 0.5)


def pooled(logits: Tensor) -> Tensor:
    """A soft maximum over time: the logarithm of the mean odds."""
    return torch.logsumexp(logits, 1) - np.log(logits.shape[1])


def loss(logits: Tensor, labels: Tensor) -> Tensor:
    """Holds each step to its label, and each clip to what is known of it as a whole."""
    entropy = functional.binary_cross_entropy_with_logits
    weights = torch.tensor([LABEL_WEIGHTS[i] for i in range(len(LABEL_WEIGHTS))])[labels]
    weights = weights * torch.tensor(OUTPUT_WEIGHTS)
    total = entropy(logits, (labels == PRESENT).float(), weights) * len(OUTPUT_WEIGHTS)

    for output in (CRACKLE, WHEEZE):
        column = labels[..., output]
        holds = (column >= SOMEWHERE).any(1)
        known = holds | (column != UNKNOWN).all(1)
        total += 0.3 * entropy(pooled(logits[..., output]) + 1, holds.float(), known.float())

    poor = labels[:, 0, POOR]
    mean = logits[..., POOR].mean(1)
    return total + 0.5 * entropy(mean, (poor == SOMEWHERE).float(), (poor != UNKNOWN).float())


def batches(rng: Rng, pools: list[Pool], unheard: Heard) -> Iterator[tuple[Tensor, Tensor]]:
    """Goes round the clips of some pools, which have one length."""
    size = STEPS_PER_BATCH // pools[0].labels.shape[1]
    allowed = [(each, i) for each in pools for i in np.flatnonzero(each.heard & unheard == 0)]
    while True:
        order = rng.permutation(len(allowed))
        for first in range(0, len(order) - size + 1, size):
            chosen = [allowed[i] for i in order[first : first + size]]
            features = torch.from_numpy(np.array([each.features[i] for each, i in chosen])).float()
            labels = torch.from_numpy(np.array([each.labels[i] for each, i in chosen])).long()
            for clip in features:
                # A lost band or a flatter recording must not change the answer.
                low = 2 * int(rng.integers(N_NARROW_BANDS))
                clip[:, low : min(low + 2 * int(rng.integers(5)), 2 * N_NARROW_BANDS)] = 0
                clip *= rng.uniform(0.9, 1.1)
            yield features, labels


def make_loss(work: Path, model: Model) -> Callable[[Network], Tensor]:
    """Each call gives the loss on a new batch of the clips that a model may hear."""
    rng = np.random.default_rng(MODELS.index(model))
    by_size = [[pool.read(work, size, fold) for fold in model.folds] for size in pool.SIZES]
    streams = [batches(rng, pools, model.unheard) for pools in by_size]
    sizes = np.array([pools[0].labels.size for pools in by_size])

    def batch_loss(network: Network) -> Tensor:
        features, labels = next(streams[rng.choice(len(streams), p=sizes / sizes.sum())])
        return loss(network(features), labels)

    return batch_loss
