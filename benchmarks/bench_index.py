"""Packing the full Sanskrit index beside vidyut's kosha, on the same rows and one core.

Kosha gets its rows sorted and in memory. It is timed with the making of its entries, and without. Our time
includes reading and sorting the shards.
"""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import morphdex
from benchmarks.kosha import kosha_folder, pack_kosha
from benchmarks.measure import Result, best_time, built
from morphdex.indexer.packing.pack import pack
from morphdex.indexer.query.inner import InnerIndex


def run() -> Iterator[Result]:
    path = built("san")
    with TemporaryDirectory(dir=path.parent) as folder, morphdex.open(path, script="slp1") as index:
        store, rows = InnerIndex.of(index), InnerIndex.of(index).counts.analyses
        making, inserting = pack_kosha(store)
        size = sum(file.stat().st_size for file in kosha_folder(store).iterdir())
        shards, backend = sorted(path.parent.glob("shards/*.parquet")), store.backend
        packing = partial(pack, shards, store.language, backend, Path(folder, "x"))
        one, two = (best_time(partial(packing, jobs=jobs), 2) for jobs in (1, 2))
        yield _less("Packing Sanskrit, two cores", "s", two, "kosha.Builder", making + inserting)
        yield _less("Packing Sanskrit, one core", "s", one, "kosha.Builder", making + inserting)
        yield _less("Packing Sanskrit, one core", "s", one, "the same, entries ready-made", inserting)
        yield _less("Sanskrit index, an analysis", "bytes", path.stat().st_size / rows, "kosha", size / rows)


def _less(name: str, unit: str, ours: float, peer: str, theirs: float) -> Result:
    return Result(name, unit, ours, peer, theirs, lower_is_better=True)
