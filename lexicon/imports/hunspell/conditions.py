"""Find the rules of an affix class that fit a word, without trying each.

A Polish class has hundreds of rules, but the last two or three letters of a word decide between them. So the
letters are read from the affix's end of the word, down a tree whose branches are grown when first taken.
"""

from collections.abc import Iterable

from morphdex.lexicon.imports.hunspell.affix_file import Affix, Position

_ANY: Position = ("", True)
_Undecided = list[tuple[Affix, tuple[tuple[Position, Position], ...]]]


class _Branch:
    """The rules that fit all words with certain outer letters, and those that ask for further letters."""

    __slots__ = ("branches", "fitting", "undecided")

    def __init__(self, fitting: list[Affix], rules: _Undecided) -> None:
        self.fitting = fitting + [affix for affix, places in rules if not places]
        self.undecided = [(affix, places) for affix, places in rules if places]
        self.branches: dict[str, _Branch] = {}

    def grow(self, letter: str) -> "_Branch":
        rules = [
            (affix, places[1:])
            for affix, places in self.undecided
            if all((letter in letters) != negated for letters, negated in places[0])
        ]
        branch = self.branches[letter] = _Branch(self.fitting, rules)
        return branch


class AffixClass:
    """Some prefixes, or some suffixes. Only with `full_strip` may a rule strip a whole word."""

    def __init__(self, affixes: Iterable[Affix], full_strip: bool) -> None:
        self.affixes = list(affixes)
        self._is_prefix = self.affixes[0].is_prefix
        self._root = _Branch([], [(affix, _places(affix, full_strip)) for affix in self.affixes])

    def fitting(self, word: str) -> list[Affix]:
        """The rules whose condition the word meets, and whose letters it has to strip."""
        branch = self._root
        for letter in word if self._is_prefix else reversed(word):
            if not branch.undecided:
                break
            branch = branch.branches.get(letter) or branch.grow(letter)
        return branch.fitting


def _places(affix: Affix, full_strip: bool) -> tuple[tuple[Position, Position], ...]:
    """What the condition and the stripped letters each ask of a word's letters, from the outside in."""
    step = 1 if affix.is_prefix else -1
    condition = list(affix.condition[::step])
    stripped = [(letter, False) for letter in affix.strip[::step]] + [_ANY] * (not full_strip)
    length = max(len(condition), len(stripped))
    return tuple(zip((condition + [_ANY] * length)[:length], stripped + [_ANY] * length, strict=False))
