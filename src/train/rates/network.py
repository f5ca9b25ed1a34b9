# SPDX-License-Identifier: GPL-3.0-or-later
"""The rate network, which src/analysis/lungs/rate-finder.c runs.

Convolutions turn the levels of a few bands into curves. A candidate rate's logit is a weighted sum
of how strongly each curve swings at half, once, twice and three times that rate.
"""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from corpus import Array
from layers import LINEAR, MAX_POOL, RELU, RESIDUAL, Branched, Layer

N_BANDS = 16
N_CURVES = 8
STEP_SECONDS = 0.032

BINS_PER_OCTAVE = 24
HARMONIC_BINS = (0, 24, 48, 62)
CYCLES_PER_WINDOW = 6
HEAD_GAIN = 4


@dataclass(frozen=True)
class Rhythm:
    """What differs between breaths and beats."""

    name: str
    stride: int
    width: int
    dilations: tuple[int, ...]
    lowest: float
    n_candidates: int
    # A rate is given where this much of the probability lies near its peak.
    least_confidence: float

    @property
    def candidates(self) -> Array:
        return self.lowest * 2 ** (np.arange(self.n_candidates) / BINS_PER_OCTAVE)


BREATHS = Rhythm("breaths", 3, 48, (1, 2, 4, 8, 16), 5.5, 97, 0.65)
BEATS = Rhythm("beats", 1, 32, (1, 2, 4, 8), 42, 60, 0.7)


def standardise(powers: Array) -> Array:
    """Turns (step, band) powers into levels around each band's median, in units of its spread."""
    levels = np.log2(powers + 1e-7 * powers.sum(1, keepdims=True) + 1e-30)
    middle = len(levels) // 2
    levels -= np.partition(levels, middle, 0)[middle]
    spread = np.partition(np.abs(levels), middle, 0)[middle]
    return np.asarray(np.clip(levels / (2 * spread + 0.2), -3, 3), np.float32)


@cache
def constant_q(rhythm: Rhythm, n: int) -> tuple[Tensor, Tensor]:
    """The windowed cosines and sines over n moments, and the matrix that averages them by bin."""
    rows, owners = [], []
    n_bins = rhythm.n_candidates + HARMONIC_BINS[-1]
    for index in range(n_bins):
        per_minute = rhythm.lowest / 2 * 2 ** (index / BINS_PER_OCTAVE)
        frequency = per_minute / 60 * STEP_SECONDS * rhythm.stride
        length = min(n, int(CYCLES_PER_WINDOW / frequency))
        n_hops = -(-2 * (n - length) // length)
        time = np.arange(length)
        window = np.sin(np.pi * (time + 0.5) / length)
        wave = window / window.sum() * np.exp(2j * np.pi * frequency * time)
        for hop in range(n_hops + 1):
            start = hop * (n - length) // max(n_hops, 1)
            rows.append(np.pad(wave, (start, n - length - start)))
            owners.append(index)
    waves = np.concatenate([np.real(rows), np.imag(rows)]).T
    means = np.tile(np.eye(n_bins)[owners] / np.bincount(owners), (2, 1))
    return torch.from_numpy(waves).float(), torch.from_numpy(means).float()


class Network(Branched):
    def __init__(self, rhythm: Rhythm) -> None:
        super().__init__()
        self.rhythm = rhythm
        stride, width = rhythm.stride, rhythm.width
        self.levels = nn.Sequential(
            Layer(RELU, (N_BANDS, 32), taps=3),
            Layer(MAX_POOL, (32, 32), taps=stride, stride=stride),
        )
        # Its levels are upside down, so the maximum is their running minimum: what lasts.
        self.floors = nn.Sequential(
            Layer(MAX_POOL, (N_BANDS, N_BANDS), taps=5),
            Layer(RELU, (N_BANDS, 16), taps=stride, stride=stride),
        )
        self.trunk = nn.Sequential(
            Layer(RELU, (32 + 16, width)),
            *(Layer(RESIDUAL, (width, width), taps=3, dilation=d) for d in rhythm.dilations),
            Layer(LINEAR, (width, N_CURVES)),
        )
        self.head = nn.Parameter(0.05 * torch.randn(len(HARMONIC_BINS) * N_CURVES))

    def forward(self, levels: Tensor) -> Tensor:
        """Turns (clip, step, band) into logits as (clip, candidate)."""
        curves = self.run((levels.unsqueeze(2), -levels.unsqueeze(2))).transpose(1, 2)
        n = curves.shape[2]
        waves, means = constant_q(self.rhythm, n)
        swings = (((curves - curves.mean(2, keepdim=True)) @ waves) ** 2 @ means + 1e-6).sqrt()
        n_candidates = self.rhythm.n_candidates
        harmonics = torch.cat([swings[..., bin : bin + n_candidates] for bin in HARMONIC_BINS], 1)
        # Evidence grows with the length of the sound.
        return HEAD_GAIN * (n / 100) ** 0.5 * (self.head @ harmonics)

    def write_settings(self, stem: Path) -> None:
        head = ";".join(f"{HEAD_GAIN * weight:.5f}" for weight in self.head.tolist())
        stem.with_suffix(".ini").write_text(
            "# Written by src/train/rates/network.py.\n\n[rate]\n"
            f"confidence={self.rhythm.least_confidence}\nhead={head}\n"
        )
