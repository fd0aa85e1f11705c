"""Worker processes that leave nothing behind, whatever happens to them or to their parent."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from types import ModuleType
from typing import Any, TypeVar

from morphdex.lexicon.errors import MorphdexError

_MOST_WORKERS = 61
"""Windows cannot wait for more."""

_Result = TypeVar("_Result")


class _Pool(ProcessPoolExecutor):
    """Workers need nothing from the user's script, which `spawn` would otherwise run again in each."""

    def submit(self, work: Callable[..., _Result], /, *arguments: Any, **options: Any) -> Future[_Result]:
        main = sys.modules["__main__"]
        sys.modules["__main__"] = ModuleType("__main__")
        try:
            return super().submit(work, *arguments, **options)
        finally:
            sys.modules["__main__"] = main


@contextmanager
def process_pool(
    jobs: int, start: Callable[..., object], arguments: tuple[Any, ...] = ()
) -> Iterator[ProcessPoolExecutor]:
    """Workers that each begin with `start(*arguments)`. They are spawned, as Windows and macOS need.

    An error or Ctrl+C in the `with` block ends them at once.
    """
    context, others = multiprocessing.get_context("spawn"), set(multiprocessing.active_children())
    with _Pool(min(jobs, _MOST_WORKERS), context, _start, (start, arguments)) as pool:
        try:
            yield pool
        except BaseException as error:
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
            if isinstance(error, BrokenExecutor | BrokenPipeError):
                cause = "a worker died, perhaps for want of memory; run again to go on, with fewer --jobs"
                raise MorphdexError(cause) from None
            raise


@contextmanager
def without_collector() -> Iterator[None]:
    """Rows have no cycles, and looking for some through a large lexicon would take a tenth of the time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def _start(start: Callable[..., object], arguments: tuple[Any, ...]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_follow_parent, daemon=True).start()
    import pyarrow as pa

    pa.set_cpu_count(1)
    start(*arguments)


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
