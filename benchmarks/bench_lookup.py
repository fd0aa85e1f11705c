"""Lookups in the full Sanskrit index beside vidyut's kosha, on the same rows, in CPU time on one core.

The words are random forms, and none is asked twice. Each race opens the index afresh, so all that it has to
unpack is timed. The two sides take turns, and each figure is the total time over the number of words. Kosha
is always asked in SLP1, and its `get` returns entries whose fields have not been read yet.
"""

import random
import subprocess
import time
from collections.abc import Callable, Container, Iterator
from functools import partial

import pyarrow as pa

import morphdex
from benchmarks.kosha import opened_kosha
from benchmarks.measure import MORPHDEX, Result, best_time, built
from morphdex.indexer.format.store import Store

WORDS, ROUND = 1_000_000, 20_000
Side = Callable[[list[str]], object]


def run() -> Iterator[Result]:
    store = Store(path := built("san"))
    kosha, words = opened_kosha(store), _random_forms(store)
    some, get = words[:300_000], partial(_get_each, kosha.get)

    ours = partial(_get_each, morphdex.open(path, "slp1").lookup)
    yield _race("`lookup` in SLP1, all analyses made", ours, some, "Kosha.get", get, some)
    for script, title in (("devanagari", "Devanagari"), ("iast", "IAST")):
        typed = store.writing.write("\n".join(some), script).split("\n")
        ours = partial(_get_each, morphdex.open(path).lookup)
        yield _race(f"`lookup` in {title}, no script given", ours, typed, "Kosha.get in SLP1", get, some)
    for kind, asked in (("known", some), ("misspelt", [word[:-2] + "q" + word[-2:] for word in some])):
        ours = partial(_test_each, morphdex.open(path, "slp1"))
        yield _race(f"`in`, {kind} words", ours, asked, "kosha", partial(_test_each, kosha), asked)
    pa.array(some[:1])  # Arrow imports pandas when it first sees a list, which is no part of a lookup.
    ours = morphdex.open(path, "slp1").lookup_many
    yield _race(
        "`lookup_many`, a list of a million words", ours, words, "A loop of Kosha.get", get, words, WORDS
    )

    times = best_time(lambda: morphdex.open(path).close()), best_time(lambda: opened_kosha(store), 2)
    yield Result("Opening the index", "ms", times[0] * 1e3, "kosha", times[1] * 1e3, lower_is_better=True)
    command = [*MORPHDEX, "lookup", str(path), store.writing.write(words[0], "devanagari")]
    whole = best_time(lambda: subprocess.run(command, stdout=subprocess.DEVNULL, check=True), 10)
    yield Result("`morphdex lookup`, start to end", "ms", whole * 1e3, "target", 100, lower_is_better=True)


def _race(
    name: str, ours: Side, asked: list[str], peer: str, theirs: Side, in_slp1: list[str], turn: int = ROUND
) -> Result:
    times = [0.0, 0.0]
    for start in range(0, len(asked), turn):
        for number, (side, words) in enumerate(((ours, asked), (theirs, in_slp1))):
            some, began = words[start : start + turn], time.process_time()
            side(some)
            times[number] += (time.process_time() - began) * 1e6 / len(asked)
    return Result(name, "µs", times[0], peer, times[1], lower_is_better=True)


def _get_each(lookup: Callable[[str], object], words: list[str]) -> None:
    for word in words:
        lookup(word)


def _test_each(known: Container[str], words: list[str]) -> None:
    for word in words:
        word in known  # noqa: B015


def _random_forms(store: Store) -> list[str]:
    chance, forms = random.Random(3), []
    share = min(1, 1.01 * WORDS / store.counts.forms)
    for batch in store.form_batches():
        forms += batch.take(chance.sample(range(len(batch)), max(1, int(share * len(batch))))).to_pylist()
    chance.shuffle(forms)
    # Words of a text lie side by side in memory, which the shuffled ones do not.
    return "\n".join(forms[:WORDS]).split("\n")
