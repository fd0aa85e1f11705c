"""Run tasks here, in local processes or on a Dask cluster. Each gives back its shard as bytes.

Only the process that asked writes files. So workers need no shared disk, and one that dies leaves nothing.
"""

import gc
import hashlib
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from functools import cache, lru_cache
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq

from morphdex import generator, lexicon
from morphdex.generator.backend import Backend, load_backend
from morphdex.generator.schema import SCHEMA
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.language import Language

_GROUP_ROWS = 250_000
_CONNECT_SECONDS = 10
_loading = threading.Lock()
_language: Language


class Made(NamedTuple):
    """A task's shard."""

    task: str
    content: bytes
    rows: int


Shards = Generator[Made, None, None]


@cache
def code_digest() -> str:
    """Changes with the code that makes rows, so that shards of other code are neither reused nor accepted."""
    digest = hashlib.sha256()
    for package in (lexicon, generator):
        for path in sorted(Path(package.__path__[0]).rglob("*.py"), key=Path.as_posix):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def make_shard(backend: Backend, task: str) -> Made:
    """The rows of a task as zstd Parquet, whose columns every reader sees as plain text."""
    sink, rows, group = pa.BufferOutputStream(), 0, list[pa.Table]()
    options = {"use_dictionary": SCHEMA.names[1:], "write_statistics": False, "store_schema": False}
    writer = pq.ParquetWriter(sink, SCHEMA, compression="zstd", write_batch_size=1 << 15, **options)
    with writer, _without_collector():

        def flush() -> None:
            writer.write_table(pa.concat_tables(group).unify_dictionaries().combine_chunks())
            group.clear()

        for table in filter(len, backend.generate(task)):
            group.append(table)
            rows += len(table)
            if sum(map(len, group)) >= _GROUP_ROWS:
                flush()
        if group:
            flush()
    return Made(task, sink.getvalue().to_pybytes(), rows)


def run_locally(language: Language, backend: Backend, tasks: Sequence[str], jobs: int) -> Shards:
    """Shards as they are finished. Workers are spawned, as they must be on Windows and macOS."""
    if min(jobs, len(tasks)) <= 1:
        yield from (make_shard(backend, task) for task in tasks)
        return
    context, others = multiprocessing.get_context("spawn"), set(multiprocessing.active_children())
    with ProcessPoolExecutor(min(jobs, len(tasks), 61), context, _start, (language,)) as pool:
        try:
            with _without_main():
                futures = as_completed([pool.submit(_work, task) for task in tasks])
            yield from (future.result() for future in futures)
        except BaseException as error:
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
            if isinstance(error, BrokenExecutor | BrokenPipeError):
                cause = "a worker died, perhaps for want of memory; run again to go on, with fewer --jobs"
                raise MorphdexError(cause) from None
            raise


def run_on_cluster(language: Language, tasks: Sequence[str], scheduler: str) -> Shards:
    """Shards as they are finished. The scheduler gives the tasks of a worker that dies to another."""
    try:
        import distributed
    except ImportError:
        raise MorphdexError("--scheduler needs Dask: pip install 'morphdex[cluster]'") from None
    try:
        client = distributed.Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise MorphdexError(f"cannot reach the scheduler {scheduler}: {error}") from None
    with client:
        # The result of a task, unlike scattered data, is made again if the workers that hold it die.
        shared = client.submit(bytes, language.to_bytes())
        work = client.map(_work_remotely, tasks, language=shared, code=code_digest(), pure=False, retries=1)
        futures = distributed.as_completed(work, loop=client.loop)
        del work  # A shard leaves the cluster's memory when its future is dropped.
        try:
            yield from (future.result() for future in futures)
        except (distributed.KilledWorker, distributed.CancelledError, OSError, ImportError) as error:
            raise MorphdexError(f"the cluster failed: {error}; run again to go on") from None


@contextmanager
def _without_collector() -> Iterator[None]:
    """Rows have no cycles, and looking for some through a large lexicon would take a tenth of the time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@contextmanager
def _without_main() -> Iterator[None]:
    """Workers need nothing from the user's script, which `spawn` would otherwise run again in each."""
    main = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main


def _start(language: Language) -> None:
    global _language
    _language = language
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    pa.set_cpu_count(1)
    threading.Thread(target=_follow_parent, daemon=True).start()


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


@cache
def _own_backend() -> Backend:
    return load_backend(_language)


def _work(task: str) -> Made:
    return make_shard(_own_backend(), task)


@lru_cache(1)
def _sent_backend(language: bytes) -> Backend:
    return load_backend(Language.from_bytes(language))


def _work_remotely(task: str, language: bytes, code: str) -> Made:
    if code != code_digest():
        raise MorphdexError("a worker has another version of Morphdex; install the same one everywhere")
    # Back ends are not written for threads, and would gain nothing from them.
    with _loading:
        return make_shard(_sent_backend(bytes(language)), task)
