"""Thousands of words as arrays, a row for each, and the edits that a rule makes to them."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from morphdex.lexicon.grammar import syntax as s

Array = NDArray[Any]


class Kinds:
    """Numbers for the sets of tags in a batch. Kind 0 is the space beyond the ends of a word.

    A set of kinds is the bits of an integer, so a test on tags is decided for all morphemes at once.
    """

    def __init__(self, tested: frozenset[str]) -> None:
        self.tags: list[frozenset[str]] = [frozenset()]
        self._tested = tested
        self._numbers: dict[frozenset[str], int] = {}
        self._having: dict[str, int] = {}

    def number(self, tags: frozenset[str]) -> int:
        tags &= self._tested
        if tags not in self._numbers:
            self._numbers[tags] = len(self.tags)
            for tag in tags:
                self._having[tag] = self._having.get(tag, 0) | 1 << len(self.tags)
            self.tags.append(tags)
        return self._numbers[tags]

    def passing(self, test: s.Test) -> tuple[int, int]:
        """The kinds that pass a test whatever their letters, and those that may pass it."""
        every = (1 << len(self.tags)) - 2
        match test:
            case s.Tagged():
                bits = 0
                for tag in test.tags:
                    bits |= self._having.get(tag, 0)
                return bits, bits
            case s.Not():
                sure, maybe = self.passing(test.test)
                return every & ~maybe, every & ~sure
            case s.AllOf():
                sure = maybe = every
                for one, other in map(self.passing, test.tests):
                    sure, maybe = sure & one, maybe & other
                return sure, maybe
            case s.AnyOf():
                sure = maybe = 0
                for one, other in map(self.passing, test.tests):
                    sure, maybe = sure | one, maybe | other
                return sure, maybe
        return 0, every

    def table(self, bits: int) -> Array:
        """A set of kinds as an array of truth values."""
        packed = np.frombuffer(bits.to_bytes(len(self.tags) // 8 + 1, "little"), np.uint8)
        return np.unpackbits(packed, bitorder="little").view(bool)


class Batch:
    """Rows of `letters` with the `owners` of each, and rows of morphemes: their `kinds` and `starts`.

    Letters and morphemes begin in column 1 and are followed by at least one 0, so that a step off either end
    of a word meets a 0. `origins` says which of the first rows each row is a variant of, `variants` how
    standard it is, and `forks` which change it last declined, from 1. Only the first `size` rows are in use,
    and a forbidden word is all zeros.
    """

    def __init__(self, kinds: Array, lengths: Array, letters: Array, variants: Array) -> None:
        """`kinds` and `lengths` have a cell a morpheme, 0 at the ends; `letters` is one long row."""
        self.size = len(kinds)
        self.kinds = kinds
        self.starts = (np.cumsum(lengths, axis=1) - lengths + 1).astype(np.int16)
        totals = self.starts[:, -1] - 1
        width = int(totals.max(initial=0)) + 2
        self.letters = np.zeros((self.size, width), letters.dtype)
        self.owners = np.zeros((self.size, width), np.min_scalar_type(kinds.shape[1]))
        slots = np.tile(np.arange(kinds.shape[1], dtype=self.owners.dtype), self.size)
        self._fill(self.letters, self.owners, totals, letters, np.repeat(slots, lengths.ravel()))
        self.origins = np.arange(self.size)
        self.variants = variants
        self.forks = np.zeros(self.size, np.int32)

    @property
    def width(self) -> int:
        return int(self.letters.shape[1])

    @property
    def slots(self) -> int:
        return int(self.kinds.shape[1])

    def copy_rows(self, rows: Array) -> Array:
        """Add a copy of each of these rows, and give the copies' numbers."""
        start, end = self.size, self.size + len(rows)
        for name in ("letters", "owners", "kinds", "starts", "origins", "variants", "forks"):
            array = getattr(self, name)
            if end > len(array):
                array = np.concatenate(
                    [array[:start], np.zeros((2 * end - start, *array.shape[1:]), array.dtype)]
                )
                setattr(self, name, array)
            array[start:end] = array[rows]
        self.size = end
        return np.arange(start, end)

    def remove(self, rows: Array) -> None:
        self.letters[rows] = self.kinds[rows] = 0
        self.starts[rows] = 1

    def merge(self, rows: Array) -> None:
        """Of equal and equally standard variants of one word among these rows, keep the earliest."""
        rows = rows[np.argsort(self.forks[rows], kind="stable")]
        labels = (self.origins[rows, None], self.variants[rows, None])
        parts = (*labels, self.letters[rows], self.starts[rows], self.kinds[rows])
        keys = np.ascontiguousarray(np.hstack([part.view(np.uint8) for part in parts]))
        _, first = np.unique(keys.view(f"V{keys.shape[1]}").ravel(), return_index=True)
        self.remove(np.delete(rows, first))

    def splice(self, rows: Array, start: Array, end: Array, new: Sequence[tuple[Array, Array]]) -> None:
        """Put new letters in place of the columns from `start` to `end` of each row.

        Each item of `new` is a matrix of letters, in which zeros are holes, and the morpheme that they join.
        """
        columns = np.arange(self.width, dtype=np.int16)
        letters, owners = self.letters[rows], self.owners[rows]
        before, after = columns < start.astype(np.int16)[:, None], columns >= end.astype(np.int16)[:, None]
        wide = np.hstack([letters * before, *(part for part, _ in new), letters * after])
        joined = (np.broadcast_to(slot.astype(owners.dtype)[:, None], part.shape) for part, slot in new)
        kept = wide != 0
        totals = self.starts[rows, -1] - 1
        self._widen(int(totals.max()) + 2)
        letters = np.zeros((len(rows), self.width), letters.dtype)
        kept_owners = np.hstack([owners, *joined, owners])[kept]
        owners = np.zeros((len(rows), self.width), owners.dtype)
        self._fill(letters, owners, totals, wide[kept], kept_owners)
        self.letters[rows], self.owners[rows] = letters, owners

    def shift(self, rows: Array, growth: Iterable[tuple[Array, Array]]) -> None:
        """Before a splice, move the starts of the morphemes after each one that grows or shrinks."""
        starts, slots = self.starts[rows], np.arange(self.slots, dtype=np.int16)
        for slot, amount in growth:
            starts += (slots > slot.astype(np.int16)[:, None]) * amount.astype(np.int16)[:, None]
        self.starts[rows] = starts

    def _widen(self, width: int) -> None:
        if width > self.width:
            padding = (0, 0), (0, width + 2 - self.width)
            self.letters, self.owners = np.pad(self.letters, padding), np.pad(self.owners, padding)

    @staticmethod
    def _fill(letters: Array, owners: Array, totals: Array, new_letters: Array, new_owners: Array) -> None:
        used = np.arange(letters.shape[1], dtype=np.int16) <= totals[:, None]
        used[:, 0] = False
        letters[used], owners[used] = new_letters, new_owners
