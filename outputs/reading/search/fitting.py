# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""Find where the words of an annotated sentence lie in its text, by the junctions alone."""

from typing import NamedTuple

from morphdex.outputs.reading.search.junctions import Boundary, JunctionTable

_GAP, _LONGEST_END = 32, 4


class Spelling(NamedTuple):
    """One thing that an annotated word may be: its key in UTF-8, its kinds as bits, and its cost."""

    letters: bytes
    kinds: int
    cost: float


class Fitted(NamedTuple):
    """A word that leaves the node `source`, after the word `earlier`. `cost` is that of all words so far."""

    cost: float
    spelling: Spelling
    source: int
    boundary: Boundary
    earlier: "Fitted | None"


class Fitter:
    def __init__(self, junctions: JunctionTable, gap_letter: str) -> None:
        self._junctions, self._gap_letter = junctions, gap_letter.encode()
        self._text, self._other = b"", b""

    def fit(self, text: bytes, other: bytes, words: list[list[Spelling]]) -> list[Fitted]:
        """The cheapest way to make the text of one spelling of each word, or nothing if there is none."""
        self._text, self._other = text, other
        reached: dict[int, Fitted | None] = {0: None}
        for spellings in words:
            further: dict[int, Fitted | None] = {}
            for node, earlier in reached.items():
                for spelling in spellings:
                    self._follow(node, spelling, earlier, further)
            reached = further
        path, last = [], reached.get(len(text) * 64)
        while last is not None:
            path.append(last)
            last = last[4]
        path.reverse()
        return path

    def _follow(
        self, node: int, spelling: Spelling, earlier: Fitted | None, reached: dict[int, Fitted | None]
    ) -> None:
        letters: bytes = spelling[0]
        handed: bytes = self._junctions.starts[node & 63]
        if not letters.startswith(handed):
            return
        at, taken, kinds = node >> 6, len(handed), spelling[1]
        while at < len(self._text):
            if len(letters) - taken <= _LONGEST_END:
                end = letters[taken:]
                for boundary in self._junctions.boundaries(self._text, at, b""):
                    if (
                        boundary.joint.stored_end == end
                        and boundary.joint.kinds & kinds
                        and boundary.target != node
                    ):
                        cost = (
                            spelling[2] + 0.1 * boundary.joint.rarity + (0 if earlier is None else earlier[0])
                        )
                        known = reached.get(boundary.target)
                        if known is None or cost < known[0]:
                            reached[boundary.target] = _new(Fitted, (cost, spelling, node, boundary, earlier))
            if taken == len(letters):
                return
            if self._text[at] == _GAP and self._gap_letter and letters.startswith(self._gap_letter, taken):
                taken += len(self._gap_letter)
            elif letters[taken] == self._text[at] or letters[taken] == self._other[at]:
                taken += 1
            else:
                return
            at += 1


_new = tuple.__new__
