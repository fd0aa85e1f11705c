"""Cells and workbooks in which a user's text stays text."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO

from morphdex.lexicon.errors import notice

SHEET_ROWS, CELL_LETTERS = 1_048_576, 32_767
"""Excel's limits."""

_FORMULA = ("=", "+", "-", "@")
_CONVERTED = re.compile(
    r"""true | false
    | (?![1-9]\d{0,10}$|0$) [.,:/\ %-]*+ \d [\d.,:/\ %-]*+ (?:e\d+|[ap]m?)?    # 007, 1.10, 3/4, but not 12
    | (?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec) [a-z]* [\ -]? \d+""",
    re.IGNORECASE | re.VERBOSE | re.ASCII,
)
"""What Excel would turn into a number, a date or a truth value."""

_WIDE = ("token", "word", "form", "lemma", "gloss", "path", "feats", "place", "suggestions", "problem")


def tsv_cell(text: str) -> str:
    """A spreadsheet would run a cell that starts like a formula, and read on after an opening quote."""
    text = " ".join(text.split())
    return "'" + text if text.startswith((*_FORMULA, '"')) else text


def csv_cell(text: str) -> str:
    """A `'` also keeps Excel from making a date of verse 1.10. In some countries it divides at `;`."""
    text = " ".join(text.split())
    if text.startswith(_FORMULA) or _CONVERTED.fullmatch(text):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if '"' in text or "," in text or ";" in text else text


def write_workbook(columns: Sequence[str], rows: Iterable[Sequence[Any]], file: BinaryIO) -> None:
    """Texts are stored as texts, so nothing is put before them. A full sheet is followed by another."""
    from tempfile import TemporaryDirectory

    import xlsxwriter

    with TemporaryDirectory() as scratch:
        book = xlsxwriter.Workbook(file, {"constant_memory": True, "use_zip64": True, "tmpdir": scratch})
        sheet, at, cut = _new_sheet(book, columns), 0, 0
        for row in rows:
            if (at := at + 1) == SHEET_ROWS:
                sheet, at = _new_sheet(book, columns), 1
            for column, value in enumerate(row):
                if value and isinstance(value, str):
                    cut += len(value) > CELL_LETTERS
                    # The library would take a text in <r> for its own markup.
                    sheet.write_string(at, column, (" " * value.startswith("<r>") + value)[:CELL_LETTERS])
                elif value not in ("", None):
                    sheet.write_number(at, column, value)
        try:
            book.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            raise error.args[0] from None
    if cut:
        notice(
            f"{cut:,} cells were cut to Excel's {CELL_LETTERS:,} characters; other formats have them whole"
        )


def _new_sheet(book: Any, columns: Sequence[str]) -> Any:
    number = len(book.worksheets())
    sheet = book.add_worksheet(f"words {number + 1}" if number else "words")
    for column, name in enumerate(columns):
        sheet.set_column(column, column, 20 if name in _WIDE else 10)
    sheet.write_row(0, 0, columns, book.add_format({"bold": True}))
    sheet.freeze_panes(1, 0)
    return sheet
