"""A paradigm laid out as in a grammar book: cases or persons down the side, numbers across the top."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from morphdex.lexicon.model import VARIANTS, Analysis, split_feats
from morphdex.outputs.display.columns import aligned
from morphdex.outputs.display.labels import described, label

MARKS = dict(zip(VARIANTS, ("", "ᵛ", "ᵐ"), strict=True))
_NUMBERS = ("Sing", "Dual", "Pauc", "Plur")
_AXES = ("Case", "Person", "Number")
Cell = list[Analysis]


class Table(NamedTuple):
    title: str
    columns: list[str]
    rows: list[tuple[str, list[Cell]]]


def tables(analyses: Sequence[Analysis], gloss: Callable[[str], str]) -> list[Table]:
    """The tables, in the grammar's order, and last the forms that fit none.

    `gloss` puts a path into words.
    """
    features = {feats: split_feats(feats) for feats in {analysis.feats for analysis in analyses}}
    in_cell = _cell_morphemes(analyses, features)
    grids: dict[tuple[str, str], dict[str, dict[str, Cell]]] = {}
    others: dict[str, Cell] = {}
    for analysis in analyses:
        own, _, postfix = analysis.path.partition("=")
        rest = dict(features[analysis.feats])
        side = next((name for name in _AXES[:2] if name in rest), "")
        row, number = label(side, rest.pop(side, "")), rest.pop("Number", "")
        if not side and not number:
            others.setdefault(gloss(analysis.path) or described(rest) or analysis.path, []).append(analysis)
            continue
        shared = "+".join(name for name in own.split("+") if name not in in_cell)
        title = (gloss(shared) or described(rest) or shared) + (
            f" + {gloss(postfix) or postfix}" if postfix else ""
        )
        grid = grids.setdefault((title, f"{shared}={postfix}"), {})
        grid.setdefault(row, {}).setdefault(number, []).append(analysis)
    found = [_table(title, grid) for (title, _), grid in grids.items()]
    rows = [(name, [cell]) for name, cell in others.items()]
    return [*found, Table("other forms" if found else "", [""], rows)] if rows else found


def table_lines(table: Table) -> Iterator[str]:
    if table.title:
        yield table.title
    rows = [["", *table.columns]] if any(table.columns) else []
    for name, cells in table.rows:
        rows.append([name, *(", ".join(x.form + MARKS[x.variant] for x in cell) or "—" for cell in cells)])
    yield from ("  " + line for line in aligned(rows))


def _table(title: str, grid: dict[str, dict[str, Cell]]) -> Table:
    numbers = dict.fromkeys(number for row in grid.values() for number in row)
    ordered = sorted(numbers, key=lambda number: (*_NUMBERS, number).index(number))
    rows = [(name, [_distinct(row.get(number, [])) for number in ordered]) for name, row in grid.items()]
    return Table(title, [number and label("Number", number) for number in ordered], rows)


def _distinct(cell: Cell) -> Cell:
    """Each form once, the most standard first."""
    forms: dict[str, Analysis] = {}
    for analysis in sorted(cell, key=lambda analysis: VARIANTS.index(analysis.variant)):
        forms.setdefault(analysis.form, analysis)
    return list(forms.values())


def _cell_morphemes(analyses: Iterable[Analysis], features: dict[str, dict[str, str]]) -> set[str]:
    """The morphemes that say which row or column a form is in: each goes with one value, and that value
    with it.
    """
    values: dict[tuple[str, str], set[str]] = {}
    companions: dict[tuple[str, str], set[str]] = {}
    for path, feats in {(analysis.path, analysis.feats) for analysis in analyses}:
        names = set(path.partition("=")[0].split("+"))
        for axis in _AXES:
            value = features[feats].get(axis, "")
            for name in names:
                values.setdefault((axis, name), set()).add(value)
            companions[axis, value] = companions.get((axis, value), names) & names
    return {
        name
        for (axis, value), names in companions.items()
        for name in names
        if value and values[axis, name] == {value}
    }
