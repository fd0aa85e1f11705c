"""The next best ways through a lattice, for those who want to see more than one."""

from collections import defaultdict
from collections.abc import Sequence
from heapq import nlargest
from operator import itemgetter
from typing import NamedTuple

from morphdex.lexicon.model import Analysis
from morphdex.outputs.reading.search.lattice import Edge

_SHORTEST_MEMBER = 3


class Way(NamedTuple):
    score: float
    edges: tuple[Edge, ...]


_Tail = tuple[float, Edge | None, "_Tail | None"]


def best_ways(edges: Sequence[Edge], source: int, target: int, limit: int) -> list[Way]:
    """The best paths between two nodes, named by `node_name`. `edges` are in the order of their sources.

    Nodes are visited from the right, and each keeps its `limit` best ways to the target: a way that is not
    among those cannot end one of the best from further left.
    """
    leaving: dict[int, list[Edge]] = defaultdict(list)
    for edge in edges:
        if source >> 6 <= edge.place and edge.boundary.resume <= target >> 6:
            leaving[edge.place * 64 + edge.start].append(edge)
    tails: dict[int, list[_Tail]] = {target: [(0.0, None, None)]}
    for node in reversed(leaving):
        longer = (
            (x.score + tail[0], x, tail) for x in leaving[node] for tail in tails.get(x.boundary.target, ())
        )
        tails[node] = nlargest(limit, longer, key=itemgetter(0))
    return [Way(tail[0], _unrolled(tail)) for tail in tails.get(source, ())]


def regroups(one: Sequence[Edge], other: Sequence[Edge]) -> bool:
    """Whether two ways differ only in that one has a listed compound, and the other its two members."""
    shared = {(x.place, x.form) for x in one} & {(x.place, x.form) for x in other}
    whole, split = sorted(
        ([x for x in way if (x.place, x.form) not in shared] for way in (one, other)), key=len
    )
    if (len(whole), len(split)) != (1, 2) or whole[0].form.derived:
        return False
    if any(x.form.size < _SHORTEST_MEMBER or not x.form.analyses for x in (*whole, *split)):
        return False
    heads = [
        x.lemma[1:] for x in split[1].form.analyses if _is_nominal(x) and len(x.lemma) >= _SHORTEST_MEMBER
    ]
    is_member = any("Compound=Yes" in x.feats and x.upos != "VERB" for x in split[0].form.analyses)
    return is_member and any(
        x.lemma.endswith(tuple(heads)) for x in filter(_is_nominal, whole[0].form.analyses)
    )


def _is_nominal(analysis: Analysis) -> bool:
    return analysis.variant == "standard" and analysis.upos in ("NOUN", "PROPN", "ADJ")


def _unrolled(tail: _Tail | None) -> tuple[Edge, ...]:
    edges = []
    while tail and tail[1]:
        edges.append(tail[1])
        tail = tail[2]
    return tuple(edges)
