# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs auscult-cli, so that every figure is the product's own."""

import json
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Result = dict[str, Any]

LEVELS = ("likely", "possible")


def run(program: Path, command: str, *arguments: str | Path) -> list[Result]:
    output = subprocess.run(
        [program, command, "--json", *arguments], check=True, stdout=subprocess.PIPE
    )
    return [json.loads(line) for line in output.stdout.splitlines()]


@dataclass(frozen=True)
class Analyser:
    """The command line with the learned method and one model, or with the classic method."""

    program: Path
    model: Path | None
    cough_model: Path | None = None

    def run(self, command: str, paths: Sequence[Path]) -> list[Result]:
        choice: list[str | Path] = ["--model", self.model] if self.model else ["--method=classic"]
        if self.cough_model:
            choice += ["--cough-model", self.cough_model]
        return run(self.program, command, *choice, *paths)

    def analyze(self, paths: Sequence[Path]) -> list[Result]:
        return self.run("analyze", paths)

    def score(self, paths: Sequence[Path]) -> Result:
        return self.run("score", paths)[0]


def marks(result: Result, kind: str, level: str = "likely") -> list[Result]:
    """The marks of a kind that have at least the level."""
    events = result["events"] + (result["possible_events"] if level == "possible" else [])
    return [event for event in events if event["kind"] == kind]


def reaches(result: Result, level: str, kinds: Sequence[str] = ("crackle", "wheeze")) -> bool:
    """Whether any of the sounds has at least the level."""
    return any(result[kind]["level"] in (level, "likely") for kind in kinds)
