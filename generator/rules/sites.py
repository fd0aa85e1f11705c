"""Find, with a few passes over a whole batch, the places at which a change is worth trying.

Every match is at one of these places, because only what a match must have next to it is asked for.
"""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from morphdex.generator.rules.batch import Array
from morphdex.generator.rules.matching import Matcher, one_of
from morphdex.lexicon.grammar import syntax as s

_SPARSE = 100
"""With fewer than one cell in this many left, trying each is quicker than another pass."""


def sites(matcher: Matcher, change: s.Change, rows: Array | slice) -> tuple[Array, Array]:
    """The row, counted within `rows`, and the column of each place, in order."""
    first = change.pieces[0].target
    by_morpheme = isinstance(first, s.Morpheme)
    width = matcher.slots if by_morpheme else matcher.width
    cells = (matcher.kinds if by_morpheme else matcher.letters).reshape(-1, width)[rows].ravel()
    if first:
        possible = _fitting(matcher, first, cells)
    else:
        possible = cells != 0
        possible[1:] |= cells[:-1] != 0
    for offset, atom in _neighbours(change):
        if np.count_nonzero(possible) <= len(cells) // _SPARSE + 100:
            break
        fitting = _fitting(matcher, atom, cells)
        if isinstance(atom, s.Letter) and atom.repeated:
            ahead = slice(1, None) if offset > 0 else slice(-1)
            fitting[ahead] &= cells[1:] == cells[:-1]
        if offset > 0:
            possible[:-offset] &= fitting[offset:]
        elif offset < 0:
            possible[-offset:] &= fitting[:offset]
    (index,) = possible.nonzero()
    row = index // width
    return row, index - row * width


def _fitting(matcher: Matcher, atom: s.Pattern, cells: Array) -> Array:
    if isinstance(atom, s.Letter):
        return matcher.among(cells, atom.letters)
    if isinstance(atom, s.Morpheme):
        return one_of(cells, matcher.possible_kinds(atom.test))
    return np.asarray(cells == 0)


@lru_cache(4096)
def _neighbours(change: s.Change) -> list[tuple[int, s.Pattern]]:
    """What must stand at a fixed distance from the site, the most telling first."""
    first, *others = (piece.target for piece in change.pieces)
    if not first:
        return []
    found: list[tuple[int, s.Pattern]] = []
    sides = [context.sides[0] for context in change.contexts if context.wanted and len(context.sides) == 1]
    for left, right in sides or [(s.Series(()), s.Series(()))]:
        for direction, pattern in ((s.LEFT, left), (s.RIGHT, s.Series((*filter(None, others), right)))):
            offset = 0
            for atom in _in_turn(pattern, direction):
                if isinstance(atom, s.Absent) or (isinstance(atom, s.Edge) and atom.kind == "morpheme"):
                    continue
                offset += direction
                ends_word = isinstance(first, s.Letter) and isinstance(atom, s.Edge) and atom.kind == "word"
                if type(atom) is type(first) or ends_word:
                    found.append((offset, atom))
                if type(atom) is not type(first):
                    break
    return sorted(found, key=lambda pair: len(pair[1].letters) if isinstance(pair[1], s.Letter) else 2)


def _in_turn(pattern: s.Pattern, direction: int) -> Iterator[s.Pattern]:
    if isinstance(pattern, s.Series):
        for item in pattern.items[::direction]:
            yield from _in_turn(item, direction)
    else:
        yield pattern
