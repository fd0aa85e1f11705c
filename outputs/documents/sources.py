"""The documents that files, folders and streams stand for, and the sentences of those that are CoNLL-U."""

import io
import os
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import IO, Any, NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.storage import check_output, is_same_file
from morphdex.outputs.documents.formats import KINDS_READ, is_document, open_document, reading
from morphdex.outputs.documents.passages import Alignment, Document, Passage, Settings

Source = str | os.PathLike[str] | IO[Any]
"""The path of a file or folder, or an open stream of bytes or text."""

_FIELDS = 10
_FORM = re.compile(r"^(\d+)\t(?!_\t)([^\t\n]+)", re.MULTILINE)
_NAMED = 10
_OUR_OUTPUT = re.compile(
    rb'TokenRange=|[\t|](?:Lexeme=|Unknown=Yes)|"generator" content="Morphdex"|<!-- Morphdex'
)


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


def listed_sources(sources: object) -> list[Source]:
    """The items of a program's argument, which may be one source by itself."""
    is_one = isinstance(sources, str | bytes | os.PathLike) or hasattr(sources, "read")
    items: list[Any] = list(sources) if isinstance(sources, Iterable) and not is_one else [sources]
    for item in items:
        if not isinstance(item, str | os.PathLike) and not hasattr(item, "read"):
            kind = "None" if item is None else type(item).__name__
            raise MorphdexError(f"expected the path of a file or folder, or an open file, not {kind}")
    return items


def documents(sources: object, settings: Settings, output: Path | None = None) -> Iterator[Document]:
    """Each is to be read before the next is asked for. None of them may be the `output`."""
    found = [file for source in listed_sources(sources) for file in _files(source, settings, output)]
    if output:
        check_output(output, found)
    for source in found:
        if isinstance(source, str | os.PathLike):
            with reading(name := os.fspath(source)):
                stream = Path(source).open("rb")  # noqa: SIM115
            with stream:
                yield open_document(stream, name, settings)
        elif isinstance(source.read(0), str):
            name = str(getattr(source, "name", "text"))
            yield open_document(_Encoded(source, name), name, settings._replace(encoding="utf-8"))
        else:
            yield open_document(source, str(getattr(source, "name", "text")), settings)


def texts(sources: object, output: Path | None = None, encoding: str | None = None) -> Iterator[Text]:
    """The documents as they are saved, for a reader of CoNLL-U."""
    for document in documents(sources, Settings("none", encoding), output):
        yield text_of(document)


def text_of(document: Document) -> Text:
    """A document without its places."""
    return Text(document.name, document.kind == "conllu", (passage.text for passage in document.passages))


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


def forms_of(document: Document) -> Iterator[Passage]:
    """CoNLL-U as running text: the forms of each sentence on a line."""
    for passage in document.passages:
        pieces, starts, ends = [], [], []
        for found in _FORM.finditer(passage.source):
            pieces += ["\n" if found[1] == "1" else " ", found[2]]
            starts += [found.start(), found.start(2)]
            ends += [found.start(), found.end(2)]
        yield passage._replace(text="".join(pieces), alignment=Alignment.of(pieces, starts, ends))


def _files(source: Source, settings: Settings, output: Path | None) -> list[Source]:
    """A folder stands for the documents in and under it, but not for an earlier run's `output`."""
    if not isinstance(source, str | os.PathLike) or not (folder := Path(source)).is_dir():
        return [source]
    found: list[Source] = []
    passed = []
    for path in _entries(folder):
        # A name with ~$ is the lock of an open Word file.
        is_read = path.is_file() and not path.name.startswith((".", "~$")) and is_document(path)
        if output and is_same_file(path, output) and (not is_read or _is_our_output(path)):
            continue
        if is_read:
            found.append(path)
        elif not path.name.startswith(".morphdex-"):
            passed.append(path.relative_to(folder).as_posix() + "/" * path.is_dir())
    if passed:
        more = f" and {len(passed) - _NAMED:,} more" * (len(passed) > _NAMED)
        settings.notify(f"Passed over in {folder}, as no documents: {', '.join(passed[:_NAMED])}{more}")
    if not found:
        raise MorphdexError(f"this folder has no {KINDS_READ} file", Place(str(source)))
    return found


def _entries(folder: Path) -> Iterator[Path]:
    """All under a folder. A hidden folder and a link to a folder are given, and not entered."""
    with reading(str(folder)):
        paths = sorted(folder.iterdir())
    for path in paths:
        if path.is_dir() and not path.is_symlink() and not path.name.startswith("."):
            yield from _entries(path)
        else:
            yield path


def _is_our_output(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(1 << 14)
    return not start or bool(_OUR_OUTPUT.search(start))


class _Encoded(io.RawIOBase):
    """A stream of text as one of UTF-8."""

    def __init__(self, text: IO[str], name: str) -> None:
        self._text, self._name = text, name

    def read(self, size: int = -1) -> bytes:
        try:
            return self._text.read(size).encode(errors="replace")
        except UnicodeError as error:
            cause = f"this stream cannot be decoded ({error}); give the file's name, or open it with 'rb'"
            raise MorphdexError(cause, Place(self._name)) from None
