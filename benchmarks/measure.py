"""What every benchmark shares: its result, its data, its indexes and its clocks."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

SHARED = Path(os.environ.get("MORPHDEX_SHARED", "../shared")).resolve()
BUILDS = Path(os.environ.get("MORPHDEX_BENCH_BUILDS", "build/bench")).resolve()
MORPHDEX = [sys.executable, "-m", "morphdex"]


class Result(NamedTuple):
    """One figure. `peer` names what `theirs` was measured on, or says that it is a target."""

    name: str
    unit: str
    ours: float
    peer: str = ""
    theirs: float = 0.0
    lower_is_better: bool = False


def best_time(work: Callable[[], object], repeats: int = 5) -> float:
    """The shortest of several runs, in seconds."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def run_measured(command: list[str], folder: Path | None = None) -> tuple[float, float]:
    """Seconds, and the peak megabytes of a command and all its children together."""
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children(recursive=True)]))
        time.sleep(0.05)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return time.perf_counter() - start, peak / 1e6


def build_command(language: str, lexicon: str, folder: Path) -> list[str]:
    """The command that builds a bundled language."""
    return [
        *MORPHDEX,
        "build",
        language,
        "--lexicon",
        lexicon,
        "--data",
        str(SHARED / "sources"),
        "-o",
        str(folder),
    ]


def built(language: str, lexicon: str = "full") -> Path:
    """The path of an index, with its shards beside it. It is built if it is not there yet."""
    folder = BUILDS / f"{language}-{lexicon}"
    if not (folder / f"{language}.mdex").exists():
        subprocess.run(build_command(language, lexicon, folder), check=True)
    return folder / f"{language}.mdex"
