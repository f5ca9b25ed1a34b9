# SPDX-License-Identifier: GPL-3.0-or-later
"""Calibrates the trained models, and puts the one that saw everything into the source tree."""

import argparse
import shutil
from pathlib import Path

import numpy as np
import torch

from corpus import ROOT
from lungs.calibrate import calibrate
from lungs.network import Network
from lungs.pool import N_FEATURES

REFERENCE_FRAMES = 400


def load(path: Path) -> Network:
    network = Network()
    network.load_state_dict(torch.load(path))
    network.eval()
    return network


def record_reference(network: Network, path: Path) -> None:
    """Stores PyTorch's answer to the made-up features that tests/test-network.c also makes."""
    frame, feature = np.mgrid[:REFERENCE_FRAMES, :N_FEATURES]
    features = np.sin(0.05 * frame * (feature % 7 + 1) + 0.11 * feature**2) * np.sin(0.04 * frame)
    with torch.no_grad():
        logits = network(torch.from_numpy(1.5 * features).float()[None])[0]
    path.parent.mkdir(exist_ok=True)
    np.savetxt(path, logits.numpy(), "%.5f")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="the folder with the trained models")
    parser.add_argument("cli", type=Path, help="the auscult-cli program")
    args = parser.parse_args()

    calibrate(args.work, args.cli)
    for suffix in (".weights", ".ini"):
        shutil.copy(args.work / f"all{suffix}", ROOT / "data" / "model" / f"lungs{suffix}")
    record_reference(load(args.work / "all.pt"), ROOT / "tests" / "data" / "pytorch-logits.txt")


if __name__ == "__main__":
    main()
