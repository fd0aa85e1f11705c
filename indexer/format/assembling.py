"""Put the analyses of a form together from the tables of `decoding`. `assembling.pyx` does it in C."""

from functools import cache
from typing import Any

from morphdex.indexer.format.decoding import LIST_BITS, LIST_MASK, Decoder
from morphdex.lexicon.model import Analysis

# Twice as fast as calling the class, which goes through a function in Python.
_new = tuple.__new__


class Assembler:
    """An entry of a table is decoded when a form first needs it. No analysis is ever kept."""

    def __init__(self, decoder: Decoder) -> None:
        self._decoder = decoder
        self._tag_set = cache(self._find_tag_set)

    def analyses(self, form: str, value: int) -> tuple[Analysis, ...]:
        """The analyses of a form that has this value in the automaton, best first."""
        found = []
        for number in self._decoder.analysis_lists[value & LIST_MASK]:
            edit, place, tags = self._tag_set(number)
            if edit:
                ending, before, after, gloss = edit
                stem = form[: len(form) - place]
                head = form, before + stem + after, stem + ending, gloss
            else:
                lexeme, lemma, gloss = self._decoder.head_lists[value >> LIST_BITS][0][place]
                head = form, lexeme, lemma, gloss
            for tag in tags:
                found.append(_new(Analysis, head + tag))
        return tuple(found)

    def _find_tag_set(self, number: int) -> tuple[Any, int, list[tuple[str, ...]]]:
        edit, place, *tags = self._decoder.tag_sets[number]
        return None if edit < 0 else self._decoder.edits[edit], place, list(map(self._decoder.tag, tags))
