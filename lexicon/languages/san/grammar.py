"""The three tables that steer vidyut: `morphemes.tsv`, `classes.tsv` and `corrections.tsv`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.files.tables import Row, read_table
from morphdex.lexicon.language import Language
from morphdex.lexicon.languages.san.sounds import expanded
from morphdex.lexicon.model import VARIANTS, Rule

_LONGEST_ENDING = 12
_EFFECTS = ("replace", "drop", *VARIANTS)


class Changes(NamedTuple):
    """Pairs of a pattern and its replacement, written `pattern>replacement`. The first that fits applies."""

    pairs: tuple[tuple[re.Pattern[str], str], ...]

    def apply(self, text: str) -> list[str]:
        """The results, of which a replacement with commas gives several; none if no pattern fits."""
        for pattern, replacement in self.pairs:
            if found := pattern.search(text):
                start, end = text[: found.start()], text[found.end() :]
                return [start + (found.expand(x) if "\\" in x else x) + end for x in replacement.split(",")]
        return []


class Morpheme(NamedTuple):
    """A part of a path. `argument` is vidyut's name for it; `part` is the part of a profile that has it."""

    name: str
    kind: str
    argument: str
    gloss: str
    feats: str
    rank: int
    variant: int
    genders: str
    declension: str
    part: str


@dataclass(frozen=True, eq=False)
class Declension:
    """A class of stems. `classes.tsv` explains the fields. No `feminine` means the neuter dual."""

    name: str
    genders: str
    ending: re.Pattern[str]
    automatic: bool
    model: str
    feminine: Changes | None
    compound: Changes
    numbers: tuple[str, ...]

    def match(self, stem: str) -> re.Match[str] | None:
        return self.ending.search(stem, len(stem) - _LONGEST_ENDING)


class Correction(NamedTuple):
    """`corrections.tsv` explains the fields."""

    rule: Rule
    effect: str
    words: re.Pattern[str]
    paths: re.Pattern[str]
    changes: Changes
    new_path: str


class Grammar:
    """The tables. Rows of a grammar that extends Sanskrit are tried first, or for corrections, last."""

    def __init__(self, language: Language) -> None:
        def rows(file: str, column: str, order: int = 1) -> list[Row]:
            return [
                row for x in language.files(file)[::order] for row in read_table(x.data, x.label, [column])
            ]

        self.morphemes = {x.name: x for row in rows("morphemes.tsv", "morpheme") for x in _morphemes(row)}
        self.declensions = [_declension(row) for row in rows("classes.tsv", "class", -1)]
        self.corrections = [_correction(row) for row in rows("corrections.tsv", "rule")]
        self.statements = {row["rule"]: row["statement"] for row in rows("sutras.tsv", "rule")}
        self._by_last_letter = cache(self.declension)
        self._candidates = cache(self._find_candidates)

    def of_kind(self, kind: str) -> list[Morpheme]:
        return [morpheme for morpheme in self.morphemes.values() if morpheme.kind == kind]

    def declension(self, stem: str, gender: str, name: str = "") -> Declension | None:
        """The first class that fits a stem in a gender; of those with this name, if one is given."""
        for declension in self._candidates(gender, name, stem[-1]):
            if declension.match(stem):
                return declension
        return None

    def declines(self, stem: str, gender: str, name: str = "") -> bool:
        """Whether any class fits. If one fits by the last letter alone, no other need be tried."""
        return bool(
            self._by_last_letter("--" + stem[-1], gender, name) or self.declension(stem, gender, name)
        )

    def _find_candidates(self, gender: str, name: str, last: str) -> list[Declension]:
        def may_end(pattern: str) -> bool:
            """Most endings close with a plain letter, which spares most stems most patterns."""
            final = re.fullmatch(r"[^|]*([A-Za-z])\)?", re.sub(r"\(\?[^()]*\)", ".", pattern[3:-2]))
            return not final or final[1] == last

        fitting = (x for x in self.declensions if gender in x.genders and may_end(x.ending.pattern))
        return [x for x in fitting if (x.name == name if name else x.automatic)]


def _morphemes(row: Row) -> Iterator[Morpheme]:
    """A name that ends in a dot stands for one morpheme for each argument."""
    name, rank, variant = row["morpheme"], row["rank"] or "0", row["variant"] or VARIANTS[0]
    if not rank.isdecimal() or variant not in VARIANTS:
        raise MorphdexError(
            f"the rank must be a number, and the variant one of {', '.join(VARIANTS)}", row.place()
        )
    for argument in row["argument"].split() if name.endswith(".") else [row["argument"]]:
        yield Morpheme(
            name + argument.rstrip("_") * name.endswith("."),
            row["kind"],
            argument,
            row["gloss"],
            row["feats"],
            int(rank),
            VARIANTS.index(variant),
            row["genders"],
            row["class"],
            row["part"],
        )


def _declension(row: Row) -> Declension:
    return Declension(
        row["class"],
        row["genders"],
        _pattern(f"(?:{row['ending']})$", row.place("ending")),
        row["when"] != "named",
        row["model"],
        None if row["feminine"] == "dual" else _changes(row, "feminine"),
        _changes(row, "compound"),
        tuple(row["numbers"].split() or ("SG", "DU", "PL")),
    )


def _correction(row: Row) -> Correction:
    if row["effect"] not in _EFFECTS:
        raise unknown("effect", row["effect"], _EFFECTS, row.place("effect"))
    return Correction(
        Rule(row["rule"], f"Morphdex: {row['statement']}", row["changes"]),
        row["effect"],
        _pattern(row["words"], row.place("words")),
        _pattern(row["paths"].replace("+", r"\+"), row.place("paths")),
        _changes(row, "changes"),
        row["new path"],
    )


def _changes(row: Row, column: str) -> Changes:
    pairs = (item.partition(">") for item in row[column].split())
    return Changes(tuple((_pattern(pattern, row.place(column)), new) for pattern, _, new in pairs))


def _pattern(text: str, place: Place) -> re.Pattern[str]:
    try:
        return re.compile(expanded(text))
    except re.error as error:
        raise MorphdexError(f"this is no regular expression: {error.msg}", place) from None
