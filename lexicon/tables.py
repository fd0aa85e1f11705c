"""Tables with a header, as TSV, CSV or xlsx."""

import csv
import io
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.text import decode


@dataclass(frozen=True)
class Row:
    """The cells of a row by the lower-case name of their column. A cell that is missing is empty."""

    cells: dict[str, str]
    file: str
    line: int

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    def place(self, column: str = "") -> Place:
        """Where the row is, or one of its cells; the column is the number of the cell."""
        return Place(self.file, self.line, list(self.cells).index(column) + 1 if column in self.cells else 0)


def read_table(data: bytes, file: str, required: Sequence[str]) -> list[Row]:
    """The rows under the first line that names all `required` columns. Empty and `#` rows are skipped."""
    text = decode(data, file)
    for separator in "\t,;":
        lines = _split(text, separator)
        for _, cells in lines:
            header = [cell.lower() for cell in cells]
            if all(column in header for column in required):
                return [_row(header, cells, file, line) for line, cells in lines]
    raise MorphdexError(f"no header row with the columns {', '.join(required)}", Place(file, 1))


def _split(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator)
    for cells in reader:
        cells = [cell.strip() for cell in cells]
        if any(cells) and not cells[0].startswith("#"):
            yield reader.line_num, cells


def _row(header: list[str], cells: list[str], file: str, line: int) -> Row:
    for column, cell in enumerate(cells, 1):
        if any(unicodedata.category(letter) == "Cc" for letter in cell):
            raise MorphdexError("a cell holds a tab, a line break or a NUL", Place(file, line, column))
    return Row(dict(zip(header, cells + [""] * len(header), strict=False)), file, line)
