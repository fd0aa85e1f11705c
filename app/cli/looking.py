"""`lookup`, `info` and `verify`."""

import json
import sys
import unicodedata
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import click

import morphdex
from morphdex.cli.options import (
    encoding_option,
    index_argument,
    json_option,
    notify,
    print_json,
    script_option,
)
from morphdex.cli.piping import TOO_LONG, json_lines, piped_words
from morphdex.indexer.format.container import FORMAT
from morphdex.indexer.query.inner import InnerIndex
from morphdex.indexer.query.shortcut import COMPILED
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.outputs.display.columns import aligned

_MANY = 2000
"""From this many words at once, `lookup_many` is worth importing Arrow for."""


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
        if words:
            for word in (unicodedata.normalize("NFC", word.strip()) for word in words):
                if len(word) > WORD_LETTERS:
                    raise MorphdexError(TOO_LONG)
                sys.stdout.write(_answer(opened, as_json, True, word))
            return
        # In a long list, suggestions would take most of the time.
        answer = lru_cache(1 << 15)(partial(_answer, opened, as_json, bool(sys.stdin) and sys.stdin.isatty()))
        for some in piped_words(opened, encoding):
            many = as_json and len(some) >= _MANY
            sys.stdout.write(json_lines(opened, some) if many else "".join(map(answer, some)))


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
        "code": "compiled" if COMPILED else "uncompiled",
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


def _answer(index: morphdex.Index, as_json: bool, suggesting: bool, word: str) -> str:
    analyses, writing = index.lookup(word), InnerIndex.of(index).writing
    if as_json:
        answer = {"word": word, "analyses": [analysis._asdict() for analysis in analyses]}
        return json.dumps(answer, ensure_ascii=False) + "\n"
    rows = [_cells(analysis, word, writing.shown) for analysis in writing.telling(analyses)]
    is_doubtful = suggesting and all(analysis.variant == "marginal" for analysis in analyses)
    lines = [*aligned(rows), *(_as_root(InnerIndex.of(index), word) if is_doubtful else ())]
    return ("\n  ".join([word, *lines]) if lines else _not_found(index, word, suggesting)) + "\n"


def _not_found(index: morphdex.Index, word: str, suggesting: bool) -> str:
    writing, message = InnerIndex.of(index).writing, f"{word}: not found"
    diagnosis = writing.diagnose(writing.read(word, InnerIndex.of(index).script_of(word)))
    if diagnosis and diagnosis.problem:
        message += f" ({diagnosis.problem})"
    if suggesting and (near := index.suggest(word)):
        message += f"; did you mean {', '.join(map(writing.shown, near))}?"
    return message


def _as_root(index: InnerIndex, word: str) -> list[str]:
    """A root is no form, but people look it up, in a language whose manifest says how roots are cited."""
    writing = index.writing
    if not writing.settings.get("cited"):
        return []
    return [
        f"the root of {writing.shown(lemma)}{gloss and f' ‘{gloss}’'}; 'morphdex paradigm' shows it as {name}"
        for name, lemma, gloss, _, _ in index.lexemes_of_root(writing.read(word, index.script_of(word)))
    ]


def _cells(analysis: morphdex.Analysis, word: str, shown: Callable[[str], str]) -> tuple[str, ...]:
    form, lexeme, lemma, gloss, path, upos, feats, variant = analysis
    form, lemma = shown(form), shown(lemma)
    label = "" if variant == "standard" else f"({variant})"
    return "" if form == word else form, lemma, gloss and f"‘{gloss}’", upos, path, label, feats, lexeme
