# SPDX-License-Identifier: GPL-3.0-or-later
"""The training loop that all the networks share."""

from collections.abc import Callable
from typing import TypeVar

import torch
from torch import Tensor
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

from layers import Branched
from muon import Muon

Net = TypeVar("Net", bound=Branched)


def descend(
    network: Net, batch_loss: Callable[[Net], Tensor], n_batches: int, pace: float = 1
) -> Net:
    """Returns the running average of the weights, ready to answer. The pace scales each step."""
    torch.set_flush_denormal(True)
    network.to(memory_format=torch.channels_last)
    network.train()
    average = AveragedModel(network, multi_avg_fn=get_ema_multi_avg_fn(0.99), use_buffers=True)
    hidden = [p for p in network.parameters() if p.dim() > 1][:-1]
    others = [p for p in network.parameters() if all(p is not q for q in hidden)]
    optimisers = [
        Muon(hidden, 0.02 * pace, 0.03),
        torch.optim.AdamW(others, 4e-3 * pace, fused=True),
    ]
    schedules = [
        torch.optim.lr_scheduler.LambdaLR(optimiser, lambda i: min(i / 50, 1 - i / n_batches))
        for optimiser in optimisers
    ]

    for _ in range(n_batches):
        network.zero_grad()
        batch_loss(network).backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 2)
        for optimiser, schedule in zip(optimisers, schedules, strict=True):
            optimiser.step()
            schedule.step()
        average.update_parameters(network)

    trained: Net = average.module.eval()
    return trained
