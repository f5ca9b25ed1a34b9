# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs auscult-cli, so that every figure is the product's own."""

import json
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Result = dict[str, Any]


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


def marks(result: Result, kind: str) -> list[Result]:
    return [event for event in result["events"] if event["kind"] == kind]
