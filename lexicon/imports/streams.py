"""A source file, read a block of lines at a time, whether or not it is compressed."""

import bz2
import gzip
import lzma
import re
import unicodedata
import zlib
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager
from functools import cached_property
from pathlib import Path
from types import SimpleNamespace
from typing import IO, Any, NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.text import text_pieces

_PACKED: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ": lzma.open,
    b"BZh91AY": bz2.open,
}
_PACKED_SUFFIXES = (".gz", ".xz", ".bz2")
_BLOCK = 4_000_000
_LONGEST_LINE = 50_000_000


class Lines(NamedTuple):
    """Whole lines of a file, and the number of the first."""

    first: int
    text: str

    @property
    def composed(self) -> str:
        """The text with its letters composed (NFC)."""
        return unicodedata.normalize("NFC", self.text)

    def numbered(self) -> Iterator[tuple[int, str]]:
        """Each line that is not blank, with its letters composed (NFC)."""
        lines = enumerate(self.composed.split("\n"), self.first)
        return ((number, line) for number, line in lines if line and not line.isspace())


class Input:
    """`name` and `suffix` are those of the file inside, if it is compressed."""

    def __init__(self, path: Path, encoding: str | None = None) -> None:
        if not path.is_file():
            cause = "this is a folder; name the file to import" if path.is_dir() else "there is no such file"
            raise MorphdexError(cause, Place(str(path)))
        self.path, self.encoding, self.place = path, encoding, Place(str(path))
        inner = Path(path.stem) if path.suffix.lower() in _PACKED_SUFFIXES else path
        self.name, self.suffix = inner.stem, inner.suffix.lower()

    @cached_property
    def start(self) -> bytes:
        """The first bytes."""
        with self._opened() as (_, stream):
            return stream.read(64)

    @cached_property
    def head(self) -> Lines:
        """The first block."""
        with closing(self.blocks()) as blocks:
            return next(blocks, (Lines(1, ""), 1))[0]

    @property
    def rows(self) -> int:
        """A generous guess at the rows of a file that has one on each line."""
        with self._opened() as (raw, stream):
            return self.path.stat().st_size * (1 if raw is stream else 10) // 30

    def content(self) -> bytes:
        """The whole file, for a workbook."""
        with self._opened() as (_, stream):
            return stream.read()

    def blocks(self) -> Generator[tuple[Lines, float], None, None]:
        """Blocks of whole lines, each with the share of the file that has been read."""
        size, line = max(1, self.path.stat().st_size), 1
        pieces, length = list[str](), 0
        with self._opened() as (raw, stream):
            for piece in text_pieces(_whole(stream), str(self.path), 1 << 20, self.encoding):
                pieces.append(piece)
                length += len(piece)
                if length >= _BLOCK and "\n" in piece:
                    text, _, rest = "".join(pieces).rpartition("\n")
                    yield Lines(line, text), raw.tell() / size
                    pieces, length, line = [rest], len(rest), line + text.count("\n") + 1
                elif length > _LONGEST_LINE:
                    raise MorphdexError(f"a line may have at most {_LONGEST_LINE:,} characters", self.place)
        yield Lines(line, "".join(pieces)), 1.0

    @contextmanager
    def _opened(self) -> Iterator[tuple[IO[bytes], IO[bytes]]]:
        with self.path.open("rb") as raw:
            unpack = next((how for mark, how in _PACKED.items() if raw.peek(8).startswith(mark)), None)
            try:
                yield raw, unpack(raw) if unpack else raw
            except (EOFError, zlib.error, lzma.LZMAError, OSError) as error:
                raise MorphdexError(f"this file is damaged or cut short: {error}", self.place) from None


def _whole(stream: IO[bytes]) -> Any:
    """Hides `read1`, whose pieces of a compressed file are too small to tell a code page by."""
    return SimpleNamespace(read=stream.read)


def locale_of(name: str) -> str:
    """The language that a file is named after, as `isl` and `de_DE` are; else nothing."""
    return name if re.fullmatch(r"[a-z]{2,3}([_-][A-Z]{2})?", name) else ""
