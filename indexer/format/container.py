"""The outer layer of an index file: a magic number, a version, and named sections with their checksums."""

import mmap
import os
import struct
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from zlib import crc32
from zlib import error as ZlibError

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.storage import replacing

MAGIC = b"\x89MDEX\r\n\x1a"
FORMAT = 1

_START = struct.Struct("<8sI")
_ENTRY = struct.Struct("<12sQI")
_NUMBER = struct.Struct("<I")
_TABLE = _START.size + _NUMBER.size

_MAPS_FILES = os.name != "nt"
"""Windows lets no build replace a file that is mapped, so there an index is read into memory."""

_MALFORMED = (
    ArithmeticError,
    AttributeError,
    LookupError,
    RuntimeError,
    TypeError,
    ValueError,
    ZlibError,
    struct.error,
)


class Container:
    """An index file, read in place. Opening tests every checksum, so nothing altered is ever read."""

    def __init__(self, path: Path) -> None:
        self.path, self.absolute_path = path, path.absolute()
        self._closed = False
        try:
            with path.open("rb") as file:
                self.size = os.fstat(file.fileno()).st_size
                self._sections = self._read_table(file.read(4096))
                if _MAPS_FILES:
                    self._map = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
                else:
                    self._map = mmap.mmap(-1, self.size)
                    file.seek(0)
                    file.readinto(self._map)
        except OSError as error:
            raise MorphdexError(f"cannot be read: {error.strerror}", Place(str(path))) from None
        self.signature = crc32(repr(self._sections).encode())
        """A number that tells this file's content from that of another."""
        try:
            self.check()
        except MorphdexError:
            self.close()
            raise

    def check(self) -> None:
        """Test the checksum of each section."""
        for name, (_, _, checksum) in self._sections.items():
            if crc32(self.section(name)) != checksum:
                raise self.damaged(f"the checksum of its section '{name}' is wrong")

    def sizes(self) -> dict[str, int]:
        """The bytes in each section."""
        return {name: size for name, (_, size, _) in self._sections.items()}

    def section(self, name: str) -> memoryview:
        """The content of a section, without a copy."""
        if name not in self._sections:
            raise self.damaged(f"it has no section '{name}'")
        start, size, _ = self._sections[name]
        return memoryview(self._map)[start : start + size]

    def damaged(self, cause: str) -> MorphdexError:
        """The error for a file that is not as it was written."""
        return MorphdexError(f"this index is damaged: {cause}; copy or build it again", Place(str(self.path)))

    def explained(self, error: BaseException) -> BaseException:
        """What to raise for an error in reading: content can be malformed though its checksums are right."""
        # A panic in Rust is no `Exception`, and its class cannot be imported.
        if not isinstance(error, _MALFORMED) and type(error).__name__ != "PanicException":
            return error
        if self._closed:
            return MorphdexError("this index has been closed", Place(str(self.path)))
        return self.damaged("its content is malformed")

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Raise errors as `explained`."""
        try:
            yield
        except BaseException as error:
            raise self.explained(error) from None

    def close(self) -> None:
        """Release the file, at once unless an iterator over it is still alive."""
        self._closed = True
        with suppress(BufferError):
            self._map.close()

    def _read_table(self, head: bytes) -> dict[str, tuple[int, int, int]]:
        if not head:
            raise self.damaged("it is empty")
        if not MAGIC.startswith(head[: len(MAGIC)]):
            if head.startswith((MAGIC.replace(b"\r\n", b"\n"), MAGIC.replace(b"\n", b"\r\n"))):
                raise self.damaged("it was copied as text, which changed its line ends")
            raise MorphdexError("this is not a Morphdex index", Place(str(self.path)))
        # The version has a checksum of its own, so that a later format may change all that follows it.
        if _sealed(head[: _START.size]) != head[:_TABLE]:
            raise self.damaged("its header is cut short or altered")
        if (version := _START.unpack_from(head)[1]) > FORMAT:
            raise MorphdexError(
                f"this index has format {version}, which needs a newer Morphdex", Place(str(self.path))
            )
        end = (
            _TABLE
            + _NUMBER.size
            + int.from_bytes(head[_TABLE : _TABLE + _NUMBER.size], "little") * _ENTRY.size
        )
        if _sealed(head[:end]) != head[: end + _NUMBER.size]:
            raise self.damaged("its header is cut short or altered")
        sections, start = {}, end + _NUMBER.size
        for name, size, checksum in _ENTRY.iter_unpack(head[_TABLE + _NUMBER.size : end]):
            sections[name.rstrip(b"\0").decode("latin-1")] = (start, size, checksum)
            start += size
        if start != self.size:
            raise self.damaged(f"it has {self.size:,} bytes instead of {start:,}")
        return sections


def _sealed(data: bytes) -> bytes:
    return data + _NUMBER.pack(crc32(data))


def write_container(target: Path, sections: Mapping[str, bytes | memoryview]) -> None:
    """Write an index file. The target is replaced only by a whole one."""
    head = _sealed(_START.pack(MAGIC, FORMAT)) + _NUMBER.pack(len(sections))
    head += b"".join(_ENTRY.pack(name.encode(), len(data), crc32(data)) for name, data in sections.items())
    with replacing(target) as partial, partial.open("wb") as file:
        file.writelines([_sealed(head), *sections.values()])
