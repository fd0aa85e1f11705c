"""Make the words of a transducer finite.

Rounds of a loop cannot be counted, since a minimised transducer does not show where one begins. Letters can.
"""

from collections.abc import Iterator

from morphdex.lexicon.imports.transducers.graph import Arc, Graph, explored, finishing, reached, sources

_Walk = tuple[int, int, bool]
"""A state, the letters so far, and whether a loop has been touched."""


def looping_states(graph: Graph) -> set[int]:
    """The states from which a path leads back to themselves (by Kosaraju's algorithm)."""
    order, links, looping = list(finishing(graph.arcs, [0])), sources(graph), set()
    seen = set(range(len(graph.arcs))).difference(order)
    for state in reversed(order):
        group = reached(links, [state], seen)
        if len(group) > 1 or (group and state in links[state]):
            looping.update(group)
    return looping


def without_silent_loops(graph: Graph) -> Graph:
    """Without the arcs that close a loop in which nothing is added to the form."""
    silent = [[arc for arc in arcs if not arc.form] for arcs in graph.arcs]
    place = {state: number for number, state in enumerate(finishing(silent, range(len(silent))))}
    kept = [
        [arc for arc in arcs if arc.form or place[arc.target] < place[state]]
        for state, arcs in enumerate(graph.arcs)
    ]
    return Graph(kept, graph.finals)


def cut(graph: Graph, looping: set[int], depth: int) -> Graph:
    """All words that touch no loop, and of the others those with at most `depth` letters."""

    def onward(walk: _Walk) -> Iterator[tuple[Arc, _Walk]]:
        for arc in graph.arcs[walk[0]]:
            letters, has_looped = min(walk[1] + len(arc.form), depth + 1), walk[2] or arc.target in looping
            if letters <= depth or not has_looped:
                yield arc, (arc.target, letters, has_looped)

    return explored((0, 0, False), onward, lambda walk: walk[0] in graph.finals)
