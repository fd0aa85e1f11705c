"""Text files as people really save them: with a BOM, in UTF-16, with CRLF, with decomposed letters."""

import codecs
import io
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import BinaryIO

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.limits import LINE_LETTERS

_NOT_UNICODE = "this is not Unicode text; save the file as UTF-8 (in Excel, 'CSV UTF-8')"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    """The content of a file, or an error that says why it cannot be read."""
    try:
        return path.read_bytes()
    except OSError as error:
        raise MorphdexError(f"cannot be read: {error.strerror}", Place(str(path))) from None


def encoding_of(start: bytes) -> str:
    """The Unicode encoding of a file that begins with these bytes."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in its spaces, tabs and line ends: a zero in every other byte.
    even, odd = start[0:4096:2].count(0), start[1:4096:2].count(0)
    if max(even, odd) > max(1, 4 * min(even, odd), len(start[:4096]) // 100):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def decode(data: bytes, name: str) -> str:
    """The text of a file in NFC, with LF line ends. A legacy encoding is refused, since it is ambiguous."""
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise MorphdexError(_NOT_UNICODE, Place(name, line)) from None
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", ""))


def read_text(path: Path) -> str:
    """The decoded text of a file."""
    return decode(read_bytes(path), str(path))


def text_blocks(stream: BinaryIO, name: str, size: int = 1 << 20) -> Iterator[str]:
    """The text of a stream in blocks of whole lines, with LF line ends. Letters stay as they were written.

    A block is at most about `size` bytes, and less where a pipe has no more to give yet.
    """
    read = getattr(stream, "read1", stream.read)
    data = read(size)
    encoding = encoding_of(data)
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(), translate=True)
    rest, line = "", 1
    while True:
        try:
            text = rest + decoder.decode(data, final=not data).replace("\ufeff", "")
        except UnicodeError as error:
            line += data[: getattr(error, "start", 0)].decode(encoding, "replace").count("\n")
            raise MorphdexError(_NOT_UNICODE, Place(name, line)) from None
        if (nul := text.find("\0")) >= 0:
            raise MorphdexError(_NOT_UNICODE, Place(name, line + text.count("\n", 0, nul)))
        if len(text) > LINE_LETTERS:
            _check_lines(text, Place(name, line))
        end = text.rfind("\n") + 1 if data else len(text)
        if end:
            yield text[:end]
        if not data:
            return
        rest, line = text[end:], line + text.count("\n")
        data = read(size)


def _check_lines(text: str, first: Place) -> None:
    start = 0
    while len(text) - start > LINE_LETTERS:
        if not (end := text.rfind("\n", start, start + LINE_LETTERS + 1) + 1):
            place = first._replace(line=first.line + text.count("\n", 0, start))
            raise MorphdexError(f"a line may have at most {LINE_LETTERS:,} characters", place)
        start = end


def shared_start(first: Sequence[str], second: Sequence[str]) -> int:
    """How many items two words, or two lists of morphemes, begin alike with."""
    unlike = (at for at, (one, other) in enumerate(zip(first, second, strict=False)) if one != other)
    return next(unlike, min(len(first), len(second)))
