# SPDX-License-Identifier: GPL-3.0-or-later
"""Gets features from the product's own code, so that training sees what the product sees."""

import struct
import subprocess
from pathlib import Path
from typing import Self

import numpy as np

from corpus import Array


class FeatureDump:
    """The analyser's own feature code, as a child process."""

    def __init__(self, program: Path, kind: str, n_features: int) -> None:
        self.n_features = n_features
        self.process = subprocess.Popen(
            [program, kind], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.communicate()

    def __call__(self, sound: Array) -> Array:
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(struct.pack("I", len(sound)) + sound.astype(np.float32).tobytes())
        self.process.stdin.flush()
        (n_numbers,) = struct.unpack("I", self.process.stdout.read(4))
        data = self.process.stdout.read(4 * n_numbers)
        return np.frombuffer(data, np.float32).reshape(-1, self.n_features)
