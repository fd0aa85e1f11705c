"""Dictionaries are large, and so they often come compressed."""

import bz2
import gzip
import lzma
import zlib
from io import BytesIO
from pathlib import Path

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.text import read_bytes
from morphdex.lexicon.limits import GLOSSARY_BYTES

_OPENERS = {".gz": gzip.open, ".dz": gzip.open, ".xz": lzma.open, ".bz2": bz2.open}
"""StarDict's dictzip is gzip, with a table for random access that we do not need."""


def unpacked(path: Path) -> bytes:
    """The content of a file, decompressed if its name says so."""
    data = read_bytes(path)
    if not (opener := _OPENERS.get(path.suffix.lower())):
        return data
    pieces: list[bytes] = []
    try:
        with opener(BytesIO(data)) as stream:  # type: ignore[operator]
            while piece := stream.read(1 << 24):
                pieces.append(piece)
                if sum(map(len, pieces)) > GLOSSARY_BYTES:
                    cause = f"a dictionary may unpack to at most {GLOSSARY_BYTES // 10**6:,} MB"
                    raise MorphdexError(cause, Place(str(path)))
    except (OSError, EOFError, lzma.LZMAError, zlib.error):
        cause = "this compressed file is damaged or cut short; download it again"
        raise MorphdexError(cause, Place(str(path))) from None
    return b"".join(pieces)
