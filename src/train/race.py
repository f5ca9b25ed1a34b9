# SPDX-License-Identifier: GPL-3.0-or-later
"""Times all of `auscult-cli analyze` against PyTorch running just the network, on one core."""

import argparse
import resource
import tempfile
import time
from pathlib import Path

import numpy as np
import soundfile
import torch

import corpus
from dump import FeatureDump
from lungs.publish import load
from product import Analyser

MINUTES = 50
ROUNDS = 3


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="the folder with the trained models")
    parser.add_argument("cli", type=Path, help="the auscult-cli program")
    parser.add_argument("dump", type=Path, help="the auscult-dump-features program")
    args = parser.parse_args()
    torch.set_num_threads(1)
    network = load(args.work / "all.pt")

    with tempfile.TemporaryDirectory() as folder, torch.inference_mode():
        path = Path(folder) / "long.wav"
        pieces = [
            soundfile.read(r.path, dtype="int16")[0] for r in corpus.read_set("sprsound")[::6]
        ]
        soundfile.write(path, np.concatenate(pieces)[: MINUTES * 60 * 8000], 8000)
        with FeatureDump(args.dump, "lungs", 128) as dump:
            features = torch.from_numpy(dump(corpus.load(path)).copy())[None]

        ours, theirs = [], []
        for _ in range(ROUNDS):
            start = children_seconds()
            Analyser(args.cli, args.work / "all").analyze([path])
            ours.append(children_seconds() - start)
            # In pieces of a minute, which stay in the cache and suit PyTorch best.
            start = time.process_time()
            for piece in features.split(3750, 1):
                network(piece)
            theirs.append(time.process_time() - start)

    print(f"CPU time for {MINUTES} min: analyze {min(ours):.2f} s, PyTorch {min(theirs):.2f} s")


if __name__ == "__main__":
    main()
