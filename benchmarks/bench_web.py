"""Pages of the explorer on the full indexes, over HTTP: the median of seeded words and verbs, each
asked once.
"""

import random
import re
import subprocess
import time
from collections.abc import Iterator
from statistics import median
from urllib.parse import quote
from urllib.request import ProxyHandler, build_opener

import morphdex
from benchmarks.measure import MORPHDEX, Result, built
from morphdex.indexer.query.inner import InnerIndex


def run() -> Iterator[Result]:
    for language in ("xto", "san"):
        with morphdex.open(built(language)) as index:
            chance, store = random.Random(7), InnerIndex.of(index)
            words = chance.sample(store.catalogue.fences(), 100)
            verbs = chance.sample([lexeme.name for lexeme in store.lexemes() if lexeme.upos == "VERB"], 40)
        with subprocess.Popen(
            [*MORPHDEX, "serve", str(store.path), "--port", "0"], stderr=subprocess.PIPE, text=True
        ) as server:
            try:
                site = re.search(r"http://\S+", server.stderr.readline())[0] + language
                for name, target, pages in (
                    ("word", 30, [f"{site}/word/{quote(word)}" for word in words]),
                    ("verb", 200, [f"{site}/lexeme/{quote(verb)}?variants=all" for verb in verbs]),
                ):
                    yield Result(
                        f"A {name} page, {language}", "ms", median(map(_time, pages)), "target", target, True
                    )
            finally:
                server.terminate()


def _time(url: str) -> float:
    start = time.perf_counter()
    with _OPENER.open(url) as response:
        response.read()
    return (time.perf_counter() - start) * 1e3


_OPENER = build_opener(ProxyHandler({}))
