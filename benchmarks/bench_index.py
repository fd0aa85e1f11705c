"""Packing the full Sanskrit index beside vidyut's kosha, on the same rows, in CPU time on one core.

Kosha gets its rows sorted and in memory. It is timed with the making of its entries, and without. Our time
includes reading and sorting the shards, and writing the file.
"""

import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.kosha import kosha_folder, pack_kosha
from benchmarks.measure import Result, built
from morphdex.generator.backend import load_backend
from morphdex.generator.shards import ShardFolder
from morphdex.indexer.format.store import Store
from morphdex.indexer.packing.pack import pack


def run() -> Iterator[Result]:
    store = Store(path := built("san"))
    shards = ShardFolder(path.with_name("shards"))
    language = shards.language()
    backend = load_backend(language)
    with TemporaryDirectory(dir=path.parent) as folder:
        start = time.process_time()
        pack(shards.shards(), language, backend, Path(folder, "san.mdex"))
        ours = time.process_time() - start
    making, inserting = pack_kosha(store)
    yield _less("Packing Sanskrit, CPU", "s", ours, "kosha.Builder, entries ready-made", inserting)
    yield _less("Packing Sanskrit, CPU", "s", ours, "kosha.Builder, with its entries", making + inserting)
    rows, size = store.counts.analyses, sum(file.stat().st_size for file in kosha_folder(store).iterdir())
    yield _less("Sanskrit index, an analysis", "bytes", path.stat().st_size / rows, "kosha", size / rows)


def _less(name: str, unit: str, ours: float, peer: str, theirs: float) -> Result:
    return Result(name, unit, ours, peer, theirs, lower_is_better=True)
