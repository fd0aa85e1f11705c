"""Read the tables of morphemes and lexemes."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from morphdex.lexicon import limits
from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.files.tables import Row, is_first_reading
from morphdex.lexicon.grammar.names import Names, checked_feats
from morphdex.lexicon.grammar.scanner import SIGNS, Token
from morphdex.lexicon.model import VARIANTS

MORPHEME_COLUMNS = (
    "morpheme",
    "shape",
    "gloss",
    "category",
    "groups",
    "upos",
    "feats",
    "postfix feats",
    "rank",
)
LEXEME_COLUMNS = (
    *("lexeme", "stem", "morphemes", "lemma", "gloss", "category", "groups"),
    *("upos", "feats", "variant", "irregular", "rank"),
)
_SECOND_PATH = re.compile(r"(?<=[\s,])[^\s,:]+\s*:(?=\s+[^\s,])|(?<=[\s,])[A-Z\d][A-Z\d+=._]*\s*:")
"""`GEN:` in `PL: feet, GEN: foot's`. A colon may also be a letter, as in `PL: ta:la, ta:`."""


class Morph(NamedTuple):
    """A morpheme. One with an `upos` makes a new word, whose features start afresh.

    A prefix stands first in the word so far; one that `follows` stands after the prefix added before it.
    """

    name: str
    letters: tuple[str, ...]
    tags: frozenset[str]
    gloss: str = ""
    upos: str = ""
    feats: str = ""
    postfix_feats: str = ""
    rank: int = 1
    follows: bool = False


class Headword(NamedTuple):
    """A lexeme as its table gives it. `irregular` pairs paths with the forms that stand in for their own.

    One that is `nameless` was given only as morphemes, and is to be named by what they spell.
    """

    name: str
    morphs: tuple[Morph, ...]
    lemma: str
    gloss: str
    upos: str
    feats: str
    variant: int
    irregular: tuple[tuple[str, tuple[str, ...]], ...]
    rank: int
    place: Place
    nameless: bool = False


def read_morph(row: Row, names: Names, *tags: str) -> Morph:
    """A row of a table of morphemes. A shape that ends in a hyphen is a prefix."""
    name = row["morpheme"]
    if not name or re.search(rf"[\s{re.escape(SIGNS)}]", name):
        raise MorphdexError(
            f"a morpheme needs a name without spaces or any of {SIGNS}", row.place("morpheme")
        )
    shape = row["shape"] or (name if "root" in tags else "")
    if "-" not in names.letters:
        tags += ("prefix",) * (shape.endswith("-") and len(shape) > 1)
        shape = shape.strip("-")
    return Morph(
        name,
        _letters(shape, names, row.place("shape")),
        _tags(row, names, frozenset(tags)) | ({name} - names.tags),
        row["gloss"],
        row["upos"],
        _feats(row, "feats"),
        _feats(row, "postfix feats"),
        _number(row, "rank", 1),
    )


def read_stem(row: Row, names: Names, affixes: Mapping[str, Morph]) -> Morph:
    """The root that a row of lexemes brings with it."""
    column = "stem" if row["stem"] else "lemma" if row["lemma"] else "lexeme" if row["lexeme"] else ""
    stem, place = column and row[column], row.place(column)
    if not stem:
        raise MorphdexError("this row has no stem", place)
    # A word that happens to be spelled like a tag or an affix must not be taken for it.
    own = set() if stem in names.tags or stem in affixes else {stem}
    return Morph(
        stem, _letters(stem, names, place), _tags(row, names, frozenset({"root", *own})), row["gloss"]
    )


def read_headword(row: Row, morphs: list[Morph], names: Names, rank: int) -> Headword:
    """A row of lexemes, given its morphemes. Without a stem of its own, the last one takes the row's tags."""
    given = row["lexeme"] or row["lemma"] or row["stem"]
    name = given or "+".join(morph.name for morph in morphs)
    if row["morphemes"] and not row["stem"]:
        recast = row["category"] and row["category"] not in morphs[-1].tags
        feats = "" if recast else morphs[-1].feats
        morphs[-1] = morphs[-1]._replace(tags=_tags(row, names, morphs[-1].tags), feats=feats)
    if name not in names.tags and name in names.roots and all(name != morph.name for morph in morphs):
        morphs[-1] = morphs[-1]._replace(tags=morphs[-1].tags | {name})
    if (variant := row["variant"].lower() or VARIANTS[0]) not in VARIANTS:
        raise unknown("variant", variant, VARIANTS, row.place("variant"))
    classes = [next(filter(None, map(names.categories.get, morph.tags)), morph.upos) for morph in morphs]
    # The last morpheme with a part of speech makes the word, whose features start there.
    head = max((number for number, upos in enumerate(classes) if upos), default=0)
    features = [morph.feats for morph in morphs[head:]]
    features += [value for tag, value in names.features.items() if tag.text in morphs[-1].tags]
    return Headword(
        name,
        tuple(morph._replace(tags=morph.tags | {"lexical", "stem"}) for morph in morphs),
        row["lemma"],
        row["gloss"],
        row["upos"] or classes[head] or "X",
        "|".join([*features, _feats(row, "feats")]),
        VARIANTS.index(variant),
        tuple(_irregular(row)) if row["irregular"] else (),
        _number(row, "rank", rank),
        row.place(),
        not given,
    )


def _letters(shape: str, names: Names, place: Place) -> tuple[str, ...]:
    if len(shape) > limits.WORD_LETTERS:
        raise MorphdexError(f"a word may have at most {limits.WORD_LETTERS} letters", place)
    return names.alphabet.spell(shape, place)


def _tags(row: Row, names: Names, tags: frozenset[str]) -> frozenset[str]:
    cells = row["groups"], row["category"], *map(row.__getitem__, names.properties)
    if cells not in names.row_tags:
        given = [Token(word, row.place("groups")) for word in re.findall(r"[^\s,;]+", row["groups"])]
        for column, values in (("category", names.categories), *names.properties.items()):
            if value := row[column]:
                if value not in values:
                    raise unknown(column, value, values, row.place(column))
                given.append(Token(value, row.place(column)))
        names.row_tags[cells] = names.retag(given)
    return names.row_tags[cells](tags)


def _feats(row: Row, column: str) -> str:
    return row[column] and checked_feats(row[column], row.place(column))


def _number(row: Row, column: str, default: int) -> int:
    if row[column] and not re.fullmatch(r"[0-9]{1,2}", row[column]):
        raise MorphdexError(f"the {column} must be a number from 0 to 99", row.place(column))
    return int(row[column] or default)


def _irregular(row: Row) -> Iterator[tuple[str, tuple[str, ...]]]:
    for item in filter(str.strip, row["irregular"].split(";")):
        path, colon, forms = item.partition(":")
        if not colon or len(forms) > limits.WORD_LETTERS:
            cause = "irregular forms look like PL+NOM: feet; PL+GEN: one, other"
            raise MorphdexError(cause, row.place("irregular"))
        if is_first_reading() and (second := _SECOND_PATH.search(forms)):
            cause = (
                f"'{second[0].strip(', ')}' looks like another path; put a semicolon before it, not a comma"
            )
            raise MorphdexError(cause, row.place("irregular"))
        yield "".join(path.split()), tuple(dict.fromkeys(filter(None, map(str.strip, forms.split(",")))))
