"""A grammar's own examples: `examples*.tsv`, with the columns `lexeme`, `path`, `forms` and `not`."""

from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from pathlib import Path, PurePath
from typing import NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place, notice, unknown
from morphdex.lexicon.files.tables import Row, read_table, recording_tables
from morphdex.lexicon.files.text import is_unicode, read_bytes
from morphdex.lexicon.model import VARIANTS

NO_FORM = "∅"

_COLUMNS = ("lexeme", "path", "forms", "not")


class Example(NamedTuple):
    """What a path gives and does not give.

    `forms` pairs forms with their variants, and has all the standard ones; it is None if the row says
    nothing of them. No `path` is every path of the lexeme, and no `lexeme` every lexeme.
    """

    lexeme: str
    path: str | None
    forms: dict[str, str] | None
    absent: tuple[str, ...]
    place: Place


def is_examples(name: str) -> bool:
    """Whether a file of a grammar folder holds examples."""
    path = PurePath(name.lower())
    return path.name.startswith("examples") and path.suffix in (".tsv", ".csv", ".xlsx", ".xls", ".txt")


def read_examples(folder: Path, encoding: str | None = None, letters: Iterable[str] = ()) -> list[Example]:
    """The examples of this folder alone: those of a grammar that it extends need not hold in it."""
    files = [path for path in sorted(folder.iterdir()) if is_examples(path.name)]
    if not (examples := [_example(row) for path in files for row in _rows(path, encoding, letters)]):
        cause = f"there are no examples; write some in examples.tsv, under the columns {', '.join(_COLUMNS)}"
        raise MorphdexError(cause, Place(str(folder)))
    return examples


def _rows(path: Path, encoding: str | None, letters: Iterable[str]) -> list[Row]:
    data = read_bytes(path)
    with recording_tables() as reads:
        rows = read_table(data, str(path), ["lexeme"], None if is_unicode(data) else encoding, letters)
    for doubt in reads[str(path)].doubts:
        notice(doubt)
    # Other columns are notes. But a slip in `not` or `forms` would turn checks off without a word.
    for column in set(rows[0].cells).difference(_COLUMNS, ["note", "notes"]) if rows else ():
        if get_close_matches(column, set(_COLUMNS) - set(rows[0].cells), cutoff=0.66):
            raise unknown("column", column, _COLUMNS, Place(str(path), 0))
    return rows


def _example(row: Row) -> Example:
    path, absent = "".join(row["path"].split()), tuple(_items(row["not"]))
    if not row["forms"] and not absent:
        cause = f"this row checks nothing; give its forms ({NO_FORM} for none), or forms under 'not'"
        raise MorphdexError(cause, row.place("forms"))
    if not row["lexeme"] and (path or row["forms"]):
        raise MorphdexError("a row with a path or forms needs a lexeme", row.place("lexeme"))
    forms = dict(_labelled(row)) if row["forms"] else None
    return Example(row["lexeme"], path if path or row["forms"] else None, forms, absent, row.place())


def _labelled(row: Row) -> Iterator[tuple[str, str]]:
    for item in _items(row["forms"]):
        form, _, variant = map(str.strip, item.rpartition(":"))
        if not form or variant not in VARIANTS:
            # A colon may be a letter, as in ta:la. But evlar:marginl is a slip.
            if form and get_close_matches(variant, VARIANTS, cutoff=0.75):
                raise unknown("variant", variant, VARIANTS, row.place("forms"))
            form, variant = item, ""
        if form not in (NO_FORM, "Ø"):
            yield form, variant or VARIANTS[0]


def _items(cell: str) -> Iterator[str]:
    """Spaces separate forms, unless commas do. `␣` is a space within a form."""
    items = filter(None, map(str.strip, cell.split("," if "," in cell else None)))
    return (item.replace("␣", " ") for item in items)
