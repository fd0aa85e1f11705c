"""Patterns in which `?` is one letter, however many characters it has, and `*` any number of letters.

A `?` is also the lost half of a digraph whose other half the pattern has: `kä?ym*` finds *kälyme*.
"""

import re

from morphdex.lexicon.writing import Writing

WILDCARD = re.compile(r"([?*])")


class Pattern:
    """A pattern in the inner spelling."""

    def __init__(self, text: str, writing: Writing) -> None:
        self._letters = writing.letters
        self.prefix, *rest = WILDCARD.split(text)
        self.text = text
        self.joining = {"\u0300", "\u036f", *"".join(letter[1:] for letter in writing.alphabet)}
        """What may follow the first character of a letter. The first and last accent stand for all."""
        self.is_prefix = "".join(rest) == "*"
        # A letter is one character or more. This quick test spares most forms the split into letters.
        loose = re.sub(r"\?+", r"\g<0>*", text).split("*")
        rough = [".".join(map(re.escape, stretch.split("?"))) for stretch in loose]
        exact = ["".join(map(_by_letter, stretch, stretch[1:] + "?")) for stretch in text.split("*")]
        self._rough = re.compile(starred(rough, "."), re.DOTALL).fullmatch
        self._exact = re.compile(starred(exact, "."), re.DOTALL).fullmatch if "?" in text else None

    def matches(self, form: str) -> bool:
        """Whether the pattern is the whole of a form."""
        if not self._rough(form):
            return False
        return not self._exact or bool(self._exact("\n".join([*self._letters(form), ""])))


def starred(stretches: list[str], anything: str) -> str:
    """A regular expression for stretches with any number of `anything` between them.

    Each inner stretch keeps the first place where it fits, so the time does not grow with the stars.
    """
    if len(stretches) == 1:
        return stretches[0]
    inner = "".join(f"(?>{anything}*?{stretch})" for stretch in stretches[1:-1])
    return f"{stretches[0]}{inner}{anything}*{stretches[-1]}"


def _by_letter(character: str, following: str) -> str:
    """What a character of a pattern matches in a form that has a line break after each letter."""
    if character != "?":
        return rf"{re.escape(character)}\n?+"
    return r"(?![\u0300-\u036f])" + (r"[^\n]++\n" if following == "?" else r"[^\n]+?\n?+")
