# SPDX-License-Identifier: GPL-3.0-or-later
"""Writes measured figures into the documentation."""

import re
from collections.abc import Iterator
from pathlib import Path

Rows = Iterator[tuple[str, ...]]


def write_table(page: Path, name: str, rows: Rows) -> None:
    head, *body = rows
    lines = ["| " + " | ".join(row) + " |" for row in (head, ("---",) * len(head), *body)]
    table = "\n".join(lines)
    pattern = rf"(<!-- table: {name} -->\n).*?(<!-- end -->)"
    text, n_places = re.subn(pattern, rf"\1{table}\n\2", page.read_text(), flags=re.DOTALL)
    if n_places != 1:
        raise ValueError(f"{page} needs one place for the table {name}")
    page.write_text(text)
    print(table, end="\n\n", flush=True)
