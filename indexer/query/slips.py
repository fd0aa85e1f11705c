# cython: annotation_typing=False
"""Follow a misspelt word through the automaton, and try each slip on the way. `slips.pxd` gives the C types.

Each slip has a *size*, which bounds how far the walk strays, and a *weight*, which ranks what it finds. A
weight grows with the number of ways in which a slip of its kind could have come out: there is one way to drop
a given letter, but dozens to replace it.
"""

import unicodedata

from morphdex.indexer.format.automaton import Automaton
from morphdex.lexicon.writing import Writing

DROPPED, SWAPPED, DOUBLED, ADDED, REPLACED = 3.0, 3.0, 3.0, 4.5, 5.0

EDIT = 4
"""The size of an edit, in confusions."""

_MOST_NODES = 1 << 16


class Letters:
    """The automaton as a walker by letters sees it, where a letter may be several characters."""

    def __init__(self, automaton: Automaton, writing: Writing, characters: str) -> None:
        self.automaton, self.root = automaton, automaton.root
        self.confusions: dict[str, list[tuple[str, str]]] = {}
        """By first character: what may have been typed, and what was meant."""
        pairs = [(typed, meant) for group in writing.confusions for typed in group for meant in group]
        for typed, meant in dict.fromkeys(pairs):
            if typed != meant:
                self.confusions.setdefault(typed[0], []).append((typed, meant))
        marks = [mark for mark in characters if unicodedata.combining(mark)]
        self._long: dict[str, list[str]] = {}
        for letter in sorted({*writing.alphabet, *[base + mark for base in characters for mark in marks]}):
            if len(letter) > 1 and writing.letters(letter) == [letter]:
                self._long.setdefault(letter[0], []).append(letter)
        self._following: dict[int, list[tuple[str, int]]] = {}

    def after(self, node: int, text: str, start: int) -> int:
        """The node to which `text[start:]` leads, or -1."""
        while start < len(text) and node >= 0:
            node = self.automaton.step_character(node, ord(text[start]))[0]
            start += 1
        return node

    def following(self, node: int) -> list[tuple[str, int]]:
        """Each letter that leaves a node, with the node that it leads to."""
        found = self._following.get(node)
        if found is None:
            found = []
            self._add_characters(found, node, b"")
            for character, _ in found[:]:
                for letter in self._long.get(character, ()):
                    if self.after(node, letter, 0) >= 0:
                        found.append((letter, self.after(node, letter, 0)))
            if len(self._following) > _MOST_NODES:
                self._following.clear()
            self._following[node] = found
        return found

    def _add_characters(self, found: list[tuple[str, int]], node: int, begun: bytes) -> None:
        for number in range(self.automaton.transition_count(node)):
            byte, target, _output = self.automaton.transition(node, number)
            data = begun + bytes([byte])
            # In UTF-8, the first byte tells the length.
            if len(data) > (data[0] >= 0xC0) + (data[0] >= 0xE0) + (data[0] >= 0xF0):
                found.append((data.decode(), target))
            else:
                self._add_characters(found, target, data)


class Slips:
    """One word's walk. It notes in `found` the least weight of each form that it reaches."""

    def __init__(
        self, index: Letters, letters: list[str], found: dict[str, float], surcharge: float, confused: float
    ) -> None:
        """`surcharge` is added to the weight of an edit, and `confused` is the weight of a confusion."""
        self._index, self._word, self._found = index, "".join(letters), found
        self._surcharge, self._confused = surcharge, confused
        self._letters: list[str] = []
        """The letter that starts at each place."""
        for letter in letters:
            self._letters += [letter, *letter[1:]]
        self._letters.append("")

    def walk(self, room: int) -> None:
        """Find the forms that slips of this total size lead to."""
        self._on("", "", self._index.root, 0, room, 0.0)

    def _on(self, prefix: str, added: str, node: int, place: int, room: int, weight: float) -> None:
        """Go on from a place in the word. `prefix + added` is what came before, and leads to `node`."""
        index, word = self._index, self._word
        if index.automaton.final(index.after(node, word, place)) >= 0:
            form = prefix + added + word[place:]
            self._found[form] = min(weight, self._found.get(form, weight))
        while room and node >= 0:
            prefix, letter = prefix + added, self._letters[place]
            if room >= EDIT:
                self._edit(prefix, node, place, room - EDIT, weight + self._surcharge)
            for typed, meant in index.confusions.get(letter[:1], ()):
                if word.startswith(typed, place):
                    target = index.after(node, meant, 0)
                    self._on(prefix, meant, target, place + len(typed), room - 1, weight + self._confused)
            if not letter:
                break
            added, node, place = letter, index.after(node, letter, 0), place + len(letter)

    def _edit(self, prefix: str, node: int, place: int, room: int, weight: float) -> None:
        letter = self._letters[place]
        after, dropped, replaced = place + len(letter), weight + DROPPED, weight + REPLACED
        for meant, target in self._index.following(node):
            self._on(prefix, meant, target, place, room, dropped)
            if letter and meant != letter:
                self._on(prefix, meant, target, after, room, replaced)
        if letter:
            self._on(prefix, "", node, after, room, weight + (DOUBLED if prefix.endswith(letter) else ADDED))
            if second := self._letters[after]:
                target = self._index.after(node, second + letter, 0)
                self._on(prefix, second + letter, target, after + len(second), room, weight + SWAPPED)
