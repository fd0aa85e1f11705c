# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""Follow the letters of a word through all the automata that may hold it, at once.

A *thread* is a node of one automaton. A word starts with a thread in the index and one in the model's
vocabulary; each letter moves them all on, and those that have nowhere to go are dropped. New ones branch off

- where a letter may be stored as another (the ṃ of *saṃgama* as ṅ);
- after a productive prefix, at the roots again: so *anu-hatya* is followed though only *hatya* is listed;
- after a listed stem, into the automaton of productive endings.

This only says that some letters may be a word. `forms.py` then finds out what it is, if anything.
"""

from array import array
from collections.abc import Sequence

from morphdex.indexer.format.automaton import Automaton
from morphdex.outputs.reading.search.keys import automaton_of

_Pairs = Sequence[tuple[str, str]]
_INDEX, _VOCABULARY, _ENDINGS, _PREFIXES = 0, 1, 2, 3
DERIVED, LISTED, COUNTED = 1, 2, 3
_MOST_THREADS, _LONGEST, _SHORTEST_BASE = 24, 1000, 4


class Walker:
    def __init__(
        self, index: Automaton, vocabulary: Automaton | None, prefixes: _Pairs, endings: _Pairs
    ) -> None:
        """The last two are as `Meeting` gives them."""
        self._index, self._vocabulary = index, automaton_of({}) if vocabulary is None else vocabulary
        hidden: dict[str, list[bytes]] = {}
        for letters, start in prefixes:
            hidden.setdefault(letters, []).append(start.encode())
        self._hidden = list(hidden.values())
        self._prefixes = automaton_of({letters: number for number, letters in enumerate(hidden)})
        self._endings = automaton_of({f"{stem_end}\t{ending}": 0 for stem_end, ending in endings})
        self._stem_ends = [stem_end.encode() for stem_end in sorted({pair[0] for pair in endings})]
        # For each thread: its automaton, its node, the sum of its outputs, and the least size of its word.
        self._kinds, self._nodes = array("q", [0]) * _MOST_THREADS, array("q", [0]) * _MOST_THREADS
        self._values, self._least = array("q", [0]) * _MOST_THREADS, array("q", [0]) * _MOST_THREADS
        self.threads, self.size, self._derives = 0, 0, False

    def begin(self, derives: bool) -> None:
        """Start a word. It may be a productive one only if it `derives`."""
        self.threads, self.size, self._derives = 0, 0, derives
        self._add(_INDEX, self._index.root, 0, 1)
        self._add(_VOCABULARY, self._vocabulary.root, 0, 1)
        if self._hidden and derives:
            self._add(_PREFIXES, self._prefixes.root, 0, 0)

    def advance(self, byte: int, other: int) -> None:
        """Take in a byte of the text, for which a stored form may have `other`."""
        if self._derives and self._stem_ends and self.size >= _SHORTEST_BASE - 1:
            self._branch_to_endings()
        old = self.threads
        for thread in range(old):
            kind, node = self._kinds[thread], self._nodes[thread]
            if other != byte and kind != _PREFIXES:
                self._add(kind, self._step(kind, node, other)[0], 0, self._least[thread])
            self._nodes[thread], output = self._step(kind, node, byte)
            self._values[thread] += output
        self.size += 1
        kept = 0
        for thread in range(self.threads if self.size < _LONGEST else 0):
            if self._nodes[thread] >= 0:
                self._kinds[kept], self._nodes[kept] = self._kinds[thread], self._nodes[thread]
                self._values[kept], self._least[kept] = self._values[thread], self._least[thread]
                kept += 1
        self.threads = kept
        for thread in range(kept):
            if self._kinds[thread] == _PREFIXES:
                output = self._prefixes.final(self._nodes[thread])
                if output >= 0:
                    self._branch_after_prefix(self._hidden[self._values[thread] + output])

    def may_end(self, end: bytes) -> int:
        """The best that the letters so far and these may be: `COUNTED`, `LISTED`, `DERIVED` or 0."""
        best = 0
        for thread in range(self.threads):
            kind, least = self._kinds[thread], self._least[thread]
            standing = (
                COUNTED if kind == _VOCABULARY else LISTED if kind == _INDEX and least == 1 else DERIVED
            )
            if standing > best and kind != _PREFIXES and self.size + len(end) >= least:
                best = standing if self._is_final(kind, self._walk(kind, self._nodes[thread], end)) else best
        return best

    def _branch_after_prefix(self, hidden: list[bytes]) -> None:
        for start in hidden:
            least = self.size + _SHORTEST_BASE - len(start)
            self._add(_INDEX, self._walk(_INDEX, self._index.root, start), 0, least)
            node, value = self._prefixes.root, 0
            for byte in start:
                node, output = self._prefixes.step(node, byte)
                value += output
            self._add(_PREFIXES, node, value, 0)

    def _branch_to_endings(self) -> None:
        for thread in range(self.threads):
            if self._kinds[thread] == _INDEX and self._least[thread] == 1:
                for stem_end in self._stem_ends:
                    if self._is_final(_INDEX, self._walk(_INDEX, self._nodes[thread], stem_end)):
                        node = self._walk(_ENDINGS, self._endings.root, stem_end)
                        self._add(_ENDINGS, self._endings.step(node, 9)[0], 0, 1)

    def _add(self, kind: int, node: int, value: int, least: int) -> None:
        if node >= 0 and self.threads < _MOST_THREADS:
            self._kinds[self.threads], self._nodes[self.threads] = kind, node
            self._values[self.threads], self._least[self.threads] = value, least
            self.threads += 1

    def _walk(self, kind: int, node: int, letters: bytes) -> int:
        for byte in letters:
            node = self._step(kind, node, byte)[0]
        return node

    def _step(self, kind: int, node: int, byte: int) -> tuple[int, int]:
        if kind == _INDEX:
            return self._index.step(node, byte)
        if kind == _VOCABULARY:
            return self._vocabulary.step(node, byte)
        if kind == _ENDINGS:
            return self._endings.step(node, byte)
        return self._prefixes.step(node, byte)

    def _is_final(self, kind: int, node: int) -> bool:
        if node < 0:
            return False
        if kind == _INDEX:
            return self._index.final(node) >= 0
        if kind == _VOCABULARY:
            return self._vocabulary.final(node) >= 0
        return self._endings.final(node) >= 0
