"""Tibetan and Dzongkha: the builds from start-up to index, a volume of the Kangyur, and dictionary order."""

import lzma
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

import morphdex
from benchmarks.measure import SHARED, Result, best_time, build_command, built, run_measured
from morphdex.indexer.query.inner import InnerIndex


def run() -> Iterator[Result]:
    for language, title in (("bo", "Tibetan"), ("dz", "Dzongkha")):
        seconds = min(_build_seconds(language) for _ in range(3))
        yield Result(f"{title} build", "s", seconds, "target", 5, lower_is_better=True)
    text = lzma.decompress((SHARED / "reference" / "bo" / "kangyur-001.txt.xz").read_bytes()).decode()
    syllables = re.findall("[\u0f00\u0f35\u0f37\u0f39\u0f40-\u0fbc]+", text)
    with morphdex.open(built("bo", "core")) as index:
        found = sum(syllable in index for syllable in syllables)
        yield Result("Kangyur syllables found", "%", 100 * found / len(syllables), "target", 99.5)
        seconds = best_time(lambda: list(map(index.lookup, syllables)), 3)
        yield Result("Kangyur lookups", "syllables/s", len(syllables) / seconds)
        forms, key = list(InnerIndex.of(index).forms()), InnerIndex.of(index).writing.sort_key
        seconds = best_time(lambda: sorted(forms, key=key), 3)
        yield Result("Tibetan dictionary order", "syllables/s", len(forms) / seconds)


def _build_seconds(language: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        return run_measured(build_command(language, "core", Path(folder)))[0]
