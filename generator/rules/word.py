"""One word in the making, and what it means for a pattern to match in it."""

from functools import cached_property
from itertools import accumulate

from morphdex.lexicon.grammar import syntax as s

Position = tuple[int, int]
"""The number of letters before a gap, and the index of the morpheme that the gap is in."""


class Draft:
    """The letters and the tags of each morpheme."""

    def __init__(self, shapes: tuple[tuple[str, ...], ...], tags: tuple[frozenset[str], ...]) -> None:
        self.shapes = shapes
        self.tags = tags

    @cached_property
    def letters(self) -> list[str]:
        return [letter for shape in self.shapes for letter in shape]

    @cached_property
    def owners(self) -> list[int]:
        return [slot for slot, shape in enumerate(self.shapes) for _ in shape]

    @cached_property
    def starts(self) -> list[int]:
        return [0, *accumulate(map(len, self.shapes))]

    def edge(self, slot: int, direction: int) -> int:
        """The gap at the left or right end of a morpheme."""
        return self.starts[slot + (direction == s.RIGHT)]

    def passes(self, test: s.Test, slot: int) -> bool:
        """Whether a morpheme passes a test."""
        match test:
            case s.Tagged():
                return not test.tags.isdisjoint(self.tags[slot])
            case s.AllOf():
                return all(self.passes(part, slot) for part in test.tests)
            case s.Not():
                return not self.passes(test.test, slot)
            case s.AnyOf():
                return any(self.passes(part, slot) for part in test.tests)
        return bool(self.ends(test.pattern, (self.edge(slot, -test.direction), slot), test.direction))

    def ends(self, pattern: s.Pattern, at: Position, direction: int) -> set[Position]:
        """Every position at which a match that starts here can end."""
        gap, slot = at
        match pattern:
            case s.Morpheme():
                following = slot + direction
                if gap != self.edge(slot, direction) or not 0 <= following < len(self.tags):
                    return set()
                passes = self.passes(pattern.test, following)
                return {(self.edge(following, direction), following)} if passes else set()
            case s.Letter():
                index = gap - (direction == s.LEFT)
                fits = 0 <= index < len(self.letters) and self._is_letter(pattern, index, slot, direction)
                return {(gap + direction, self.owners[index])} if fits else set()
            case s.Series():
                positions = {at}
                for item in pattern.items[::direction]:
                    positions = {end for start in positions for end in self.ends(item, start, direction)}
                    if not positions:
                        break
                return positions
            case s.Choice():
                return {end for option in pattern.options for end in self.ends(option, at, direction)}
            case s.Repeat():
                positions, new = {at}, {at}
                while new := {end for start in new for end in self.ends(pattern.item, start, direction)}:
                    positions |= new
                return positions
            case s.Absent():
                return set() if self.ends(pattern.item, at, direction) else {at}
        if pattern.kind == "skip":
            return {(self.edge(slot, direction), slot)}
        last = len(self.letters) if direction == s.RIGHT else 0
        return {at} if gap == (last if pattern.kind == "word" else self.edge(slot, direction)) else set()

    def _is_letter(self, pattern: s.Letter, index: int, slot: int, direction: int) -> bool:
        letter, before = self.letters[index], index - direction
        if pattern.letters and letter not in pattern.letters:
            return False
        if pattern.inside and self.owners[index] != slot:
            return False
        if pattern.repeated and not (0 <= before < len(self.letters) and self.letters[before] == letter):
            return False
        return pattern.owner is None or self.passes(pattern.owner, self.owners[index])
