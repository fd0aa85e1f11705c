"""Joining and splitting on SandhiKosh, with the full lexicon and the bundled model.

Forms are compared without spaces and avagrahas, and with one spelling of nasals and finals.
"""

import time
from collections.abc import Iterator

import morphdex
from benchmarks.measure import SHARED, Result, best_time, built
from benchmarks.sandhi_data import plain, sandhikosh, solid


def run() -> Iterator[Result]:
    rows, sandhi = list(sandhikosh(SHARED / "reference" / "san")), morphdex.Sandhi()
    right = sum(
        solid(joined) in {solid(x.text) for x in sandhi.join(parts, "slp1")} for joined, parts in rows
    )
    yield Result("Joins among our outcomes", "%", 100 * right / len(rows))
    with morphdex.open(built("san"), "slp1") as index:
        reader, start = morphdex.Reader(index), time.perf_counter()
        found = [(plain(parts), list(map(plain, reader.split(joined)))) for joined, parts in rows]
        seconds = (time.perf_counter() - start) / len(rows)
        yield Result("Right split first", "%", 100 * sum(x[:1] == [y] for y, x in found) / len(rows))
        yield Result("Right split in ten", "%", 100 * sum(y in x for y, x in found) / len(rows))
        yield Result("Splitting a word", "ms", seconds * 1e3)
        words = [word for parts, splits in found[1000:1200] if splits[:1] == [parts] for word in parts]
        line = next(
            text
            for n in range(len(words))
            if len(text := solid(sandhi.join(words[: n + 1], "slp1", 1)[0].text)) >= 300
        )
        assert morphdex.Reader(index).split(line)
        seconds = best_time(lambda: morphdex.Reader(index).split(line), 3)
        yield Result(
            f"Splitting a line of {len(line)} letters, cold", "ms", seconds * 1e3, "target", 1000, True
        )
