"""The files of a corpus, and the sentences of those that are CoNLL-U."""

import gzip
import lzma
import os
import re
import zlib
from collections.abc import Iterable, Iterator
from io import BufferedReader
from itertools import chain
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.text import text_blocks

Source = str | os.PathLike[str] | BinaryIO
_OPENERS: dict[str, Any] = {".xz": lzma.open, ".gz": gzip.open}
_SUFFIXES = (".txt", ".conllu", ".conll")
_FIELDS = 10
_FIRST_WORD = re.compile(r"(?:\s*#.*\n)*\s*[01](?:[-.]\d+)?(?:\t.*){9}")


class Text(NamedTuple):
    """A file's name, whether it is CoNLL-U, and its content in blocks of whole lines."""

    name: str
    is_conllu: bool
    blocks: Iterator[str]


class Sentence(NamedTuple):
    """The lines of a CoNLL-U sentence as fields, from line `first`.

    `words` are the places of its plain words.
    """

    first: int
    lines: list[list[str]]
    words: list[int]


def texts(sources: Iterable[Source], output: Path | None = None) -> Iterator[Text]:
    """A folder stands for the .txt and .conllu files in and under it, but never for the output."""
    for source in [sources] if isinstance(sources, str | os.PathLike) else sources:
        if not isinstance(source, str | os.PathLike):
            name = str(getattr(source, "name", "text"))
            yield _text(name, text_blocks(source, name))
            continue
        paths = [Path(source)]
        if paths[0].is_dir():
            found = (x for x in sorted(paths[0].rglob("*")) if x.is_file() and not x.name.startswith("."))
            paths = [x for x in found if _suffix(x.name) in _SUFFIXES and not _same(x, output)]
            if not paths:
                raise MorphdexError("this folder has no .txt or .conllu file", Place(str(source)))
        for path in paths:
            if _same(path, output):
                raise MorphdexError(
                    "the output would take the place of this input; choose another", Place(str(path))
                )
            yield _text(str(path), _blocks(path))


def sentences(text: Text) -> Iterator[Sentence]:
    sentence, lines = (
        Sentence(1, [], []),
        (x for block in text.blocks for x in block.removesuffix("\n").split("\n")),
    )
    for number, line in enumerate(chain(lines, [""]), 1):
        if not line.strip():
            if any(len(fields) > 1 for fields in sentence.lines):
                yield sentence
                sentence = Sentence(number + 1, [], [])
            continue
        if not sentence.lines:
            sentence = sentence._replace(first=number)
        if line.lstrip().startswith("#"):
            sentence.lines.append([line.strip()])
            continue
        fields = [field.strip() or "_" for field in line.split("\t")]
        if len(fields) != _FIELDS or not re.fullmatch(r"\d+([-.]\d+)?", fields[0]):
            cause = (
                "a CoNLL-U line has a number and nine more fields, with tabs "
                f"between; this has {len(fields)} in all"
            )
            raise MorphdexError(cause, Place(text.name, number))
        if fields[0].isdecimal():
            sentence.words.append(len(sentence.lines))
        sentence.lines.append(fields)


def _text(name: str, blocks: Iterator[str]) -> Text:
    first = next(blocks, "")
    return Text(
        name,
        _suffix(name) in _SUFFIXES[1:] or bool(_FIRST_WORD.match(first[:20_000])),
        chain([first], blocks),
    )


def _blocks(path: Path) -> Iterator[str]:
    try:
        with _OPENERS.get(path.suffix, open)(path, "rb") as stream:
            # A decompressor gives little at a time unless it is asked to read.
            yield from text_blocks(BufferedReader(stream) if path.suffix in _OPENERS else stream, str(path))
    except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
        raise MorphdexError(
            f"cannot be read: {getattr(error, 'strerror', '') or error}", Place(str(path))
        ) from None


def _suffix(name: str) -> str:
    return Path(re.sub(r"\.(xz|gz)$", "", name)).suffix.lower()


def _same(path: Path, output: Path | None) -> bool:
    return output is not None and path.resolve() == output.resolve()
