# SPDX-License-Identifier: GPL-3.0-or-later
"""Measures both methods, and writes the figures into docs/accuracy.md and into the program."""

import argparse
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from sklearn.metrics import roc_curve

import altered
from corpus import ROOT
from lungs import planted, trials
from measures import (
    KINDS,
    Outcomes,
    Trial,
    auroc,
    balanced_accuracy,
    challenge_score,
    describe_share,
    mean_share,
    sensitivity,
    specificity,
)
from method import Case, Method, analyze_set
from models import BUILT_IN, WITHOUT_RRUJO
from product import LEVELS, reaches
from rates.evaluate import rate_rows
from tables import Rows, write_table

SETS = {"sprsound": "SPRSound", "kauh": "KAUH"}
CONTRASTS = [
    ("pneumonia", "control"),
    ("pneumonia", "asthma"),
    ("asthma", "control"),
    ("asthma", "pneumonia"),
]
RRUJO_DEVICES = {"thinklabs": "Thinklabs", "esp32": "ESP32"}
LEVEL_HEADS = ("Likely", "Possible or likely")


def at_both_levels(name: str, measure: Callable[..., Outcomes], cases: object) -> tuple[str, ...]:
    return name, *(describe_share(measure(cases, level)) for level in LEVELS)


def children_rows(learned: Method) -> Rows:
    cases = analyze_set(learned, "sprsound")
    yield "SPRSound", *LEVEL_HEADS
    yield at_both_levels("Normal recordings marked", trials.normal_marked, cases)
    yield at_both_levels("Heard sounds marked", trials.heard_marked, cases)
    for kind in KINDS:
        shares = (describe_share(trials.heard_marked(cases, level, (kind,))) for level in LEVELS)
        yield f"Of those, {kind}s", *shares
    name = "Children with nothing heard who get a mark"
    yield at_both_levels(
        f"{name} in an examination", trials.any_marked, trials.by_examination(learned)
    )
    yield at_both_levels(
        f"{name} in any of their recordings", trials.any_marked, trials.by_person(cases)
    )


def built_in_rows(built_in: Method) -> Rows:
    cases = analyze_set(built_in, "sprsound")
    yield "The built-in model on SPRSound", *LEVEL_HEADS
    for name, is_unseen in (("it trained on", False), ("that set its thresholds", True)):
        chosen = [case for case in cases if (case[0].fold == BUILT_IN.unseen_fold) == is_unseen]
        yield at_both_levels(
            f"Children {name}: normal recordings marked", trials.normal_marked, chosen
        )
        yield at_both_levels(f"Children {name}: heard sounds marked", trials.heard_marked, chosen)


def rrujo_rows(learned: Method) -> Rows:
    everyone = analyze_set(learned, "rrujo")
    strangers = analyze_set(replace(learned, model=WITHOUT_RRUJO), "rrujo")
    groups = {"Both stethoscopes": everyone}
    for device, name in RRUJO_DEVICES.items():
        groups[name] = [case for case in everyone if case[0].device == device]
        groups[f"{name}, by a model that heard neither"] = [
            c for c in strangers if c[0].device == device
        ]

    yield "RRuJO", "Usable", *(f"Of those, marked: {head.lower()}" for head in LEVEL_HEADS)
    for name, cases in groups.items():
        _, *marked = at_both_levels(name, trials.normal_marked, trials.only_usable(cases))
        yield name, describe_share(trials.judged_usable(cases)), *marked


def any_mark(cases: list[Case], level: str) -> Outcomes:
    return [(recording.patient, reaches(result, level)) for recording, result in cases]


def other_set_rows(learned: Method, built_in: Method) -> Rows:
    hearts = analyze_set(learned, "circor")
    manikin = [case for case in analyze_set(learned, "manikin") if case[0].diagnosis == "heart"]
    yield "Recordings marked", *LEVEL_HEADS
    for name, cases in (
        ("KAUH", analyze_set(learned, "kauh")),
        ("ICBHI", altered.analyze_icbhi(built_in)),
    ):
        yield at_both_levels(f"{name}: normal", trials.normal_marked, cases)
        yield at_both_levels(f"{name}: heard sounds", trials.heard_marked, cases)
    yield at_both_levels("CirCor: with a murmur", any_mark, [c for c in hearts if c[0].murmur])
    yield at_both_levels("CirCor: without one", any_mark, [c for c in hearts if not c[0].murmur])
    yield at_both_levels("Manikin: heart sounds", any_mark, manikin)


def mixture_rows(learned: Method) -> Rows:
    alone = [case for case in analyze_set(learned, "sprsound") if case[0].crackle or case[0].wheeze]
    hosts = {"Another SPRSound child": ("sprsound", "sprsound"), "CirCor": ("circor", "circor")}
    hosts |= {f"RRuJO, {name}": ("rrujo", device) for device, name in RRUJO_DEVICES.items()}
    yield "Heard sounds marked, mixed with", *LEVEL_HEADS
    yield at_both_levels("Nothing", trials.heard_marked, alone[::2])
    for name, host in hosts.items():
        yield at_both_levels(name, trials.heard_marked, trials.over_normal_sound(learned, *host))


def naming_rows(learned: Method) -> Rows:
    yield "Names", "Marked breaths of each", "Balanced accuracy"
    for kind, name in zip(KINDS, ("Fine or coarse", "Wheeze or rhonchus"), strict=True):
        trial = trials.naming(learned, kind)
        yield (
            name,
            f"{trial.truth.sum()} and {(~trial.truth).sum()}",
            trial.describe(balanced_accuracy),
        )


def ranking_rows(method: Method) -> Rows:
    for source, name in SETS.items():
        for kind in KINDS:
            yield f"{name}, {kind}: AUROC", trials.detection(method, source, kind).describe(auroc)
    # No model trains on ICBHI, so the one that is built in can be measured on it.
    built_in = replace(method, model=BUILT_IN)
    for kind in KINDS:
        trial = trials.detection(built_in, "icbhi", kind)
        yield f"ICBHI, single breaths, {kind}: AUROC", trial.describe(auroc)
    breaths = trials.breaths(method)
    yield "SPRSound, breaths: challenge score", breaths.describe(challenge_score)
    yield "SPRSound, abnormal breaths with a mark", breaths.describe(sensitivity)
    yield "SPRSound, normal breaths without one", breaths.describe(specificity)


def robustness_rows(method: Method) -> Rows:
    judged = trials.quality(method, "sprsound")
    yield "SPRSound, good recordings judged usable", judged.describe(sensitivity)
    yield "SPRSound, poor recordings caught", judged.describe(specificity)
    yield (
        "KAUH, recordings judged usable",
        describe_share(trials.judged_usable(analyze_set(method, "kauh"))),
    )
    for name, change in trials.CHANGES.items():
        yield f"Both verdicts the same {name}", describe_share(trials.same_verdicts(method, change))


def side_by_side(rows: Callable[[Method], Rows], learned: Method, classic: Method) -> Rows:
    yield "Measure", "Learned", "Classic"
    for (name, first), (_, second) in zip(rows(learned), rows(classic), strict=True):
        yield name, first, second


def score_rows(learned: Method, classic: Method) -> Rows:
    yield "Score and groups", "Children", "Learned", "Classic", "Physicians' own labels"
    for disease, other in CONTRASTS:
        trial = trials.diagnosis(learned, disease, other)
        yield (
            f"{disease.capitalize()} score, {disease} against {other}",
            f"{trial.truth.sum()} and {(~trial.truth).sum()}",
            trial.describe(auroc),
            trials.diagnosis(classic, disease, other).describe(auroc),
            trials.diagnosis_from_labels(disease, other).describe(auroc),
        )


def planted_rows(learned: Method) -> Rows:
    yield "Sound", "Marked", "Error of the start", "Error of the pitch"
    for kind in KINDS:
        tally = planted.check(learned, kind)
        start = 1000 * np.quantile(tally.start_errors, [0.5, 0.9])
        pitch = np.quantile(tally.pitch_errors, [0.5, 0.9])
        yield (
            kind.capitalize(),
            describe_share(tally.marked),
            f"{start[0]:.1f} ms, {start[1]:.1f} ms",
            f"{pitch[0]:.1%}, {pitch[1]:.1%}",
        )


def plot_curves(path: Path, learned: Method, classic: Method) -> None:
    panels: list[tuple[str, Callable[[Method], Trial]]] = [
        ("SPRSound: crackles", lambda m: trials.detection(m, "sprsound", "crackle")),
        ("KAUH: crackles", lambda m: trials.detection(m, "kauh", "crackle")),
        ("Pneumonia against controls", lambda m: trials.diagnosis(m, "pneumonia", "control")),
        ("SPRSound: wheezes", lambda m: trials.detection(m, "sprsound", "wheeze")),
        ("KAUH: wheezes", lambda m: trials.detection(m, "kauh", "wheeze")),
        ("Asthma against controls", lambda m: trials.diagnosis(m, "asthma", "control")),
    ]
    figure = Figure((10, 6.6), layout="constrained")
    for axes, (title, run) in zip(figure.subplots(2, 3).flat, panels, strict=True):
        axes.plot([0, 1], [0, 1], ":", color="grey", label="Chance")
        for name, method, style in (("Learned", learned, "-"), ("Classic", classic, "--")):
            trial = run(method)
            axes.plot(*roc_curve(trial.truth, trial.values)[:2], style, label=name)
        axes.set(title=title, xlabel="False positive rate", ylabel="True positive rate", aspect=1)
        axes.legend(loc="lower right")
    figure.savefig(path, dpi=90)


def shares_for_program(cases: list[Case], examinations: list[list[Case]]) -> list[str]:
    shares = {f"examinations-{level}": trials.any_marked(examinations, level) for level in LEVELS}
    for kind in KINDS:
        for level in LEVELS:
            shares[f"{kind}-heard-{level}"] = trials.heard_marked(cases, level, (kind,))
            shares[f"{kind}-clear-{level}"] = trials.unheard_marked(cases, level, kind)
    return [f"{key}={mean_share(outcomes):.3f}" for key, outcomes in shares.items()]


def write_for_program(path: Path, learned: Method) -> None:
    young_adults = analyze_set(replace(learned, model=WITHOUT_RRUJO), "rrujo")
    lines = ["# Written by src/train/lungs/evaluate.py.", "", "[children]"]
    lines += shares_for_program(analyze_set(learned, "sprsound"), trials.by_examination(learned))
    lines += ["", "[adults]"]
    lines += shares_for_program(analyze_set(learned, "kauh"), trials.by_person(young_adults))
    lines += ["", "# AUROC, and its 95% interval.", "[scores]"]
    for disease, other in CONTRASTS:
        trial = trials.diagnosis(learned, disease, other)
        figures = (trial.measure(auroc), *trial.interval(auroc))
        lines.append(f"{disease}-{other}=" + ";".join(f"{figure:.3f}" for figure in figures))
    path.write_text("\n".join(lines) + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="the folder with the folds' models")
    parser.add_argument("cli", type=Path, help="the auscult-cli program")
    args = parser.parse_args()
    learned, classic = Method(args.cli, args.work), Method(args.cli, None)
    page = ROOT / "docs" / "accuracy.md"

    built_in = replace(learned, model=BUILT_IN)
    write_table(page, "children", children_rows(learned))
    write_table(page, "rrujo", rrujo_rows(learned))
    write_table(page, "other-sets", other_set_rows(learned, built_in))
    write_table(page, "rates", rate_rows(learned))
    write_table(page, "ranking", side_by_side(ranking_rows, learned, classic))
    write_table(page, "built-in", built_in_rows(built_in))
    write_table(page, "mixtures", mixture_rows(learned))
    write_table(page, "naming", naming_rows(learned))
    write_table(page, "scores", score_rows(learned, classic))
    write_table(page, "planted", planted_rows(learned))
    write_table(page, "robustness", side_by_side(robustness_rows, learned, classic))
    plot_curves(ROOT / "docs" / "images" / "roc.png", learned, classic)
    write_for_program(ROOT / "data" / "model" / "accuracy.ini", learned)


if __name__ == "__main__":
    main()
