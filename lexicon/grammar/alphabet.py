"""A grammar's letters, and how a shape is read as letters."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import combinations

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.grammar.scanner import SIGNS, Line, Token

NOTHING = ("∅", "Ø", "0")

_APOSTROPHES = "'’‘ʼ"
_BARRED_BEFORE = f"{SIGNS}_→…"
"""Signs that no grammar of the first release has as letters, so their escapes change no meaning there."""
_MOST_MARKS = 6


def declared_letters(lines: Iterable[Line]) -> Iterator[Token]:
    """The letters on some lines. Spaces or commas part them; a comma, `=` and `#` need a backslash."""
    for text, place in lines:
        letter = r"(?<!\S)\\,|[^\s,]+" if text.count(",") == 1 else r"[^\s,]+"
        for found in re.finditer(letter, text):
            at = place._replace(column=place.column + found.start())
            if found[0].startswith("#"):
                raise MorphdexError(
                    "a comment must stand on a line of its own; the letter # is written \\#", at
                )
            if found[0] == "=":
                raise MorphdexError("letters follow without '='; the letter = is written \\=", at)
            yield Token(_bare_marks(re.sub(rf"\\([{re.escape(_BARRED_BEFORE)}])", r"\1", found[0])), at)


class Alphabet:
    """Any sign may be a letter, and the space always is one. In a rule it is `␣`, and a sign has a `\\`."""

    def __init__(self, letters: Iterable[str]) -> None:
        self.letters = dict.fromkeys([*letters, " "])
        self._characters = set("".join(self.letters))
        self._marks = {
            letter for letter in self.letters if len(letter) == 1 and unicodedata.combining(letter)
        }
        longest_first = sorted((letter for letter in self.letters if len(letter) > 1), key=len, reverse=True)
        self._letter = re.compile("|".join([*map(re.escape, longest_first), "."]), re.DOTALL)
        special = _BARRED_BEFORE + ("" if "\\" in self._characters else ".&$->")
        self.signs = "".join(sign for sign in special if sign in self._characters)
        """The signs that a backslash turns into letters."""

    def spell(self, text: str, place: Place) -> tuple[str, ...]:
        """A shape as letters, the longest that fit. `·` keeps apart two that would be read as one."""
        letters = tuple(self._letter.findall(text))
        if all(map(self.letters.__contains__, letters)) and "  " not in text:
            return letters
        if text in NOTHING:
            return ()
        letters = tuple(
            x for x in self._letter.findall(self._as_declared(text)) if x != "·" or x in self.letters
        )
        for letter in letters:
            if letter not in self.letters:
                cause = f"'{letter}' (U+{ord(letter):04X}) in '{text}' is not among the grammar's letters"
                raise MorphdexError(cause, place)
        return letters

    def unescaped(self, word: str) -> str:
        """A word of a rule, as a table would have it."""
        return re.sub(rf"\\([{re.escape(self.signs)}])", r"\1", word) if self.signs else word

    def hidden_marks(self) -> Iterator[tuple[str, str]]:
        """Each letter that has a declared mark built in, where no rule about that mark can see it."""
        for letter in self.letters:
            if inside := self._marks.intersection(unicodedata.normalize("NFD", letter)[1:]):
                yield letter, min(inside)

    def _as_declared(self, text: str) -> str:
        """A shape with the grammar's own spaces, apostrophes and marks in place of their look-alikes."""
        text = _bare_marks(" ".join(text.split()))
        if "␣" not in self._characters:
            text = text.replace("␣", " ")
        if apostrophe := next((sign for sign in _APOSTROPHES if sign in self._characters), ""):
            text = "".join(apostrophe if x in _APOSTROPHES and x not in self._characters else x for x in text)
        return "".join(map(self._marks_apart, _clusters(text))) if self._marks else text

    def _marks_apart(self, cluster: str) -> str:
        """Take off as few marks as leave a declared letter: with `â` and `◌̣` declared, *ậ* is those two."""
        parts = unicodedata.normalize("NFD", cluster)
        loose = [at for at, part in enumerate(parts) if at and part in self._marks][:_MOST_MARKS]
        for count in range(0 if self._characters.issuperset(cluster) else 1, len(loose) + 1):
            for taken in combinations(loose, count):
                kept = unicodedata.normalize(
                    "NFC", "".join(x for at, x in enumerate(parts) if at not in taken)
                )
                apart = kept + "".join(parts[at] for at in taken)
                if self._characters.issuperset(kept) and unicodedata.normalize("NFD", apart) == parts:
                    return apart
        return cluster


def _clusters(text: str) -> list[str]:
    """Each character with the marks after it."""
    clusters: list[str] = []
    for character in text:
        if clusters and unicodedata.combining(character):
            clusters[-1] += character
        else:
            clusters.append(character)
    return clusters


def _bare_marks(text: str) -> str:
    """A mark by itself may be written on a dotted circle, `◌́`, where it can be seen."""
    return re.sub("◌(?=(.))", lambda x: "" if unicodedata.category(x[1])[0] == "M" else x[0], text)
