"""Tables with a header, as TSV, CSV, xlsx or xls, the way spreadsheets save them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.cells import SEPARATORS, Lines, is_workbook, read_sheets, split_cells
from morphdex.lexicon.files.text import decode

NEXT_SHEET = "\n\x1d\n"
"""Divides the sheets of a workbook that is stored as text."""

_TITLE_ROWS = 200
_CONTROL = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029]")
_UNSEEN = "\u200b\u200e\u200f\u2060\ufeff"
_WHOLE_NUMBERS = ("class", "rank")
"""Columns in which 6.0 is 6, as data frames write a column of numbers that has gaps."""
_ONE_WORD = ("stem", "lemma", "lexeme", "morpheme", "shape", "root", "dhatu", "feminine", "form", "word")
"""Columns in which a line break cannot be meant as a space."""
_SEMICOLON_LISTS = ("irregular", "prefixes")
"""Columns in which a line break ends an item."""
_LOST = re.compile(r"#(?:NAME\?|VALUE!|REF!|N/A|DIV/0!|NUM!|NULL!|DATE!)|Err:\d{3}")


@dataclass(frozen=True)
class Row:
    """The cells of a row by the lower-case name of their column. A cell that is missing is empty.

    The rows of a table share `asked`: the columns that anyone has read. The others are the user's notes.
    """

    cells: dict[str, str]
    file: str
    line: int
    asked: set[str] = field(default_factory=set, compare=False, repr=False)

    def __getitem__(self, column: str) -> str:
        """A cell is checked when it is read, so a column of the user's own notes may hold anything."""
        self.asked.add(column)
        if not (cell := self.cells.get(column, "")):
            return cell
        if not cell.isprintable():
            cell = self._on_one_line(cell, column)
        if _LOST.fullmatch(cell):
            cause = "the spreadsheet took this cell for a formula or a date"
            raise MorphdexError(f"{cause}; format the column as text and type it again", self.place(column))
        return re.sub(r"^(\d+)[.,]0+$", r"\1", cell) if column in _WHOLE_NUMBERS else cell

    def place(self, column: str = "") -> Place:
        """Where the row is, or one of its cells; the column is the number of the cell."""
        return Place(self.file, self.line, list(self.cells).index(column) + 1 if column in self.cells else 0)

    def _on_one_line(self, cell: str, column: str) -> str:
        if column in _SEMICOLON_LISTS:
            cell = re.sub(r"(?<=[^\s,;:]) *\n", ";\n", cell)
        if column not in _ONE_WORD:
            cell = re.sub(r" *\n[\n ]*", " ", cell)
        if _CONTROL.search(cell):
            cause = "a cell holds a tab, a line break, a NUL or a quote that is not closed"
            raise MorphdexError(cause, self.place(column))
        return cell


class Table(NamedTuple):
    """One sheet, or a whole text file: the line of its header, its rows, and the columns that were read."""

    line: int
    header: list[str]
    rows: list[Row]
    asked: set[str]


class FileRead(NamedTuple):
    """The tables of a file, and notices of what was passed over but may have been meant to count."""

    tables: list[Table]
    doubts: list[str]


_READS: ContextVar[dict[str, FileRead] | None] = ContextVar("reads", default=None)


@contextmanager
def recording_tables() -> Iterator[dict[str, FileRead]]:
    """Note each file that `read_table` reads in this block.

    A build does so once, to tell the user of the doubts and to store only what was read. Workers and
    `derive` read the same tables again, and have nothing to tell.
    """
    reads: dict[str, FileRead] = {}
    token = _READS.set(reads)
    try:
        yield reads
    finally:
        _READS.reset(token)


def is_first_reading() -> bool:
    """Whether a build is reading the user's files. A check that is newer than a stored grammar asks this."""
    return _READS.get() is not None


def read_table(
    data: bytes, file: str, required: Sequence[str], encoding: str | None = None, letters: Iterable[str] = ()
) -> list[Row]:
    """The rows under the first line that names all `required` columns, without empty rows and comments.

    In a workbook, every visible sheet that has such a line counts. `encoding` and `letters` are for `decode`.
    """
    doubts: list[str] = []
    if is_workbook(data):
        headed = list(_headed_sheets(data, file, required, doubts))
    else:
        parts = decode(data, file, encoding, letters).split(NEXT_SHEET)
        headed = [found for text in parts if (found := _headed_text(text, required))]
    if not headed:
        raise MorphdexError(f"no header row with the columns {', '.join(required)}", Place(file, 1))
    tables = [_table(found, file, required, doubts) for found in headed]
    if (reads := _READS.get()) is not None:
        reads[file] = FileRead(tables, doubts)
    return [row for table in tables for row in table.rows]


class _Headed(NamedTuple):
    line: int
    header: list[str]
    lines: Lines


def _headed_sheets(data: bytes, file: str, required: Sequence[str], doubts: list[str]) -> Iterator[_Headed]:
    for name, hidden, lines in read_sheets(data, file):
        filled = list(trimmed(lines))
        found = _headed(iter(filled), required)
        if found and not hidden:
            yield found
        elif found:
            doubts.append(f"{file}: the sheet '{name}' is hidden, and so is not read")
        elif filled and not hidden:
            has, needs = ", ".join(filter(None, filled[0][1]))[:60], ", ".join(required)
            doubts.append(f"{file}: the sheet '{name}' is not read: it is headed '{has}', not '{needs}'")


def _headed_text(text: str, required: Sequence[str]) -> _Headed | None:
    """The separator is the one that gives a header soonest, and then the one that gives most columns."""
    found = (_headed(trimmed(split_cells(text, separator)), required) for separator in SEPARATORS)
    return min(filter(None, found), key=lambda table: (table.line, -len(table.header)), default=None)


def _headed(lines: Lines, required: Sequence[str]) -> _Headed | None:
    """A header may begin with a column called `#`. If another follows at once, it was a comment."""

    def names(cells: list[str]) -> list[str]:
        return [" ".join(cell.lower().split()) for cell in cells]

    candidates = (
        (line, cells) for line, cells in lines if not _first(cells).startswith("#") or _first(cells) == "#"
    )
    for line, cells in islice(candidates, _TITLE_ROWS):
        if set(names(cells)).issuperset(required):
            following = list(islice(lines, 1))
            if _first(cells) == "#" and following and set(names(following[0][1])).issuperset(required):
                return _headed(chain(following, lines), required)
            return _Headed(line, names(cells), chain(following, lines))
    return None


def trimmed(lines: Lines) -> Lines:
    """The rows that have anything in them, without the blanks around their cells."""
    for line, cells in lines:
        cells = [cell.replace("\u00a0", " ").strip().strip(_UNSEEN).strip() for cell in cells]
        if any(cells):
            yield line, cells


def _first(cells: list[str]) -> str:
    return next(filter(None, cells))


def _table(headed: _Headed, file: str, required: Sequence[str], doubts: list[str]) -> Table:
    first_line, header, lines = headed
    for number, name in enumerate(header):
        if name and name in header[:number]:
            raise MorphdexError(f"two columns are called '{name}'", Place(file, first_line, number + 1))
    names = [name or " " * number for number, name in enumerate(header, 1)]
    table, rowlike = Table(first_line, names, [], set(required)), []
    for line, cells in lines:
        if (first := _first(cells)).startswith("#") and not _is_row(first, cells, header):
            if sum(map(bool, cells)) > 1 and re.match(r"#\S", first):
                rowlike.append((line, first))
            continue
        if any(cells[len(names) :]):
            cause = f"this row has more cells than the {len(names)} columns"
            advice = "name each column, and put a cell that holds the separator in quotes"
            raise MorphdexError(f"{cause}; {advice}", Place(file, line, len(names) + 1))
        cells += [""] * (len(names) - len(cells))
        repeats_header = (
            len(names) > 1 and cells[0].lower() == header[0] and [x.lower() for x in cells] == header
        )
        if not repeats_header:
            table.rows.append(Row(dict(zip(names, cells, strict=False)), file, line, table.asked))
    if rowlike:
        (line, first), more = rowlike[0], f", like {len(rowlike) - 1:,} more" * (len(rowlike) > 1)
        advice = "to have it read, put a column of numbers first; to keep it quiet, put a space after #"
        doubts.append(f"{file}:{line}: the row '{first}' is taken for a comment{more}; {advice}")
    return table


def _is_row(first: str, cells: list[str], header: list[str]) -> bool:
    """Whether a line that begins with `#` is data. `#2,dog,noun` is; `# dogs` and `#dog,noun` are not."""
    if _LOST.fullmatch(first):
        return True
    if sum(map(bool, cells)) < 2:
        return False
    if _first(header) == "#":
        return not first.startswith("# ")
    return bool(re.fullmatch(r"#\d[\w.-]*", first)) and not any(cells[len(header) :])
