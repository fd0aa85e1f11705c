"""The files of the full lexicon, row by row."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.language import SourceFile
from morphdex.lexicon.languages.san.lexicon import Lexicon
from morphdex.lexicon.languages.san.sounds import CONSONANTS, VOWELS

is_word = re.compile(f"[{VOWELS}{CONSONANTS}MH]{{1,500}}").fullmatch
NO_WORD = "have a sign that is no Sanskrit letter"
_VEDIC = str.maketrans("L|", "qQ")
"""The dictionary writes the Vedic ḷ and ḷh, which stand for ḍ and ḍh between vowels."""

Rows = Iterator[tuple[int, list[str]]]
"""The cells of each row, with its line."""


class Sources:
    """A file that is missing has no rows: an older download, or an older index, lacks some."""

    def __init__(self, files: Sequence[SourceFile], lexicon: Lexicon) -> None:
        self._files, self._notes = {file.name: file for file in files}, lexicon.notes

    def table(self, name: str, *columns: str) -> Rows:
        """A file with a header."""
        rows = self.rows(name, "\t" if name.endswith("tsv") else ",", *columns)
        if (first := next(rows, None)) and tuple(first[1]) != columns:
            raise self._damaged(name, first[0], columns)
        return rows

    def rows(self, name: str, separator: str, *columns: str) -> Rows:
        """A file without a header."""
        text = self._files[name].data.decode() if name in self._files else ""
        # Only the tables of the Dhātupāṭha and the sūtras have another use for these two signs.
        text = text if name.endswith("tsv") else text.translate(_VEDIC)
        for number, line in enumerate(text.splitlines(), 1):
            if line and line[0] != "#":
                if len(cells := line.split(separator)) != len(columns):
                    raise self._damaged(name, number, columns)
                yield number, cells

    @cached_property
    def genders(self) -> list[tuple[int, list[str]]]:
        """The rows of lexnorm.txt, which has both nominals and indeclinables."""
        return list(self.rows("lexnorm.txt", "\t", "entry", "headword", "genders"))

    def leave_out(self, reason: str, word: str, name: str, line: int) -> None:
        self._notes[f"rows were left out that {reason}"].append(f"{word} at {name}:{line}")

    def _damaged(self, name: str, line: int, columns: Sequence[str]) -> MorphdexError:
        cause = f"expected the columns {', '.join(columns)}; run 'morphdex fetch san' again"
        return MorphdexError(cause, Place(self._files[name].label, line))
