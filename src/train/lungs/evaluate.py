# SPDX-License-Identifier: GPL-3.0-or-later
"""Measures both methods, and writes the figures into docs/accuracy.md and into the program."""

import argparse
from collections.abc import Callable
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from sklearn.metrics import roc_curve

from corpus import ROOT
from lungs import planted, trials
from lungs.trials import Method
from measures import KINDS, Trial, auroc, challenge_score, sensitivity, specificity
from tables import Rows, share, write_table

SETS = {"sprsound": "SPRSound", "kauh": "KAUH"}
CONTRASTS = [
    ("pneumonia", "control"),
    ("pneumonia", "asthma"),
    ("asthma", "control"),
    ("asthma", "pneumonia"),
]
RATE_TOLERANCE = 0.15


def detection_rows(method: Method) -> Rows:
    for source, name in SETS.items():
        for kind in KINDS:
            yield f"{name}, {kind}: AUROC", trials.detection(method, source, kind).describe(auroc)
        for kind in KINDS:
            verdicts = trials.detection(method, source, kind, verdict=True)
            yield f"{name}, {kind}: `present` where heard", verdicts.describe(sensitivity)
            yield f"{name}, {kind}: not `present` where not", verdicts.describe(specificity)
    breaths = trials.breaths(method)
    yield "SPRSound, breaths: challenge score", breaths.describe(challenge_score)
    yield "SPRSound, abnormal breaths with a mark", breaths.describe(sensitivity)
    yield "SPRSound, normal breaths without one", breaths.describe(specificity)


def robustness_rows(method: Method) -> Rows:
    judged = trials.quality(method, "sprsound")
    yield "SPRSound, good recordings judged usable", judged.describe(sensitivity)
    yield "SPRSound, poor recordings caught", judged.describe(specificity)
    yield "KAUH, recordings judged usable", share(list(trials.quality(method, "kauh").values))
    yield "Manikin heart sounds called crackles or wheezes", share(trials.hearts_marked(method))
    for name, change in trials.CHANGES.items():
        yield f"Both verdicts the same {name}", share(trials.same_verdicts(method, change))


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
    yield "Sound", "Marked", "Error of the start", "Error of the pitch", "Right type"
    for kind in KINDS:
        tally = planted.check(learned, kind)
        start = 1000 * np.quantile(tally.start_errors, [0.5, 0.9])
        pitch = np.quantile(tally.pitch_errors, [0.5, 0.9])
        n_marked = len(tally.start_errors)
        yield (
            kind.capitalize(),
            share([i < n_marked for i in range(tally.n_planted)]),
            f"{start[0]:.1f} ms, {start[1]:.1f} ms",
            f"{pitch[0]:.1%}, {pitch[1]:.1%}",
            f"{np.mean(tally.right_types):.1%}",
        )


def breathing_rows(learned: Method) -> Rows:
    usable = [result for r, result in trials.analyze_set(learned, "sprsound") if r.usable]
    pairs = trials.breathing_rates(learned)
    ratios = [given / labelled for labelled, given in pairs if given is not None]
    yield "Measure", "Learned"
    yield "Good recordings that get a rate", share([bool(r["breathing_rate"]) for r in usable])
    yield "Evenly labelled recordings that get one", share([bool(given) for _, given in pairs])
    for name, factor in (("the labels' rate", 1), ("half of it", 0.5), ("twice it", 2)):
        near = [abs(ratio / factor - 1) <= RATE_TOLERANCE for ratio in ratios]
        yield f"Of those, within {RATE_TOLERANCE:.0%} of {name}", share(near)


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


def write_for_program(path: Path, learned: Method) -> None:
    lines = ["# Written by src/train/evaluate.py."]
    for kind in KINDS:
        verdicts = trials.detection(learned, "sprsound", kind, verdict=True)
        lines += ["", f"[{kind}]"]
        lines += [f"{m.__name__}={verdicts.measure(m):.3f}" for m in (sensitivity, specificity)]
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

    write_table(page, "detection", side_by_side(detection_rows, learned, classic))
    write_table(page, "scores", score_rows(learned, classic))
    write_table(page, "planted", planted_rows(learned))
    write_table(page, "breathing", breathing_rows(learned))
    write_table(page, "robustness", side_by_side(robustness_rows, learned, classic))
    plot_curves(ROOT / "docs" / "images" / "roc.png", learned, classic)
    write_for_program(ROOT / "data" / "model" / "accuracy.ini", learned)


if __name__ == "__main__":
    main()
