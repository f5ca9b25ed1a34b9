# SPDX-License-Identifier: GPL-3.0-or-later
"""Times each network alone, in the product's inference and in PyTorch, on one core."""

import argparse
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

import torch

import coughs.network
import lungs.network
import rates.network
from corpus import ROOT
from layers import Branched
from models import BUILT_IN
from tables import Rows, write_table

MINUTES = 50
ROUNDS = 3
# PyTorch gets the better of these, in pieces to a minute.
PIECES_PER_MINUTE = (1, 3)


@dataclass
class Runner:
    """A trained network, and for each branch the bands, channels and rows of a frame."""

    name: str
    network: Branched
    stem: Path
    frames_per_minute: int
    branches: list[tuple[int, int, int]]

    def time_product(self, program: Path) -> float:
        numbers = [MINUTES * self.frames_per_minute, *self.branches[0], *self.branches[1]]
        command = [str(program), f"{self.stem}.weights", *map(str, numbers)]
        return float(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)

    def time_pytorch(self, pieces_per_minute: int) -> float:
        n_frames = self.frames_per_minute // pieces_per_minute
        first, second = (torch.randn(1, n_frames * rows, *shape) for *shape, rows in self.branches)
        start = time.process_time()
        with torch.inference_mode():
            for _ in range(MINUTES * pieces_per_minute):
                self.network.run((first, second))
        return time.process_time() - start


def list_runners(work: Path) -> list[Runner]:
    lung, cough, rate = lungs.network, coughs.network, rates.network
    lung_rows = [(lung.N_NARROW_BANDS, 2, 1), (1, lung.N_WIDE_BANDS, 4)]
    cough_rows = [(cough.N_BANDS, cough.N_CHANNELS, 1), (1, cough.N_ATTACK_FEATURES, 1)]
    runners = [
        Runner("Lungs", lung.Network(), work / BUILT_IN.name, 3750, lung_rows),
        Runner("Coughs", cough.Network(), work / "coughs" / "all", 3750, cough_rows),
    ]
    for rhythm in (rate.BREATHS, rate.BEATS):
        stem, rows = work / f"{BUILT_IN.name}-{rhythm.name}", [(1, rate.N_BANDS, 1)] * 2
        runners.append(Runner(rhythm.name.capitalize(), rate.Network(rhythm), stem, 1875, rows))
    return runners


def race_rows(work: Path, program: Path) -> Rows:
    yield "Network", "Auscult", "PyTorch"
    for runner in list_runners(work):
        runner.network.restore(runner.stem).to(memory_format=torch.channels_last)
        ours = min(runner.time_product(program) for _ in range(ROUNDS))
        theirs = min(runner.time_pytorch(n) for n in PIECES_PER_MINUTE * ROUNDS)
        yield runner.name, f"{ours:.2f} s", f"{theirs:.2f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="the folder with the trained models")
    parser.add_argument("timer", type=Path, help="the auscult-time-network program")
    args = parser.parse_args()

    torch.set_num_threads(1)
    write_table(ROOT / "docs" / "methods.md", "race", race_rows(args.work, args.timer))


if __name__ == "__main__":
    main()
