"""Malyshev's `morphemes.json` and `lexemes.json`, as rows of our tables of roots and lexemes."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.tables import Row
from morphdex.lexicon.language import SourceFile

_FIRST_ROOT = 70
"""The morphemes before this number are grammatical, and stand in the grammar's own table (I.5)."""

_GENDERS = {"m": "masculine", "f": "feminine", "n": "neuter"}
_VOICES = {"A": "active", "M": "deponent", "AM": "both-voices"}

Cells = dict[str, str]


def read(files: Sequence[SourceFile]) -> list[list[Row]]:
    morphemes, lexemes = files
    entries = _entries(lexemes)
    return [
        list(_rows(morphemes, _entries(morphemes), _root)),
        list(_rows(lexemes, entries, lambda entry: _lexeme(entry, entries))),
    ]


def _entries(file: SourceFile) -> dict[str, Any]:
    try:
        entries = json.loads(file.data)
    except json.JSONDecodeError as error:
        cause = f"this is not JSON ({error.msg}); fetch the file again"
        raise MorphdexError(cause, Place(file.label, error.lineno, error.colno)) from None
    if not isinstance(entries, dict):
        raise MorphdexError("this is not a table of Candrakanta; fetch the file again", Place(file.label, 1))
    return entries


def _rows(file: SourceFile, entries: dict[str, Any], convert: Callable[[Any], Cells]) -> Iterator[Row]:
    numbered = enumerate(file.data.decode().split("\n"), 1)
    lines = {found[1]: number for number, line in numbered if (found := re.match(r'\s*"(.*)": \{', line))}
    for name, entry in entries.items():
        try:
            cells = {column: " ".join(cell.split()) for column, cell in convert(entry).items()}
        except (AttributeError, IndexError, KeyError, TypeError, ValueError):
            cause = f"the entry '{name}' lacks a field, or has one of the wrong kind"
            raise MorphdexError(cause, Place(file.label, lines.get(name, 1))) from None
        if cells:
            yield Row(cells, file.label, lines.get(name, 1))


def _root(entry: dict[str, Any]) -> Cells:
    if int(entry["num"]) < _FIRST_ROOT:
        return {}
    return {
        "morpheme": entry["name"],
        "shape": entry["shape"],
        "gloss": entry["meaning"] or "",
        "category": entry["Category"],
        "groups": " ".join(entry["Groups"]),
        "color": entry["Color"] or "",
        "voices": _VOICES.get(entry["Voice"], ""),
        "stems": f"{entry['Causativity']}-stem" if entry["Causativity"] else "",
        "gender": _GENDERS.get(entry["Gender"], ""),
        "origin": "foreign" if entry["Language"] else "",
    }


def _lexeme(entry: dict[str, Any], entries: dict[str, Any]) -> Cells:
    morphemes = entry["Morphemes"]
    cells = {"lexeme": entry["name"], "lemma": entry["DictionaryForm"] or "", "gloss": entry["Meaning"] or ""}
    if entry["Category"] == "verb":
        return cells | {"morphemes": "+".join(morphemes), "upos": "VERB"}
    # A word that is derived from a listed word keeps what that word says of its last morpheme.
    inner = {index: name for name, indexes in entry["MorphemeCategories"].items() for index in indexes}
    for end in sorted(set(inner) - {len(morphemes) - 1}, reverse=True):
        bases = (x for x in entries.values() if x["Morphemes"] == morphemes[: end + 1])
        if base := next((x["name"] for x in bases if x["Category"] == inner[end]), None):
            morphemes = [base, *morphemes[end + 1 :]]
            break
    return cells | {
        "morphemes": "+".join(morphemes),
        "category": entry["Category"],
        "groups": " ".join(entry["Groups"]),
        "gender": _GENDERS.get(entry["Gender"], ""),
    }
