"""The feminine stem of a word that also has a masculine: as the dictionary gives it, or else by its signs."""

import re
from collections.abc import Mapping

from morphdex.lexicon.errors import Place
from morphdex.lexicon.languages.san.grammar import Grammar, read_changes
from morphdex.lexicon.languages.san.sounds import expanded

_VRDDHI = re.compile(expanded("{C}*(Ar|A|E|O)(?=.*{V}.*{V})"))
_DIPHTHONG = re.compile(expanded("{C}*[EO]"))
_WITHOUT_VRDDHI = {"A": ("a",), "Ar": ("f", "ar"), "E": ("i", "I", "e"), "O": ("u", "U", "o")}
_BASE_ENDS = (("", "a"), ("", "A"), ("", "i"), ("", "as"), ("", ""), ("R", "n"))


class Feminines:
    """`words` has the genders of each of the dictionary's lexemes, by name."""

    def __init__(self, grammar: Grammar, words: Mapping[str, str]) -> None:
        endings = grammar.listed("feminine").items()
        self._changes = {ending: read_changes(text, Place("lists.tsv")) for ending, text in endings}
        self._nouns_in_aka = tuple(grammar.listed("noun in aka"))
        self._agent = re.compile(expanded(grammar.listed("agent noun").get("pattern", "")))
        self._words, self._given = words, dict[str, tuple[str, ...]]()

    def with_endings(self, stem: str, endings: tuple[str, ...]) -> tuple[str, ...]:
        """*sundara* with I is *sundarī*. An ending that needs no telling, as in *-inī*, gives nothing."""
        stems = []
        for ending in endings:
            if ending in self._changes:
                stems += self._changes[ending].apply(stem)
            elif stem[-1] == "a" and (stem[:-1] + ending[-1]).endswith(ending):  # It repeats some letters.
                stems.append(stem[:-1] + ending[-1])
        return tuple(stems)

    def give(self, name: str, stems: tuple[str, ...]) -> None:
        if stems:
            self._given[name] = tuple(dict.fromkeys((*self._given.get(name, ()), *stems)))

    def of(self, name: str) -> tuple[str, ...]:
        """Nothing where the stem's class is to decide."""
        return self._given.get(name) or (self._guessed(name[2:]) if name.endswith("a") else ())

    def _guessed(self, stem: str) -> tuple[str, ...]:
        long, short, words = stem[:-1] + "I", stem[:-1] + "A", self._words
        # A derivative with vṛddhi has ī (4.1.15). It is known by a word without the vṛddhi.
        if (first := _VRDDHI.match(stem)) and not stem.endswith("ya") and not self._is_agent_in_aka(stem):
            for vowel in _WITHOUT_VRDDHI[first[1]]:
                base = f"N_{stem[: first.start(1)]}{vowel}{stem[first.end(1) : -1]}"
                if any(base.removesuffix(cut) + end in words for cut, end in _BASE_ENDS):
                    return (long, short) if self._is_feminine(short) else (long,)
        if stem.endswith(self._nouns_in_aka):
            return (short,)
        # So has an agent noun in -ana, but not a compound that ends in a noun of that shape.
        both = (self._is_feminine(long) and not self._is_agent_in_aka(stem)) or self._agent.fullmatch(stem)
        return (short, long) if both else ()

    def _is_feminine(self, stem: str) -> bool:
        return set(self._words.get(f"N_{stem}", "")) == {"F"}

    def _is_agent_in_aka(self, stem: str) -> bool:
        """*gāyaka* has its long vowel from the root, and *gāyikā* as its feminine (7.3.44)."""
        if not self._nouns_in_aka or _DIPHTHONG.match(stem):  # No root gives aiṣṭaka its ai.
            return False
        return stem.endswith("aka") and not stem.endswith(self._nouns_in_aka)
