# SPDX-License-Identifier: GPL-3.0-or-later
"""Trains one network on the clips of some folds."""

from collections.abc import Iterator

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

from augment import ABSENT, CRACKLE, POOR, PRESENT, PROBABLY_ABSENT, SOMEWHERE, UNKNOWN, WHEEZE
from muon import Muon
from network import N_NARROW_BANDS, Network
from pool import Pool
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


def batches(rng: Rng, pool: Pool, folds: list[int]) -> Iterator[tuple[Tensor, Tensor]]:
    size = STEPS_PER_BATCH // pool.labels.shape[1]
    allowed = np.flatnonzero(np.isin(pool.folds, folds))
    while True:
        order = rng.permutation(allowed)
        for first in range(0, len(order) - size + 1, size):
            chosen = order[first : first + size]
            features = torch.from_numpy(pool.features[chosen]).float()
            for clip in features:
                # A lost band or a flatter recording must not change the answer.
                low = 2 * int(rng.integers(N_NARROW_BANDS))
                clip[:, low : min(low + 2 * int(rng.integers(5)), 2 * N_NARROW_BANDS)] = 0
                clip *= rng.uniform(0.9, 1.1)
            yield features, torch.from_numpy(pool.labels[chosen]).long()


def fit(pools: list[Pool], folds: list[int], n_batches: int, seed: int) -> Network:
    rng = np.random.default_rng(seed)
    torch.manual_seed(seed)
    torch.set_flush_denormal(True)
    network = Network().to(memory_format=torch.channels_last)
    network.trunk[-1].conv.bias.data.fill_(-2)
    average = AveragedModel(network, multi_avg_fn=get_ema_multi_avg_fn(0.99), use_buffers=True)
    hidden = [p for p in network.parameters() if p.dim() > 1][:-1]
    others = [p for p in network.parameters() if all(p is not q for q in hidden)]
    optimisers = [Muon(hidden, 0.02, 0.03), torch.optim.AdamW(others, 4e-3, fused=True)]
    schedules = [
        torch.optim.lr_scheduler.LambdaLR(optimiser, lambda i: min(i / 50, 1 - i / n_batches))
        for optimiser in optimisers
    ]
    streams = [batches(rng, pool, folds) for pool in pools]
    sizes = np.array([pool.labels.size for pool in pools])

    for _ in range(n_batches):
        features, labels = next(streams[rng.choice(len(streams), p=sizes / sizes.sum())])
        network.zero_grad()
        loss(network(features), labels).backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 2)
        for optimiser, schedule in zip(optimisers, schedules, strict=True):
            optimiser.step()
            schedule.step()
        average.update_parameters(network)

    trained: Network = average.module.eval()
    return trained
