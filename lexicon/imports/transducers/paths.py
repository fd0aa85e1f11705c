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
_Pairs = tuple[list[str], list[str]]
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
        forms = [form for form, _, _, is_whole in piece if not is_whole]
        analyses = [analysis for _, analysis, _, is_whole in piece if not is_whole]
        walked = self._walk([start[:3] for start in piece if start[3]], {})
        yield pair_table(forms + walked[0], analyses + walked[1], skipped)

    def _walk(self, stack: list[tuple[str, str, int]], endings: dict[int, _Pairs] | None) -> _Pairs:
        """All that follows some beginnings. `endings` remembers what follows the shared states."""
        (arcs, finals), forms, analyses = self._graph, list[str](), list[str]()
        while stack:
            form, analysis, state = stack.pop()
            if endings is not None and state in self._shared:
                if state not in endings:
                    endings[state] = self._walk([("", "", state)], None)
                forms += [form + letters for letters in endings[state][0]]
                analyses += [analysis + tags for tags in endings[state][1]]
                continue
            if state in finals:
                forms.append(form)
                analyses.append(analysis)
            stack += [(form + letters, analysis + tags, target) for letters, tags, target, _ in arcs[state]]
        return forms, analyses
