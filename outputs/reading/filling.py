# cython: annotation_typing=False, boundscheck=False, wraparound=False
"""Fill the wildcards of a pattern from the automaton, with as few characters as will do.

A scan of all forms would take seconds for a pattern such as `*kälk`. But few letters are lost as a rule, so
this tries no character for the stars, then one, then two, and stops when it has enough or has searched long.
"""

from morphdex.indexer.format.automaton import Automaton

_ONE, _ANY = ord("?"), ord("*")


class Filler:
    """A search of at most `steps` transitions, for at most `wanted` forms."""

    def __init__(self, automaton: Automaton, pattern: str, steps: int, wanted: int) -> None:
        self._automaton, self._pattern = automaton, pattern.encode(errors="replace")
        self._steps, self._wanted = steps, wanted
        self._form = bytearray()
        self._found: dict[bytes, None] = {}

    def forms(self, most: int) -> list[str]:
        """The forms that have at most `most` characters for all the stars together, the shortest first."""
        for spare in range(most + 1 if _ANY in self._pattern else 1):
            self._form = bytearray(4 * (len(self._pattern) + spare))
            self._visit(self._automaton.root, 0, 0, spare)
        return [form.decode(errors="replace") for form in self._found]

    def _visit(self, node: int, size: int, at: int, spare: int) -> None:
        """`size` bytes of the form lead to `node`, and match the pattern up to `at`."""
        while at < len(self._pattern) and self._pattern[at] != _ONE and self._pattern[at] != _ANY:
            node = self._automaton.step(node, self._pattern[at])[0]
            if node < 0:
                return
            self._form[size] = self._pattern[at]
            size, at = size + 1, at + 1
        if at == len(self._pattern):
            if not spare and self._automaton.final(node) >= 0 and len(self._found) < self._wanted:
                self._found[bytes(self._form[:size])] = None
        elif self._pattern[at] == _ONE:
            self._any_character(node, size, 0, at + 1, spare)
        else:
            self._visit(node, size, at + 1, spare)
            if spare:
                self._any_character(node, size, 0, at, spare - 1)

    def _any_character(self, node: int, size: int, missing: int, at: int, spare: int) -> None:
        """Go on after each character that leaves a node. One that has begun has `missing` bytes to come."""
        for number in range(self._automaton.transition_count(node)):
            self._steps -= 1
            if self._steps < 0 or len(self._found) >= self._wanted:
                return
            byte, target, _ = self._automaton.transition(node, number)
            self._form[size] = byte
            left = missing - 1 if missing else (byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0)
            if left:
                self._any_character(target, size + 1, left, at, spare)
            else:
                self._visit(target, size + 1, at, spare)
