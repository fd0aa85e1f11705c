"""Text files as people really save them: with a BOM or CRLF, in UTF-16 or a code page, decomposed."""

import codecs
import io
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import IO, Any

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.codepages import NOT_UNICODE, CodePageReader, checked_encoding
from morphdex.lexicon.limits import LINE_LETTERS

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


def decode(data: bytes, name: str, encoding: str | None = None, letters: Iterable[str] = ()) -> str:
    """The text of a file in NFC, with LF line ends.

    Without `encoding`, what is not Unicode is read in the code page that the language's `letters` point to.
    """
    text = _Decoder(data, encoding, letters).decode(data, Place(name, 1), final=True)
    return unicodedata.normalize("NFC", text)


def read_text(path: Path, encoding: str | None = None, letters: Iterable[str] = ()) -> str:
    """The decoded text of a file."""
    return decode(read_bytes(path), str(path), encoding, letters)


def is_unicode(data: bytes) -> bool:
    """Whether a file can be read without knowing its code page."""
    try:
        data.decode(encoding_of(data))
    except UnicodeError:
        return False
    return True


def text_blocks(
    stream: IO[Any], name: str, size: int = 1 << 20, encoding: str | None = None, letters: Iterable[str] = ()
) -> Iterator[str]:
    """The text of a binary or text stream in blocks of whole lines, with LF line ends.

    Letters stay as they were written. A block is at most about `size` bytes, and less where a pipe has no
    more to give yet. `encoding` and `letters` are as for `decode`.
    """
    rest, line = "", 1
    for piece in text_pieces(stream, name, size, encoding, letters):
        text = rest + piece
        if len(text) > LINE_LETTERS:
            check_lines(text, Place(name, line))
        if end := text.rfind("\n") + 1:
            yield text[:end]
        rest, line = text[end:], line + text.count("\n")
    if rest:
        yield rest


def text_pieces(
    stream: IO[Any], name: str, size: int = 1 << 20, encoding: str | None = None, letters: Iterable[str] = ()
) -> Iterator[str]:
    """As `text_blocks`, but a piece may end anywhere, so a line may have any length."""
    data = _read(stream, size, name)
    decoder, line = _Decoder(data, encoding, letters), 1
    while True:
        text = decoder.decode(data, Place(name, line), final=not data)
        if (nul := text.find("\0")) >= 0:
            raise MorphdexError(NOT_UNICODE, Place(name, line + text.count("\n", 0, nul)))
        if text:
            yield text
        if not data:
            return
        line += text.count("\n")
        data = _read(stream, size, name)


def _read(stream: IO[Any], size: int, name: str) -> bytes | str:
    try:
        data: bytes | str = getattr(stream, "read1", stream.read)(size)
    except UnicodeError as error:
        cause = f"this stream cannot be decoded ({error}); give the file's name, or open it with 'rb'"
        raise MorphdexError(cause, Place(name)) from None
    return data


class _Decoder:
    """Turns the pieces of one file into text. A byte-order mark outweighs a named encoding.

    A file is taken for UTF-8 until it shows otherwise: while all has been ASCII, a code page can take over.
    """

    def __init__(self, start: bytes | str, encoding: str | None, letters: Iterable[str]) -> None:
        start = b"" if isinstance(start, str) else start
        named = checked_encoding(encoding) if encoding else None
        marked = start.startswith(tuple(mark for mark, _ in _MARKS))
        self._named = None if marked else named
        self._encoding = self._named or encoding_of(start)
        self._unicode = codecs.getincrementaldecoder(self._encoding)()
        self._undecided = not self._named and self._encoding == "utf-8"
        self._letters = letters
        self._code_page: CodePageReader | None = None
        self._line_ends = io.IncrementalNewlineDecoder(None, translate=True)

    def decode(self, data: bytes | str, place: Place, final: bool) -> str:
        text = data if isinstance(data, str) else self._text(data, place, final)
        return self._line_ends.decode(text, final).replace("\ufeff", "")

    def _text(self, data: bytes, place: Place, final: bool) -> str:
        if self._code_page:
            return self._code_page.decode(data, place)
        waiting = self._unicode.getstate()[0]
        try:
            text = self._unicode.decode(data, final)
        except UnicodeError as error:
            if self._undecided and b"\0" not in data:
                self._code_page = CodePageReader(self._letters)
                return self._code_page.decode(waiting + data, place)
            before = data[: getattr(error, "start", 0)].decode(self._encoding, "replace")
            cause = f"this is not {self._named} text; check --encoding" if self._named else NOT_UNICODE
            raise MorphdexError(cause, place._replace(line=place.line + before.count("\n"))) from None
        self._undecided = self._undecided and text.isascii()
        return text


def check_lines(text: str, first: Place) -> None:
    """Refuse a text, which begins at a place, if it has a line past the limit."""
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
