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
        if word in self._forbidden:
            return (word,)
        if word[1:] == self.lowered(word[1:]):
            others = [small]
        elif word.replace("ß", "").isupper():
            others = list(self._under_capitals(word, small))
        else:
            # Dutch IJs, where the dictionary counts ij as one letter, is the only other kind.
            others = [small] * any(self._is_one_capital(word, letters) for letters in self._digraphs)
        return tuple(dict.fromkeys([word, *(other for other in others if other not in self._kept)]))

    def _under_capitals(self, word: str, small: str) -> Iterator[str]:
        """The forms that a word in capitals may stand for."""
        spellings = [small]
        if self.settings["sharp_s"] and "ss" in small:
            choices = [("ss", "ß") if piece == "ss" else (piece,) for piece in re.split("(ss)", small)]
            spellings = list(map("".join, islice(product(*choices), _MOST_SHARPS)))
        for spelling in spellings:
            if (title := word[0] + spelling[1:]) not in self._forbidden:
                yield from (spelling, title)
            for end in range(2, len(spelling) + 1):
                for start in self._mixed.get(spelling[:end], ()):
                    yield start + spelling[end:]
        if 0 < (cut := word.find("'") + 1) < len(word):  # L'AFRIQUE is l'Afrique, and SANT'ELIA Sant'Elia.
            rest = word[cut] + self.lowered(word[cut + 1 :])
            yield from (self.lowered(word[:cut]) + rest, word[0] + self.lowered(word[1:cut]) + rest)

    def _is_one_capital(self, word: str, letters: str) -> bool:
        return word.startswith(letters) and word[len(letters) :].islower()

    @cached_property
    def _digraphs(self) -> list[str]:
        return [new for old, new in self.settings["converted"] if len(old) == 1 < len(new) and new.isupper()]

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
