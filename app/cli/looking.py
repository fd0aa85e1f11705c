"""`lookup`, `info` and `verify`."""

import codecs
import io
import sys
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Any

import click

import morphdex
from morphdex.cli.options import index_argument, json_option, print_json, script_option
from morphdex.indexer.container import FORMAT
from morphdex.lexicon import limits
from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.text import encoding_of

_STDIN = "standard input"


@click.command()
@index_argument
@click.argument("words", metavar="[WORD]...", nargs=-1)
@script_option
@json_option
def lookup(index: str, words: tuple[str, ...], script: str | None, as_json: bool) -> None:
    """Show the analyses of words, best first.

    With no WORD, read words from standard input, and answer each line as it comes.
    """
    with morphdex.open(index, script) as opened:
        asked = ((word.strip(), None) for word in words) if words else _piped_words(opened)
        # In a long list, suggestions would take most of the time.
        suggesting = bool(words) or sys.stdin.isatty()
        for word, place in asked:
            if len(word) > limits.WORD_LETTERS:
                raise MorphdexError(f"a word may have at most {limits.WORD_LETTERS} characters", place)
            word = unicodedata.normalize("NFC", word)
            analyses = opened.lookup(word)
            if as_json:
                print_json({"word": word, "analyses": [analysis._asdict() for analysis in analyses]})
            elif analyses:
                print(word, *_aligned([_cells(analysis, word) for analysis in analyses]), sep="\n  ")
            elif suggesting and (near := opened.suggest(word)):
                print(f"{word}: not found; did you mean {', '.join(near)}?")
            else:
                print(f"{word}: not found")


@click.command()
@index_argument
@json_option
def info(index: str, as_json: bool) -> None:
    """Show what an index holds, and where its data comes from."""
    with morphdex.open(index) as opened:
        store = opened.store
    counts, size = store.counts, store.file.size
    facts: dict[str, Any] = {
        "file": str(store.path),
        "format": FORMAT,
        "language": store.name,
        "title": store.manifest.title,
        "lexicons": store.lexicons,
        "parts": store.parts,
        "scripts": store.writing.scripts,
        **counts._asdict(),
        "bytes": size,
    }
    if as_json:
        print_json({**facts, "sections": store.sizes(), "credits": [c._asdict() for c in store.credits]})
        return
    facts |= {name: f"{count:,}" for name, count in counts._asdict().items()}
    facts["bytes"] = (
        f"{size:,} ({size / counts.analyses:.2f} an analysis)" if counts.analyses else f"{size:,}"
    )
    rows = [(name, ", ".join(fact) if isinstance(fact, tuple) else str(fact)) for name, fact in facts.items()]
    print(*_aligned([row for row in rows if row[1]]), sep="\n")
    for part, credit, licence, url in store.credits:
        print(f"\n{part}", *filter(None, (credit, licence and f"Licence: {licence}", url)), sep="\n  ")


@click.command()
@index_argument
@json_option
def verify(index: str, as_json: bool) -> None:
    """Decode a whole index, and say whether it is intact."""
    with morphdex.open(index) as opened:
        store = opened.store
        store.verify()
    if as_json:
        print_json({"file": str(store.path), "intact": True, **store.counts._asdict()})
    else:
        print(f"{store.path}: intact, {store.counts.analyses:,} analyses of {store.counts.forms:,} forms")


def _cells(analysis: morphdex.Analysis, word: str) -> tuple[str, ...]:
    form, lexeme, lemma, gloss, path, upos, feats, variant = analysis
    label = "" if variant == "standard" else f"({variant})"
    return "" if form == word else form, lemma, gloss and f"‘{gloss}’", upos, path, label, feats, lexeme


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """Rows as lines, in columns. An empty column takes no room."""
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True) if width
        )
        yield "  ".join(cells).rstrip()


def _width(text: str) -> int:
    """The columns that text takes in a terminal, where signs above and below a letter take none."""
    return len(text) if text.isascii() else sum(unicodedata.category(c) not in ("Mn", "Cf") for c in text)


def _piped_words(index: morphdex.Index) -> Iterator[tuple[str, Place]]:
    """A line is one word if the index has it so, since a grammar may write spaces; otherwise it is split."""
    for number, line in enumerate(_piped_lines(), 1):
        words = line.split()
        if len(words) > 1 and " " in index.store.characters and " ".join(words) in index:
            words = [" ".join(words)]
        for word in words:
            yield word, Place(_STDIN, number)


def _piped_lines() -> Iterator[str]:
    if sys.stdin is None:
        return
    stream: Any = sys.stdin.buffer
    data = stream.read1()
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding_of(data))(), translate=True)
    rest, number = "", 1
    while True:
        try:
            *lines, rest = (rest + decoder.decode(data, final=not data).replace("\ufeff", "")).split("\n")
        except UnicodeError as error:
            number += data[: getattr(error, "start", 0)].count(b"\n")
            raise MorphdexError("this is not Unicode text; save it as UTF-8", Place(_STDIN, number)) from None
        yield from lines
        number += len(lines)
        if len(rest) > limits.LINE_LETTERS:
            raise MorphdexError(
                f"a line may have at most {limits.LINE_LETTERS:,} characters", Place(_STDIN, number)
            )
        if not data:
            yield rest
            return
        sys.stdout.flush()
        data = stream.read1()
