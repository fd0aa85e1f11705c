"""What must stand around a site for a change to match there. The compiled engine tries no other site.

A clue may let through a site at which the change then fails, but never bars one at which it matches. For
`k -> g / V _ [ACC]` the clues are: a vowel at offset -1, k at offset 0, and ACC as the next morpheme.
"""

from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

from morphdex.lexicon.grammar import syntax as s

NEEDS = 3
"""So many of the morphemes that a change needs, anywhere in the word, are looked for."""

Letters = frozenset[str] | None
"""`None` allows anything. The empty letter stands for the space beyond the ends of the word."""


class Clues(NamedTuple):
    """`letters` and `morphemes` are for the offsets -2 to 2 from the site; `None` allows anything.

    Where the site is a morpheme, letter 0 is its last, and the others are counted from its edges. Where it
    is a gap, letter 0 is the one after it. `doubled` says whether the letter before the site, and the one
    after it, must be the same as the site's own.
    """

    letters: tuple[Letters, ...]
    morphemes: tuple[s.Test | None, ...]
    needs: tuple[s.Test, ...]
    doubled: tuple[bool, bool] = (False, False)


class _Ahead(NamedTuple):
    """The next two letters and the next two morphemes of every match, and whether it starts with `=`."""

    letters: tuple[Letters, ...] = (None, None)
    morphemes: tuple[s.Test | None, ...] = (None, None)
    repeats: bool = False

    def either(self, other: "_Ahead") -> "_Ahead":
        pairs = zip(self.letters, other.letters, strict=True)
        letters = tuple(None if x is None or y is None else x | y for x, y in pairs)
        return _Ahead(
            letters, tuple(map(_either, self.morphemes, other.morphemes)), self.repeats and other.repeats
        )

    def both(self, other: "_Ahead") -> "_Ahead":
        pairs = zip(self.letters, other.letters, strict=True)
        letters = tuple(y if x is None else x if y is None else x & y for x, y in pairs)
        return _Ahead(
            letters, tuple(map(_both, self.morphemes, other.morphemes)), self.repeats or other.repeats
        )


def clues_of(change: s.Change, alphabet: frozenset[str]) -> Clues:
    """`alphabet` has the grammar's letters."""
    first, *others = (piece.target for piece in change.pieces)
    pieces = s.Series(tuple(filter(None, others)))
    left, right = _Ahead(), _ahead(pieces, s.RIGHT, _Ahead(), alphabet)
    needs = list(_needs(pieces))
    for context in filter(lambda context: context.wanted, change.contexts):
        lefts = (_ahead(x, s.LEFT, _Ahead(), alphabet) for x, _ in context.sides)
        rights = (_ahead(s.Series((pieces, y)), s.RIGHT, _Ahead(), alphabet) for _, y in context.sides)
        left, right = left.both(reduce(_Ahead.either, lefts)), right.both(reduce(_Ahead.either, rights))
        if len(context.sides) == 1:
            needs += _needs(s.Series(context.sides[0]))
    if first is None:
        return Clues((*left.letters[::-1], *right.letters, None), (None,) * 5, tuple(needs[:NEEDS]))
    if isinstance(first, s.Letter):
        letter: Letters = frozenset(first.letters) or alphabet
        test, doubled = first.owner, (left.repeats, right.repeats)
    else:
        letter, test, doubled = _last_letter(first.test, alphabet), first.test, (False, False)
    morphemes = (*left.morphemes[::-1], test, *right.morphemes)
    further = tuple(need for need in needs if need not in morphemes)
    return Clues((*left.letters[::-1], letter, *right.letters), morphemes, further[:NEEDS], doubled)


def _ahead(pattern: s.Pattern, direction: int, then: _Ahead, alphabet: frozenset[str]) -> _Ahead:
    """What lies ahead of a pattern, given what lies ahead of its end."""
    match pattern:
        case s.Letter():
            letters = (frozenset(pattern.letters) or alphabet, then.letters[0])
            return _Ahead(letters, then.morphemes if pattern.inside else (None, None), pattern.repeated)
        case s.Morpheme():
            return _Ahead(morphemes=(pattern.test, then.morphemes[0]))
        case s.Series():
            for item in pattern.items[::-direction]:
                then = _ahead(item, direction, then, alphabet)
            return then
        case s.Choice():
            return reduce(_Ahead.either, (_ahead(x, direction, then, alphabet) for x in pattern.options))
        case s.Repeat():
            return then.either(_ahead(pattern.item, direction, _Ahead(), alphabet))
        case s.Absent(s.Letter(letters=barred, owner=None, inside=False, repeated=False)):
            return then.both(_Ahead((alphabet.difference(barred or alphabet) | {""}, None)))
        case s.Edge("word"):
            return then.both(_Ahead((frozenset({""}), frozenset({""}))))
        case s.Edge("skip"):
            return _Ahead(morphemes=then.morphemes)
    return then


def _needs(pattern: s.Pattern) -> Iterator[s.Test]:
    match pattern:
        case s.Morpheme(test) | s.Letter(owner=test) if test:
            yield test
        case s.Series(items):
            for item in items:
                yield from _needs(item)


def _last_letter(test: s.Test, alphabet: frozenset[str]) -> Letters:
    """The letters in which a morpheme that passes a test can end. `"... V"` is read from that end."""
    match test:
        case s.Shaped(pattern, s.LEFT) if s.moves(pattern) and _is_letters(pattern):
            return _ahead(pattern, s.LEFT, _Ahead(), alphabet).letters[0]
        case s.Shaped(s.Series((*_, s.Letter(letters=last), s.Edge("morpheme")) as items), s.RIGHT) if last:
            return frozenset(last) if _is_letters(s.Series(tuple(items[:-1]))) else None
        case s.AllOf(tests):
            return next(filter(None, (_last_letter(part, alphabet) for part in tests)), None)
        case s.AnyOf(tests) if all(parts := [_last_letter(part, alphabet) for part in tests]):
            return frozenset().union(*filter(None, parts))
    return None


def _is_letters(pattern: s.Pattern) -> bool:
    return all(isinstance(atom, s.Letter) for atom in s.atoms_of(pattern))


def _either(one: s.Test | None, other: s.Test | None) -> s.Test | None:
    return one if one is other else one and other and s.AnyOf((one, other))


def _both(one: s.Test | None, other: s.Test | None) -> s.Test | None:
    return s.AllOf((one, other)) if one and other and one is not other else one or other
