"""Count and list the paths of a graph without loops."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from morphdex.lexicon.imports.source import Skipped
from morphdex.lexicon.imports.transducers.analyses import pair_table
from morphdex.lexicon.imports.transducers.graph import Graph, finishing, sources

if TYPE_CHECKING:
    import pyarrow as pa

_Start = tuple[str, str, int, bool]
"""The form and analysis so far, the state, and whether all that follows is meant or only the word to here."""
_PIECE_PATHS = 200_000
_REMEMBERED_PATHS = 2_000


class Paths:
    """The `Reader` of a transducer. A piece is a list of beginnings of paths."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._counts = counts = [0] * len(graph.arcs)
        for state in finishing(graph.arcs, [0]):
            counts[state] = (state in graph.finals) + sum(counts[arc.target] for arc in graph.arcs[state])
        self.count = counts[0]
        # Many stems lead to the same state, so the endings after it are listed once.
        self._shared = {
            state
            for state, links in enumerate(sources(graph))
            if len(links) > 1 < counts[state] <= _REMEMBERED_PATHS
        }

    def pieces(self) -> Iterator[tuple[list[_Start], float]]:
        """All paths, in pieces of about equal size."""
        piece: list[_Start] = []
        stack, done, given = [("", "", 0)], 0, 0
        while stack:
            form, analysis, state = stack.pop()
            if self._counts[state] <= _PIECE_PATHS // 2:
                piece.append((form, analysis, state, True))
                done += self._counts[state]
            else:
                stack += [(form + x.form, analysis + x.analysis, x.target) for x in self._graph.arcs[state]]
                piece += [(form, analysis, state, False)] * (state in self._graph.finals)
            if done - given >= _PIECE_PATHS or not stack:
                yield piece, done / max(self.count, 1)
                piece, given = [], done

    def __call__(self, piece: list[_Start], skipped: Skipped) -> Iterator["pa.Table"]:
        pairs, endings = list[tuple[str, str]](), dict[int, list[tuple[str, str]]]()
        for form, analysis, state, is_whole in piece:
            pairs += self._pairs(form, analysis, state, endings) if is_whole else [(form, analysis)]
        yield pair_table(pairs, skipped)

    def _pairs(
        self, form: str, analysis: str, state: int, endings: dict[int, list[tuple[str, str]]] | None
    ) -> list[tuple[str, str]]:
        (arcs, finals), pairs, stack = self._graph, list[tuple[str, str]](), [(form, analysis, state)]
        while stack:
            form, analysis, state = stack.pop()
            if endings is not None and state in self._shared:
                if state not in endings:
                    endings[state] = self._pairs("", "", state, None)
                pairs += [(form + letters, analysis + tags) for letters, tags in endings[state]]
                continue
            if state in finals:
                pairs.append((form, analysis))
            stack += [(form + letters, analysis + tags, target) for letters, tags, target, _ in arcs[state]]
        return pairs
