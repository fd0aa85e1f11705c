"""Cut running text into words, numbers and punctuation, a block at a time.

Each character gets a class from a table. Signs whose class depends on their neighbours are then settled, and
a token is a run of one class. No step makes a Python object for a character or a token.
"""

import re
import unicodedata
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from morphdex.indexer.arrays import Integers
from morphdex.indexer.query.inner import InnerIndex

WORD, NUMBER, PUNCTUATION = 1, 2, 3
"""The kinds of token."""

# The other classes of characters. What follows _GAP is in a word or not, according to its neighbours.
_UNSEEN, _GAP, _INVISIBLE, _JOINER, _OPENING, _CLOSING, _BETWEEN, _BESIDE, _POINT = 0, *range(4, 12)

_OPENERS, _CLOSERS, _SILENT = "([⟨", ")]⟩", "\u00ad\u200e\u200f\u2060"
_CLASSES = {
    **dict.fromkeys("\u0f0b\u0f0c\u200b\ufe0f", _GAP),  # Both tshegs, a zero-width space, an emoji's tail.
    **dict.fromkeys(_SILENT, _INVISIBLE),
    **dict.fromkeys("\u200c\u200d", _JOINER),
    **dict.fromkeys(_OPENERS, _OPENING),
    **dict.fromkeys(_CLOSERS, _CLOSING),
    **dict.fromkeys("'’", _BETWEEN),
    **dict.fromkeys(".,", _POINT),
}
_CATEGORIES = {"L": WORD, "M": WORD, "N": NUMBER, "P": PUNCTUATION, "S": PUNCTUATION}

_PAGE_MARK = re.compile(r"\[\d+x?[ab](?:\.\d+)?\]|\{D\d+[a-z]?(?:-\d+)?\}")
"""A folio and line, or the number of a text, as the digital Kangyur and Tengyur have them."""

_AVAGRAHA = r"['’](?<=[eo] .)(?=\w)"
_SIGNS = {
    **dict.fromkeys(("iast", "iso15919", "hk", "harvard-kyoto"), _AVAGRAHA),
    "slp1": rf"~(?<=\w.)|{_AVAGRAHA}",
    "itrans": r"~(?=[nN])|\^(?<=[RLN].)|\.(?=[aDhmnN])",
    "velthuis": r"~(?=n)|\"(?=[ns])|\.(?=[adhlmnrstDLRT])",
    "wylie": r"['’](?:(?<=\w.)|(?=\w))|[+.](?<=[\w'].)(?=[\w'])|-(?=[iI])|~(?=[MX])|`(?<=M.)",
}
"""By script, the punctuation marks that it uses as letters."""


class Tokens(NamedTuple):
    """The tokens of a text in order: token `n` is `text[starts[n] : ends[n]]`, and also `texts[n]`."""

    starts: Integers
    ends: Integers
    kinds: NDArray[np.uint8]
    texts: pa.DictionaryArray

    @property
    def numbers(self) -> Integers:
        """The place of each token in `texts.dictionary`."""
        return np.frombuffer(self.texts.indices.buffers()[1] or b"", np.int32, len(self.texts))

    @property
    def distinct_kinds(self) -> NDArray[np.uint8]:
        """The kind of each entry of `texts.dictionary`."""
        kinds = np.empty(len(self.texts.dictionary), np.uint8)
        kinds[self.numbers] = self.kinds
        return kinds


class Tokeniser:
    """Cuts text in a script of an index's language. With no `script`, that of each text is detected."""

    def __init__(self, store: InnerIndex, script: str | None = None) -> None:
        self._writing, self._script = store.writing, script
        self._table = np.zeros(0x110000, np.uint8)
        # A sign that the forms have joins letters. One that the alphabet lists can also begin or end a word.
        alphabet = "".join(store.writing.alphabet) if len(store.writing.scripts) == 1 else ""
        signs = {sign for sign in store.characters if _class_of(sign) not in (WORD, _GAP, _JOINER)}
        self._own = {sign: _BESIDE if sign in alphabet or sign.isdigit() else _BETWEEN for sign in signs}
        self._edits = {ord(sign): None for sign in _OPENERS + _CLOSERS + _SILENT if sign not in signs}

    def split(self, text: str) -> Tokens:
        """The tokens of a text. Spaces, tshegs and page marks are in none; `||` and `...` are one each."""
        shadow = _PAGE_MARK.sub(lambda mark: " " * len(mark[0]), text) if "[" in text or "{" in text else text
        if signs := _SIGNS.get(self._script or self._writing.detect(shadow[:4000])):
            shadow = re.sub(signs, "a", shadow)
        codes = np.frombuffer(f" {shadow} ".encode("utf-32-le", "replace"), np.uint32)
        classes = self._classes(codes)
        _settle(classes)
        cut = classes[1:] != classes[:-1]
        marks = np.flatnonzero(classes[1:] == PUNCTUATION)
        cut[marks] |= codes[marks] != codes[marks + 1]
        bounds = np.flatnonzero(cut)
        kinds = classes[bounds[:-1] + 1]
        kept = np.flatnonzero(kinds != _GAP)
        starts, ends = bounds[kept], bounds[kept + 1]
        return Tokens(starts, ends, kinds[kept], _slices(text, starts, ends).dictionary_encode())

    def word(self, token: str) -> str:
        """What to look up for a token: `käṣṣi` for an editor's `kä(ṣ)[ṣ]i`."""
        return token if token.isalpha() else token.translate(self._edits)

    def _classes(self, codes: NDArray[np.uint32]) -> NDArray[np.uint8]:
        classes = self._table.take(codes)
        if not classes.all():
            for code in np.flatnonzero(np.bincount(codes[classes == _UNSEEN])).tolist():
                self._table[code] = self._own.get(chr(code)) or _class_of(chr(code))
            classes = self._table.take(codes)
        return classes


def _class_of(character: str) -> int:
    category = unicodedata.category(character)
    return _CLASSES.get(character) or (WORD if category == "Co" else _CATEGORIES.get(category[0], _GAP))


def _settle(classes: NDArray[np.uint8]) -> None:
    """Give each doubtful sign its kind, by what stands before and after the run of signs that it is in."""
    places = np.flatnonzero(classes > _GAP)
    if not len(places):
        return
    signs = classes[places]
    first = np.diff(places, prepend=-1) > 1
    run = np.cumsum(first) - 1
    before, after = classes[places[first] - 1][run], classes[places[np.roll(first, -1)] + 1][run]
    left, right = classes[places - 1], classes[places + 1]
    inside = (before == WORD) & (after == WORD) & (np.bincount(run, signs == _POINT) == 0)[run]
    joined = inside | (signs == _JOINER) & (before == WORD)
    joined |= (signs == _BESIDE) & ((left == WORD) | (right == WORD))
    settled = np.where(joined, WORD, np.where(signs <= _JOINER, _GAP, PUNCTUATION))
    settled[(signs == _POINT) & (left == NUMBER) & (right == NUMBER)] = NUMBER
    classes[places] = settled
    # A bracket at the edge of a word belongs to it if its partner is inside: (kä)ṣṣi, but not (käṣṣi).
    brackets = (signs == _OPENING) | (signs == _CLOSING)
    if (inside & brackets).any():
        places, signs, inside = places[brackets], signs[brackets], inside[brackets]
        breaks = np.cumsum(classes != WORD)
        pair = (signs[:-1] == _OPENING) & (signs[1:] == _CLOSING) & (inside[:-1] | inside[1:])
        pair &= breaks[places[1:] - 1] == breaks[places[:-1]]
        classes[places[:-1][pair]] = classes[places[1:][pair]] = WORD


def _slices(text: str, starts: Integers, ends: Integers) -> pa.Array:
    """Stretches of a text, which are in order and do not overlap, as an array."""
    data = np.frombuffer(f"{text} ".encode("utf-8", "replace"), np.uint8)
    places = np.flatnonzero(data & 0xC0 != 0x80)
    offsets = np.zeros(2 * len(starts) + 1, np.int32)
    offsets[1::2], offsets[2::2] = places[starts], places[ends]
    # Gaps and tokens alternate. `pa.array` would import pandas where it is installed, which takes 0.3 s.
    both = pa.Array.from_buffers(pa.string(), len(offsets) - 1, [None, *map(pa.py_buffer, (offsets, data))])
    odd = pa.Array.from_buffers(pa.bool_(), len(both), [None, pa.py_buffer(b"\xaa" * (len(both) // 8 + 1))])
    return both.filter(odd)
