"""Where Morphdex keeps its files, and how it writes one without putting the earlier one at risk."""

import io
import os
import re
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from morphdex.lexicon.errors import MorphdexError, Place

_INDEX_START = b"\x89MDEX"
_SCRATCH = re.compile(r"\.(?:morphdex-[0-9a-f]{12}|[a-z0-9_]{8})\.partial")
"""The names of scratch folders. The shorter kind is what exports of the first release left behind."""


def home() -> Path:
    """The folder for downloads and default builds: MORPHDEX_HOME, or the system's place for a user's data."""
    if chosen := os.environ.get("MORPHDEX_HOME"):
        return Path(chosen)
    variable, usual = {
        "win32": ("LOCALAPPDATA", "AppData/Local"),
        "darwin": ("", "Library/Application Support"),
    }.get(sys.platform, ("XDG_DATA_HOME", ".local/share"))
    return Path(os.environ.get(variable) or Path.home() / usual) / "morphdex"


def data_folder(chosen: str | os.PathLike[str] | None) -> Path:
    """The folder that `fetch` fills and `build` reads."""
    return home() / "data" if chosen is None else Path(chosen)


def check_output(path: Path, inputs: Iterable[object] = ()) -> None:
    """The guard of every writer: refuse an output that is a folder, an index, or one of the run's `inputs`.

    Files are compared, not their names, so a link or another spelling of a path changes nothing. Inputs may
    be paths, open files or None.
    """
    if path.is_dir():
        raise MorphdexError("this is a folder; the output needs a file of its own", Place(str(path)))
    if not path.is_file():
        return
    if any(is_same_file(path, source) for source in inputs):
        raise MorphdexError("the output would take the place of this input; choose another", Place(str(path)))
    with path.open("rb") as file:
        if file.read(len(_INDEX_START)) == _INDEX_START:
            raise MorphdexError("this is an index; the output needs a file of its own", Place(str(path)))


def is_same_file(path: Path, source: object) -> bool:
    """Whether a path or an open file is the file at `path`."""
    try:
        if isinstance(source, str | os.PathLike):
            return path.samefile(source)
        return isinstance(source, io.IOBase) and os.path.samestat(path.stat(), os.fstat(source.fileno()))
    except (OSError, ValueError):
        return False


@contextmanager
def replacing(path: Path, inputs: Iterable[object] | None = None) -> Iterator[Path]:
    """A path to write to. It takes the place of `path` if the block ends well, and is removed if not.

    With `inputs`, `check_output` comes first. A link is followed, so that it stays a link.
    """
    if inputs is not None:
        check_output(path, inputs)
    if path.exists() and not path.is_file():  # A pipe or a device can be written to, but not replaced.
        yield path
        return
    target = path.resolve()
    try:
        with scratch_folder(target.parent) as folder:
            partial = folder / target.name
            yield partial
            with partial.open("rb+") as file:
                os.fsync(file.fileno())
            partial.replace(target)
    except OSError as error:
        if error.errno and (error.filename is None or _is_scratch(error.filename, target)):
            error.filename = str(path)
        raise


@contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    """A hidden folder for unfinished files, which is removed afterwards.

    A killed run cannot remove its own, so each run removes those that nobody uses. A folder is in use while
    the lock beside it is held, and the system frees the lock of a dead process.
    """
    from filelock import FileLock, Timeout

    parent.stat()  # The lock would make a missing folder, and so hide a slip in the path.
    names = {path.name.removesuffix(".lock") for path in parent.glob(".*.partial*")}
    for name in filter(_SCRATCH.fullmatch, names):
        with suppress(Timeout, OSError):
            with FileLock(parent / f"{name}.lock", timeout=0):
                shutil.rmtree(parent / name, ignore_errors=True)
            (parent / f"{name}.lock").unlink()
    folder = parent / f".morphdex-{os.urandom(6).hex()}.partial"
    lock = Path(f"{folder}.lock")
    try:
        with FileLock(lock):
            folder.mkdir()
            yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
        with suppress(OSError):
            lock.unlink()


def _is_scratch(name: object, target: Path) -> bool:
    return ".partial" in str(name) or str(name) == str(target.parent)
