# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""The features of a boundary: its junction, and the letters or syllables around it.

Each has two weights, side by side. One is the boundary's share in the score of a path. The other is for the
*gate*, a logistic regression that says whether a word ends here at all, before any word is looked up. Most
places where one could end are hopeless, and the lattice leaves those out.
"""

from morphdex.outputs.reading.search.graph import exponential
from morphdex.outputs.reading.search.junctions import Boundary
from morphdex.outputs.reading.search.line import Line
from morphdex.outputs.reading.search.weights import Weights, mix, mix3

SCORE, GATE = 0, 1
_SHUT = -6.0
"""The log odds below which a boundary is left out."""


class BoundaryFeatures:
    def __init__(self, line: Line, weights: Weights, merges: bool) -> None:
        self._line, self._weights, self._merges = line, weights, merges
        self._use = SCORE

    def is_open(self, boundary: Boundary) -> bool:
        if not boundary.is_gated:
            boundary.odds, boundary.is_gated = self.weigh(boundary, GATE) - 2, True
        return boundary.odds > _SHUT

    def score(self, boundary: Boundary) -> float:
        """The scorer has learned behind the gate, so it must be told that what the gate shuts is bad."""
        if not boundary.scored:
            boundary.score, boundary.scored = self.weigh(boundary, SCORE), True
            if not self.is_open(boundary):
                boundary.score += boundary.odds - _SHUT - 1
        return boundary.score

    def teach_gate(self, boundary: Boundary, is_right: bool) -> None:
        odds = exponential(-abs(boundary.odds))
        self._weights.gradient = is_right - (1 if boundary.odds > 0 else odds) / (1 + odds)
        if abs(self._weights.gradient) > 0.001:
            self._weights.rate *= 2
            self.weigh(boundary, GATE)
            self._weights.rate /= 2
        self._weights.gradient = 0

    def weigh(self, boundary: Boundary, use: int) -> float:
        joint, line, at, resume = boundary.joint, self._line, boundary.at, boundary.resume
        self._use = use
        score = self._weights.weigh(mix3(10, joint.family, boundary.gap) ^ use)
        score += self._weights.weigh(mix3(11, joint.name, boundary.gap) ^ use)
        if self._merges:
            score += self._around(boundary, 12, at - 1, resume + 1)
            score += self._around(boundary, 13, at - 2, resume + 2)
            score += self._around(boundary, 14, at - 4, resume)
            score += self._around(boundary, 15, at, resume + 4)
            score += self._around(boundary, 16, at - 3, resume + 3)
            score += self._around(boundary, 17, at - 6, resume + 1)
            return score + self._around(boundary, 18, at - 1, resume + 6)
        token, following = line.token_at(at), line.token_at(resume)
        one_back, two_back = line.token_start(token), line.token_start(token - 1)
        one_on, two_on = line.token_start(following + 1), line.token_start(following + 2)
        score += self._around(boundary, 12, one_back, resume) + self._around(boundary, 13, at, one_on)
        score += self._around(boundary, 14, one_back, one_on)
        score += self._around(boundary, 15, two_back, resume) + self._around(boundary, 16, at, two_on)
        return (
            score
            + self._around(boundary, 17, two_back, one_on)
            + self._around(boundary, 18, one_back, two_on)
        )

    def _around(self, boundary: Boundary, template: int, start: int, stop: int) -> float:
        letters = self._line.span_hash(start, stop)
        return self._weights.weigh(mix(boundary.joint.family + template, letters) ^ self._use)
