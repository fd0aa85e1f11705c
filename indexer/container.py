"""The outer layer of an index file: a magic number, a version, and named sections with their checksums."""

import mmap
import os
import struct
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from zlib import crc32

from morphdex.lexicon.errors import MorphdexError, Place

MAGIC = b"\x89MDEX\r\n\x1a"
FORMAT = 1

_HEAD = struct.Struct("<8sII")
_ENTRY = struct.Struct("<12sQI")
_SUM = struct.Struct("<I")


class Container:
    """A memory-mapped index file. No byte of a section is handed out before its checksum has been tested."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            with path.open("rb") as file:
                self.size = os.fstat(file.fileno()).st_size
                self._sections = self._read_table(file.read(4096))
                self._map = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        except OSError as error:
            raise MorphdexError(f"cannot be read: {error.strerror}", Place(str(path))) from None

    def sizes(self) -> dict[str, int]:
        """The bytes in each section."""
        return {name: size for name, (_, size, _) in self._sections.items()}

    def section(self, name: str) -> memoryview:
        """The content of a section, at the cost of reading it once."""
        if name not in self._sections:
            raise self.damaged(f"it has no section '{name}'")
        start, size, checksum = self._sections[name]
        data = memoryview(self._map)[start : start + size]
        if crc32(data) != checksum:
            raise self.damaged(f"the checksum of its section '{name}' is wrong")
        return data

    def damaged(self, cause: str) -> MorphdexError:
        """The error for a file that is not as it was written."""
        return MorphdexError(f"this index is damaged: {cause}; copy or build it again", Place(str(self.path)))

    def close(self) -> None:
        """Release the file, at once unless an iterator over it is still alive."""
        with suppress(BufferError):
            self._map.close()

    def _read_table(self, head: bytes) -> dict[str, tuple[int, int, int]]:
        if not head or not MAGIC.startswith(head[: len(MAGIC)]):
            raise MorphdexError("this is not a Morphdex index", Place(str(self.path)))
        if len(head) < _HEAD.size:
            raise self.damaged("it is cut short")
        _, version, count = _HEAD.unpack_from(head)
        end = _HEAD.size + count * _ENTRY.size
        if head[end : end + _SUM.size] != _SUM.pack(crc32(head[:end])):
            raise self.damaged("its header is cut short or altered")
        if version > FORMAT:
            cause = f"this index has format {version}, which needs a newer Morphdex"
            raise MorphdexError(cause, Place(str(self.path)))
        sections, start = {}, end + _SUM.size
        for name, size, checksum in _ENTRY.iter_unpack(head[_HEAD.size : end]):
            sections[name.rstrip(b"\0").decode("latin-1")] = (start, size, checksum)
            start += size
        if start != self.size:
            raise self.damaged(f"it has {self.size:,} bytes instead of {start:,}")
        return sections


def write_container(target: Path, sections: Mapping[str, Iterable[bytes]]) -> None:
    """Write sections, each given in pieces. The target is replaced only by a whole file."""
    partial = target.with_name(f".{target.name}.{os.getpid()}.partial")
    try:
        with partial.open("wb") as file:
            file.seek(_HEAD.size + len(sections) * _ENTRY.size + _SUM.size)
            head = _HEAD.pack(MAGIC, FORMAT, len(sections))
            for name, pieces in sections.items():
                size = checksum = 0
                for piece in pieces:
                    size += file.write(piece)
                    checksum = crc32(piece, checksum)
                head += _ENTRY.pack(name.encode(), size, checksum)
            file.seek(0)
            file.write(head + _SUM.pack(crc32(head)))
            file.flush()
            os.fsync(file.fileno())
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
