"""Find the rules of an affix class that fit a word, without trying each.

A Polish class has hundreds of rules, but the last two or three letters of a word decide between them. So the
letters are read from the affix's end of the word, down a tree whose branches are grown when first taken.

Two slips of Hunspell are kept, since dictionaries are tested against it. In UTF-8, a dot in the condition of
a suffix that takes an ASCII letter also takes a letter beyond ASCII before it. And the condition `a[^b]` of a
prefix holds for the word `a`.
"""

from collections.abc import Iterable
from typing import NamedTuple

from morphdex.lexicon.imports.hunspell.affix_file import Affix, AffixFile, Flags

_ANY = "[^]"
_WIDE = "[wide?]"
"""A place that takes a letter beyond ASCII if there is one, and otherwise nothing."""


class _Test(NamedTuple):
    """What a rule still asks of the letters, from the outside in: by its condition, and in order to strip."""

    affix: Affix
    condition: tuple[str, ...]
    stripped: tuple[str, ...]
    may_end: bool = False


class Kin(NamedTuple):
    """Rules that fit a word and differ only in their letters, so that they go with the same other affixes."""

    example: Affix
    edits: list[tuple[int, str]]
    """For each rule, the number of letters that it strips, and those that it adds."""
    numbers: list[int]


class _Branch:
    """The rules that fit all words with certain outer letters, and those that ask for further letters."""

    __slots__ = ("branches", "fitting", "kins", "undecided")

    def __init__(self, fitting: list[Affix], tests: list[_Test]) -> None:
        self.fitting = fitting + [test.affix for test in tests if not test.condition and not test.stripped]
        self.undecided = [test for test in tests if test.condition or test.stripped]
        self.kins: list[Kin] | None = None
        self.branches: dict[str, _Branch] = {}


class AffixClass:
    """Some prefixes, or some suffixes."""

    def __init__(self, affixes: Iterable[Affix], aff: AffixFile) -> None:
        self.affixes = list(affixes)
        self._is_prefix = self.affixes[0].is_prefix
        self.is_unconditional = not any(affix.condition or affix.strip for affix in self.affixes)
        self._has_wide_dots = aff.is_utf8 and not self._is_prefix
        step = 1 if self._is_prefix else -1
        kept = () if "FULLSTRIP" in aff.settings else (_ANY,)  # Else a letter of the word has to stay.
        tests = [_Test(x, x.condition[::step], (*x.strip[::step], *kept)) for x in self.affixes]
        self._root = _Branch([], [test._replace(may_end=self._may_end(*test[1:3])) for test in tests])

    def fitting(self, word: str) -> list[Kin]:
        """The rules whose condition the word meets, and whose letters it has to strip."""
        branch = self._root
        for letter in word if self._is_prefix else word[::-1]:
            if not branch.undecided:
                break
            branch = branch.branches.get(letter) or self._grow(branch, letter)
        if branch.kins is None:
            branch.kins = _kins(branch.fitting + [test.affix for test in branch.undecided if test.may_end])
        return branch.kins

    def _grow(self, branch: _Branch, letter: str) -> _Branch:
        tests = []
        for affix, condition, stripped, _ in branch.undecided:
            if stripped and stripped[0] != letter and stripped[0] != _ANY:
                continue
            if condition and condition[0] == _WIDE:
                condition = condition[1:] if letter.isascii() else (_ANY, *condition[1:])
            place, rest = condition[0] if condition else _ANY, condition[1:]
            if not _holds(place, letter):
                continue
            if place == "." and rest and self._has_wide_dots and letter.isascii():
                rest = (_WIDE, *rest)
            tests.append(
                _Test(affix, rest, stripped[1:], place == letter and self._may_end(rest, stripped[1:]))
            )
        grown = branch.branches[letter] = _Branch(branch.fitting, tests)
        return grown

    def _may_end(self, condition: tuple[str, ...], stripped: tuple[str, ...]) -> bool:
        return (
            self._is_prefix and not stripped and len(condition) == 1 and condition[0].startswith(("[^", "."))
        )


def _kins(affixes: list[Affix]) -> list[Kin]:
    kins: dict[tuple[bool, Flags], Kin] = {}
    for affix in affixes:
        _, edits, numbers = kins.setdefault((affix.crosses, affix.flags), Kin(affix, [], []))
        edits.append((len(affix.strip), affix.add))
        numbers.append(affix.number)
    return list(kins.values())


def _holds(place: str, letter: str) -> bool:
    """A hyphen in brackets makes no range, and a dot there is a dot."""
    if len(place) == 1:
        return place in (letter, ".")
    return letter not in place[2:-1] if place[1] == "^" else letter in place[1:-1]
