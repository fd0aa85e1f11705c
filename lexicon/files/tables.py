"""Tables with a header, as TSV, CSV or xlsx, the way spreadsheets save them."""

import io
import re
import unicodedata
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.text import decode

_Lines = Iterator[tuple[int, list[str]]]
_SEPARATORS = "\t,;|"
_TITLE_ROWS = 200
_CONTROL = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029]")
_UNSEEN = "\u200b\u200e\u200f\u2060\ufeff"
_WHOLE_NUMBERS = ("class", "rank")
"""Columns in which 6.0 is 6, as data frames write a column of numbers that has gaps."""
_LOST = re.compile(r"#(?:NAME\?|VALUE!|REF!|N/A|DIV/0!|NUM!|NULL!|DATE!)|Err:\d{3}")


@dataclass(frozen=True)
class Row:
    """The cells of a row by the lower-case name of their column. A cell that is missing is empty."""

    cells: dict[str, str]
    file: str
    line: int

    def __getitem__(self, column: str) -> str:
        """A cell is checked when it is read, so a column of the user's own notes may hold anything."""
        cell = self.cells.get(column, "")
        if _CONTROL.search(cell):
            raise MorphdexError(
                "a cell holds a tab, a line break, a NUL or a quote that is not closed", self.place(column)
            )
        if _LOST.fullmatch(cell):
            cause = "the spreadsheet took this cell for a formula or a date"
            raise MorphdexError(f"{cause}; format the column as text and type it again", self.place(column))
        return re.sub(r"^(\d+)[.,]0+$", r"\1", cell) if column in _WHOLE_NUMBERS else cell

    def place(self, column: str = "") -> Place:
        """Where the row is, or one of its cells; the column is the number of the cell."""
        return Place(self.file, self.line, list(self.cells).index(column) + 1 if column in self.cells else 0)


def read_table(data: bytes, file: str, required: Sequence[str]) -> list[Row]:
    """The rows under the first line that names all `required` columns. Empty and `#` rows are skipped.

    In a workbook, every sheet that has such a line counts.
    """
    if data.startswith(b"PK\x03\x04"):
        tables = [table for sheet in _sheets(data, file) if (table := _headed(sheet, required))]
    else:
        text = decode(data, file)
        found = (_headed(_split(text, separator), required) for separator in _SEPARATORS)
        tables = sorted(filter(None, found), key=lambda table: (table[0], -len(table[1])))[:1]
    if not tables:
        raise MorphdexError(f"no header row with the columns {', '.join(required)}", Place(file, 1))
    return [row for line, header, lines in tables for row in _rows(header, lines, Place(file, line))]


def _headed(lines: _Lines, required: Sequence[str]) -> tuple[int, list[str], _Lines] | None:
    lines = _cleaned(lines)
    for _, (line, cells) in zip(range(_TITLE_ROWS), lines, strict=False):
        header = [" ".join(cell.lower().split()) for cell in cells]
        if all(column in header for column in required):
            return line, header, lines
    return None


def _cleaned(lines: _Lines) -> _Lines:
    for line, cells in lines:
        cells = [cell.replace("\u00a0", " ").strip().strip(_UNSEEN).strip() for cell in cells]
        first = next(filter(None, cells), "#")
        if not first.startswith("#") or _LOST.fullmatch(first):
            yield line, cells


def _rows(header: list[str], lines: _Lines, place: Place) -> Iterator[Row]:
    for number, name in enumerate(header):
        if name and name in header[:number]:
            raise MorphdexError(f"two columns are called '{name}'", place._replace(column=number + 1))
    names = [name or " " * number for number, name in enumerate(header, 1)]
    for line, cells in lines:
        if any(cells[len(names) :]):
            cause = f"this row has more cells than the {len(names)} columns"
            advice = "name each column, and put a cell that holds the separator in quotes"
            raise MorphdexError(f"{cause}; {advice}", Place(place.file, line, len(names) + 1))
        cells += [""] * (len(names) - len(cells))
        if len(names) == 1 or [cell.lower() for cell in cells] != header:
            yield Row(dict(zip(names, cells, strict=False)), place.file, line)


def _split(text: str, separator: str) -> _Lines:
    """Quotes count only around a whole cell. `csv` would drop those of `"big" house` or run on for lines."""
    stop = re.escape(separator)
    cell = re.compile(rf'(?: *=?"((?:[^"{stop}]|"")*+|(?:[^"\n]|"")*+)" *|([^{stop}\n]*))({stop}|\n|\Z)')
    at, line = 0, 1
    while at < len(text):
        start, cells, end = at, [], separator
        while end == separator and (found := cell.match(text, at)):
            quoted, bare, end = found.groups()
            # A quote that is never closed shows as a line break, which `Row` refuses.
            unclosed = bare and bare.startswith('"') and bare.count('"') == 1
            cells.append(quoted.replace('""', '"') if bare is None else bare + "\n\0" * bool(unclosed))
            at = found.end()
        yield line, cells
        line += text.count("\n", start, at)


def _sheets(data: bytes, file: str) -> list[_Lines]:
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            for sheet in sheets:
                sheet.reset_dimensions()
            tables = [[_texts(row) for row in sheet.iter_rows(values_only=True)] for sheet in sheets]
    except Exception:  # openpyxl passes on whatever its zip and XML readers raise.
        raise MorphdexError("this is not a readable workbook; save it as xlsx or CSV", Place(file)) from None
    widths = [max(map(len, rows), default=0) for rows in tables]
    return [
        enumerate([row + [""] * (width - len(row)) for row in rows], 1)
        for rows, width in zip(tables, widths, strict=True)
    ]


def _texts(values: Iterable[object]) -> list[str]:
    def text(value: object) -> str:
        if value is None or isinstance(value, str | bool):
            return "" if value is None else value if isinstance(value, str) else str(value).lower()
        return str(value).removesuffix(".0") if isinstance(value, int | float) else "#DATE!"

    return [unicodedata.normalize("NFC", text(value)) for value in values]
