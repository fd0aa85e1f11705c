"""From the letters inside a dictionary to those that people type, and back: `ICONV`, `OCONV` and `IGNORE`.

The Dutch dictionary holds ĳ for ij, and the Korean one the parts of syllables. An index holds what is typed.
"""

import re
from collections.abc import Iterable
from unicodedata import normalize

from morphdex.lexicon.imports.hunspell.affix_file import AffixFile


class _Table:
    """Replaces the longest match at each place. `_` at an end of a pattern is that end of the word."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self._new = {old: new.replace("_", " ") for old, new in pairs if old.strip("_")}
        self.plain = {old: new for old, new in self._new.items() if "_" not in old}
        self._anchored = [old for old in self._new if "_" in old]
        letters = "".join(re.escape(old) for old in self.plain if len(old) == 1)
        longer = sorted(
            self._new.keys() - set(letters), key=lambda old: (-len(old.strip("_")), -len(old), old)
        )
        patterns = [*map(self._pattern, longer), f"[{letters}]" if letters else "(?!)"]
        self._matches = re.compile("|".join(patterns), re.MULTILINE)

    def convert(self, text: str) -> str:
        return self._matches.sub(self._replacement, text) if self._new else text

    def _pattern(self, old: str) -> str:
        if "_" not in old:
            return re.escape(old)
        letters = re.escape(old.strip("_").replace("_", " "))
        return f"({'^' * old.startswith('_')}{letters}{'$' * old.endswith('_')})".replace(
            "(", f"(?P<a{self._anchored.index(old)}>", 1
        )

    def _replacement(self, found: re.Match[str]) -> str:
        return self._new[self._anchored[int(found.lastgroup[1:])] if found.lastgroup else found[0]]


class Spelling:
    """Texts may hold several words, each on a line."""

    def __init__(self, aff: AffixFile) -> None:
        self._step = -1 if aff.is_backwards else 1
        self._input = _Table(aff.pairs("ICONV"))
        # A curly apostrophe is a matter of print, and composing letters is done anyway.
        self._output = _Table(
            (old, new) for old, new in aff.pairs("OCONV") if old != "'" and normalize("NFC", old) != new
        )

    def typed(self, text: str) -> str:
        """Letters of the dictionary as people type them."""
        return normalize("NFC", self._output.convert(text))

    def inner(self, text: str) -> str:
        """What Hunspell looks up for a typed word."""
        return self._input.convert(text)

    def words(self, forms: list[str]) -> list[str]:
        """Each form as it is typed; "" for one that `ICONV` keeps all typed words from reaching."""
        if not forms:
            return []
        text = "\n".join(forms) if self._step == 1 else "\n".join(form[::-1] for form in forms)
        typed = self.typed(text)
        if self.inner(typed) == text:
            return forms if typed == text and self._step == 1 else typed.split("\n")
        return [self._word(form) for form in text.split("\n")]

    def conversions(self) -> list[tuple[str, str]]:
        """From the other ways to type some letters to the way in which the index holds them."""
        pairs = {**{old: old for old in self._output.plain}, **self._input.plain}
        typed = {normalize("NFC", old): self.typed(new) for old, new in pairs.items()}
        return [(old, new) for old, new in typed.items() if old != new]

    def _word(self, form: str) -> str:
        """A lookup composes letters, so a word that Hunspell takes only uncomposed is stored composed."""
        if self.inner(typed := self.typed(form)) == form:
            return typed
        return normalize("NFC", form) if self.inner(form) == form else ""
