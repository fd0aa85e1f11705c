"""Whole builds from nothing, on all cores: seconds, and the peak memory of all processes together."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measure import Result, build_command, run_measured

TARGETS = {("xto", "core"): (60, 0), ("xto", "full"): (180, 2_000), ("san", "full"): (180, 3_000)}


def run() -> Iterator[Result]:
    for (language, lexicon), (most_seconds, most_memory) in TARGETS.items():
        with TemporaryDirectory() as folder:
            seconds, memory = run_measured(build_command(language, lexicon, Path(folder)))
        yield Result(
            f"Build of {language}, {lexicon}", "s", seconds, "target", most_seconds, lower_is_better=True
        )
        if most_memory:
            yield Result("Its memory", "MB", memory, "target", most_memory, lower_is_better=True)
