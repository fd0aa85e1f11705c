"""Name the place of a word so that a person can find it: by the document's own numbering, if any."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from morphdex.outputs.documents.passages import Mark, Passage, Positions, passed

_CLOSING = re.compile(r"[^\w\n]{0,6}?(?=\n|\Z)|[^\w\s]*")
"""The signs after a verse's number."""

_FINE = re.compile("verse|line|paragraph|row")


class Label(NamedTuple):
    """An editor's name for the text that follows it, or, if it `closes` a verse, for the text before it."""

    start: int
    end: int
    name: str
    closes: bool = False


class Places:
    """The places of a passage. Three numberings run side by side: of markup, of labels and of verses."""

    def __init__(self, passage: Passage, labels: Sequence[Label], earlier_label: str) -> None:
        self._marks = [Mark(0, "", ""), *passage.marks]
        self._labels = [(0, earlier_label), *((x.start, x.name) for x in labels if x.name and not x.closes)]
        self.last_label = self._labels[-1][1]
        self._are_lines = not (labels or earlier_label or passage.marks)
        self._verses, reached = [(0, "")], 0
        for label in (label for label in labels if label.closes):
            # A verse begins after the one before it, or after an empty line.
            paragraph = passage.text.rfind("\n\n", reached, label.start) + 1
            end = rest.end() if (rest := _CLOSING.match(passage.text, label.end)) else label.end
            self._verses += [(max(reached, paragraph), label.name), (reached := max(reached, end), "")]

    def named(self, starts: Positions, ends: Positions, lines: Positions) -> tuple[Positions, list[str]]:
        """For stretches of the passage's text: the number of each one's place, and the names of the places.

        `lines` has two rows, with the line of the file on which each begins and ends.
        """
        if not len(starts):
            return starts, []
        if self._are_lines and (lines[0] == lines[1]).all():
            begins = np.diff(lines[0], prepend=0) != 0
            return np.cumsum(begins) - 1, [f"line {line}" for line in lines[0][begins].tolist()]
        keys = [*self._numbers(starts), lines[0], *self._numbers(ends - 1), lines[1]]
        changes = np.zeros(len(starts), np.bool_)
        for key in keys:
            changes[1:] |= key[1:] != key[:-1]
        changes[0] = True
        names = [self._name(key[:4], key[4:]) for key in np.array([key[changes] for key in keys]).T.tolist()]
        return np.cumsum(changes) - 1, names

    def _numbers(self, positions: Positions) -> list[Positions]:
        numberings = self._marks, self._labels, self._verses
        return [passed(np.array([x[0] for x in items]), positions, "right") - 1 for items in numberings]

    def _name(self, first: list[int], last: list[int]) -> str:
        """A word that is broken in two has both places."""
        parts = self._parts(*first)
        if first != last:
            pairs = zip(parts, self._parts(*last), strict=True)
            parts = [f"{one} – {other}" if one and other and one != other else one for one, other in pairs]
        return ", ".join(filter(None, parts))

    def _parts(self, mark: int, label: int, verse: int, line: int) -> list[str]:
        """Our own count stands in where the document's numbering is missing or coarse."""
        _, given, counted = self._marks[mark]
        own = [self._labels[label][1], "" if "verse" in given else self._verses[verse][1]]
        is_fine = any(own) or _FINE.search(given)
        return [given, *own, "" if is_fine else counted or ("" if given else f"line {line}")]
