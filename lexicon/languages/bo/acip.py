"""ACIP, the capital letters of the Asian Classics Input Project. It is read and written by way of Wylie."""

import re
from functools import lru_cache

_SYLLABLE = re.compile(r"[A-Za-z'’](?:[A-Za-z'’+:]|-(?=[A-Za-z]))*")
_WYLIE_SYLLABLE = re.compile(r"[A-Za-z'](?:[A-Za-z'+]|[.~-](?=[A-Za-z]))*")
_CAPITAL, _SMALL = re.compile("[A-Z]"), re.compile("[a-z]")
_WYLIE_VOWEL = re.compile("[aeou~]")
_STACKED = re.compile("(?<=[aeiouAIU])[gdbm](?=[kgcjtdnpbms][a-z]*[aeiouAIU])")
"""Between two vowels these letters are no prefixes: PADMA is pad+ma."""
_WYLIE_IN_CAPITALS = ("A", "I", "U", "AH", "AM")
"""Vowels by themselves, which Wylie also writes without a small letter."""


def is_acip(text: str) -> bool:
    """Whether Latin letters are ACIP. It has small letters only in Sanskrit words and in comments."""
    capitals, small = len(_CAPITAL.findall(text)), len(_SMALL.findall(text))
    if " " in text.strip():
        return capitals > small
    return capitals > small and not _WYLIE_VOWEL.search(text) and text not in _WYLIE_IN_CAPITALS


def acip_to_wylie(text: str) -> str:
    """`sangs rgyas` for `SANGS RGYAS`. Spaces, digits and wildcards stay, and a comma is a shad."""
    return _SYLLABLE.sub(lambda found: _to_wylie(found[0]), text).replace(",", "/")


def wylie_to_acip(text: str) -> str:
    """The inverse of `acip_to_wylie`."""
    return _WYLIE_SYLLABLE.sub(lambda found: _to_acip(found[0]), text).replace("/", ",")


@lru_cache(1 << 16)
def _to_wylie(syllable: str) -> str:
    from pyewts.ACIP import ACIPtoEWTS

    return _STACKED.sub(r"\g<0>+", ACIPtoEWTS(syllable))


@lru_cache(1 << 16)
def _to_acip(syllable: str) -> str:
    from pyewts.ACIP import EWTStoACIPContent

    return str(EWTStoACIPContent(syllable))
