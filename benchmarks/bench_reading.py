"""Splitting, tagging and checking on three Sanskrit texts that the model has not seen."""

import os
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import morphdex
from benchmarks.dcs import checked, corpus, lines, with_text_in
from benchmarks.measure import SHARED, Result, best_time, built

DEV, TRAIN = (SHARED / f"reference/san/dcs-{part}.conllu.xz" for part in ("dev", "train"))


def run() -> Iterator[Result]:
    gold = corpus(DEV)
    with TemporaryDirectory() as name:
        for lexicon in ("full", "core"):
            with morphdex.open(built("san", lexicon)) as index:
                for script in ("iast", "devanagari"):
                    yield from _accuracy(index, gold, script, Path(name), f"{lexicon}, {script}")
                yield from _speed(index, Path(name), lexicon)
        with morphdex.open(built("san")) as index:
            scores = morphdex.evaluate(index, [DEV], model="none")
            yield Result("Word F1 (full, no model)", "%", 100 * scores.word_f1)
            yield Result("Sentences split (full, no model)", "%", 100 * scores.sentences_split)
            yield Result("Form, lemma and features (full, no model)", "%", 100 * scores.lemma_and_features)
            seconds = best_time(lambda: morphdex.Reader(index).explain("rāmo gacchati"))
            yield Result("Loading the model and reading a sentence", "s", seconds, "target", 0.3, True)


def _accuracy(index: morphdex.Index, gold: str, script: str, folder: Path, case: str) -> Iterator[Result]:
    (folder / "gold.conllu").write_text(with_text_in(gold, script), encoding="utf-8")
    scores, found = (
        morphdex.evaluate(index, [folder / "gold.conllu"]),
        checked(index, lines(gold), script, folder),
    )
    yield Result(f"Word F1 ({case})", "%", 100 * scores.word_f1)
    yield Result(
        f"Sentences split ({case})", "%", 100 * scores.sentences_split, "ByT5-Sanskrit (stated)", 90.1
    )
    yield Result(f"Form, lemma and features ({case})", "%", 100 * scores.lemma_and_features)
    yield Result(f"Right tokens flagged ({case})", "%", 100 * found.false_alarms)
    yield Result(f"Wrong tokens flagged ({case})", "%", 100 * found.caught)
    yield Result(f"Of those, mended by the first suggestion ({case})", "%", 100 * found.mended_first)


def _speed(index: morphdex.Index, folder: Path, lexicon: str) -> Iterator[Result]:
    """From a new reader to the written file, in the time of one core. No line comes twice."""
    for name, text in (("unseen", lines(corpus(DEV))), ("training", lines(corpus(TRAIN))[::12])):
        (folder / "text.txt").write_text("\n".join(dict.fromkeys(text)), encoding="utf-8")
        start = time.process_time()
        words = morphdex.tag(index, [folder / "text.txt"], os.devnull, "tsv").words
        speed = words / (time.process_time() - start)
        yield Result(
            f"Tagging {words:,} words of {name} text ({lexicon})", "words/s", speed, "target", 10_000
        )
