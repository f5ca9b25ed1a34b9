# SPDX-License-Identifier: GPL-3.0-or-later
"""Calibrates the trained models, and puts the built-in one into the source tree."""

import argparse
import shutil
from pathlib import Path

import numpy as np
import torch

import rates.network
from corpus import ROOT, Array
from lungs.calibrate import calibrate
from lungs.network import N_FEATURES, Network
from models import BUILT_IN
from rates.network import BEATS, BREATHS, N_BANDS, standardise

REFERENCE_FRAMES = 400
REFERENCE_STEPS = 399


def make_up(n_rows: int, n_columns: int) -> Array:
    """The numbers that tests/dsp/test-network.c also makes."""
    row, column = np.mgrid[:n_rows, :n_columns]
    waves = np.sin(0.05 * row * (column % 7 + 1) + 0.11 * column**2)
    return np.asarray(1.5 * waves * np.sin(0.04 * row))


def record_references(stem: Path, folder: Path) -> None:
    """Stores PyTorch's answers to made-up input, which the product's own must match."""
    features = torch.from_numpy(make_up(REFERENCE_FRAMES, N_FEATURES)).float()
    logits = Network().restore(stem)(features[None])[0]
    np.savetxt(folder / "pytorch-logits.txt", logits.detach().numpy(), "%.5f")

    levels = torch.from_numpy(standardise(np.exp(make_up(REFERENCE_STEPS, N_BANDS))))
    for rhythm in (BREATHS, BEATS):
        network = rates.network.Network(rhythm).restore(Path(f"{stem}-{rhythm.name}"))
        chances = network(levels[None])[0].softmax(0)
        np.savetxt(folder / f"pytorch-{rhythm.name}.txt", chances.detach().numpy(), "%.5f")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="the folder with the trained models")
    parser.add_argument("cli", type=Path, help="the auscult-cli program")
    args = parser.parse_args()

    calibrate(args.work, args.cli)
    stem, folder = args.work / BUILT_IN.name, ROOT / "data" / "model"
    for name, ending in (("lungs", ""), ("breaths", "-breaths"), ("beats", "-beats")):
        for suffix in (".weights", ".ini"):
            shutil.copy(f"{stem}{ending}{suffix}", folder / f"{name}{suffix}")
    record_references(stem, ROOT / "tests" / "data")


if __name__ == "__main__":
    main()
