# SPDX-License-Identifier: GPL-3.0-or-later
"""The layers that src/dsp/inference.c runs, and the file that src/dsp/network.c reads."""

import struct
from pathlib import Path
from typing import Self

import torch
from torch import Tensor, nn
from torch.nn import functional

from resumable import whole_file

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
        if kind == LINEAR:
            # Most outputs are off at most moments.
            self.conv.bias.data.fill_(-2)

    def forward(self, x: Tensor) -> Tensor:
        padded = functional.pad(x, self.padding) if any(self.padding) else x
        if self.kind == MAX_POOL:
            return functional.max_pool2d(padded, self.size, self.strides)
        y = self.norm(self.conv(padded))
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


class Branched(nn.Module):
    """Two branches and a trunk. Tensors are (clip, channel, band, time)."""

    def stacks(self) -> list[nn.Sequential]:
        return list(self.children())

    def run(self, inputs: tuple[Tensor, Tensor]) -> Tensor:
        """Turns each branch's (clip, time, band, channel) into logits as (clip, step, output)."""
        *branches, trunk = self.stacks()
        outputs = [
            branch(x.permute(0, 3, 2, 1).contiguous(memory_format=torch.channels_last))
            for branch, x in zip(branches, inputs, strict=True)
        ]
        rows = [output.permute(0, 3, 2, 1).flatten(2) for output in outputs]
        joined = torch.cat(rows, 2).unsqueeze(1).permute(0, 3, 1, 2)
        logits = trunk(functional.dropout2d(joined, 0.05, self.training))
        return logits[:, :, 0].transpose(1, 2)

    def export(self, path: Path) -> None:
        self.eval()
        data = MAGIC
        for stack in self.stacks():
            data += struct.pack("<I", len(stack)) + b"".join(layer.to_bytes() for layer in stack)
        path.write_bytes(data)

    def save(self, stem: Path) -> None:
        """Writes STEM.weights for the product, and then STEM.pt, which says that all is done."""
        self.export(stem.with_suffix(".weights"))
        with whole_file(stem.with_suffix(".pt")) as path:
            torch.save(self.state_dict(), path)

    def restore(self, stem: Path) -> Self:
        self.load_state_dict(torch.load(stem.with_suffix(".pt")))
        self.eval()
        return self
