"""The tables that steer vidyut and add to it. Each explains its own columns in its first lines."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.files.tables import Row, read_table
from morphdex.lexicon.language import Language
from morphdex.lexicon.languages.san.sounds import expanded
from morphdex.lexicon.model import VARIANTS, Rule

_LONGEST_ENDING = 12
_EFFECTS = ("replace", "drop", "demote", *VARIANTS)
_BUNDLED_LISTS = Path(__file__).with_name("lists.tsv")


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
    usual: tuple[tuple[str, int], ...] = ()
    """Parts of speech, each with the highest rank at which the standard profile has the morpheme."""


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


class VoiceChange(NamedTuple):
    """`voices.tsv` explains the fields."""

    rule: Rule
    words: re.Pattern[str]
    source: tuple[str, str, str]
    target: str
    changes: Changes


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
        self.voice_changes = [_voice_change(row) for row in rows("voices.tsv", "rule")]
        self._lists = _lists(rows("lists.tsv", "list") or _lists_of_the_first_format())
        self.statements = {row["rule"]: row["statement"] for row in rows("sutras.tsv", "rule")}
        self._by_last_letter = cache(self.declension)
        self._candidates = cache(self._find_candidates)

    def listed(self, name: str) -> dict[str, str]:
        """The items of a list in `lists.tsv`, each with its value."""
        return self._lists.get(name, {})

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
            _usual(row),
        )


def _usual(row: Row) -> tuple[tuple[str, int], ...]:
    if not re.fullmatch(r"(?:[A-Z]+:\d+\s*)*", row["usual"]):
        raise MorphdexError("this looks like NOUN:10 ADJ:8", row.place("usual"))
    return tuple((upos, int(rank)) for upos, rank in re.findall(r"([A-Z]+):(\d+)", row["usual"]))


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


def _voice_change(row: Row) -> VoiceChange:
    if not (source := re.fullmatch(r"(\w+)\+3\+(SG|DU|PL)\+(\w+)", row["from"])):
        raise MorphdexError("this is the path of a third person, such as PRS+3+SG+ACT", row.place("from"))
    tense, number, voice = source.groups()
    return VoiceChange(
        Rule(row["rule"], f"Morphdex: {row['statement']}", row["changes"]),
        _pattern(row["words"], row.place("words")),
        (tense, voice, number),
        row["to"],
        _changes(row, "changes"),
    )


def _lists(rows: list[Row]) -> dict[str, dict[str, str]]:
    lists: dict[str, dict[str, str]] = {}
    for row in rows:
        items = (item.strip() for item in row["items"].split(","))
        lists.setdefault(row["list"], {}).update(dict.fromkeys(items, row["value"]))
    return lists


def _lists_of_the_first_format() -> list[Row]:
    """For an index that was stored before there was a `lists.tsv`: these rows give it the same lexemes."""
    rows = read_table(_BUNDLED_LISTS.read_bytes(), _BUNDLED_LISTS.name, ["list"])
    return [row for row in rows if row["since"] == "1"]


def _changes(row: Row, column: str) -> Changes:
    return read_changes(row[column], row.place(column))


def read_changes(text: str, place: Place) -> Changes:
    """From their notation in a table."""
    pairs = (item.partition(">") for item in text.split())
    return Changes(tuple((_pattern(pattern, place), new) for pattern, _, new in pairs))


def _pattern(text: str, place: Place) -> re.Pattern[str]:
    try:
        return re.compile(expanded(text))
    except re.error as error:
        raise MorphdexError(f"this is no regular expression: {error.msg}", place) from None
