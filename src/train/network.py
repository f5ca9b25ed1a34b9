# SPDX-License-Identifier: GPL-3.0-or-later
"""The network, in the few kinds of layer that src/dsp/network.c can run as a stream.

Tensors are (clip, channel, band, time). One branch looks for tones and one for clicks; a trunk of
dilated convolutions joins them and answers every 32 ms. It sees 4 s back and under 0.5 s ahead.
"""

import struct
from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn import functional

from augment import OUTPUTS

N_NARROW_BANDS = 48
N_WIDE_BANDS = 8
MAGIC = b"AUSCULT-NET-1\0\0\0"
LINEAR, RELU, RESIDUAL, MAX_POOL = range(4)


class Layer(nn.Module):
    """A convolution or a maximum over `taps` moments and `bands` bands."""

    def __init__(
        self,
        kind: int,
        channels: tuple[int, int],
        taps: int = 1,
        stride: int = 1,
        dilation: int = 1,
        causal: bool = False,
        bands: int = 1,
        band_stride: int = 1,
    ) -> None:
        super().__init__()
        span = (taps - 1) * dilation + 1 - stride
        past = span if causal else span // 2
        self.kind = kind
        self.size, self.strides = (bands, taps), (band_stride, stride)
        self.padding = (past, span - past)
        self.header = (kind, channels[1], taps, stride, dilation, past, bands, band_stride)
        if kind != MAX_POOL:
            # The convolution's own padding is faster, but it is the same on both sides.
            even = past if 2 * past == span else 0
            self.padding = (past - even, span - past - even)
            self.conv = nn.Conv2d(*channels, self.size, self.strides, (0, even), (1, dilation))
            self.norm = nn.BatchNorm2d(channels[1]) if kind != LINEAR else nn.Identity()

    def forward(self, x: Tensor) -> Tensor:
        if self.kind == MAX_POOL:
            return functional.max_pool2d(x, self.size, self.strides)
        y = self.norm(self.conv(functional.pad(x, self.padding) if any(self.padding) else x))
        if self.kind == LINEAR:
            return y
        if self.kind == RESIDUAL:
            return x + functional.dropout2d(y.relu_(), 0.1, self.training)
        return y.relu_()

    def to_bytes(self) -> bytes:
        """The header, and then the weights and biases with the normalisation folded in."""
        header = struct.pack("<8I", *self.header)
        if self.kind == MAX_POOL:
            return header
        conv = self.conv
        if self.kind != LINEAR:
            conv = nn.utils.fuse_conv_bn_eval(conv, self.norm)
        numbers = torch.cat([conv.weight.permute(3, 2, 1, 0).flatten(), conv.bias])
        return header + bytes(numbers.detach().numpy().astype("<f4").tobytes())


class Network(nn.Module):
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
        narrow = features[..., :split].reshape(n, -1, N_NARROW_BANDS, 2).permute(0, 3, 2, 1)
        wide = features[..., split:].reshape(n, -1, 1, N_WIDE_BANDS).permute(0, 3, 2, 1)
        branches = [
            branch(x.contiguous(memory_format=torch.channels_last)).permute(0, 3, 2, 1).flatten(2)
            for branch, x in ((self.tones, narrow), (self.clicks, wide))
        ]
        joined = torch.cat(branches, 2).unsqueeze(1).permute(0, 3, 1, 2)
        logits = self.trunk(functional.dropout2d(joined, 0.05, self.training))
        return logits[:, :, 0].transpose(1, 2)

    def export(self, path: Path) -> None:
        self.eval()
        data = MAGIC
        for stack in (self.tones, self.clicks, self.trunk):
            data += struct.pack("<I", len(stack)) + b"".join(layer.to_bytes() for layer in stack)
        path.write_bytes(data)
