"""Read the statements that say which paths there are."""

from collections.abc import Iterator, Mapping
from math import prod
from typing import Any

from morphdex.lexicon import limits
from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.grammar import syntax as s
from morphdex.lexicon.grammar.entries import Morph
from morphdex.lexicon.grammar.outline import NamedRule
from morphdex.lexicon.grammar.patterns import PatternReader
from morphdex.lexicon.grammar.scanner import Scanner
from morphdex.lexicon.model import VARIANTS

_OPENINGS: dict[str, tuple[Any, tuple[str, ...]]] = {
    "after": ("add", ()),
    "never": ("never", ()),
    "at": ("never", ("most",)),
    "end": ("end", ("after",)),
    "ending": ("ending", ("from",)),
    "sublexeme": ("sublexeme", ("at",)),
    "featureless": ("featureless", ("at",)),
    "lemma": ("lemma", ("without",)),
}
"""The first word of a statement, its kind, and the words that must follow."""


def read_statements(
    entry: NamedRule, reader: PatternReader, affixes: Mapping[str, Morph]
) -> Iterator[s.PathStatement]:
    variant = 0
    for option, place in entry.options:
        if option not in VARIANTS:
            raise unknown("option", option, [*VARIANTS[1:], "replaces", "before"], place)
        variant = VARIANTS.index(option)
    for lines in entry.statements:
        reader.begin()
        scanner = reader.scanner(lines)
        first = scanner.word("a statement such as: after [noun] add case")
        if first.text not in _OPENINGS:
            raise unknown("statement", first.text, _OPENINGS, first.place)
        kind, words = _OPENINGS[first.text]
        for word in words:
            scanner.expect(word)
        tail = _too_many(scanner, reader) if first.text == "at" else _tail(scanner, reader)
        additions: list[s.Addition] = []
        if kind == "add":
            if scanner.accept("postfix"):
                kind = "postfix"
            else:
                scanner.expect("add", "or 'postfix'")
            additions.append(_addition(scanner, reader, affixes))
            while scanner.accept(","):
                additions.append(_addition(scanner, reader, affixes))
        scanner.finish()
        yield s.PathStatement(kind, tail, tuple(additions), variant, entry.rule, first.place)


def _tail(scanner: Scanner, reader: PatternReader) -> s.Pattern:
    options = []
    while True:
        if scanner.next.is_word and ("pattern", scanner.next.text) not in reader.names.macros:
            raise scanner.unexpected("a [morpheme] in brackets")
        options.append(reader.series(scanner, until=("add", "postfix")))
        if not scanner.accept(","):
            return options[0] if len(options) == 1 else s.Choice(tuple(options))


def _too_many(scanner: Scanner, reader: PatternReader) -> s.Pattern:
    """`at most 2 [X]` is `never [X] []* [X] []* [X]`."""
    number = scanner.word("a number")
    if number.text not in map(str, range(limits.PATH_MORPHEMES)):
        raise MorphdexError(f"expected a number below {limits.PATH_MORPHEMES}", number.place)
    counted = s.Morpheme(reader.bracketed(scanner))
    return s.Series((counted, s.Repeat(s.Morpheme(s.AllOf(())))) * int(number.text) + (counted,))


def _addition(scanner: Scanner, reader: PatternReader, affixes: Mapping[str, Morph]) -> s.Addition:
    """`number possessor? NOM|ACC`; or `subject tense _ mood`, where `_` stands for the word so far."""
    place = scanner.next.place
    slots: list[tuple[str, ...]] = []
    prefixes = None
    while scanner.next.is_word or scanner.comes("_") or not slots:
        if prefixes is None and scanner.accept("_"):
            prefixes = len(slots)
        else:
            slot = _named(scanner, reader, affixes)
            while scanner.accept("|"):
                slot += _named(scanner, reader, affixes)
            slots.append(("", *slot) if scanner.accept("?") else tuple(slot))
        scanner.accept("+")
    if prod(map(len, slots)) > limits.LEXEME_PATHS:
        raise MorphdexError(f"this gives a lexeme more than {limits.LEXEME_PATHS:,} paths", place)
    if len(slots) > limits.PATH_MORPHEMES:
        raise MorphdexError(f"a path may have at most {limits.PATH_MORPHEMES} morphemes", place)
    return s.Addition(tuple(slots), prefixes or 0)


def _named(scanner: Scanner, reader: PatternReader, affixes: Mapping[str, Morph]) -> list[str]:
    name, place = scanner.word("a morpheme, category or group, without brackets")
    if name in affixes:
        return [name]
    if members := [morph.name for morph in affixes.values() if name in morph.tags]:
        return members
    if name in reader.names.tags:
        raise MorphdexError(f"no morpheme of the morphemes table belongs to '{name}'", place)
    valid = {tag for morph in affixes.values() for tag in morph.tags}
    raise unknown("morpheme, category or group", name, valid, place)
