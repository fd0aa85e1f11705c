"""Text in columns, for a terminal."""

import unicodedata
from collections.abc import Iterator, Sequence


def aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """Rows as lines, in columns. An empty column takes no room."""
    widths = [max(map(display_width, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = zip(row, widths, strict=True)
        yield "  ".join(cell + " " * (width - display_width(cell)) for cell, width in cells if width).rstrip()


def display_width(text: str) -> int:
    """The columns that a terminal gives to text: none to a sign above or below a letter."""
    if text.isascii():
        return len(text)
    return sum(unicodedata.category(letter) not in ("Mn", "Me", "Cf") for letter in text)
