# SPDX-License-Identifier: GPL-3.0-or-later
"""Learns the principal components of a cough's sketch.

Libraries hold weights of these components, so this is not part of retraining: other components
would need another format of sketch beside this one.
"""

import argparse
from pathlib import Path

import numpy as np

from corpus import ROOT
from coughs import room
from coughs.clips import RATE, read_clips
from dump import FeatureDump

N_CELLS = 20 * 48
N_COMPONENTS = 25


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dump", type=Path, help="the auscult-dump-features program")
    args = parser.parse_args()

    rng = np.random.default_rng(0)
    segments = []
    with FeatureDump(args.dump, "sketch", N_CELLS) as dump:
        for clip in (clip for clip in read_clips() if clip.coughs):
            for sound in (clip.load(), room.transmit(rng, clip.load())):
                for start, end in clip.coughs:
                    first = max(int((start + rng.uniform(-0.03, 0.02)) * RATE), 0)
                    segments.append(dump(sound[first : int(end * RATE)]))

    cells = np.concatenate(segments).astype(float)
    mean = cells.mean(0)
    variances, components = np.linalg.eigh(np.cov(cells.T))
    basis = np.vstack([mean, components.T[::-1][:N_COMPONENTS]])
    basis.astype("<f4").tofile(ROOT / "data" / "model" / "sketch-basis.f32")
    print(f"They hold {variances[-N_COMPONENTS:].sum() / variances.sum():.0%} of the variance")


if __name__ == "__main__":
    main()
