"""Where results go, and in which format."""

import io
import os
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.files.storage import replacing

_SUFFIXES = {"xml": "tei", "htm": "html", "ndjson": "jsonl", "tab": "tsv"}
_PROMISING = "xls xlsm ods doc docx odt rtf pdf epub tex gz xz zip tei parquet conllu"
"""Suffixes that promise a format. A file that had another inside would not open."""


def output_path(output: object) -> Path | None:
    """The path of an output, unless it is an open file."""
    if isinstance(output, str | os.PathLike):
        return Path(output)
    if not hasattr(output, "write"):
        raise MorphdexError(f"the output is the path of a file, or an open file, not {output!r:.40}")
    return None


def chosen_format(format: str | None, path: Path | None, formats: Collection[str]) -> str:
    """The one of `formats` that is asked for, or that the path's suffix names, or else the first."""
    name = format or (path.suffix[1:].lower() if path else "")
    if (name := _SUFFIXES.get(name, name)) in formats:
        return name
    if format:
        raise unknown("format", format, formats)
    if name in _PROMISING.split():
        choices = ", ".join(f".{x}" for x in formats).replace(".tei", ".xml").replace(".text", ".txt")
        raise MorphdexError(f"such a file cannot be written; choose one of {choices}", Place(str(path)))
    return next(iter(formats))


@contextmanager
def destination(output: Any, inputs: Iterable[object], binary_format: str = "") -> Iterator[Any]:
    """A file for bytes. A path is replaced only if all goes well, and never if it is one of the `inputs`."""
    if path := output_path(output):
        with replacing(path, inputs) as partial, partial.open("wb") as file:
            yield file
    elif not isinstance(output, io.TextIOBase):
        yield output
    elif binary_format:
        raise MorphdexError(f"{binary_format} needs a file that is opened with 'wb'")
    else:
        yield _Decoding(output)


class _Decoding:
    """A stream of text that takes whole pieces of UTF-8."""

    def __init__(self, stream: io.TextIOBase) -> None:
        self._stream, self.flush = stream, stream.flush

    def write(self, data: bytes) -> None:
        self._stream.write(data.decode())
