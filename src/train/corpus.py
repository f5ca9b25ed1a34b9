# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads the public recordings and their makers' labels."""

import csv
import os
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from math import gcd
from pathlib import Path

import numpy as np
import soundfile
from numpy.typing import NDArray
from scipy.signal import resample_poly

Array = NDArray[np.floating]

RATE = 4000
N_FOLDS = 5
HEART_SOUNDS = ("s1", "s2")
ROOT = Path(__file__).resolve().parents[2]
CORPUS = Path(os.environ.get("AUSCULT_SHARED", ROOT.parent / "shared")) / "corpus"


@dataclass(frozen=True)
class Event:
    """A breath, half of one or a heart sound, as the makers of its set labelled it."""

    start: float
    end: float
    label: str

    @property
    def crackle(self) -> bool:
        return "crackle" in self.label

    @property
    def wheeze(self) -> bool:
        return "wheeze" in self.label or self.label in ("rhonchi", "stridor")

    def overlaps(self, mark: dict[str, float]) -> bool:
        return mark["start"] < self.end and mark["end"] > self.start


@dataclass
class Recording:
    """One file from a stethoscope. Only SPRSound has events, and only CirCor has beats."""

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
    beats: list[Event] = field(default_factory=list)
    device: str = ""
    murmur: bool = False
    breathing_rate: float | None = None

    @property
    def is_normal(self) -> bool:
        return self.usable and not (self.crackle or self.wheeze)


def read_table(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def read_events(folder: Path) -> dict[str, list[Event]]:
    events: dict[str, list[Event]] = defaultdict(list)
    if (folder / "events.tsv").exists():
        for row in read_table(folder / "events.tsv"):
            events[row["file"]].append(Event(float(row["start"]), float(row["end"]), row["label"]))
    return {file: sorted(found, key=lambda event: event.start) for file, found in events.items()}


@cache
def read_set(source: str) -> list[Recording]:
    """Lists a folder of recordings from stethoscopes. A manikin's diagnosis is the organ heard.

    Nobody labelled lung sounds in `rrujo` and `circor`, so they count as having none.
    """
    folder = CORPUS / source
    events = read_events(folder)
    return [
        Recording(
            path=folder / row["file"],
            source=source,
            patient=row.get("patient", source),
            fold=int(row.get("fold", 0)),
            position=row.get("position", ""),
            diagnosis=row.get("diagnosis", row.get("organ", "")),
            usable=row.get("usable", "1") == "1" and row.get("organ") != "heart",
            crackle=row.get("crackle") == "1",
            wheeze=row.get("wheeze") == "1",
            events=[e for e in events.get(row["file"], []) if e.label not in HEART_SOUNDS],
            beats=[e for e in events.get(row["file"], []) if e.label in HEART_SOUNDS],
            device=row.get("device", source),
            murmur=row.get("murmur") == "1",
            breathing_rate=float(row["breathing_rate"]) if "breathing_rate" in row else None,
        )
        for row in read_table(folder / "recordings.tsv")
    ]


def of_fold(source: str, fold: int) -> list[Recording]:
    return [recording for recording in read_set(source) if recording.fold == fold]


def cries(fold: int) -> list[Path]:
    rows = read_table(CORPUS / "cries" / "recordings.tsv")
    return [CORPUS / "cries" / row["file"] for row in rows if int(row["fold"]) == fold]


def other_sounds(*sounds: str) -> list[Path]:
    """Lists files of the cough corpus whose licence allows training."""
    rows = read_table(CORPUS / "cough" / "recordings.tsv")
    return [
        CORPUS / "cough" / row["file"]
        for row in rows
        if row["use"] == "train" and row["sound"] in sounds
    ]


def read_ogg(file: soundfile.SoundFile) -> Array:
    """libsndfile complains of some Opus pages, and then reads on."""
    blocks = []
    for _ in range(file.frames // 960 + 10):
        with suppress(soundfile.LibsndfileError):
            blocks.append(file.read(960, dtype="float32", always_2d=True))
    return np.concatenate(blocks)


def load(path: Path, rate: int = RATE) -> Array:
    """Reads the first channel of a file."""
    with soundfile.SoundFile(path) as file:
        own_rate = file.samplerate
        is_ogg = file.format == "OGG"
        channels = read_ogg(file) if is_ogg else file.read(dtype="float32", always_2d=True)
    common = gcd(own_rate, rate)
    samples = resample_poly(channels[:, 0], rate // common, own_rate // common)
    return np.asarray(samples, np.float32)
