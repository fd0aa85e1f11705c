# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""Walk the automaton for the forms that may fit a pattern. `sifting.pxd` gives the C types.

The walk carries a *state*, whose bit n says that the bytes so far can be the first n letters of the pattern.
With `ka*a`, after *kama* bits 2 and 3 are set: the star may take *ma*, or only *m*. State 0 ends a branch.

Millions of forms end in the same few nodes. So the walk remembers where a node and a state led to nothing,
and even a pattern that begins with a star visits most nodes only once.
"""

from array import array
from collections.abc import Collection

from morphdex.indexer.format.automaton import Automaton
from morphdex.lexicon.limits import WORD_LETTERS

_FIRST_BYTES = (*range(0x80), *range(0xC0, 0x100))
"""Those with which a character of UTF-8 begins."""

_MOST_ITEMS = 61
"""A state is one machine word. The rest of a longer pattern is taken for a star."""


class Sieve:
    """All forms that fit, in order, and perhaps more: here `?` is a character and any `joining` ones."""

    def __init__(self, automaton: Automaton, pattern: str, joining: Collection[str]) -> None:
        within = {*range(0x80, 0xC0), *(character.encode()[0] for character in joining)}
        # For each byte: the bits from which it leads to the next, and the bits that it leaves as they are.
        advances, stays, items = [0] * 256, [0] * 256, 0
        for item in pattern.encode("utf-8", "surrogatepass"):
            bit = pow(2, items)
            if item == ord("*") or items == _MOST_ITEMS:
                stays = [bits | bit for bits in stays]
                continue
            for byte in _FIRST_BYTES if item == ord("?") else (item,):
                advances[byte] |= bit
            for byte in within if item == ord("?") else ():
                stays[byte] |= 2 * bit
            items += 1
        self._automaton, self._goal = automaton, pow(2, items)
        self._advances, self._stays = array("q", advances), array("q", stays)
        self._slots = min(automaton.size + 1, 65521 if pattern[:1] in "?*" else 4093)
        self._barren = array("q", bytes(16 * self._slots))
        # For each depth: its node, state, value, next transition, and how many forms were found before it.
        self._stack = array("q", bytes(40 * (4 * WORD_LETTERS + 2)))
        self._stack[0], self._stack[1] = automaton.root, 1
        self._path = bytearray(4 * WORD_LETTERS + 1)
        self._depth = self._count = 0

    def take(self, most: int) -> list[tuple[str, int]]:
        """The next forms with their values. There are none only at the end."""
        found: list[tuple[str, int]] = []
        stack, barren = self._stack, self._barren
        while self._depth >= 0 and len(found) < most:
            at = 5 * self._depth
            node, state = stack[at], stack[at + 1]
            if stack[at + 3] >= self._automaton.transition_count(node):
                if stack[at + 4] == self._count:
                    slot = self._slot(node, state)
                    barren[slot], barren[slot + 1] = node, state
                self._depth -= 1
                continue
            byte, node, output = self._automaton.transition(node, stack[at + 3])
            stack[at + 3] += 1
            state = (state & self._advances[byte]) << 1 | state & self._stays[byte]
            if state == 0 or node < 0:
                continue
            slot = self._slot(node, state)
            if barren[slot] == node and barren[slot + 1] == state:
                continue
            if self._depth == len(self._path):
                raise ValueError("a form is too long")
            self._path[self._depth] = byte
            self._depth += 1
            value = stack[at + 2] + output
            stack[at + 5], stack[at + 6], stack[at + 7] = node, state, value
            stack[at + 8], stack[at + 9] = 0, self._count
            if state & self._goal and (output := self._automaton.final(node)) >= 0:
                found.append((self._path[: self._depth].decode(), value + output))
                self._count += 1
        return found

    def _slot(self, node: int, state: int) -> int:
        """Where a pair is remembered, until another takes its place."""
        return 2 * ((node + state % 1021 * 31) % self._slots)
