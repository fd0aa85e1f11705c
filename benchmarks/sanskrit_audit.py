"""A random sample of the full lexicon's standard analyses, to be judged against the sūtras.

`python -m benchmarks.sanskrit_audit SEED SIZE` prints form, lexeme and path, in SLP1. Every standard row is
as likely as any other, so most of the sample is rare forms of prefixed verbs. Take a new seed after each
correction.
"""

import random
import sys
from collections.abc import Iterator
from pathlib import Path

import pyarrow.compute as pc
import pyarrow.parquet as pq

from benchmarks.measure import built


def sample(shards: Path, seed: int, size: int) -> Iterator[tuple[str, str, str]]:
    files = sorted(shards.glob("*.parquet"))
    standard = pc.field("variant") == "standard"
    counts = [len(pq.read_table(file, columns=["variant"], filters=standard)) for file in files]
    chosen, start = sorted(random.Random(seed).sample(range(sum(counts)), size)), 0
    for file, count in zip(files, counts, strict=True):
        if rows := [row - start for row in chosen if start <= row < start + count]:
            table = pq.read_table(file, columns=["form", "lexeme", "path"], filters=standard).take(rows)
            yield from zip(*table.to_pydict().values(), strict=True)
        start += count


if __name__ == "__main__":
    for row in sample(built("san").parent / "shards", *map(int, sys.argv[1:3])):
        print(*row, sep="\t")
