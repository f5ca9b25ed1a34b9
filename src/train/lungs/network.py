# SPDX-License-Identifier: GPL-3.0-or-later
"""The network, in the few kinds of layer that src/dsp/network.c can run as a stream.

One branch looks for tones and one for clicks; a trunk of
dilated convolutions joins them and answers every 32 ms. It sees 4 s back and under 0.5 s ahead.
"""

from torch import Tensor, nn

from layers import LINEAR, MAX_POOL, RELU, RESIDUAL, Branched, Layer
from lungs.augment import OUTPUTS

N_NARROW_BANDS = 48
N_WIDE_BANDS = 8
N_FEATURES = 2 * N_NARROW_BANDS + 4 * N_WIDE_BANDS


class Network(Branched):
    def __init__(self) -> None:
        super().__init__()
        self.tones = nn.Sequential(
            Layer(RELU, (2, 16), taps=4, stride=2, bands=6, band_stride=2),
            Layer(RELU, (16, 32), taps=3, bands=4, band_stride=3),
            Layer(RELU, (32, 32), taps=3, bands=1),
            Layer(MAX_POOL, (32, 32), bands=3, band_stride=2),
        )
        self.clicks = nn.Sequential(
            Layer(RELU, (N_WIDE_BANDS, 32), taps=5),
            Layer(MAX_POOL, (32, 32), taps=2, stride=2),
            Layer(RELU, (32, 32), taps=3),
            Layer(MAX_POOL, (32, 32), taps=2, stride=2),
            Layer(RELU, (32, 48), taps=4, stride=2),
        )
        self.trunk = nn.Sequential(
            Layer(RELU, (3 * 32 + 48, 48)),
            *(Layer(RESIDUAL, (48, 48), taps=3, dilation=d) for d in (1, 2, 4)),
            *(Layer(RESIDUAL, (48, 48), taps=3, dilation=d, causal=True) for d in (8, 16, 32)),
            Layer(RESIDUAL, (48, 48), taps=3, dilation=4),
            Layer(LINEAR, (48, len(OUTPUTS))),
        )

    def forward(self, features: Tensor) -> Tensor:
        """Turns (clip, frame, feature) into logits as (clip, step, output)."""
        n = len(features)
        split = 2 * N_NARROW_BANDS
        narrow = features[..., :split].reshape(n, -1, N_NARROW_BANDS, 2)
        return self.run((narrow, features[..., split:].reshape(n, -1, 1, N_WIDE_BANDS)))
