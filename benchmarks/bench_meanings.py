"""Reading a whole dictionary, and matching it to the full Sanskrit lexicon."""

import time
from collections.abc import Iterator

from benchmarks.measure import SHARED, Result
from morphdex.generator.backend import load_backend
from morphdex.generator.glossed import glossable
from morphdex.lexicon.folders import load_language
from morphdex.lexicon.glossaries.meanings import with_meanings


def run() -> Iterator[Result]:
    language = load_language("san", ["full"], SHARED / "sources")
    lexemes = glossable(load_backend(language))
    start = time.process_time()
    with_meanings(language, lexemes, [SHARED / "reference/san/cologne-lanman.txt.xz"], None)
    seconds = time.process_time() - start
    yield Result("Match Lanman's vocabulary to the full Sanskrit lexicon", "s", seconds, lower_is_better=True)
