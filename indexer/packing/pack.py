"""Pack shards into one index file, in two passes that each hold a bounded number of rows.

The first pass replaces all but the form of each row by two numbers, and spills the rows in sorted runs. The
second merges the runs, encodes the rows of each form as one number, and feeds the automaton.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import asdict
from itertools import chain
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any, NamedTuple, TypeVar

import ducer
import pyarrow as pa
import pyarrow.parquet as pq

from morphdex.generator.backend import Backend
from morphdex.generator.schema import SCHEMA
from morphdex.indexer.format.container import write_container
from morphdex.indexer.format.tables import compressed
from morphdex.indexer.packing.encoding import Encoder, Range, encode_range
from morphdex.indexer.packing.sorting import Spill
from morphdex.indexer.packing.survey import Survey
from morphdex.indexer.packing.vocabulary import Collector, Vocabulary
from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.language import Language
from morphdex.lexicon.writing import writing_for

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

    with TemporaryFile(dir=target.parent) as file, ThreadPoolExecutor(plan.threads) as pool:
        carried = pool.submit(language.to_bytes)
        spill, found = Spill(file, plan.block), Collector()

        def spill_run(table: pa.Table) -> int:
            spill.add(found.sorted_run(table))
            return len(table)

        for rows in _in_order(pool, plan.threads, spill_run, _tables(shards, filesystem, plan.run)):
            advance(rows)
        words = Vocabulary(found, backend.lexemes(), backend.path_rank)
        encoder, survey = Encoder(words), Survey(words, writing_for(language.manifest.writing))

        def entries(part: Range) -> Iterator[tuple[bytes, int]]:
            survey.add(part)
            advance(len(part.form_of))
            return zip(part.forms.cast(pa.binary()).to_pylist(), encoder.values(part).tolist(), strict=True)

        parts = _in_order(
            pool, plan.threads, lambda rows: encode_range(rows, words), spill.ranges(plan.range)
        )
        forms = ducer.Map.build(":memory:", chain.from_iterable(map(entries, parts)))
    about = {
        "manifest": asdict(language.manifest),
        "credits": language.credits,
        "lexicons": [lexicon.name for lexicon in language.lexicons],
        "parts": language.parts,
        "counts": [survey.forms, survey.analyses, len(words.lexemes)],
        "characters": survey.characters(),
    }
    tables = {**encoder.sections(), **survey.sections(ducer.Map(forms)), "language": carried.result()}
    write_container(target, {"about": compressed(about), "forms": memoryview(forms), **tables})
    if progress:
        progress(1.0)


def _plan(rows: int, memory: int, jobs: int) -> _Plan:
    threads = max(1, min(jobs, 8))
    most = max(1, memory // (_ROW_BYTES * (threads + 1)))
    # Small pieces sort faster, since they stay in the processor's cache; but the merge holds a block a run.
    run = min(most, max(500_000, rows // 200))
    span = min(most, max(250_000, rows // 400))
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


def _tables(shards: Sequence[Path | str], filesystem: Any, rows: int) -> Iterator[pa.Table]:
    """The rows of all shards, in tables of about so many."""
    batches, count = [], 0
    for shard in shards:
        with _opened(shard, filesystem) as file:
            for batch in file.iter_batches(max(1, rows // 2), columns=SCHEMA.names, use_threads=False):
                batches.append(batch.cast(SCHEMA))
                count += len(batch)
                if 4 * count >= 3 * rows:
                    yield pa.Table.from_batches(batches)
                    batches, count = [], 0
    if count:
        yield pa.Table.from_batches(batches)
