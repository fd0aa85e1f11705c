"""The Digital Corpus of Sanskrit as counts of words, in SLP1."""

import lzma
import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from morphdex.lexicon.languages.san.sounds import with_nasals
from morphdex.lexicon.languages.san.writing import System

_WRITING = System({})
# What sandhi can leave of a word's first and last letters.
_STARTS = {"a": "[aA']?", "A": "A", "i": "[iIeE]", "I": "[IeE]", "u": "[uUoO]", "U": "[UoO]", "f": "[fFr]"}
_STARTS |= {"e": "[eE]", "o": "[oO]", "S": "[SC]", "h": "[hGDQB]", "s": "[sz]", "n": "[nRY]"}
_ENDS = {
    "aH": "(?:a|o)",
    "AH": "A(?!M)",
    "H": "[HsSzr]",
    "a": "[aAeEoO]",
    "A": "[AaeEoO]",
    "i": "[iIy]",
    "I": "[Iy]",
}
_ENDS |= {"u": "[uUv]", "U": "[Uv]", "f": "[fFr]", "e": "[ea]", "E": "[EA]", "o": "(?:o|av)", "O": "(?:O|Av)"}
_ENDS |= {"m": "[mMNYRn]", "n": "[nMYRl]", "t": "[tdcjnlwqY]", "k": "[kgN]", "w": "[wqR]", "p": "[pbm]"}
_AS_BEFORE_A_PAUSE = str.maketrans("srdgqbMcj", "HHtkwpmkk")


class CorpusWord(NamedTuple):
    """`form` is the word without sandhi. It `fits` if sandhi can make of it what the text prints.

    It is `last` if it ends a compound.
    """

    form: str
    lemma: str
    upos: str
    feats: str
    fits: bool
    last: bool


def count_words(file: Path) -> Counter[CorpusWord]:
    """How often each word occurs."""
    counts = Counter[CorpusWord]()
    for (form, lemma, upos, feats, printed, last), count in Counter(_rows(file)).items():
        form = _slp1(form)
        counts[CorpusWord(form, _slp1(lemma), upos, feats, fits(form, _slp1(printed)), last)] += count
    return counts


def fits(form: str, printed: str) -> bool:
    """Whether a printed word or run of words can hold this word.

    A machine restored most forms, from lemma and features, and some are not the text's: *rājñ* for *rājan*.
    """
    if not form.isascii() or not form.isalpha():  # The corpus has a few damaged letters.
        return False
    form, printed = with_nasals(form[:-1] + form[-1].translate(_AS_BEFORE_A_PAUSE)), with_nasals(printed)
    if len(form) < 3:
        return True
    end = form[-2:] if form[-2:] in _ENDS else form[-1]
    middle = form[1 : -len(end)]
    if middle not in printed:
        return False
    starts, ends = _STARTS.get(form[0], form[0]), _ENDS.get(end, end)
    return any(
        _matches(f".*{starts}", printed[max(0, at - 1) : at])
        and _matches(f"{ends}.*", printed[at + len(middle) :][:2])
        for at in range(len(printed))
        if printed.startswith(middle, at)
    )


@cache
def _matches(pattern: str, text: str) -> bool:
    return bool(re.fullmatch(pattern, text))


def _rows(file: Path) -> Iterator[tuple[str, str, str, str, str, bool]]:
    """Each word's form, lemma, part of speech and features; what is printed; whether it ends a compound."""
    printed, end, in_compound = "", 0, False
    with lzma.open(file, "rt", encoding="utf-8") as lines:
        for line in lines:
            if not line[0].isdecimal():
                end, in_compound = 0, False
                continue
            number, written, lemma, upos, _, feats, *_, misc = line.rstrip("\n").split("\t")
            if "-" in number:
                printed, end = written, int(number.partition("-")[2])
            elif written != "_":
                form = misc.partition("Unsandhied=")[2].partition("|")[0].strip("_") or written
                yield form, lemma, upos, feats, printed if int(number) <= end else written, in_compound
                in_compound = "Case=Cpd" in feats


@cache
def _slp1(text: str) -> str:
    return _WRITING.read(text, "iast")
