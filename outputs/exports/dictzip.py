"""A gzip file in chunks that can each be unpacked alone, as dictionary programs read it."""

import shutil
import struct
import zlib
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryFile

_CHUNK = 58_315

CAPACITY = _CHUNK * 32_762
"""The bytes that fit, since the list of chunks has to fit into gzip's extra field."""


def write_dictzip(pieces: Iterable[bytes], path: Path) -> None:
    """Write at most `CAPACITY` bytes."""
    packer, sizes = zlib.compressobj(4, wbits=-15), []
    rest, length, checksum = b"", 0, 0
    with TemporaryFile(dir=path.parent) as body:

        def add(chunk: bytes) -> None:
            sizes.append(body.write(packer.compress(chunk) + packer.flush(zlib.Z_FULL_FLUSH)))

        for piece in pieces:
            length, checksum = length + len(piece), zlib.crc32(piece, checksum)
            data = rest + piece
            whole = len(data) - len(data) % _CHUNK
            for start in range(0, whole, _CHUNK):
                add(data[start : start + _CHUNK])
            rest = data[whole:]
        if rest:
            add(rest)
        chunks = struct.pack(f"<3H{len(sizes)}H", 1, _CHUNK, len(sizes), *sizes)
        with path.open("wb") as file:
            file.write(struct.pack("<4BI2BH", 0x1F, 0x8B, 8, 4, 0, 0, 3, 4 + len(chunks)))
            file.write(b"RA" + struct.pack("<H", len(chunks)) + chunks)
            body.seek(0)
            shutil.copyfileobj(body, file)
            file.write(packer.flush() + struct.pack("<2I", checksum, length))
