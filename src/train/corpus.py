# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads the public recordings and their makers' labels."""

import csv
import os
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from math import gcd
from pathlib import Path

import numpy as np
import soundfile
from numpy.typing import NDArray
from scipy.signal import resample_poly

Array = NDArray[np.floating]

RATE = 4000
N_FOLDS = 5
ROOT = Path(__file__).resolve().parents[2]
CORPUS = Path(os.environ.get("AUSCULT_SHARED", ROOT.parent / "shared")) / "corpus"


@dataclass(frozen=True)
class Event:
    """A breath, or half of one, as a physician labelled it."""

    start: float
    end: float
    crackle: bool
    wheeze: bool

    def overlaps(self, mark: dict[str, float]) -> bool:
        return mark["start"] < self.end and mark["end"] > self.start


@dataclass
class Recording:
    """One file of a lung sound set. Only SPRSound has events."""

    path: Path
    source: str
    patient: str
    fold: int
    position: str
    diagnosis: str
    usable: bool
    crackle: bool
    wheeze: bool
    events: list[Event] = field(default_factory=list)


def read_table(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def read_events(folder: Path) -> dict[str, list[Event]]:
    events: dict[str, list[Event]] = defaultdict(list)
    if (folder / "events.tsv").exists():
        for row in read_table(folder / "events.tsv"):
            label = row["label"]
            tonal = "wheeze" in label or label in ("rhonchi", "stridor")
            event = Event(float(row["start"]), float(row["end"]), "crackle" in label, tonal)
            events[row["file"]].append(event)
    return events


def read_set(source: str) -> list[Recording]:
    """Lists `sprsound`, `kauh` or `manikin`. A manikin's diagnosis is the organ heard."""
    folder = CORPUS / source
    events = read_events(folder)
    return [
        Recording(
            path=folder / row["file"],
            source=source,
            patient=row.get("patient", source),
            fold=int(row.get("fold", 0)),
            position=row.get("position", ""),
            diagnosis=row.get("diagnosis") or row["organ"],
            usable=row.get("usable", "1") == "1" and row.get("organ") != "heart",
            crackle=row["crackle"] == "1",
            wheeze=row["wheeze"] == "1",
            events=sorted(events[row["file"]], key=lambda event: event.start),
        )
        for row in read_table(folder / "recordings.tsv")
    ]


def other_sounds(*sounds: str) -> list[Path]:
    """Lists files of the cough corpus whose licence allows training."""
    rows = read_table(CORPUS / "cough" / "recordings.tsv")
    return [
        CORPUS / "cough" / row["file"]
        for row in rows
        if row["use"] == "train" and row["sound"] in sounds
    ]


def load(path: Path, rate: int = RATE) -> Array:
    """Reads the first channel of a file."""
    blocks = []
    with soundfile.SoundFile(path) as file:
        own_rate = file.samplerate
        # libsndfile complains of some Opus pages, and then reads on.
        for _ in range(file.frames // 960 + 10):
            with suppress(soundfile.LibsndfileError):
                blocks.append(file.read(960, dtype="float32", always_2d=True)[:, 0])
    common = gcd(own_rate, rate)
    samples = resample_poly(np.concatenate(blocks), rate // common, own_rate // common)
    return np.asarray(samples, np.float32)
