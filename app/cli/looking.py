"""`lookup`, `info` and `verify`."""

import sys
import unicodedata
from collections.abc import Callable, Iterator
from typing import Any

import click

import morphdex
from morphdex.cli.options import (
    STDIN,
    encoding_option,
    index_argument,
    json_option,
    notify,
    piped_lines,
    print_json,
    script_option,
)
from morphdex.indexer.format.container import FORMAT
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon import limits
from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.outputs.display.columns import aligned


@click.command()
@index_argument
@click.argument("words", metavar="[WORD]...", nargs=-1)
@script_option
@encoding_option
@json_option
def lookup(
    index: str, words: tuple[str, ...], script: str | None, encoding: str | None, as_json: bool
) -> None:
    """Show the analyses of words, best first.

    With no WORD, read words from standard input, and answer each line as it comes.
    """
    with morphdex.open(index, script) as opened:
        asked = ((word.strip(), None) for word in words) if words else _piped_words(opened, encoding)
        # In a long list, suggestions would take most of the time.
        suggesting = bool(words) or sys.stdin.isatty()
        shown = InnerIndex.of(opened).writing.shown
        for word, place in asked:
            if len(word) > limits.WORD_LETTERS:
                raise MorphdexError(f"a word may have at most {limits.WORD_LETTERS} characters", place)
            word = unicodedata.normalize("NFC", word)
            analyses = opened.lookup(word)
            if as_json:
                print_json({"word": word, "analyses": [analysis._asdict() for analysis in analyses]})
            elif analyses:
                print(word, *aligned([_cells(analysis, word, shown) for analysis in analyses]), sep="\n  ")
            else:
                print(_not_found(opened, word, suggesting))


@click.command()
@index_argument
@json_option
def info(index: str, as_json: bool) -> None:
    """Show what an index holds, and where its data comes from."""
    with morphdex.open(index) as opened:
        store = InnerIndex.of(opened)
        files, unused = _packed_files(store)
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
        "packed": files,
        "strays": unused,
    }
    if unused:
        notify(
            f"This index holds files that its grammar does not use: {', '.join(unused)}. "
            "Anyone who has it or its shards can read them, so build it again before you pass it on."
        )
    if as_json:
        print_json({**facts, "sections": store.sizes(), "credits": [c._asdict() for c in store.credits]})
        return
    facts |= {name: f"{count:,}" for name, count in counts._asdict().items()}
    facts["bytes"] = (
        f"{size:,} ({size / counts.analyses:.2f} an analysis)" if counts.analyses else f"{size:,}"
    )
    rows = [(name, ", ".join(fact) if isinstance(fact, tuple) else str(fact)) for name, fact in facts.items()]
    print(*aligned([row for row in rows if row[1]]), sep="\n")
    for part, credit, licence, url in store.credits:
        print(f"\n{part}", *filter(None, (credit, licence and f"Licence: {licence}", url)), sep="\n  ")


@click.command()
@index_argument
@json_option
def verify(index: str, as_json: bool) -> None:
    """Decode a whole index, and say whether it is intact."""
    with morphdex.open(index) as opened:
        store = InnerIndex.of(opened)
        store.verify()
    if as_json:
        print_json({"file": str(store.path), "intact": True, **store.counts._asdict()})
    else:
        print(f"{store.path}: intact, {store.counts.analyses:,} analyses of {store.counts.forms:,} forms")


def _packed_files(index: InnerIndex) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The names of the files inside an index, and those of them that an earlier release packed needlessly."""
    from morphdex.lexicon.grammar_files import strays

    language = index.language
    grammar = [file.name for file in language.grammar]
    lexicons = [file.name for lexicon in language.lexicons for file in lexicon.files]
    return tuple(dict.fromkeys([*grammar, *lexicons])), tuple(strays(grammar, language.manifest))


def _not_found(index: morphdex.Index, word: str, suggesting: bool) -> str:
    writing, message = InnerIndex.of(index).writing, f"{word}: not found"
    diagnosis = writing.diagnose(writing.read(word, InnerIndex.of(index).script_of(word)))
    if diagnosis and diagnosis.problem:
        message += f" ({diagnosis.problem})"
    if suggesting and (near := index.suggest(word)):
        message += f"; did you mean {', '.join(map(writing.shown, near))}?"
    return message


def _cells(analysis: morphdex.Analysis, word: str, shown: Callable[[str], str]) -> tuple[str, ...]:
    form, lexeme, lemma, gloss, path, upos, feats, variant = analysis
    form, lemma = shown(form), shown(lemma)
    label = "" if variant == "standard" else f"({variant})"
    return "" if form == word else form, lemma, gloss and f"‘{gloss}’", upos, path, label, feats, lexeme


def _piped_words(index: morphdex.Index, encoding: str | None) -> Iterator[tuple[str, Place]]:
    """A line is one word if the index has it so, since a grammar may write spaces; otherwise it is split."""
    for number, line in enumerate(piped_lines(encoding, InnerIndex.of(index).characters), 1):
        words = line.split()
        if len(words) > 1 and " " in InnerIndex.of(index).characters and " ".join(words) in index:
            words = [" ".join(words)]
        for word in words:
            yield word, Place(STDIN, number)
