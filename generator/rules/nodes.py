"""Patterns as graphs, in which each node asks one thing and names the node that comes next.

Read rightwards, `a (b | c)*` is this, and a match is any way from node 5 to node 0:

    5 LETTER a -> 1      1 FORK -> 4, or else 0      4 FORK -> 2, or else 3
    2 LETTER b -> 1      3 LETTER c -> 1             0 ACCEPT

What is left to match is thus one number, which the compiled engine and `history.py` both build on.
"""

from enum import IntEnum
from typing import NamedTuple

from morphdex.lexicon.grammar import syntax as s


class Ask(IntEnum):
    """What a node asks. `machine.pxd` has the same numbers."""

    ACCEPT = 0
    LETTER = 1
    MORPHEME = 2
    WORD_EDGE = 3
    MORPHEME_EDGE = 4
    SKIP = 5
    FORK = 6
    ABSENT = 7


_EDGES = {"word": Ask.WORD_EDGE, "morpheme": Ask.MORPHEME_EDGE, "skip": Ask.SKIP}


class Node(NamedTuple):
    """`branch` is what a fork tries first, or what must be absent. `test` is on a morpheme or a letter's."""

    ask: Ask
    next: int = 0
    branch: int = 0
    test: s.Test | None = None
    letter: s.Letter = s.Letter()


def add_pattern(nodes: list[Node], pattern: s.Pattern, direction: int, then: int = 0) -> int:
    """Add the nodes that match a pattern and go on at `then`, and give the first. Node 0 must accept."""

    def added(node: Node) -> int:
        nodes.append(node)
        return len(nodes) - 1

    match pattern:
        case s.Letter():
            return added(Node(Ask.LETTER, then, test=pattern.owner, letter=pattern))
        case s.Morpheme():
            return added(Node(Ask.MORPHEME, then, test=pattern.test))
        case s.Series():
            for item in pattern.items[::-direction]:
                then = add_pattern(nodes, item, direction, then)
            return then
        case s.Choice():
            *others, first = [add_pattern(nodes, option, direction, then) for option in pattern.options]
            for other in reversed(others):
                first = added(Node(Ask.FORK, first, other))
            return first
        case s.Repeat():
            loop = added(Node(Ask.FORK))
            nodes[loop] = Node(Ask.FORK, then, add_pattern(nodes, pattern.item, direction, loop))
            return loop
        case s.Absent():
            return added(Node(Ask.ABSENT, then, add_pattern(nodes, pattern.item, direction)))
    return added(Node(_EDGES[pattern.kind], then))
