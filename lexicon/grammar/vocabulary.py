"""Gather a language's affixes, roots and lexemes from all its tables."""

from collections import ChainMap
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from importlib import import_module
from itertools import chain, product
from math import prod

from morphdex.lexicon import limits
from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.files.tables import Row, read_table
from morphdex.lexicon.grammar import entries
from morphdex.lexicon.grammar.entries import Headword, Morph
from morphdex.lexicon.grammar.names import Names
from morphdex.lexicon.grammar_files import is_morpheme_table
from morphdex.lexicon.language import Language, Lexicon, SourceFile

READERS = {
    "candrakanta": "morphdex.lexicon.languages.xto.candrakanta",
    "tibetan-dictionaries": "morphdex.lexicon.languages.xct.dictionaries",
}
"""Lexicons in formats of their own, each a module whose `read(files)` gives tables of rows."""

_RARE = 2
"""The rank of a word that only such a lexicon has."""

_ROW_LEXEMES = 100_000


def read_affixes(language: Language, names: Names) -> dict[str, Morph]:
    """The morphemes of the grammar's own `morphemes` tables, in their order."""
    affixes: dict[str, Morph] = {}
    for file in language.grammar:
        if is_morpheme_table(file.name):
            rows = _checked(read_table(file.data, file.label, ["morpheme"]), entries.MORPHEME_COLUMNS, names)
            affixes |= {row["morpheme"]: entries.read_morph(row, names) for row in _unique(rows)}
    return affixes


def read_headwords(
    language: Language, names: Names, affixes: dict[str, Morph]
) -> tuple[dict[str, Headword], dict[str, Morph]]:
    """The lexemes and roots of the chosen lexicons.

    A lexicon in a format of its own is the fuller source of the tables that it includes, so its entries take
    the place of theirs. Anywhere else, a second entry of one name is a mistake.
    """
    roots: dict[str, Morph] = {}
    headwords: dict[str, Headword] = {}
    for lexicon in language.lexicons:
        fuller = lexicon.reader != "table"
        tables = list(_tables(lexicon, names))
        rows = [row for table in tables for row in table if "morpheme" not in row.cells]
        for row in _unique([row for table in tables for row in table if "morpheme" in row.cells]):
            if row["morpheme"] in affixes or (row["morpheme"] in roots and not fuller):
                raise MorphdexError(f"there is already a morpheme '{row['morpheme']}'", row.place("morpheme"))
            roots[row["morpheme"]] = entries.read_morph(row, names, "root")
        stems = [
            entries.read_stem(row, names, affixes) if row["stem"] or not row["morphemes"] else None
            for row in rows
        ]
        for root in filter(None, stems):
            roots.setdefault(root.name, root)
        for row, stem in zip(rows, stems, strict=True):
            simple = [[stem]] if stem and not row["morphemes"] else None
            for morphs in simple or _combinations(row, stem, ChainMap(affixes, roots), headwords):
                word = entries.read_headword(row, morphs, names, _RARE if fuller else 0)
                if earlier := headwords.get(word.name):
                    if not fuller:
                        raise repeated(word, earlier)
                    word = word._replace(rank=earlier.rank)
                headwords[word.name] = word
    return headwords, roots


def repeated(word: Headword, earlier: Headword) -> MorphdexError:
    """The error for a second lexeme of one name."""
    cause = f"the lexeme '{word.name}' already stands at {earlier.place}"
    return MorphdexError(f"{cause}; give a homonym a name of its own in a 'lexeme' column", word.place)


def _combinations(
    row: Row, stem: Morph | None, morphemes: Mapping[str, Morph], headwords: Mapping[str, Headword]
) -> Iterator[list[Morph]]:
    """The morphemes of each lexeme that a row stands for: `A|B + C?` stands for four."""
    place = row.place("morphemes")

    def named(name: str) -> tuple[Morph, ...]:
        if name in morphemes:
            return (morphemes[name],)
        if name in headwords:
            return headwords[name].morphs
        raise unknown("morpheme", name, morphemes, place)

    slots: list[list[tuple[Morph, ...]]] = [[(stem,)]] if stem else []
    for slot in filter(None, map(str.strip, row["morphemes"].split("+"))):
        choices = [named(name.strip()) for name in slot.removesuffix("?").split("|")]
        slots.append([(), *choices] if slot.endswith("?") else choices)
    if prod(map(len, slots)) > _ROW_LEXEMES:
        raise MorphdexError(f"this row stands for more than {_ROW_LEXEMES:,} lexemes", place)
    for choice in product(*slots):
        if not (morphs := list(chain.from_iterable(choice))):
            raise MorphdexError("this row has no stem", place)
        if len(morphs) > limits.PATH_MORPHEMES:
            raise MorphdexError(f"a lexeme may have at most {limits.PATH_MORPHEMES} morphemes", place)
        yield morphs


def _tables(lexicon: Lexicon, names: Names) -> Iterator[list[Row]]:
    if lexicon.reader == "table":
        for file in lexicon.files:
            yield _checked(_table(file), (*entries.LEXEME_COLUMNS, *entries.MORPHEME_COLUMNS), names)
    elif lexicon.reader in READERS:
        yield from import_module(READERS[lexicon.reader]).read(lexicon.files)
    else:
        raise unknown("lexicon reader", lexicon.reader, ["table", *READERS])


def _table(file: SourceFile) -> list[Row]:
    """A lexicon's table is one of lexemes or one of roots, as its header shows."""
    errors = []
    for column in ("stem", "morphemes", "morpheme", "lemma", "lexeme"):
        try:
            return read_table(file.data, file.label, [column])
        except MorphdexError as error:
            errors.append(error)
    raise next((error for error in errors if "header" not in error.cause), errors[0])


def _checked(rows: list[Row], known: Sequence[str], names: Names) -> list[Row]:
    """Other columns are the user's notes, unless they look like a slip for one that counts."""
    valid = {*known, *names.properties}
    for column in rows[0].cells if rows else ():
        if column not in valid and get_close_matches(column, valid - set(rows[0].cells), cutoff=0.8):
            place = rows[0].place(column)
            raise unknown("column", column, valid, Place(place.file, max(place.line - 1, 1), place.column))
    return rows


def _unique(rows: list[Row]) -> list[Row]:
    first: dict[str, Row] = {}
    for row in rows:
        if (earlier := first.setdefault(row["morpheme"], row)) is not row and row["morpheme"]:
            raise MorphdexError(
                f"the morpheme '{row['morpheme']}' already stands at {earlier.place()}", row.place()
            )
    return rows
