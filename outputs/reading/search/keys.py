"""Small automata, made in memory, so that one walker serves the index, the model and the junctions."""

from collections.abc import Mapping

import ducer

from morphdex.indexer.format.automaton import Automaton


def automaton_bytes(numbers: Mapping[str, int]) -> bytes:
    pairs = sorted((text.encode("utf-8", "replace"), number) for text, number in numbers.items())
    return bytes(ducer.Map.build(":memory:", pairs))


def automaton_of(numbers: Mapping[str, int]) -> Automaton:
    return Automaton(automaton_bytes(numbers))
