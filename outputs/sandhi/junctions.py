"""Sandhi backwards: what a stretch of joined text can have been.

It is found by joining every end to every start.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from morphdex.lexicon.files.text import shared_start
from morphdex.lexicon.languages.san.sounds import CONSONANTS, VOWELS, with_nasals
from morphdex.lexicon.languages.san.sandhi.cascade import Cascade

_SHORT = "aiufx"
_ENDS = (*VOWELS, *(vowel + "H" for vowel in VOWELS), *(x + final for x in "aA" for final in "kwtpNRnm"))
_NAMED_WORDS = ("punaH", "vAH", "saH", "namaH", "BoH", "mA")
"""One of each kind of word that the rules single out. What only they show is tested word by word."""


class Junction(NamedTuple):
    """The last letters of a word, `end`, and the first letter of the next, `start`, are written `joined`."""

    joined: str
    end: str
    start: str
    rarity: int


class Junctions:
    def __init__(self, cascade: Cascade) -> None:
        self._cascade = cascade
        self._holding = lru_cache(1 << 16)(self._holds)
        usual: dict[Junction, set[str]] = {}
        for end in _ENDS:
            for junction in self._probed("dik" + end):
                usual.setdefault(junction, set()).add(_kind("k" + end))
        named = {junction for word in _NAMED_WORDS for junction in self._probed(word)}
        self.by_text: dict[str, list[tuple[Junction, set[str]]]] = {}
        """Each junction, with the kinds of word that always have it."""
        for junction in sorted({*usual, *named}):
            entry = junction, usual.get(junction, set())
            self.by_text.setdefault(junction.joined, []).append(entry)
            if "'" in junction.joined:  # Many texts do not write the avagraha.
                self.by_text.setdefault(junction.joined.replace("'", ""), []).append(entry)
        self._named = named
        self.longest = max(map(len, self.by_text), default=0)

    def fits(self, word: str, junction: Junction, kinds: set[str]) -> bool:
        """Whether a word can have a junction, before anything but the next letter is known."""
        return _kind(word) in kinds or (
            junction in self._named and self.joins([word, junction.start + "r"], [junction])
        )

    def joins(self, words: Sequence[str], junctions: Sequence[Junction]) -> bool:
        """Whether the rules really join some words so. Rules look at the whole of a short word only."""
        first = words[0] if len(words[0]) < 9 else "dik" + words[0][-5:]
        return self._holding((first, *words[1:-1], words[-1][:3] + "a"), tuple(junctions))

    def _holds(self, words: tuple[str, ...], junctions: tuple[Junction, ...]) -> bool:
        expected = words[0]
        for junction, word in zip(junctions, words[1:], strict=True):
            expected = expected[: len(expected) - len(junction.end)] + junction.joined + word[1:]
        return any(
            with_nasals(x.text.replace(" ", "")) == with_nasals(expected) for x in self._cascade.join(words)
        )

    def _probed(self, word: str) -> Iterator[Junction]:
        for start in VOWELS + CONSONANTS:
            # After a visarga the second letter counts too (8.3.35, 8.3.46).
            for rest in ("ara", "za") if word.endswith("H") and start in "ctp" else ("ara",):
                for rarity, text, _ in self._cascade.join([word, start + rest]):
                    if (text := text.replace(" ", "")).endswith(rest):
                        same = min(shared_start(word, text), len(text) - len(rest) - 1)
                        yield Junction(text[same : -len(rest)], word[same:], start, rarity)


def _kind(word: str) -> str:
    """All that the general rules see of a word's end."""
    if word[-1] in VOWELS:
        return word[-1]
    return word[-2:] if word[-1] == "H" else ("a" if word[-2:-1] in _SHORT else "A") + word[-1]
