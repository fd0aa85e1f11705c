"""What checking gives: unknown words, and the stretches in which they stand."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, Self

from morphdex.outputs.documents.editions import Edited
from morphdex.outputs.spelling.judging import Case, Findings

Advice = Callable[[Case], tuple[tuple[str, ...], str]]


class _Fields(NamedTuple):
    file: str
    line: int
    column: int
    word: str
    suggestions: tuple[str, ...]
    problem: str


class Unknown(_Fields):
    """A wrong word where it stands. `problem` is the rule that it breaks, if one does.

    `place`, `start` and `end` are no part of the tuple, which programs unpack into six names.
    """

    place = ""
    """The verse, folio, paragraph or line."""
    start = end = 0
    """The offsets of the word in the file."""

    def at(self, place: str, start: int, end: int) -> Self:
        self.place, self.start, self.end = place, start, end
        return self

    def as_row(self) -> dict[str, Any]:
        return {**self._asdict(), "place": self.place, "start": self.start, "end": self.end}


class Checked(NamedTuple):
    """A stretch of a file with its wrong tokens. `opens` says whether it is the file's first."""

    file: str
    opens: bool
    edited: Edited
    findings: Findings

    def rows(self) -> Iterator[tuple[int, int, int, str, int, int]]:
        """For each wrong token: the number of its case, its line, column and place, and its offsets."""
        (starts, ends, numbers, _), passage = self.findings, self.edited.passage
        if not len(starts):
            return iter(())
        place, places, lines = self.edited.places_of(starts, ends)
        starts, ends = self.edited.in_source(starts, ends)
        offsets = (starts + passage.offset).tolist(), (ends + passage.offset).tolist()
        named = map(places.__getitem__, place.tolist())
        return zip(numbers.tolist(), lines.tolist(), passage.columns(starts), named, *offsets, strict=True)

    def unknowns(self, advice: Advice) -> Iterator[Unknown]:
        cases = self.findings.cases
        for number, line, column, place, start, end in self.rows():
            case = cases[number]
            yield Unknown(self.file, line, column, case.word, *advice(case)).at(place, start, end)
