"""A grammar's rules as tables of numbers, for the compiled engine. `machine.pxd` names their columns."""

from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum
from functools import reduce

import numpy as np

from morphdex.generator.rules.batch import Array
from morphdex.generator.rules.clues import NEEDS, Clues, Letters, clues_of
from morphdex.generator.rules.nodes import Ask, Node, add_pattern
from morphdex.lexicon.grammar import syntax as s
from morphdex.lexicon.grammar.load import Grammar

BEYOND, HIDDEN = 0, 1
"""The codes of the space beyond a word, and of letters that the engine may not look at (`engine.pyx`)."""

NONE = -1
_MAYBE = 2
_BLOCK = 64

_Check = IntEnum("_Check", "ALWAYS TAGGED SHAPED NOT BOTH EITHER", start=0)
_Site = IntEnum("_Site", "LETTER MORPHEME GAP", start=0)
_Output = IntEnum("_Output", "LETTER COPY MAP", start=0)


class Program:
    """Rows refer to each other by number. A test comes after its parts, so one pass decides them all."""

    def __init__(self, grammar: Grammar) -> None:
        self.codes = {letter: code for code, letter in enumerate(grammar.names.letters, HIDDEN + 1)}
        self.rule_names: list[str] = []
        """For each change."""
        self.retags: list[s.Retag] = []
        self.tagged: dict[str, list[int]] = {}
        """The tests that each tag passes by itself."""
        self._nodes = [Node(Ask.ACCEPT)]
        self._test_numbers: dict[object, int] = {}
        self._classes: dict[tuple[str, ...], int] = {}
        self._rows: dict[str, list[Sequence[int]]] = {}
        self._strings = [0]
        clues = []
        for rewrite in grammar.rewrites:
            for change in rewrite.changes:
                clues.append(clues_of(change, frozenset(self.codes)))
                self._add_change(rewrite, change, clues[-1])
        # The loop also reaches the nodes that tests on shapes add meanwhile.
        for ask, then, branch, test, letter in self._nodes:
            members = self._classes.setdefault(letter.letters, len(self._classes)) * (len(self.codes) + 2)
            self._add("nodes", ask, then, branch, self._test(test), members, letter.inside, letter.repeated)
        self.tables = {name: np.array(rows, np.int32) for name, rows in self._rows.items()}
        self.tables["strings"] = np.array(self._strings, np.int32)
        self.tables["classes"] = np.array([self._members(x or self.codes, _MAYBE) for x in self._classes])
        self.tables["letter_clues"] = self._letter_clues([clue.letters for clue in clues])
        sites = [row[0] == _Site.MORPHEME for row in self._rows.get("changes", ())]
        flags = [(site, not site, *clue.doubled) for site, clue in zip(sites, clues, strict=True)]
        self.tables["blocks"] = _by_block(np.array(flags, np.uint8).reshape(-1, 4))

    def _add(self, table: str, *row: int) -> int:
        self._rows.setdefault(table, []).append(row)
        return self._count(table) - 1

    def _count(self, table: str) -> int:
        return len(self._rows.get(table, ()))

    def _add_change(self, rewrite: s.Rewrite, change: s.Change, clues: Clues) -> None:
        pieces, sides = self._count("pieces"), self._count("sides")
        for piece in change.pieces:
            self._add_piece(piece)
        for context in change.contexts:
            for number, (left, right) in enumerate(context.sides, 1):
                starts = add_pattern(self._nodes, left, s.LEFT), add_pattern(self._nodes, right, s.RIGHT)
                self._add("sides", *starts, number == len(context.sides), context.wanted)
        first = change.pieces[0].target
        site = _Site.MORPHEME if isinstance(first, s.Morpheme) else _Site.LETTER if first else _Site.GAP
        declined = NONE if rewrite.declined is None else rewrite.declined
        self.rule_names.append(rewrite.rule.name)
        self._add(
            "changes",
            *(site, rewrite.direction, rewrite.applied, declined, change.forbids),
            *(pieces, len(change.pieces), sides, self._count("sides") - sides),
            *map(self._test, [*clues.morphemes, *clues.needs, *[None] * (NEEDS - len(clues.needs))]),
            *clues.doubled,
        )

    def _add_piece(self, piece: s.Piece) -> None:
        outputs = self._count("outputs")
        for part in piece.output:
            if isinstance(part, str):
                self._add("outputs", _Output.LETTER, self.codes[part])
            elif isinstance(part, int):
                self._add("outputs", _Output.COPY, part)
            else:
                self._add("outputs", _Output.MAP, self._mapping(part))
        target = add_pattern(self._nodes, piece.target, s.RIGHT) if piece.target else 0
        retag = len(self.retags) if piece.retag else NONE
        self.retags += filter(None, [piece.retag])
        self._add("pieces", target, outputs, len(piece.output), retag)

    def _mapping(self, results: Mapping[str, tuple[str, ...]]) -> int:
        """A run of `strings` that says, for each code, where its new letters start. A 0 ends those."""
        start = len(self._strings)
        self._strings += [0] * (len(self.codes) + 2)
        for old, new in results.items():
            self._strings[start + self.codes[old]] = len(self._strings)
            self._strings += [*map(self.codes.__getitem__, new), 0]
        return start

    def _test(self, test: s.Test | None) -> int:
        if test is None:
            return NONE
        if (key := test.tags if isinstance(test, s.Tagged) else test) not in self._test_numbers:
            self._test_numbers[key] = self._new_test(test)
        return self._test_numbers[key]

    def _new_test(self, test: s.Test) -> int:
        match test:
            case s.Tagged():
                for tag in test.tags:
                    self.tagged.setdefault(tag, []).append(self._count("tests"))
                return self._add("tests", _Check.TAGGED, 0, 0)
            case s.Shaped(pattern, direction):
                return self._add(
                    "tests", _Check.SHAPED, add_pattern(self._nodes, pattern, direction), direction
                )
            case s.Not():
                return self._add("tests", _Check.NOT, self._test(test.test), 0)
        check = _Check.BOTH if isinstance(test, s.AllOf) else _Check.EITHER
        parts = list(map(self._test, test.tests)) or [self._add("tests", _Check.ALWAYS, 0, 0)]
        return reduce(lambda one, other: self._add("tests", check, one, other), parts)

    def _members(self, letters: Iterable[str], hidden: int) -> Array:
        members = np.zeros(len(self.codes) + 2, np.uint8)
        members[[self.codes.get(letter, BEYOND) for letter in letters]] = 1
        members[HIDDEN] = hidden
        return members

    def _letter_clues(self, clues: list[tuple[Letters, ...]]) -> Array:
        """For each block of changes, code and offset: a bit for each change that allows that letter there."""
        allowed = np.ones((len(clues), len(self.codes) + 2, 5), np.uint8)
        for change, offsets in enumerate(clues):
            for offset, letters in enumerate(offsets):
                if letters is not None:
                    allowed[change, :, offset] = self._members(letters, 1)
        return _by_block(allowed)


def _by_block(flags: Array) -> Array:
    """From a row of flags for each change to a row of numbers for each block, with a bit for each change."""
    padded = np.zeros((len(flags) // _BLOCK + 1, _BLOCK, *flags.shape[1:]), np.uint8)
    padded.reshape(-1, *flags.shape[1:])[: len(flags)] = flags
    bits = np.packbits(np.moveaxis(padded, 1, -1), axis=-1, bitorder="little")
    return np.ascontiguousarray(bits).view("<u8").astype(np.uint64)
