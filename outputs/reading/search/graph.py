# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""Sums and best paths in a graph without cycles.

A path from the first node to the last has the sum of its arcs' scores, and a chance in proportion to e to the
power of that sum. With the arcs 0→1 (score 1), 1→2 (1) and 0→2 (2), both paths score 2, so each arc has the
chance 1/2. Nothing is enumerated: one pass forwards and one backwards give the chance of every arc.
"""

from array import array
from math import exp, log1p

IMPOSSIBLE = -1e30
_STEPS, _REACH = 64, 16
_LOG_SUMS = array("d", [log1p(exp(-(step + 0.5) / _STEPS)) for step in range(_STEPS * _REACH)])


class Graph:
    """Arcs must be added so that all those into a node come before any out of it."""

    def __init__(self) -> None:
        self._log_sums = _LOG_SUMS
        self._sources, self._targets, self._scores = array("i", [0]), array("i", [0]), array("d", [0])
        self._before, self._after, self._last_arc = array("d", [0]), array("d", [0]), array("i", [0])
        self.size, self.total = 0, 0.0

    def clear(self) -> None:
        self.size = 0

    def add(self, source: int, target: int, score: float) -> None:
        if self.size == len(self._sources):
            self._sources = array("i", bytes(self._sources) * 4)
            self._targets = array("i", bytes(self._targets) * 4)
            self._scores = array("d", bytes(self._scores) * 4)
        self._sources[self.size] = source
        self._targets[self.size] = target
        self._scores[self.size] = score
        self.size += 1

    def solve(self, nodes: int) -> None:
        """Sum the paths that lead to each node, and those that lead on from it, as logarithms."""
        self._prepare(nodes)
        for arc in range(self.size):
            target = self._targets[arc]
            arriving = self._before[self._sources[arc]] + self._scores[arc]
            self._before[target] = self.log_sum(self._before[target], arriving)
        for arc in range(self.size - 1, -1, -1):
            source = self._sources[arc]
            leaving = self._scores[arc] + self._after[self._targets[arc]]
            self._after[source] = self.log_sum(self._after[source], leaving)
        self.total = self._before[nodes - 1]

    def arc_chance(self, arc: int) -> float:
        """After `solve`, the logarithm of the chance that the path takes an arc."""
        through = self._before[self._sources[arc]] + self._scores[arc] + self._after[self._targets[arc]]
        return through - self.total

    def node_chance(self, node: int) -> float:
        return self._before[node] + self._after[node] - self.total

    def best_path(self, nodes: int) -> list[int]:
        """The arcs of the path with the highest score, in order. It undoes `solve`."""
        self._prepare(nodes)
        for arc in range(self.size):
            target = self._targets[arc]
            arriving = self._before[self._sources[arc]] + self._scores[arc]
            if arriving > self._before[target]:
                self._before[target] = arriving
                self._last_arc[target] = arc
        path, target = [], nodes - 1
        while self._last_arc[target] >= 0:
            path.append(self._last_arc[target])
            target = self._sources[self._last_arc[target]]
        path.reverse()
        return path

    def _prepare(self, nodes: int) -> None:
        if nodes > len(self._before):
            self._before, self._after = array("d", bytes(16 * nodes)), array("d", bytes(16 * nodes))
            self._last_arc = array("i", bytes(8 * nodes))
        for node in range(nodes):
            self._before[node] = IMPOSSIBLE
            self._after[node] = IMPOSSIBLE
            self._last_arc[node] = -1
        self._before[0] = 0
        self._after[nodes - 1] = 0

    def log_sum(self, one: float, other: float) -> float:
        """log(exp(one) + exp(other)), to within 0.004."""
        if one < other:
            one, other = other, one
        if one - other >= _REACH:
            return one
        step = int((one - other) * _STEPS)
        return one + self._log_sums[step]


def exponential(logarithm: float) -> float:
    """A chance from its logarithm. Those that are too small to matter are 0."""
    if logarithm < -14:
        return 0.0
    if logarithm > 0:
        return 1.0
    chance: float = 2.718281828459045**logarithm
    return chance
