"""Match a pattern at many positions at once. Each case is the array form of the same case in `word.py`."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from morphdex.generator.rules.batch import Array, Batch, Kinds
from morphdex.lexicon.grammar import syntax as s


class Cursors(NamedTuple):
    """Positions, as indexes into the flattened letters and morphemes, and which attempt each belongs to.

    A gap has the index of the letter to its right.
    """

    attempt: Array
    gap: Array
    slot: Array

    def where(self, keep: Array) -> "Cursors":
        (kept,) = keep.nonzero()
        return (
            self if len(kept) == len(keep) else Cursors(self.attempt[kept], self.gap[kept], self.slot[kept])
        )


class Matcher:
    """Valid until the batch is next edited."""

    def __init__(self, batch: Batch, kinds: Kinds, codes: Mapping[str, int]) -> None:
        self._kinds, self._codes = kinds, codes
        self.width, self.slots = batch.width, batch.slots
        self.letters, self.owners = batch.letters.ravel(), batch.owners.ravel()
        self.kinds, self.starts = batch.kinds.ravel(), batch.starts.ravel()

    def edge(self, slot: Array, direction: int) -> Array:
        """The gap at the left or right end of each morpheme."""
        edge: Array = (
            slot // self.slots * self.width + self.starts[slot + 1 if direction == s.RIGHT else slot]
        )
        return edge

    def owner(self, index: Array) -> Array:
        """The morpheme of each letter."""
        slot: Array = index // self.width * self.slots + self.owners[index]
        return slot

    def among(self, letters: Array, wanted: tuple[str, ...]) -> Array:
        """Which of these letters are wanted. Where none is named, all are."""
        if not wanted:
            return np.asarray(letters != 0)
        return one_of(letters, sorted(self._codes[letter] for letter in set(wanted)))

    def possible_kinds(self, test: s.Test) -> list[int]:
        """The kinds of morpheme that may pass a test."""
        kinds: list[int] = self._kinds.table(self._kinds.passing(test)[1]).nonzero()[0].tolist()
        return kinds

    def passes(self, test: s.Test, slot: Array) -> Array:
        """Whether each morpheme passes a test. Letters are read only where the tags leave it open."""
        sure, maybe = self._kinds.passing(test)
        kinds = self.kinds[slot]
        passes = self._kinds.table(sure).take(kinds)
        if sure != maybe:
            (open_,) = self._kinds.table(maybe & ~sure).take(kinds).nonzero()
            passes[open_] = self._passes_by_letters(test, slot[open_])
        return passes

    def _passes_by_letters(self, test: s.Test, slot: Array) -> Array:
        match test:
            case s.Shaped():
                return self.holds(test.pattern, self.edge(slot, -test.direction), slot, test.direction)
            case s.Not():
                return ~self.passes(test.test, slot)
            case s.AllOf() | s.AnyOf():
                combine = np.logical_and if isinstance(test, s.AllOf) else np.logical_or
                return np.asarray(combine.reduce([self.passes(part, slot) for part in test.tests]))
        return self.passes(test, slot)

    def holds(self, pattern: s.Pattern, gap: Array, slot: Array, direction: int) -> Array:
        """Whether the pattern matches from each position."""
        holds = np.zeros(len(gap), bool)
        holds[self.ends(pattern, Cursors(np.arange(len(gap)), gap, slot), direction).attempt] = True
        return holds

    def ends(self, pattern: s.Pattern, at: Cursors, direction: int) -> Cursors:
        """Every position at which a match that starts at one of these can end."""
        if not len(at.gap):
            return at
        match pattern:
            case s.Letter():
                return self._letter(pattern, at, direction)
            case s.Morpheme():
                at = at.where(self.passes(pattern.test, at.slot + direction))
                at = at.where(at.gap == self.edge(at.slot, direction))
                return Cursors(at.attempt, self.edge(at.slot + direction, direction), at.slot + direction)
            case s.Series():
                for item in pattern.items[::direction]:
                    at = self.ends(item, at, direction)
                return at
            case s.Choice():
                return _joined([self.ends(option, at, direction) for option in pattern.options], len(at.gap))
            case s.Repeat():
                reached = [at]
                while len(reached[-1].gap):
                    reached.append(self.ends(pattern.item, reached[-1], direction))
                return _joined(reached, len(at.gap))
            case s.Absent():
                return at.where(~self.holds(pattern.item, at.gap, at.slot, direction))
        if pattern.kind == "skip":
            return Cursors(at.attempt, self.edge(at.slot, direction), at.slot)
        if pattern.kind == "word":
            return at.where(self.letters[at.gap - (direction == s.LEFT)] == 0)
        return at.where(at.gap == self.edge(at.slot, direction))

    def _letter(self, pattern: s.Letter, at: Cursors, direction: int) -> Cursors:
        index = at.gap - 1 if direction == s.LEFT else at.gap
        letters = self.letters[index]
        fits = self.among(letters, pattern.letters)
        if pattern.repeated:
            fits &= letters == self.letters[index - direction]
        at = at.where(fits)
        if not len(at.gap):
            return at
        new = Cursors(
            at.attempt, at.gap + direction, self.owner(at.gap - 1 if direction == s.LEFT else at.gap)
        )
        if pattern.inside:
            new = new.where(new.slot == at.slot)
        return new.where(self.passes(pattern.owner, new.slot)) if pattern.owner else new


def one_of(values: Array, wanted: list[int]) -> Array:
    """Which values are in a sorted list. Comparing with each run of numbers is far quicker than a table."""
    if not wanted:
        return np.zeros(values.shape, bool)
    runs = [[wanted[0], 0]]
    for value in wanted[1:]:
        if value == sum(runs[-1]) + 1:
            runs[-1][1] += 1
        else:
            runs.append([value, 0])
    if len(runs) > 2 + min(8, values.size // 2000):
        table = np.zeros(wanted[-1] + 2, bool)
        table[wanted] = True
        return table.take(values, mode="clip")
    found = None
    for first, more in runs:
        # The values are unsigned, so one below `first` wraps round to a large number.
        run = values - values.dtype.type(first) <= more if more else values == first
        found = run if found is None else np.logical_or(found, run, out=found)
    return np.asarray(found)


def _joined(parts: list[Cursors], before: int) -> Cursors:
    joined = Cursors(*map(np.concatenate, zip(*parts, strict=True)))
    # Different ways to one position do no harm until they multiply.
    if len(joined.gap) > before and len(joined.gap) > 32 * (joined.attempt.max() + 1):
        return Cursors(*np.unique(np.array(joined), axis=1))
    return joined
