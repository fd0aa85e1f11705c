"""The cells of a workbook or of a text with separators. `tables.py` gives them a header."""

import io
import re
import unicodedata
import warnings
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.limits import WORKBOOK_BYTES

Lines = Iterator[tuple[int, list[str]]]
"""Rows of cells, each with the number of the line on which it starts."""

SEPARATORS = "\t,;|"
DATE = "#DATE!"
"""Stands for a cell that a spreadsheet has made a date."""

_XLSX, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Sheet(NamedTuple):
    """One sheet of a workbook."""

    name: str
    hidden: bool
    lines: Lines


def is_workbook(data: bytes) -> bool:
    """Whether a file is xlsx or xls, whatever its name."""
    return data.startswith((_XLSX, _XLS))


def split_cells(text: str, separator: str) -> Lines:
    """Quotes count only around a whole cell. `csv` would drop those of `"big" house` or run on for lines."""
    if '"' not in text:
        yield from enumerate((row.split(separator) for row in text.split("\n")), 1)
        return
    stop = re.escape(separator)
    # In quotes a cell may have separators, or line breaks (Alt+Enter). It may have both unless it would then
    # swallow rows: those between two ditto marks, which are lone quotes, or lines with tabs.
    inside = [rf'(?:[^"{stop}]|"")*+', r'(?:[^"\n]|"")*+', rf'(?![\n{stop}])(?:[^"\t]|"")*+']
    cell = re.compile(rf'(?: *=?"({"|".join(inside)})" *|([^{stop}\n]*))({stop}|\n|\Z)')
    at, line = 0, 1
    while at < len(text):
        start, cells, end = at, [], separator
        while end == separator and (found := cell.match(text, at)):
            quoted, bare, end = found.groups()
            # A quote that is never closed shows as a NUL, which `Row` refuses.
            unclosed = bare and bare.startswith('"') and bare.count('"') == 1
            cells.append(quoted.replace('""', '"') if bare is None else bare + "\0" * bool(unclosed))
            at = found.end()
        yield line, cells
        line += text.count("\n", start, at)


def read_sheets(data: bytes, file: str) -> list[Sheet]:
    """The sheets of a workbook, with every cell as text and all rows of a sheet equally wide."""
    try:
        with warnings.catch_warnings(action="ignore"):
            sheets = list(_xlsx_sheets(data, file) if data.startswith(_XLSX) else _xls_sheets(data))
    except MorphdexError:
        raise
    except Exception:  # Both libraries pass on whatever their zip and XML readers raise.
        raise MorphdexError("this is not a readable workbook; save it as xlsx or CSV", Place(file)) from None
    return [Sheet(name, hidden, enumerate(_padded(rows), 1)) for name, hidden, rows in sheets]


def _xlsx_sheets(data: bytes, file: str) -> Iterator[tuple[str, bool, list[list[str]]]]:
    from zipfile import ZipFile

    from openpyxl import load_workbook

    if sum(member.file_size for member in ZipFile(io.BytesIO(data)).infolist()) > WORKBOOK_BYTES:
        cause = f"a workbook may unpack to at most {WORKBOOK_BYTES // 10**6} MB; save this table as CSV"
        raise MorphdexError(cause, Place(file))
    for sheet in load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
        sheet.reset_dimensions()
        rows = [_texts(row) for row in sheet.iter_rows(values_only=True)]
        yield sheet.title, sheet.sheet_state != "visible", rows


def _xls_sheets(data: bytes) -> Iterator[tuple[str, bool, list[list[str]]]]:
    import xlrd

    def value(kind: int, content: object) -> object:
        if kind == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[content]
        return {xlrd.XL_CELL_DATE: DATE, xlrd.XL_CELL_BOOLEAN: bool(content)}.get(kind, content)

    for sheet in xlrd.open_workbook(file_contents=data, logfile=io.StringIO()).sheets():
        rows = [_texts(value(cell.ctype, cell.value) for cell in row) for row in sheet.get_rows()]
        yield sheet.name, bool(sheet.visibility), rows


def _padded(rows: list[list[str]]) -> list[list[str]]:
    width = max(map(len, rows), default=0)
    return [row + [""] * (width - len(row)) for row in rows]


def _texts(values: Iterable[object]) -> list[str]:
    return [unicodedata.normalize("NFC", _text(value)) for value in values]


def _text(value: object) -> str:
    match value:
        case None:
            return ""
        case str():
            # Excel writes the carriage return of a pasted line break as _x000D_.
            return re.sub(r"(?:\r|_x000D_)\n?", "\n", value)
        case bool():
            return str(value).lower()
        case int() | float():
            return str(value).removesuffix(".0")
    return DATE
