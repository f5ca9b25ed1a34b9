# SPDX-License-Identifier: GPL-3.0-or-later
"""The trials behind docs/accuracy.md. No recording goes to a model that saw its patient."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache

import numpy as np
import soundfile
from scipy.signal import resample_poly

import altered
import corpus
from corpus import N_FOLDS, RATE, Array, Recording
from lungs.augment import STEP, breath_level
from measures import KINDS, Outcomes, Trial, balanced_accuracy
from method import Case, Method, analyze_set
from product import marks, reaches

Change = Callable[[Array, int], tuple[Array, int]]

MAX_POSITIONS = 6

# The physicians' labels for the higher and for the lower variety of each sound.
VARIETIES = {"crackle": ("fine-crackle", "coarse-crackle"), "wheeze": ("wheeze", "rhonchi")}

CHANGES: dict[str, Change] = {
    "20 dB quieter": lambda sound, rate: (sound / 10, rate),
    "raised to full scale": lambda sound, rate: (sound * 0.98 / np.abs(sound).max(), rate),
    "at 4 kHz": lambda sound, rate: (resample_poly(sound, 4000, rate), 4000),
    "at 44.1 kHz": lambda sound, rate: (resample_poly(sound, 44100, rate), 44100),
}


def normal_marked(cases: list[Case], level: str) -> Outcomes:
    """The recordings in which nothing was heard, whatever Auscult makes of their quality."""
    return [(r.patient, reaches(result, level)) for r, result in cases if r.is_normal]


def heard_marked(cases: list[Case], level: str, kinds: tuple[str, ...] = KINDS) -> Outcomes:
    """Each sound that was heard in a recording needs a mark of its own kind."""
    return [
        (recording.patient, reaches(result, level, [kind]))
        for recording, result in cases
        for kind in kinds
        if recording.usable and getattr(recording, kind)
    ]


def unheard_marked(cases: list[Case], level: str, kind: str) -> Outcomes:
    clear = [(r, result) for r, result in cases if r.usable and not getattr(r, kind)]
    return [(r.patient, reaches(result, level, [kind])) for r, result in clear]


def judged_usable(cases: list[Case]) -> Outcomes:
    return [(recording.patient, result["quality"]["usable"]) for recording, result in cases]


def only_usable(cases: list[Case]) -> list[Case]:
    return [(recording, result) for recording, result in cases if result["quality"]["usable"]]


def any_marked(groups: list[list[Case]], level: str) -> Outcomes:
    """Of the groups of recordings in which nothing was heard. Only usable ones show their marks."""
    return [
        (group[0][0].patient, any(reaches(result, level) for _, result in only_usable(group)))
        for group in groups
        if any(r.usable for r, _ in group) and not any(r.crackle or r.wheeze for r, _ in group)
    ]


def by_person(cases: list[Case]) -> list[list[Case]]:
    """Each person's recordings on one stethoscope."""
    groups = defaultdict(list)
    for recording, result in cases:
        groups[recording.patient, recording.device].append((recording, result))
    return list(groups.values())


def by_examination(method: Method) -> list[list[Case]]:
    results = {recording.path: result for recording, result in analyze_set(method, "sprsound")}
    return [[(r, results[r.path]) for r in recordings] for recordings in examinations()]


def detection(method: Method, source: str, kind: str) -> Trial:
    """The recordings that physicians could use, whatever Auscult makes of their quality."""
    field = "probability" if method.work else "ratio"
    return Trial.of(
        [
            (recording.patient, getattr(recording, kind), result[kind][field])
            for recording, result in analyze_set(method, source)
            if recording.usable
        ]
    )


def breaths(method: Method) -> Trial:
    return Trial.of(
        [
            (
                recording.patient,
                event.crackle or event.wheeze,
                any(event.overlaps(m) for kind in KINDS for m in marks(result, kind, "possible")),
            )
            for recording, result in analyze_set(method, "sprsound")
            for event in recording.events
        ]
    )


def quality(method: Method, source: str) -> Trial:
    cases = analyze_set(method, source)
    return Trial.of([(r.patient, r.usable, result["quality"]["usable"]) for r, result in cases])


def same_verdicts(method: Method, change: Change) -> Outcomes:
    """Whether both verdicts hold after every eighth recording is changed and saved with 16 bits."""

    def alter(recording: Recording) -> altered.Altered:
        sound, rate = change(*soundfile.read(recording.path))
        return recording, np.clip(np.round(sound * 32768), -32768, 32767).astype(np.int16), rate

    cases = [case for case in analyze_set(method, "sprsound") if case[0].usable][::8]
    changed = altered.analyze(method, (alter(recording) for recording, _ in cases), "PCM_16")
    return [
        (r.patient, all(before[kind]["present"] == after[kind]["present"] for kind in KINDS))
        for (r, before), (_, after) in zip(cases, changed, strict=True)
    ]


def over_normal_sound(method: Method, source: str, device: str) -> list[Case]:
    """Every other abnormal recording, with a normal one of its fold mixed in at half its level."""
    rng = np.random.default_rng(0)

    def level(sound: Array) -> float:
        return float(np.median(breath_level(sound[: len(sound) // STEP * STEP])))

    def mix(recording: Recording) -> altered.Altered:
        hosts = [
            r for r in corpus.of_fold(source, recording.fold) if r.is_normal and r.device == device
        ]
        sound = corpus.load(recording.path)
        host = np.resize(corpus.load(hosts[rng.integers(len(hosts))].path), len(sound))
        return recording, sound + host * (level(sound) / level(host) / 2), RATE

    abnormal = [r for r in corpus.read_set("sprsound") if r.crackle or r.wheeze][::2]
    return altered.analyze(method, map(mix, abnormal))


def naming(method: Method, kind: str) -> Trial:
    """Names each marked breath by its marks' median pitch, split where the other folds say."""
    breaths = [
        (recording.patient, recording.fold, event.label == VARIETIES[kind][0], np.median(pitches))
        for recording, result in analyze_set(method, "sprsound")
        for event in recording.events
        if event.label in VARIETIES[kind]
        and (pitches := [m["pitch"] for m in marks(result, kind, "possible") if event.overlaps(m)])
    ]
    patients, folds, is_high, pitch = (np.array(column) for column in zip(*breaths, strict=True))
    calls = np.zeros(len(breaths), bool)
    splits = np.arange(100, 800, 5)
    for fold in range(N_FOLDS):
        others = folds != fold
        merits = [balanced_accuracy(is_high[others], pitch[others] >= split) for split in splits]
        calls[~others] = pitch[~others] >= splits[np.argmax(merits)]
    return Trial(patients, is_high, calls)


def examinations() -> Iterator[list[Recording]]:
    """Up to six recordings of each child: the first at each position, and then the second."""
    patients = defaultdict(list)
    for recording in corpus.read_set("sprsound"):
        patients[recording.patient].append(recording)
    for recordings in patients.values():
        recordings.sort(key=lambda r: int(r.path.stem.rsplit("_", 1)[1]))
        turns = [
            sum(o.position == r.position for o in recordings[:i]) for i, r in enumerate(recordings)
        ]
        order = np.argsort(turns, kind="stable")[:MAX_POSITIONS]
        if len(order) >= 3:
            yield [recordings[i] for i in order]


@cache
def score_patients(method: Method) -> list[Case]:
    return [(e[0], method.score(e)) for e in examinations()]


def contrast(cases: list[tuple[Recording, float | None]], disease: str, other: str) -> Trial:
    """Severe pneumonia counts as pneumonia. A child who gets no score is left out."""
    return Trial.of(
        [
            (recording.patient, recording.diagnosis.endswith(disease), value)
            for recording, value in cases
            if recording.diagnosis.endswith((disease, other)) and value is not None
        ]
    )


def diagnosis(method: Method, disease: str, other: str) -> Trial:
    return contrast([(r, s[disease]["score"]) for r, s in score_patients(method)], disease, other)


def diagnosis_from_labels(disease: str, other: str) -> Trial:
    """How far the physicians' own ears go: the share of the same recordings that hold the sound."""
    kind = "wheeze" if disease == "asthma" else "crackle"
    usable = [[r for r in recordings if r.usable] for recordings in examinations()]
    cases: list[tuple[Recording, float | None]] = [
        (e[0], sum(getattr(r, kind) for r in e) / len(e)) for e in usable if len(e) >= 3
    ]
    return contrast(cases, disease, other)
