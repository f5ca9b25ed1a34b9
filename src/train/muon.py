# SPDX-License-Identifier: GPL-3.0-or-later
"""Keller Jordan's Muon optimiser, for convolutions: PyTorch's own takes only matrices."""

import torch
from torch import Tensor


def orthogonalise(matrix: Tensor) -> Tensor:
    """Brings every singular value near 1, by a Newton-Schulz iteration."""
    x = matrix / (matrix.norm() + 1e-12)
    for _ in range(5):
        gram = x @ x.T
        x = 3.4445 * x + (2.0315 * gram @ gram - 4.775 * gram) @ x
    return x


class Muon(torch.optim.Optimizer):
    """Momentum whose step is as long in every direction that it has."""

    def __init__(self, weights: list[Tensor], rate: float, decay: float) -> None:
        super().__init__(weights, {"lr": rate, "decay": decay})

    def step(self) -> None:
        for group in self.param_groups:
            for weight in group["params"]:
                momentum = self.state[weight].setdefault("momentum", torch.zeros_like(weight))
                momentum.lerp_(weight.grad, 0.05)
                direction = orthogonalise(weight.grad.lerp(momentum, 0.95).flatten(1))
                weight.data.mul_(1 - group["lr"] * group["decay"])
                weight.data.sub_(direction.view(weight.shape), alpha=group["lr"])
