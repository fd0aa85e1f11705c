"""A paradigm laid out as in a grammar book: cases or persons down the side, numbers across the top."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from morphdex.lexicon.model import VARIANTS, Analysis, split_feats
from morphdex.outputs.display.columns import aligned
from morphdex.outputs.display.labels import described, label

MARKS = dict(zip(VARIANTS, ("", "ᵛ", "ᵐ"), strict=True))
NUMBERS = tuple(label("Number", number) for number in ("Sing", "Dual", "Pauc", "Plur"))
_AXES = ("Case", "Person", "Number")
Cell = list[Analysis]
Tag = tuple[str, str]
"""A path and its features."""


class Table(NamedTuple):
    """`morphemes` are those that all its forms share, such as a tense and a voice."""

    title: str
    columns: list[str]
    rows: list[tuple[str, list[Cell]]]
    morphemes: tuple[str, ...] = ()

    @property
    def sample(self) -> Analysis:
        """The form by which a dictionary would cite the table: its third person, or else its first form."""
        rows = sorted(self.rows, key=lambda row: row[0] != label("Person", "3"))
        return min(next(cell for _, cells in rows for cell in cells if cell), key=lambda x: len(x.form))


class Position(NamedTuple):
    """Where a form stands. `shared` are the morphemes of its table, and `title` is None if it fits none."""

    title: str | None
    shared: tuple[str, ...]
    postfix: str
    row: str
    column: str


def tables(
    analyses: Sequence[Analysis], gloss: Callable[[str], str], columns: Mapping[str, str] | None = None
) -> list[Table]:
    """The tables, in the grammar's order, and last the forms that fit none.

    `gloss` puts a path into words. `columns` names the parts of speech that are one table across a feature of
    their own, with its value where a form has none: `{"X": "Vowel=a"}`.
    """
    across = (columns or {}).get(analyses[0].upos, "") if analyses else ""
    position_of = positions({(x.path, x.feats) for x in analyses}, gloss, across)
    grids: dict[tuple[str | None, tuple[str, ...], str], dict[str, dict[str, Cell]]] = {}
    for analysis in analyses:
        title, shared, postfix, row, column = position_of[analysis.path, analysis.feats]
        grid = grids.setdefault((title, shared, postfix), {})
        grid.setdefault(row, {}).setdefault(column, []).append(analysis)
    if across:
        (grid,) = grids.values()
        usual = label(*across.partition("=")[::2])
        return [_table("", (), {row: grid[row] for row in sorted(grid, key=len)}, (usual,))]
    others = grids.pop((None, (), ""), None)
    found = [_table(title or "", shared, grid, NUMBERS) for (title, shared, _), grid in grids.items()]
    if len(found) > 1 and all(len(table.rows) == len(table.columns) == 1 for table in found):
        # Tables of one cell each read better as the rows of one list.
        names = (" ".join(filter(None, (x.title, x.rows[0][0], x.columns[0]))) for x in found)
        rows = [(name, table.rows[0][1]) for name, table in zip(names, found, strict=True)]
        return [Table("", [""], rows + _table("", (), others or {}, ()).rows)]
    return [*found, _table("other forms" if found else "", (), others, ())] if others else found


def positions(
    tags: Collection[Tag],
    gloss: Callable[[str], str],
    across: str = "",
    share: float = 1,
    deriving: Collection[str] = (),
) -> dict[Tag, Position]:
    """The position of each tag. `tables` and `_cell_morphemes` explain two options.

    Where tags of several sublexemes are given, `deriving` are the morphemes that make those. What stands up
    to the last of them is the stem: the PL of PL+ADJ+SG names no column.
    """

    def stem_and_ending(path: str) -> tuple[list[str], list[str]]:
        names = morphemes_of(path.partition("=")[0])
        cut = max((end for end, name in enumerate(names, 1) if name in deriving), default=0)
        return names[:cut], names[cut:]

    in_cell = _cell_morphemes([(stem_and_ending(path)[1], feats) for path, feats in tags], share)

    def position(path: str, feats: str) -> Position:
        own, _, postfix = path.partition("=")
        rest = split_feats(feats)
        if across:
            feature, _, usual = across.partition("=")
            column = label(feature, rest.pop(feature, usual))
            return Position(None, (), "", described(rest), column)
        side = next((name for name in _AXES[:2] if name in rest), "")
        row, number = label(side, rest.pop(side, "")), rest.pop("Number", "")
        if not side and not number:
            return Position(None, (), "", gloss(path) or described(rest, own) or path, "")
        stem, ending = stem_and_ending(path)
        shared = (*stem, *(name for name in ending if name not in in_cell))
        title = gloss("+".join(shared)) or described(rest, "+".join(shared)) or "+".join(shared)
        if postfix:
            title += f" + {gloss(postfix) or postfix}"
        return Position(title, shared, postfix, row, number and label("Number", number))

    return {tag: position(*tag) for tag in tags}


def table_lines(table: Table, shown: Callable[[str], str] = str) -> Iterator[str]:
    if table.title:
        yield table.title
    rows = [["", *table.columns]] if any(table.columns) else []
    for name, cells in table.rows:
        rows.append(
            [name, *(", ".join(shown(x.form) + MARKS[x.variant] for x in cell) or "—" for cell in cells)]
        )
    yield from ("  " + line for line in aligned(rows))


def morphemes_of(path: str) -> list[str]:
    """An imported path keeps the notation of its source, such as `N;GEN;PL` or `<n><pl>`."""
    return re.findall(r"[^+;<> ]+", path)


def _table(
    title: str, shared: tuple[str, ...], grid: dict[str, dict[str, Cell]], first: tuple[str, ...]
) -> Table:
    columns = list(dict.fromkeys(column for row in grid.values() for column in row))
    columns.sort(key=lambda column: (*first, column).index(column))
    rows = [(name, [_distinct(row.get(column, [])) for column in columns]) for name, row in grid.items()]
    return Table(title, columns, rows, shared)


def _distinct(cell: Cell) -> Cell:
    """Each form once, the most standard first."""
    forms: dict[str, Analysis] = {}
    for analysis in sorted(cell, key=lambda analysis: VARIANTS.index(analysis.variant)):
        forms.setdefault(analysis.form, analysis)
    return list(forms.values())


def _cell_morphemes(endings: list[tuple[list[str], str]], share: float) -> set[str]:
    """The morphemes that say which row or column a form is in.

    PL is one: all its tags have Number=Plur, and of those with Number=Plur at least `share` have it.
    """
    with_value, with_name, with_both = Counter[tuple[str, str]](), Counter[str](), Counter[tuple[str, ...]]()
    for morphemes, feats in endings:
        names, features = set(morphemes), split_feats(feats)
        with_name.update(names)
        for axis in features.keys() & _AXES:
            with_value[axis, features[axis]] += 1
            with_both.update((axis, features[axis], name) for name in names)
    return {
        name
        for (axis, value, name), count in with_both.items()
        if count == with_name[name] and count >= share * with_value[axis, value]
    }
