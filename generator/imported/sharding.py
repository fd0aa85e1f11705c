"""Turn a source into shards, on all cores and in bounded memory.

A shard holds whole lemmas, so that each can drop its own repeated rows and name its own lexemes. A source
whose pieces are whole lemmas needs one pass. Any other is first dealt into *buckets* by lemma, in a temporary
file.
"""

import hashlib
import zlib
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from morphdex.generator.imported.lexemes import gathered, named_by_lemma, usable
from morphdex.generator.processes import process_pool, without_collector
from morphdex.generator.schema import parquet_of
from morphdex.generator.shards import LANGUAGE, ShardFolder, StoredFile
from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.imports.source import Reader, Skipped, Source, too_large
from morphdex.lexicon.language import Language

_BUCKET_ROWS = 1_000_000
_ALONE_ROWS = 400_000
"""Below this, starting workers takes longer than the work."""

_reader: Reader


class _Done(NamedTuple):
    """What a worker gives back: a shard, or its part of each bucket."""

    contents: list[bytes]
    rows: int
    skipped: Skipped


_Work = Callable[[Reader, Any], _Done]
_Run = Callable[[_Work, Iterable[tuple[Any, float]]], Iterator[tuple[_Done, float]]]


class Sharder:
    """Writes the shards of a source. What it leaves out is added to the source's `skipped`."""

    def __init__(self, source: Source, file: str, limit: int, progress: Callable[[float], object]) -> None:
        self._source, self._file, self._limit, self._progress = source, file, limit, progress

    def write(self, language: Language, folder: ShardFolder, scratch: Path, jobs: int) -> int:
        """Replace the content of a folder, and return the number of rows. A failure leaves it as it was."""
        name, source = language.manifest.name, self._source
        if folder.language_name not in ("", name):
            cause = (
                f"these are the shards of '{folder.language_name}'; import '{name}' into a folder of its own"
            )
            raise MorphdexError(cause, Place(folder.location))
        entries: dict[str, StoredFile] = {}
        strangers = folder.strangers()
        with _running(source.reader, jobs if source.rows > _ALONE_ROWS else 1) as run:
            shards = run(_grouped_shard, source.pieces) if source.is_grouped else self._dealt(run, scratch)
            for shard in filter(lambda shard: shard.rows, self._counted(shards)):
                if (file := f"{name}-{len(entries):04}.parquet") in strangers:
                    cause = "no build wrote this file, but a shard needs its name; move it away"
                    raise MorphdexError(cause, Place(f"{folder.location}/{file}"))
                entries[file] = _staged(folder, file, shard.contents[0], shard.rows)
        if not (rows := sum(entry.rows for entry in entries.values())):
            reasons = "".join(f"\n{line}" for line in source.skipped.report())
            raise MorphdexError(f"read as a {source.kind}, this has no words{reasons}", Place(self._file))
        entries[LANGUAGE] = _staged(folder, LANGUAGE, language.to_bytes(), 0)
        folder.publish(name, entries)
        return rows

    def _dealt(self, run: _Run, scratch: Path) -> Iterator[tuple[_Done, float]]:
        count = 1 + self._source.rows // _BUCKET_ROWS
        places: list[list[tuple[int, int]]] = [[] for _ in range(count)]
        pieces = (((piece, count), 0.7 * share) for piece, share in self._source.pieces)
        with TemporaryFile(dir=scratch) as file:
            for done in self._counted(run(_dealt_piece, pieces)):
                for bucket, content in zip(places, done.contents, strict=False):
                    bucket.append((file.tell(), file.write(content)))

            def read(start: int, size: int) -> bytes:
                file.seek(start)
                return file.read(size)

            buckets = ([read(*place) for place in bucket] for bucket in places if bucket)
            yield from run(_bucket_shard, ((x, 0.7 + 0.3 * n / count) for n, x in enumerate(buckets, 1)))

    def _counted(self, results: Iterable[tuple[_Done, float]]) -> Iterator[_Done]:
        rows = 0
        for done, share in results:
            rows += done.rows
            if rows > self._limit:
                raise too_large(None, self._limit, self._file)
            self._source.skipped.update(done.skipped)
            self._progress(share)
            yield done


def _staged(folder: ShardFolder, file: str, content: bytes, rows: int) -> StoredFile:
    return folder.stage(file, hashlib.sha256(content).hexdigest()[:24], content, rows)


def _grouped_shard(reader: Reader, piece: Any) -> _Done:
    skipped = Skipped()
    content, rows = parquet_of(named_by_lemma(usable(table, skipped)) for table in reader(piece, skipped))
    return _Done([content], rows, skipped)


def _dealt_piece(reader: Reader, task: tuple[Any, int]) -> _Done:
    (piece, count), skipped = task, Skipped()
    if not (tables := [usable(table, skipped) for table in reader(piece, skipped)]):
        return _Done([], 0, skipped)
    table = pa.concat_tables(tables).combine_chunks()
    lemmas = table["lemma"].combine_chunks().dictionary_encode()
    numbers = [zlib.crc32(lemma.encode()) % count for lemma in lemmas.dictionary.to_pylist()]
    bucket_of = pa.array(numbers, pa.int32()).take(lemmas.indices)
    contents = []
    for bucket in range(count):
        sink = pa.BufferOutputStream()
        with pa.ipc.new_stream(
            sink, table.schema, options=pa.ipc.IpcWriteOptions(compression="lz4")
        ) as writer:
            writer.write_table(table.filter(pc.equal(bucket_of, bucket)))
        contents.append(sink.getvalue().to_pybytes())
    return _Done(contents, len(table), skipped)


def _bucket_shard(reader: Reader, parts: list[bytes]) -> _Done:
    table = pa.concat_tables(pa.ipc.open_stream(part).read_all() for part in parts)
    content, rows = parquet_of([gathered(table)] if len(table) else [])
    return _Done([content], rows, Skipped())


@contextmanager
def _running(reader: Reader, jobs: int) -> Iterator[_Run]:
    """A way to work on pieces, with the results in their order. Only a few pieces are read ahead."""
    if jobs == 1:
        with without_collector():
            yield lambda work, pieces: ((work(reader, piece), share) for piece, share in pieces)
        return
    with process_pool(jobs, _keep_reader, (reader,)) as pool:

        def run(work: _Work, pieces: Iterable[tuple[Any, float]]) -> Iterator[tuple[_Done, float]]:
            pending: deque[tuple[Future[_Done], float]] = deque()
            for piece, share in pieces:
                pending.append((pool.submit(_work, work, piece), share))
                if len(pending) > jobs + 1:
                    future, share = pending.popleft()
                    yield future.result(), share
            yield from ((future.result(), share) for future, share in pending)

        yield run


def _keep_reader(reader: Reader) -> None:
    global _reader
    _reader = reader


def _work(work: _Work, piece: Any) -> _Done:
    with without_collector():
        return work(_reader, piece)
