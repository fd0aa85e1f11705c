"""Cut running text into words, numbers and punctuation, a block at a time.

Each character gets a class from a table. Signs whose class depends on their neighbours are then settled, and
a token is a run of one class. No step makes a Python object for a character or a token. Which signs are
letters is said by the language: by its forms, its alphabet and its `editions.toml`.
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.documents.conventions import Conventions, conventions_of
from morphdex.outputs.documents.passages import Positions, code_points, overwritten
from morphdex.outputs.reading.respelling import CLOSERS, OPENERS, SILENT, Respeller
from morphdex.outputs.reading.slices import numbered_slices

WORD, NUMBER, PUNCTUATION = 1, 2, 3
"""The kinds of token."""

# The other classes of characters. What follows _GAP is in a word or not, according to its neighbours.
_UNSEEN, _GAP, _INVISIBLE, _JOINER, _OPENING, _CLOSING, _BETWEEN, _BESIDE, _DIGIT, _POINT = 0, *range(4, 13)

_APOSTROPHES = "'’‘ʼ"
_CLASSES = {
    **dict.fromkeys("\u200b\ufe0f", _GAP),  # A zero-width space, and an emoji's tail.
    **dict.fromkeys(SILENT, _INVISIBLE),
    **dict.fromkeys("\u200c\u200d", _JOINER),
    **dict.fromkeys(OPENERS, _OPENING),
    **dict.fromkeys(CLOSERS, _CLOSING),
    **dict.fromkeys("'’", _BETWEEN),
    **dict.fromkeys(".,", _POINT),
}
_CATEGORIES = {"L": WORD, "M": WORD, "N": NUMBER, "P": PUNCTUATION, "S": PUNCTUATION}
_QUOTATION = re.compile(r"‘(?<!\w.)([^‘\n]{1,300}?)’(?!\w)")


class Tokens(NamedTuple):
    """The tokens of a text in order: token `n` is `text[starts[n] : ends[n]]`, or `texts[numbers[n]]`."""

    starts: Positions
    ends: Positions
    numbers: Positions
    texts: list[str]
    distinct_kinds: NDArray[np.uint8]

    @property
    def kinds(self) -> NDArray[np.uint8]:
        """The kind of each token."""
        return self.distinct_kinds[self.numbers]

    def in_order(self) -> list[str]:
        """The text of each token."""
        return [self.texts[number] for number in self.numbers.tolist()]


class Tokeniser:
    """Cuts text in a script of an index's language. With no `script`, that of each text is detected."""

    def __init__(self, store: InnerIndex, script: str | None = None, conventions: Conventions | None = None):
        self._writing, self._script = store.writing, script
        self._conventions = conventions = conventions or conventions_of(store)
        self._table = np.zeros(0x110000, np.uint8)
        self._own = dict.fromkeys(conventions.gaps, _GAP) | dict.fromkeys(
            conventions.punctuation, PUNCTUATION
        )
        # A sign that the forms have joins letters. One that the alphabet lists can also begin or end a word.
        alphabet = "".join(store.writing.alphabet) if len(store.writing.scripts) == 1 else ""
        signs = "".join(x for x in store.characters if self._class_of(x) not in (WORD, _GAP, _JOINER))
        self._own |= {x: _DIGIT if x.isnumeric() else _BESIDE if x in alphabet else _BETWEEN for x in signs}
        if any(map(str.isdigit, signs)):
            self._own |= dict.fromkeys("0123456789", _DIGIT)
        has_apostrophe = not set(store.characters).isdisjoint(_APOSTROPHES)
        self._edges = frozenset(
            signs + (_APOSTROPHES if has_apostrophe else "‘’" * bool(conventions.letters))
        )
        self.respeller = Respeller(conventions, signs)
        self.word = self.respeller.word
        self._is_known = lru_cache(1 << 16)(lambda token: bool(store.readings(self.word(token))))

    def split(self, text: str, script: str | None = None) -> Tokens:
        """The tokens of a text. Spaces and tshegs are in none; `||` and `...` are one each."""
        shadow = self._shadow(f"{text} ", script or self.script_of(text))
        codes = code_points(f" {shadow}")
        classes = self._classes(codes)
        _settle(classes, codes)
        cut = classes[1:] != classes[:-1]
        marks = np.flatnonzero(classes[1:] == PUNCTUATION)
        cut[marks] |= codes[marks] != codes[marks + 1]
        for letter in self._conventions.last_letters:
            cut |= codes[:-1] == ord(letter)
        bounds = np.flatnonzero(cut)
        kinds = classes[1:].take(bounds[:-1])
        kept = np.flatnonzero(kinds != _GAP)
        tokens = _numbered(text, bounds.take(kept), bounds[1:].take(kept), kinds.take(kept))
        return self._widened(text, shadow, tokens) if any(x in text for x in self._edges) else tokens

    def script_of(self, text: str) -> str:
        """The script whose signs count as letters in a text."""
        return self._script or self._writing.detect(text[:4000])

    def fixed_kind(self, character: str) -> int | None:
        """WORD for what is always a letter, 0 for what is always a gap, and None for any other character."""
        return (
            None
            if character in self._conventions.last_letters
            else {WORD: WORD, _GAP: 0}.get(self._class_of(character))
        )

    def _shadow(self, text: str, script: str) -> str:
        """A text as long, with an `a` for each sign that is a letter just there, and double quotes."""
        if "‘" in text:
            text = _QUOTATION.sub(r"“\1”", text)
        letters = self._conventions.letters
        patterns = (*self.respeller.patterns, *letters.get("any", ()), *letters.get(script, ()))
        return overwritten(
            text, sorted(x.span() for pattern in patterns for x in pattern.finditer(text)), "a"
        )

    def _classes(self, codes: NDArray[np.uint32]) -> NDArray[np.uint8]:
        classes = self._table.take(codes)
        if not classes.all():
            for code in np.flatnonzero(np.bincount(codes[classes == _UNSEEN])).tolist():
                self._table[code] = self._class_of(chr(code))
            classes = self._table.take(codes)
        return classes

    def _class_of(self, character: str) -> int:
        category = unicodedata.category(character)
        special = self._own.get(character) or _CLASSES.get(character)
        return special or (WORD if category == "Co" else _CATEGORIES.get(category[0], _GAP))

    def _widened(self, text: str, shadow: str, tokens: Tokens) -> Tokens:
        """Give a word the sign at its edge where the index has the two as a form: ’tis, etc., C++.

        A full stop or a quotation mark is taken only by a word that is unknown without it.
        """
        starts, ends, numbers, texts, distinct_kinds = tokens
        others = np.flatnonzero(distinct_kinds == PUNCTUATION).tolist()
        is_edge = np.zeros(len(texts), np.bool_)
        is_edge[[number for number in others if texts[number][0] in self._edges]] = True
        signs, kinds, taken = np.flatnonzero(is_edge[numbers]), tokens.kinds, dict[int, int]()
        for side in (-1, 1):
            near = signs[(signs + side >= 0) & (signs + side < len(numbers))]
            left = np.minimum(near, near + side)
            near = near[(kinds[near + side] == WORD) & (ends[left] == starts[left + 1])]
            for at, start, mark, number in zip(
                *(x.tolist() for x in (near, starts[near], numbers[near], numbers[near + side])), strict=True
            ):
                sign, word = texts[mark], texts[number]
                if shadow[start] in ".“”" and self._is_known(word):
                    continue
                if self._is_known(sign + word if side > 0 else word + sign):
                    taken.setdefault(at, at + side)
        if not taken:
            return tokens
        starts, ends, kept = starts.copy(), ends.copy(), np.ones(len(starts), np.bool_)
        for at, host in taken.items():
            starts[host], ends[host], kept[at] = (
                min(starts[host], starts[at]),
                max(ends[host], ends[at]),
                False,
            )
        return _numbered(text, starts[kept], ends[kept], kinds[kept])


def _numbered(text: str, starts: Positions, ends: Positions, kinds: NDArray[np.uint8]) -> Tokens:
    numbers, texts = numbered_slices(text, starts, ends)
    distinct_kinds = np.empty(len(texts), np.uint8)
    distinct_kinds[numbers] = kinds
    return Tokens(starts, ends, numbers, texts, distinct_kinds)


def _settle(classes: NDArray[np.uint8], codes: NDArray[np.uint32]) -> None:
    """Give each doubtful sign its kind, by what stands before and after the run of signs that it is in."""
    _join_runs(classes, np.flatnonzero((classes == _BESIDE) | (classes == _DIGIT)))
    places = np.flatnonzero(classes > _GAP)
    if not len(places):
        return
    signs = classes[places]
    run, before, after = _runs(classes, places)
    inside = (before == WORD) & (after == WORD) & (np.bincount(run, signs == _POINT) == 0)[run]
    joined = inside | (signs == _JOINER) & (before == WORD)
    settled = np.where(joined, WORD, np.where(signs <= _JOINER, _GAP, PUNCTUATION))
    is_point = (codes[places] == ord(".")) | (codes[places] == ord(","))
    settled[is_point & (classes[places - 1] == NUMBER) & (classes[places + 1] == NUMBER)] = NUMBER
    classes[places] = settled
    # A bracket at the edge of a word belongs to it if its partner is inside: (kä)ṣṣi, but not (käṣṣi).
    brackets = (signs == _OPENING) | (signs == _CLOSING)
    if (inside & brackets).any():
        places, signs, inside = places[brackets], signs[brackets], inside[brackets]
        breaks = np.cumsum(classes != WORD, dtype=np.int32)
        pair = (signs[:-1] == _OPENING) & (signs[1:] == _CLOSING) & (inside[:-1] | inside[1:])
        pair &= breaks[places[1:] - 1] == breaks[places[:-1]]
        classes[places[:-1][pair]] = classes[places[1:][pair]] = WORD


def _join_runs(classes: NDArray[np.uint8], places: Positions) -> None:
    """A run of the alphabet's signs and the forms' digits is part of a word that it touches: B12, ǃʼa."""
    if len(places):
        _, before, after = _runs(classes, places)
        apart = np.where(classes[places] == _DIGIT, NUMBER, _BETWEEN)
        classes[places] = np.where((before == WORD) | (after == WORD), WORD, apart)


def _runs(
    classes: NDArray[np.uint8], places: Positions
) -> tuple[Positions, NDArray[np.uint8], NDArray[np.uint8]]:
    """For each of some places: the number of its run of neighbours, and the classes around that run."""
    first = np.diff(places, prepend=-1) > 1
    run = np.cumsum(first) - 1
    return run, classes[places[first] - 1][run], classes[places[np.roll(first, -1)] + 1][run]
