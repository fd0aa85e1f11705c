"""Tocharian: the words of the manuscripts that are found, and generation from start-up to the last shard."""

import tempfile
from collections.abc import Iterator

import morphdex
from benchmarks.measure import MORPHDEX, SHARED, Result, built, run_measured
from morphdex.generator.rules.backend import RuleBackend
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.folders import load_language

CANDRAYANTRA = 16


def coverage() -> Iterator[Result]:
    lines = (SHARED / "reference/xto/corpus.tsv").read_text("utf-8").splitlines()[1:]
    words = [word for line in lines for word in line.split("\t")[2].split()]
    for lexicon in ("core", "full"):
        with morphdex.open(built("xto", lexicon)) as index:
            listed = sum(bool(InnerIndex.of(index).listed(word)) for word in words)
            guessed = sum(word in index for word in words)
        yield Result(f"Tocharian words found, {lexicon}", "%", 100 * listed / len(words))
        yield Result("With guesses at scribal slips", "%", 100 * guessed / len(words))


def run() -> Iterator[Result]:
    yield from coverage()
    backend = RuleBackend(load_language("xto", ["full"], SHARED / "sources"))
    paths = sum(len(backend.paths(lexeme.name)) for lexeme in backend.lexemes())
    with tempfile.TemporaryDirectory() as folder:
        options = ["--lexicon", "full", "--data", str(SHARED / "sources"), "--jobs", "1", "-o", folder]
        seconds, _ = run_measured([*MORPHDEX, "generate", "xto", *options])
    yield Result(
        "Tocharian generation, one core", "paths/s", paths / seconds, "Candrayantra (stated)", CANDRAYANTRA
    )
