# SPDX-License-Identifier: GPL-3.0-or-later
"""Work that can be stopped at any moment, and goes on from the files that were finished."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Gives a name to write to. The file gets its real name only once it is complete."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f"partial-{path.name}")
    yield partial
    partial.replace(path)


def run_side_by_side(jobs: Iterable[Callable[[], None]]) -> None:
    """Runs a job on each core that this process may use."""
    with ProcessPoolExecutor(len(os.sched_getaffinity(0))) as workers:
        for started in [workers.submit(job) for job in jobs]:
            started.result()
