"""A transducer as a graph whose states are numbers. The start is 0."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from morphdex.lexicon.errors import MorphdexError

_State = TypeVar("_State", bound=Hashable)
_MOST_ARCS = 20_000_000


class Arc(NamedTuple):
    """Letters of the form, part of the analysis, the next state, and flag diacritics."""

    form: str
    analysis: str
    target: int
    flags: tuple[str, ...] = ()


class Graph(NamedTuple):
    """The arcs from each state, and the states at which a word may end."""

    arcs: list[list[Arc]]
    finals: set[int]


def explored(
    start: _State,
    onward: Callable[[_State], Iterable[tuple[Arc, _State]]],
    is_final: Callable[[_State], bool],
) -> Graph:
    """The graph of all that can be reached from a start, and from which an end can be reached.

    A state here is one of another graph together with a memory, such as the values of flags.
    """
    numbers, states, arcs, size = {start: 0}, [start], [], 0
    for state in states:
        own = []
        for arc, following in onward(state):
            if (target := numbers.setdefault(following, len(states))) == len(states):
                states.append(following)
            own.append(Arc(arc.form, arc.analysis, target))
        arcs.append(own)
        if (size := size + len(own)) > _MOST_ARCS:
            raise MorphdexError(f"with its flags and loops spelled out, this has over {_MOST_ARCS:,} arcs")
    return trimmed(Graph(arcs, {number for number, state in enumerate(states) if is_final(state)}))


def sources(graph: Graph) -> list[list[int]]:
    """For each state, those with an arc to it."""
    found: list[list[int]] = [[] for _ in graph.arcs]
    for state, arcs in enumerate(graph.arcs):
        for arc in arcs:
            found[arc.target].append(state)
    return found


def trimmed(graph: Graph) -> Graph:
    """Without the arcs after which no word ends."""
    useful = set(reached(sources(graph), graph.finals, set()))
    return Graph([[arc for arc in arcs if arc.target in useful] for arcs in graph.arcs], graph.finals)


def reached(links: Sequence[Sequence[int]], starts: Iterable[int], seen: set[int]) -> list[int]:
    """The states that links lead to from some starts, but for those `seen` already. They are added to it."""
    found = [state for state in starts if state not in seen]
    seen.update(found)
    for state in found:
        for other in links[state]:
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found


def finishing(arcs: Sequence[Sequence[Arc]], starts: Iterable[int]) -> Iterator[int]:
    """States as a depth-first search leaves them. Without loops, each comes after all that it leads to."""
    seen: set[int] = set()
    for start in starts:
        stack = [] if start in seen else [(start, iter(arcs[start]))]
        seen.add(start)
        while stack:
            if arc := next((arc for arc in stack[-1][1] if arc.target not in seen), None):
                seen.add(arc.target)
                stack.append((arc.target, iter(arcs[arc.target])))
            else:
                yield stack.pop()[0]
