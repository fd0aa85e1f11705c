"""Generation of the full Tocharian lexicon on one core, from start-up to the last shard."""

import tempfile
from collections.abc import Iterator

from benchmarks.measure import MORPHDEX, SHARED, Result, run_measured
from morphdex.generator.rules.backend import RuleBackend
from morphdex.lexicon.folders import load_language

CANDRAYANTRA = 16


def run() -> Iterator[Result]:
    backend = RuleBackend(load_language("xto", ["full"], SHARED / "sources"))
    paths = sum(len(backend.paths(lexeme.name)) for lexeme in backend.lexemes())
    with tempfile.TemporaryDirectory() as folder:
        options = ["--lexicon", "full", "--data", str(SHARED / "sources"), "--jobs", "1", "-o", folder]
        seconds, _ = run_measured([*MORPHDEX, "generate", "xto", *options])
    yield Result(
        "Tocharian generation, one core", "paths/s", paths / seconds, "Candrayantra (stated)", CANDRAYANTRA
    )
