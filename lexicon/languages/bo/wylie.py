"""Extended Wylie (EWTS), through pyewts.

EWTS gives `?`, `*`, spaces and digits meanings of its own, so pyewts gets one syllable at a time and what
lies between them stays as it is.
"""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

from morphdex.lexicon.languages.bo.syllable import AMBIGUOUS, Syllable, split

Splitter = Callable[[str], Syllable | None]

_WYLIE = re.compile(r"[A-Za-z'’‘ʼ](?:[A-Za-z'’‘ʼ+]|[.~-](?=[A-Za-z])|(?<=M)`)*")
_TIBETAN = re.compile("[\u0f00-\u0fff]+")
_VOWEL = re.compile("[aeiouAIU]")
_APOSTROPHES = str.maketrans("’‘ʼ", "'''")
_CARRIER = "ཨ"


def from_wylie(text: str, splitter: Splitter = split) -> str:
    """Tibetan letters. A syllable whose vowel is missing or misplaced stays, since pyewts would mend it."""

    def converted(found: re.Match[str]) -> str:
        piece, (start, end) = found[0].translate(_APOSTROPHES), found.span()
        follows, precedes = text[start - 1 : start] in ("?", "*"), text[end : end + 1] in ("?", "*")
        if not _VOWEL.search(piece):
            if not (follows or precedes):
                return found[0]
            # Part of a syllable: after a wildcard it is suffixes, and before one a root.
            piece = "a" + piece if follows else piece + "a"
        if not (follows or precedes) and misplaced_vowel(piece, splitter):
            return found[0]
        letters = _to_tibetan(piece)
        return letters.removeprefix(_CARRIER) if follows else letters

    return _WYLIE.sub(converted, text)


def onset(syllable: str) -> str:
    """The Tibetan letters before the vowel of a Wylie syllable: ད for `dags`, but དག for `dgas`."""
    return _to_tibetan(_VOWEL.split(syllable.translate(_APOSTROPHES))[0] + "i")[:-1]


@lru_cache(1 << 16)
def misplaced_vowel(syllable: str, splitter: Splitter = split) -> str:
    """If the `a` of a Wylie syllable does not follow its main stack, the right spelling: `thams` for `thmas`.

    Tibetan letters do not write this vowel, so the mistake would be lost in them.
    """
    if _VOWEL.findall(syllable) != ["a"]:
        return ""
    letters = _to_tibetan(syllable)
    parts, right = splitter(letters), to_wylie(letters)
    if not parts or right == syllable or onset(syllable) == parts.prefix + parts.stack:
        return ""
    return "" if letters in AMBIGUOUS and len(onset(syllable)) < 3 else right


def to_wylie(text: str) -> str:
    """Wylie for the Tibetan letters of a text. A morpheme may begin with a vowel sign or subjoined letter."""
    return _TIBETAN.sub(lambda found: _to_wylie(found[0]), text)


@lru_cache(1 << 16)
def _to_tibetan(syllable: str) -> str:
    return str(_converter().toUnicode(syllable))


@lru_cache(1 << 16)
def _to_wylie(letters: str) -> str:
    if "\u0f90" <= letters[0] <= "\u0fb8":
        letters = chr(ord(letters[0]) - 0x50) + letters[1:]
    elif "\u0f71" <= letters[0] <= "\u0f84":
        letters = _CARRIER + letters
    return str(_converter().toWylie(letters))


@cache
def _converter() -> Any:
    from pyewts import pyewts

    return pyewts()
