"""From sorted forms and their values to the smallest automaton. `minimising.pyx` is the compiled twin.

A form's value is the sum of the outputs on its way. Each output is moved as near to the root as it can go, so
what is left below a node does not depend on the way to it, and equal nodes can be one node.

A node is a list of numbers: three for each transition by rising byte, and two more if a form ends there.

    target, output & 0xFFFFFFFF, byte << 24 | output >> 32, ..., final output & 0xFFFFFFFF, final output >> 32

Nodes are numbered children first. Node 0 ends a form and has no transitions, and the last is the root.
"""

from array import array
from collections.abc import Iterable
from itertools import chain

import ducer
import numpy as np
import pyarrow as pa

from morphdex.indexer.arrays import Integers, Lists
from morphdex.indexer.format.automaton import Automaton

_LOW = 0xFFFFFFFF


def minimal_nodes(ranges: Iterable[tuple[pa.Array, Integers]]) -> Lists:
    """ducer builds an automaton quickly but forgets nodes, so it repeats many. They are merged here."""
    pairs = (zip(x.cast(pa.binary()).to_pylist(), values.tolist(), strict=True) for x, values in ranges)
    automaton = Automaton(memoryview(ducer.Map.build(":memory:", chain.from_iterable(pairs))))
    nodes = {bytes(8): 0}
    number_at = {0: 0}
    path = [(automaton.root, _transitions(automaton, automaton.root), array("I"))]
    while path:
        address, transitions, node = path[-1]
        if not transitions:
            if (final := automaton.final(address)) >= 0:
                node.extend((final & _LOW, final >> 32))
            number_at[address] = nodes.setdefault(node.tobytes(), len(nodes))
            path.pop()
        elif (target := transitions[-1][1]) in number_at:
            byte, _, output = transitions.pop()
            node.extend((number_at[target], output & _LOW, byte << 24 | output >> 32))
        else:
            path.append((target, _transitions(automaton, target), array("I")))
    return Lists(np.cumsum([0, *map(len, nodes)]) // 4, np.frombuffer(b"".join(nodes), np.int32))


def _transitions(automaton: Automaton, address: int) -> list[tuple[int, int, int]]:
    """The last one first."""
    return [automaton.transition(address, n) for n in reversed(range(automaton.transition_count(address)))]
