"""A passage: a stretch of a document's text that remembers where in the file each of its letters stands."""

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from morphdex.lexicon.errors import notice

Positions = NDArray[np.signedinteger[Any]]

MARKUPS = ("auto", "none", "tei", "html", "latex")

SOFT_BREAK = "\v"
"""The end of a line that is only layout. A word may be hyphenated at it, but no sentence ends there."""

HYPHENS = "-\u2010\u00ad¬⸗"
"""What printers and transcribers put where a word is broken at the end of a line."""


class Alignment(NamedTuple):
    """How a text was taken from its source, piece by piece.

    Piece `n` is `text[bounds[n] : bounds[n + 1]]`, and comes from `source[starts[n] : ends[n]]`. If the two
    are equally long, they match letter for letter. If not, the piece stands for all its source, as `ñ` does
    for `&ntilde;`. No piece of the text is empty.
    """

    bounds: Positions
    starts: Positions
    ends: Positions

    @classmethod
    def of(cls, pieces: Sequence[str], starts: Sequence[int], ends: Sequence[int]) -> "Alignment":
        bounds = np.cumsum([0, *map(len, pieces)], dtype=np.int64)
        return cls(bounds, np.array(starts, np.int64), np.array(ends, np.int64))

    def spans(self, starts: Positions, ends: Positions) -> tuple[Positions, Positions]:
        """Where stretches of the text, none of them empty, stand in the source."""
        exact = np.diff(self.bounds) == self.ends - self.starts
        shift = self.starts - self.bounds[:-1]
        first = passed(self.bounds, starts, "right") - 1
        last = passed(self.bounds, ends, "left") - 1
        return (
            np.where(exact[first], starts + shift[first], self.starts[first]),
            np.where(exact[last], ends + shift[last], self.ends[last]),
        )


class Mark(NamedTuple):
    """From `position` of a text on, the place is `given` by the document's markup, and `counted` by us."""

    position: int
    given: str
    counted: str


class Passage(NamedTuple):
    """`text` is read, and `source` is what the file has for it, from `offset`, `line` and `column` on.

    The sources of a document's passages make up the whole file. Plain text is its own source and has no
    alignment. Nor has the text of an archive such as a Word file, where offsets and lines count that text.
    """

    text: str
    source: str
    offset: int = 0
    line: int = 1
    column: int = 1
    alignment: Alignment | None = None
    marks: tuple[Mark, ...] = ()

    def in_source(self, starts: Positions, ends: Positions) -> tuple[Positions, Positions]:
        """Where stretches of `text` stand in `source`."""
        return self.alignment.spans(starts, ends) if self.alignment else (starts, ends)

    def lines(self, positions: Positions) -> Positions:
        """The line of the file at each position of `source`."""
        return self.line + passed(line_ends(self.source), positions, "left")

    def columns(self, positions: Positions) -> Iterator[int]:
        """The column at each position of `source`, in composed (NFC) letters."""
        if len(positions) > 100 and unicodedata.is_normalized("NFC", self.source):
            breaks = np.append(-self.column, line_ends(self.source))
            yield from (positions - breaks[np.searchsorted(breaks, positions) - 1]).tolist()
            return
        seen, column = 0, self.column
        for position in positions.tolist():
            if position < seen:  # A footnote is read after the text that follows it.
                seen, column = 0, self.column
            if line_start := self.source.rfind("\n", seen, position) + 1:
                seen, column = line_start, 1
            column += len(unicodedata.normalize("NFC", self.source[seen:position]))
            seen = position
            yield column


class Document(NamedTuple):
    """`kind` is text, conllu, tei, html, latex, docx, odt or epub. Passages are read when asked for."""

    name: str
    kind: str
    passages: Iterator[Passage]
    line_end: str = "\n"


class Settings(NamedTuple):
    """How documents are to be read.

    `codes` are the language's tags for `xml:lang`, and `letters` its letters, which help to tell code pages
    apart. A line that ends in one of `continuing` belongs with the next. `notify` gets what is left unread.
    A passage of plain text has about `block_bytes`.
    """

    markup: str = "auto"
    encoding: str | None = None
    codes: frozenset[str] = frozenset()
    letters: str = ""
    continuing: tuple[str, ...] = tuple(HYPHENS)
    notify: Callable[[str], None] = notice
    block_bytes: int = 1 << 18


def code_points(text: str) -> NDArray[np.uint32]:
    """A number for each character."""
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)


def line_ends(text: str) -> Positions:
    """The position of each line feed."""
    return np.flatnonzero(code_points(text) == ord("\n"))


def overwritten(text: str, spans: Sequence[tuple[int, int]], letter: str) -> str:
    """A text as long, with one letter all through some stretches, which are in order but may overlap."""
    pieces, at = [], 0
    for start, end in spans:
        if end > at:
            pieces += [text[at:start], letter * (end - max(at, start))]
            at = end
    return "".join([*pieces, text[at:]]) if spans else text


def passed(bounds: Positions, positions: Positions, side: Literal["left", "right"]) -> Positions:
    """`np.searchsorted`. If many positions are in order, as is usual, the few bounds are searched for."""
    if len(positions) <= 4 * len(bounds) or (positions[1:] < positions[:-1]).any():
        return np.searchsorted(bounds, positions, side)
    firsts = np.searchsorted(positions, bounds, "right" if side == "left" else "left")
    return np.repeat(np.arange(len(bounds) + 1), np.diff(firsts, prepend=0, append=len(positions)))
