"""Marks that Wiktionary writes in its tables, but that texts leave out: stress, length, tone and vowels."""

import re
from collections.abc import Callable, Sequence
from functools import cache
from unicodedata import combining, normalize

_MARKS = {
    "la": "[\u0304\u0306\u0308\u0361]",
    "grc": "[\u0304\u0306]",
    "ang": "[\u0304\u0307]",
    "goh gmh gml osx odt dum": "[\u0302\u0304]",
    "ru uk be bg rue": "[\u0300\u0301]",
    "mk": "(?<![гкГК])\u0301",
    "sh sl": "(?<![cCsSzZ])[\u0300-\u0302\u0304\u030f\u0311\u0323]",
    "lt": "[\u0300\u0301\u0303]",
    "it": "[\u0300\u0301](?=\\w)",
    "tl ceb": "[\u0300-\u0302]",
    "ar arz fa ur": "[\u064b-\u0652\u0670]",
    "he": "[\u05b0-\u05bd\u05c1\u05c2\u05c7]",
}
"""By the codes of languages, a pattern for decomposed letters. Italian keeps the accent of a last letter."""
_PATTERNS = {code: pattern for codes, pattern in _MARKS.items() for code in codes.split()}


def unmarking(language: str, title: str, cited: Sequence[str]) -> Callable[[str], str]:
    """From a form of an entry to its everyday spelling.

    In a language that is not listed, the marks are those by which a `cited` headword differs from the title.
    """
    if language in _PATTERNS:
        return _remover(_PATTERNS[language])
    for headword in cited:
        marks = set(filter(combining, normalize("NFD", headword))) - set(normalize("NFD", title))
        if marks and (remove := _remover(f"[{''.join(sorted(marks))}]"))(headword) == title:
            return remove
    return str


@cache
def _remover(pattern: str) -> Callable[[str], str]:
    marks = re.compile(pattern)
    return lambda form: normalize("NFC", marks.sub("", normalize("NFD", form)))
