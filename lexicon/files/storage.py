"""Where Morphdex keeps its files, and how it writes one without putting the earlier one at risk."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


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


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A path to write to. It takes the place of `path` if the block ends well, and is removed if not."""
    if path.exists() and not path.is_file():  # A pipe or a device can be written to, but not replaced.
        yield path
        return
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        yield partial
        with partial.open("rb+") as file:
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        if error.errno and error.filename in (None, str(partial)):
            error.filename = str(path)
        raise
    finally:
        partial.unlink(missing_ok=True)
