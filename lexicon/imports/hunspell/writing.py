"""Words as Hunspell reads them: its `ICONV` and `IGNORE`, and its rules for capitals.

The settings come from `spelling.py` and `capitals.py`.
"""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import islice, product

from morphdex.lexicon.orthography.rules import Replacement
from morphdex.lexicon.orthography.scripts import Conversion
from morphdex.lexicon.writing import Writing

_MOST_SHARPS = 32


class System(Writing):
    """London is a way to write london, and LONDON to write either; lOndon is only itself."""

    def make_conversion(self, script: str) -> Conversion:
        reading = (Replacement(old, new) for old, new in self.settings["converted"])
        return Conversion(reading, ignored=self.settings["ignored"])

    def cases(self, word: str) -> tuple[str, ...]:
        small = self.lowered(word)
        rest = word.removeprefix(self._first(word))
        if word in self._forbidden or word.startswith(self._broken_digraphs):
            others = []
        elif rest == self.lowered(rest):
            others = [small]
        else:
            others = list(self._under_capitals(word, small)) if word.replace("ß", "").isupper() else []
        return tuple(dict.fromkeys([word, *(other for other in others if other not in self._kept)]))

    def _under_capitals(self, word: str, small: str) -> Iterator[str]:
        """The forms that a word in capitals may stand for."""
        spellings = [small]
        if self.settings["sharp_s"] and "ss" in small:
            choices = [("ss", "ß") if piece == "ss" else (piece,) for piece in re.split("(ss)", small)]
            spellings = list(map("".join, islice(product(*choices), _MOST_SHARPS)))
        for spelling in spellings:
            if (found := list(self._with_capitals(self._first(word), spelling)))[0] not in self._forbidden:
                yield from (spelling, *found)
        if 0 < (cut := word.find("'") + 1) < len(word):  # L'AFRIQUE is l'Afrique, and SANT'ELIA Sant'Elia.
            for rest in self._with_capitals(word[cut], self.lowered(word[cut:])):
                yield from (self.lowered(word[:cut]) + rest, word[0] + self.lowered(word[1:cut]) + rest)

    def _with_capitals(self, first: str, small: str) -> Iterator[str]:
        """Mcdonald, and McDonald if some stem begins with McD."""
        yield first + small[len(first) :]
        for end in range(2, len(small) + 1):
            yield from (start + small[end:] for start in self._mixed.get(small[:end], ()))

    def _first(self, word: str) -> str:
        return next((letters for letters in self._digraphs if word.startswith(letters)), word[:1])

    @cached_property
    def _digraphs(self) -> list[str]:
        """The Dutch dictionary counts IJ as one capital: IJs is a way to write ijs, and Ijs is none."""
        return [new for old, new in self.settings["converted"] if len(old) == 1 < len(new) and new.isupper()]

    @cached_property
    def _broken_digraphs(self) -> tuple[str, ...]:
        return tuple(letters.title() for letters in self._digraphs)

    @cached_property
    def _mixed(self) -> dict[str, list[str]]:
        starts: dict[str, list[str]] = {}
        for start in self.settings["mixed_case"].splitlines():
            starts.setdefault(self.lowered(start), []).append(start)
        return starts

    @cached_property
    def _kept(self) -> frozenset[str]:
        return frozenset(self.settings["kept_case"].splitlines())

    @cached_property
    def _forbidden(self) -> frozenset[str]:
        return frozenset(self.settings["forbidden_case"].splitlines())
