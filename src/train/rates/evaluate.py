# SPDX-License-Identifier: GPL-3.0-or-later
"""Measures how often each rate is given, and how often it is right."""

from collections.abc import Callable
from dataclasses import replace
from statistics import median

import altered
from lungs import trials
from measures import describe_share
from method import Case, Method, analyze_set
from models import BUILT_IN, WITHOUT_RRUJO
from rates import labels
from tables import Rows

# Whose it is, the rate that was given, and the true one. Either may be unknown.
Answer = tuple[str, float | None, float | None]
Tolerance = Callable[[float], float]


def row(name: str, answers: list[Answer], limit: str, tolerance: Tolerance) -> tuple[str, ...]:
    given = [(person, rate is not None) for person, rate, _ in answers]
    right = [
        (person, abs(rate - true) <= tolerance(true))
        for person, rate, true in answers
        if rate and true
    ]
    return name, describe_share(given), limit, describe_share(right) if right else "No labels"


def against_set_rate(cases: list[Case]) -> list[Answer]:
    return [(r.patient, result["breathing_rate"], r.breathing_rate) for r, result in cases]


def breathing_rows(learned: Method) -> Rows:
    for name, method, seconds in (
        ("20 s of RRuJO", learned, 20),
        ("10 s of RRuJO", learned, 10),
        (
            "20 s of RRuJO, by a model that never heard it",
            replace(learned, model=WITHOUT_RRUJO),
            20,
        ),
    ):
        cases = altered.analyze(method, altered.first_seconds("rrujo", seconds))
        yield row(f"Breathing: {name}", against_set_rate(cases), "2 a minute", lambda _: 2)

    children = [
        (recording.patient, result["breathing_rate"], labels.even_breathing_rate(recording))
        for recording, result in analyze_set(learned, "sprsound")
        if recording.usable
    ]
    yield row("Breathing: good SPRSound recordings", children, "15%", lambda true: 0.15 * true)

    examinations: list[Answer] = []
    for recordings, (first, scores) in zip(
        trials.examinations(), trials.score_patients(learned), strict=True
    ):
        known = [rate for r in recordings if (rate := labels.even_breathing_rate(r))]
        examinations.append(
            (first.patient, scores["breathing_rate"], median(known) if known else None)
        )
    yield row("Breathing: SPRSound examinations", examinations, "15%", lambda true: 0.15 * true)

    adults = altered.analyze_icbhi(replace(learned, model=BUILT_IN))
    yield row("Breathing: ICBHI", against_set_rate(adults), "3 a minute", lambda _: 3)


def rate_rows(learned: Method) -> Rows:
    yield "Rate and recordings", "Given", "Limit", "Within it, where given and known"
    yield from breathing_rows(learned)
    for name, source in (("CirCor", "circor"), ("SPRSound", "sprsound")):
        cases = analyze_set(learned, source)
        answers = [(r.patient, result["heart_rate"], labels.heart_rate(r)) for r, result in cases]
        yield row(f"Heart: {name}", answers, "5 a minute", lambda _: 5)
