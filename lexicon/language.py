"""A language as one value: its settings, and the content of every file that a build reads.

Workers get this value and an index stores it, so neither depends on the folder that it came from.
"""

import json
import lzma
from dataclasses import asdict, dataclass, field
from functools import cached_property
from io import BytesIO
from typing import NamedTuple

from morphdex.lexicon.manifest import Manifest


@dataclass(frozen=True)
class SourceFile:
    """A file's bare name and content. `origin` is the path for messages, which an index does not keep."""

    name: str
    data: bytes = field(repr=False)
    origin: str = field(default="", compare=False)

    @property
    def label(self) -> str:
        """What a message calls the file."""
        return self.origin or self.name


class Credit(NamedTuple):
    """Who made some of the data, and on what terms it may be used."""

    part: str
    credit: str
    licence: str
    url: str


@dataclass(frozen=True)
class Lexicon:
    """A named set of word lists. `reader` tells the back end their format; users' files have `table`."""

    name: str
    reader: str
    files: tuple[SourceFile, ...]


@dataclass(frozen=True)
class Language:
    """`grammar` has the files of an extended grammar before those of the one that extends it.

    `parts` are the chosen parts of the manifest's `profiles`, sorted.
    """

    manifest: Manifest
    grammar: tuple[SourceFile, ...]
    lexicons: tuple[Lexicon, ...]
    credits: tuple[Credit, ...]
    parts: tuple[str, ...] = ()
    meanings: tuple[tuple[str, str], ...] = ()
    """The names of lexemes, with the glosses that users' dictionaries gave them."""

    def files(self, name: str) -> list[SourceFile]:
        """The grammar files of this name, the most basic first."""
        return [file for file in self.grammar if file.name == name]

    def to_bytes(self) -> bytes:
        """A compressed copy: a line of JSON, then the files. The same language gives the same bytes."""
        return self._compressed

    @cached_property
    def _compressed(self) -> bytes:
        header = {
            "manifest": asdict(self.manifest),
            "grammar": [(file.name, len(file.data)) for file in self.grammar],
            "lexicons": [
                (lexicon.name, lexicon.reader, [(file.name, len(file.data)) for file in lexicon.files])
                for lexicon in self.lexicons
            ],
            "credits": self.credits,
            "parts": self.parts,
        }
        files = [*self.grammar, *(file for lexicon in self.lexicons for file in lexicon.files)]
        # The meanings may be many. They come last, so that `stored_grammar` need not unpack them.
        meanings = json.dumps(self.meanings).encode() if self.meanings else b""
        parts = [json.dumps(header).encode(), b"\n", *(file.data for file in files), meanings]
        return lzma.compress(b"".join(parts))

    @classmethod
    def from_bytes(cls, data: bytes) -> "Language":
        """The inverse of `to_bytes`."""
        stream = BytesIO(lzma.decompress(data))
        header = json.loads(stream.readline())

        def take(sizes: list[tuple[str, int]]) -> tuple[SourceFile, ...]:
            return tuple(SourceFile(name, stream.read(size)) for name, size in sizes)

        language = cls(
            Manifest(**header["manifest"]),
            take(header["grammar"]),
            tuple(Lexicon(name, reader, take(sizes)) for name, reader, sizes in header["lexicons"]),
            tuple(Credit(*credit) for credit in header["credits"]),
            tuple(header["parts"]),
            tuple(map(tuple, json.loads(stream.read() or "[]"))),
        )
        vars(language)["_compressed"] = data  # Compressing a large lexicon again would take seconds.
        return language


def stored_grammar(data: bytes) -> tuple[SourceFile, ...]:
    """The `grammar` of what `Language.to_bytes` made. The lexicons, which take longest, stay packed."""
    with lzma.open(BytesIO(data)) as stream:
        sizes = json.loads(stream.readline())["grammar"]
        return tuple(SourceFile(name, stream.read(size)) for name, size in sizes)
