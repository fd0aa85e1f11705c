"""Compressed files and ZIP archives, which may not expand without bound."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from typing import Any, BinaryIO
from xml.etree.ElementTree import Element, ParseError

from morphdex.lexicon.errors import MorphdexError, Place

FREE_BYTES = 32 << 20
"""Up to this size, anything may be packed however tightly."""

RATIO = 300
"""How many times its packed size a larger content may be. Text packs to a fifth, and markup to a fiftieth."""

WHOLE_BYTES = 256 << 20
"""The content of an archive that is read, and the size of a file that has to be held whole."""

DAMAGE = (OSError, EOFError, lzma.LZMAError, zlib.error, zipfile.BadZipFile)
"""What reading a damaged file raises."""

_UNPACKERS: dict[bytes, Callable[..., Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\0": lzma.open,
    b"BZh91AY": bz2.open,
}
_CHUNK = 1 << 20
_INDEX_BYTES = 8 << 20


class Rejoined(io.RawIOBase):
    """A stream with its first bytes put back, which counts how much has been read of it."""

    def __init__(self, head: bytes, rest: BinaryIO) -> None:
        self._head, self._read = head, getattr(rest, "read1", rest.read)
        self.count = 0

    def readable(self) -> bool:
        return True

    def read(self, size: int = -1) -> bytes:
        if size < 0:
            return self.readall()
        data, self._head = self._head[:size] or self._read(size), self._head[size:]
        self.count += len(data)
        return data


class _Unpacked(io.RawIOBase):
    def __init__(self, packed: Rejoined, unpack: Callable[..., Any], name: str) -> None:
        self._packed, self._stream, self._name, self._count = packed, unpack(packed), name, 0

    def readable(self) -> bool:
        return True

    def read(self, size: int = -1) -> bytes:
        if size < 0:
            return self.readall()
        data: bytes = self._stream.read(size)
        self._count += len(data)
        _check_ratio(self._count, self._packed.count, self._name)
        return data


def unpacked(stream: BinaryIO, name: str) -> tuple[bytes, Any]:
    """The first bytes of a stream's content and all of it, unpacked if it is gzip, xz or bzip2."""
    head = getattr(stream, "read1", stream.read)(_CHUNK)
    for magic, unpack in _UNPACKERS.items():
        if head.startswith(magic):
            _try_start(head, unpack, name)
            stream = _Unpacked(Rejoined(head, stream), unpack, name)  # type: ignore[assignment]
            head = stream.read(_CHUNK)
            break
    return head, Rejoined(head, stream)


def _try_start(head: bytes, unpack: Callable[..., Any], name: str) -> None:
    """Unpack the start without reading it as text, so that a file past the limit is refused at once."""
    start = _Unpacked(Rejoined(head[: FREE_BYTES // RATIO], io.BytesIO()), unpack, name)
    try:
        while start.read(_CHUNK):
            pass
    except DAMAGE:  # The start alone is no whole file.
        return


def _check_ratio(size: int, packed: int, name: str) -> None:
    if size > max(FREE_BYTES, RATIO * packed):
        limit = f"{FREE_BYTES >> 20} MB and {RATIO} times its packed size"
        raise MorphdexError(f"this expands past the limit, which is {limit}; unpack it first", Place(name))


def whole(stream: BinaryIO, name: str) -> bytes:
    """All of a stream that cannot be read piece by piece."""
    data = bytearray()
    while chunk := stream.read(_CHUNK):
        data += chunk
        if len(data) > WHOLE_BYTES:
            raise MorphdexError(
                f"such a file may have at most {WHOLE_BYTES >> 20} MB; divide it", Place(name)
            )
    return bytes(data)


class Archive:
    """The parts of a ZIP file. `zipfile` gives no more of a part than its stated size, so that is checked."""

    def __init__(self, stream: BinaryIO, name: str) -> None:
        self.name, self._zip = name, zipfile.ZipFile(stream)
        self.parts = frozenset(self._zip.namelist())

    def check(self, parts: list[str]) -> None:
        """Refuse parts that are missing, locked or too large, before any of them is read."""
        for part in parts:
            if part not in self.parts:
                raise MorphdexError(f"this file is damaged: it lacks {part}", Place(self.name))
        found = [self._zip.getinfo(part) for part in parts]
        if any(info.flag_bits & 1 for info in found):
            raise self.locked()
        size = sum(info.file_size for info in found)
        if size > WHOLE_BYTES:
            cause = f"its text expands past the limit of {WHOLE_BYTES >> 20} MB; divide the document"
            raise MorphdexError(cause, Place(self.name))
        _check_ratio(size, sum(info.compress_size for info in found), self.name)

    def locked(self) -> MorphdexError:
        """The error for an encrypted document."""
        return MorphdexError("this document is locked; save a copy without its password", Place(self.name))

    def chunks(self, part: str) -> Iterator[bytes]:
        """The content of a part that has been checked."""
        try:
            with self._zip.open(part) as stream:
                yield from iter(lambda: stream.read(_CHUNK), b"")
        except NotImplementedError as error:
            raise MorphdexError(f"cannot be unpacked: {error}", Place(self.name)) from None

    def tree(self, part: str) -> Element:
        """A small part that says where the others are."""
        from defusedxml.ElementTree import fromstring

        self.check([part])
        if self._zip.getinfo(part).file_size > _INDEX_BYTES:
            raise MorphdexError(
                f"its {part} expands past the limit of {_INDEX_BYTES >> 20} MB", Place(self.name)
            )
        try:
            return fromstring(b"".join(self.chunks(part)))
        except (ParseError, ValueError, LookupError) as error:
            raise MorphdexError(f"this file is damaged: in {part}, {error}", Place(self.name)) from None
