"""Run tasks here, in local processes or on a Dask cluster. Each gives back its shard as bytes.

Only the process that asked writes files. So workers need no shared disk, and one that dies leaves nothing.
"""

import hashlib
import sys
import threading
import time
from collections.abc import Generator, Sequence
from concurrent.futures import as_completed
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from morphdex import generator, lexicon
from morphdex.generator.backend import Backend, load_backend
from morphdex.generator.processes import process_pool, without_collector
from morphdex.generator.schema import parquet_of
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.language import Language

_SOURCES = (".py", ".pyx", ".pxd")
_CONNECT_SECONDS = 10
_WORKER_SECONDS = 30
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
        sources = (path for path in Path(package.__path__[0]).rglob("*") if path.suffix in _SOURCES)
        for path in sorted(sources, key=Path.as_posix):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def make_shard(backend: Backend, task: str) -> Made:
    """The rows of a task as Parquet."""
    with without_collector():
        return Made(task, *parquet_of(backend.generate(task)))


def run_locally(language: Language, backend: Backend, tasks: Sequence[str], jobs: int) -> Shards:
    """Shards as they are finished."""
    if min(jobs, len(tasks)) <= 1:
        yield from (make_shard(backend, task) for task in tasks)
        return
    with process_pool(min(jobs, len(tasks)), _keep_language, (language,)) as pool:
        futures = as_completed([pool.submit(_work, task) for task in tasks])
        yield from (future.result() for future in futures)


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
            while not futures.is_empty():
                if futures.has_ready():
                    yield next(futures).result()
                else:
                    _wait_for_a_worker(client, scheduler)
                    time.sleep(0.05)
        except (distributed.KilledWorker, distributed.CancelledError, OSError, ImportError) as error:
            raise MorphdexError(f"the cluster failed: {error}; run again to go on") from None


def _wait_for_a_worker(client: Any, scheduler: str) -> None:
    """A cluster may be starting, or may grow on demand, so an empty one gets some time, and a word."""
    if client.nthreads():
        return
    print(f"The scheduler {scheduler} has no workers. Waiting {_WORKER_SECONDS} s for one", file=sys.stderr)
    deadline = time.monotonic() + _WORKER_SECONDS
    while not client.nthreads():
        if time.monotonic() > deadline:
            advice = f"start one with 'dask worker {scheduler}', or leave out --scheduler"
            raise MorphdexError(f"the scheduler {scheduler} has no workers; {advice}")
        time.sleep(0.1)


def _keep_language(language: Language) -> None:
    global _language
    _language = language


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
