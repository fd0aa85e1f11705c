"""Pack shards into one index file, in two passes that each hold a bounded number of rows.

The first pass replaces all but the form of each row by two numbers (`vocabulary`), and stores the rows in
sorted runs (`runs`). The second merges the runs, turns the rows of each form into one value (`encoding`), and
builds the automaton of forms and values (`minimising`, `nodes`).
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any, NamedTuple, TypeVar

import pyarrow as pa
import pyarrow.parquet as pq

from morphdex.generator.backend import Backend
from morphdex.generator.processes import without_collector
from morphdex.generator.schema import SCHEMA
from morphdex.indexer.arrays import Integers
from morphdex.indexer.format.container import write_container
from morphdex.indexer.format.tables import compressed
from morphdex.indexer.packing.encoding import Encoder
from morphdex.indexer.packing.minimising import minimal_nodes
from morphdex.indexer.packing.nodes import automaton_bytes, characters
from morphdex.indexer.packing.rows import SortedRows
from morphdex.indexer.packing.runs import Runs
from morphdex.indexer.packing.sections import value_sections
from morphdex.indexer.packing.survey import Survey
from morphdex.indexer.packing.vocabulary import Collector, Vocabulary
from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.language import Language

MEMORY = 2_000_000_000

_ROW_BYTES = 600
"""What a row costs while a thread works on it, with room for the tables that all threads share."""

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


class _Plan(NamedTuple):
    """How many rows are handled at once. This decides speed and memory, and leaves no trace in the file."""

    threads: int
    run: int
    block: int
    range: int


def pack(
    shards: Sequence[Path | str],
    language: Language,
    backend: Backend,
    target: Path,
    memory: int = MEMORY,
    jobs: int = 1,
    progress: Callable[[float], object] | None = None,
    filesystem: Any = None,
) -> None:
    """Write the index of some shards, in about `memory` bytes. `progress` is told the share that is done.

    The same rows give the same bytes, whatever their order, their shards, the memory and the jobs.
    """
    total = sum(_row_count(shard, filesystem) for shard in shards)
    plan, done = _plan(total, memory, jobs), 0

    def advance(rows: int) -> None:
        nonlocal done
        done += rows
        if progress:
            progress(done / (2.1 * total))

    with (
        TemporaryFile(dir=target.parent) as file,
        ThreadPoolExecutor(plan.threads) as pool,
        without_collector(),
    ):
        carried = pool.submit(language.to_bytes)
        runs, found = Runs(file, plan.block), Collector()

        def store(batches: list[pa.RecordBatch]) -> int:
            runs.add([found.numbered(batch) for batch in batches])
            return sum(map(len, batches))

        for rows in _in_order(pool, plan.threads, store, _batches(shards, filesystem, plan.run)):
            advance(rows)
        words = Vocabulary(found, backend.lexemes(), backend.path_rank)
        encoder, survey = Encoder(words), Survey(words)

        def encoded(rows: SortedRows) -> tuple[pa.Array, Integers]:
            survey.add(rows)
            advance(len(rows.heads))
            return rows.forms, encoder.values(rows)

        # Ranges must be encoded in order, but each of the three stages can have a thread of its own.
        ranges = _ahead(runs.ranges(plan.range), plan.threads > 2)
        nodes = minimal_nodes(_ahead(map(encoded, ranges), plan.threads > 1))
        catalogue = pool.submit(survey.sections)
        forms = automaton_bytes(nodes, survey.forms)
        tables = {**value_sections(encoder, words), **catalogue.result(), "language": carried.result()}
    about = {
        "manifest": asdict(language.manifest),
        "credits": language.credits,
        "lexicons": [lexicon.name for lexicon in language.lexicons],
        "parts": language.parts,
        "counts": [survey.forms, encoder.analyses, len(words.lexemes)],
        "characters": characters(nodes),
    }
    write_container(target, {"about": compressed(about), "forms": forms, **tables})
    if progress:
        progress(1.0)


def _plan(rows: int, memory: int, jobs: int) -> _Plan:
    threads = max(1, min(jobs, 8))
    most = max(1, memory // (_ROW_BYTES * (threads + 1)))
    # Small pieces sort faster, since they stay in the processor's cache; but the merge holds a block a run.
    run = min(most, max(500_000, rows // 200))
    span = min(most, max(100_000, rows // 400))
    return _Plan(threads, run, max(min(span, 256), min(16_384, span * run // max(rows, 1))), span)


def _in_order(
    pool: ThreadPoolExecutor, ahead: int, work: Callable[[_Item], _Result], items: Iterable[_Item]
) -> Iterator[_Result]:
    """`pool.map`, but taking only a few items ahead. Arrow and NumPy let go of the interpreter's lock."""
    if ahead == 1:
        yield from map(work, items)
        return
    pending: deque[Future[_Result]] = deque()
    for item in items:
        pending.append(pool.submit(work, item))
        if len(pending) > ahead:
            yield pending.popleft().result()
    while pending:
        yield pending.popleft().result()


def _ahead(items: Iterator[_Item], threaded: bool) -> Iterator[_Item]:
    """The same items, none of which is `None`. Another thread makes the next while the caller uses one."""
    if not threaded:
        yield from items
        return
    with ThreadPoolExecutor(1) as thread:
        coming = thread.submit(next, items, None)
        while (item := coming.result()) is not None:
            coming = thread.submit(next, items, None)
            yield item


@contextmanager
def _opened(shard: Path | str, filesystem: Any) -> Iterator[pq.ParquetFile]:
    try:
        repeated = SCHEMA.names[1:]
        with pq.ParquetFile(str(shard), filesystem=filesystem, read_dictionary=repeated) as file:
            yield file
    except (pa.ArrowException, OSError, KeyError, ValueError) as error:
        raise MorphdexError(f"this shard cannot be read: {error}", Place(str(shard))) from None


def _row_count(shard: Path | str, filesystem: Any) -> int:
    with _opened(shard, filesystem) as file:
        return int(file.metadata.num_rows)


def _batches(shards: Sequence[Path | str], filesystem: Any, rows: int) -> Iterator[list[pa.RecordBatch]]:
    """The rows of all shards, about so many at a time."""
    batches, count = [], 0
    for shard in shards:
        with _opened(shard, filesystem) as file:
            for batch in file.iter_batches(max(1, rows // 2), columns=SCHEMA.names, use_threads=False):
                batches.append(batch.cast(SCHEMA))
                count += len(batch)
                if 4 * count >= 3 * rows:
                    yield batches
                    batches, count = [], 0
    if count:
        yield batches
