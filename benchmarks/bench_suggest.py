"""Suggestions for seeded one-letter typos, beside hunspell on our own export."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import morphdex
from benchmarks.measure import Result, best_time, built
from benchmarks.spelling import exported, hunspell, typos_of
from morphdex.indexer.query.inner import InnerIndex

TYPOS = 1000


def run() -> Iterator[Result]:
    for language, script in (("xto", "native"), ("san", "iast"), ("san", "devanagari")):
        path = built(language)
        with TemporaryDirectory() as folder, morphdex.open(path, script) as index:
            yield from compare(index, exported(index, Path(folder)))


def compare(index: morphdex.Index, dictionary: Path) -> Iterator[Result]:
    """How often the intended word is among the first five, and the time for a word."""
    typos, title = typos_of(index, TYPOS), f"{InnerIndex.of(index).manifest.title} ({index.script})"
    ours, theirs = [], []
    our_time = best_time(lambda: ours.extend(map(index.suggest, typos)), 1)
    their_time = best_time(lambda: theirs.extend(_suggested(dictionary, list(typos))), 1)
    shares = [
        100 * sum(meant in found[:5] for meant, found in zip(typos.values(), answers, strict=True)) / TYPOS
        for answers in (ours, theirs)
    ]
    yield Result(f"{title}: intended word among five suggestions", "%", shares[0], "hunspell", shares[1])
    our_time, their_time = our_time * 1e3 / TYPOS, their_time * 1e3 / TYPOS
    yield Result(f"{title}: suggestions for a word", "ms", our_time, "hunspell", their_time, True)


def _suggested(dictionary: Path, words: list[str]) -> list[list[str]]:
    answers: list[list[str]] = [[]]
    for line in hunspell(dictionary, "-a", (f"^{word}" for word in words))[1:]:
        if not line:
            answers.append([])
        elif line.startswith("&"):
            answers[-1] += line.partition(": ")[2].split(", ")
    return answers[:-1]
