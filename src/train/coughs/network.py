# SPDX-License-Identifier: GPL-3.0-or-later
"""The cough network. It answers every 32 ms, and sees 2 s back and under 0.4 s ahead."""

from torch import Tensor, nn

from layers import LINEAR, RELU, RESIDUAL, Branched, Layer

N_BANDS = 32
N_CHANNELS = 3
N_ATTACK_FEATURES = 8
N_FEATURES = N_BANDS * N_CHANNELS + N_ATTACK_FEATURES


class Network(Branched):
    def __init__(self) -> None:
        super().__init__()
        self.bands = nn.Sequential(
            Layer(RELU, (N_CHANNELS, 16), taps=4, stride=2, bands=4, band_stride=2),
            Layer(RELU, (16, 32), taps=3, bands=3, band_stride=2),
            Layer(RELU, (32, 32), taps=3, bands=3, band_stride=2),
        )
        self.attack = nn.Sequential(
            Layer(RELU, (N_ATTACK_FEATURES, 16), taps=3),
            Layer(RELU, (16, 16), taps=4, stride=2),
        )
        self.trunk = nn.Sequential(
            Layer(RELU, (3 * 32 + 16, 64)),
            *(Layer(RESIDUAL, (64, 64), taps=3, dilation=d) for d in (1, 2, 4)),
            *(Layer(RESIDUAL, (64, 64), taps=3, dilation=d, causal=True) for d in (7, 16)),
            Layer(RESIDUAL, (64, 64), taps=3, dilation=2),
            Layer(LINEAR, (64, 2)),
        )

    def forward(self, features: Tensor) -> Tensor:
        """Turns (clip, frame, feature) into logits as (clip, step, output)."""
        split = N_BANDS * N_CHANNELS
        bands = features[..., :split].unflatten(2, (N_BANDS, N_CHANNELS))
        return self.run((bands, features[..., split:].unsqueeze(2)))
