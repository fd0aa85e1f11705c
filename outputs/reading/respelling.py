"""From a token as it is printed to the word that is looked up: `kä(ṣ)[ṣ]i` is käṣṣi, `SAM\\` is säm."""

import re
import unicodedata

from morphdex.outputs.documents.conventions import Conventions

OPENERS, CLOSERS = "([{⟨〈〈‹<⟦〚⌈⸢⌊⸤«", ")]}⟩〉〉›>⟧〛⌉⸣⌋⸥»"
SILENT = "\u00ad\u200e\u200f\u2060"


class Respeller:
    """`signs` are those of the language's own forms. They are never taken for an editor's."""

    def __init__(self, conventions: Conventions, signs: str) -> None:
        self._unread = {ord(sign): None for sign in OPENERS + CLOSERS + SILENT if sign not in signs}
        self._lost = [x for x in conventions.lost if not any(x.pattern.search(f"a{s}a") for s in signs)]
        self._spellings, self._mistakes = conventions.spellings, conventions.mistakes
        self.patterns = [rewrite.pattern for rewrite in (*self._lost, *self._mistakes)]
        """These find the signs that stand for letters."""
        self.keeps_letters = not self._spellings
        """Whether a token of nothing but letters is its own word."""
        self._lowered = conventions.lowered

    def word(self, token: str) -> str:
        """What to look up for a token. In a damaged one, `?` is a lost letter and `*` any number of them."""
        if not token.isalpha():
            token = self._with_wildcards(self.mended(token)[0]).translate(self._unread)
        if self._spellings:
            given = token = unicodedata.normalize("NFC", token)
            for pattern, replacement, only in self._spellings:
                if pattern.search(token) and (not only or re.search(only, token)):
                    token = pattern.sub(replacement, token)
            if any(pattern.search(given) for pattern in self._lowered):
                return token.lower()
        return token

    def is_damaged(self, token: str) -> bool:
        """Whether a token has lost letters."""
        return not token.isalpha() and self.has_lost_letters(token)

    def has_lost_letters(self, text: str) -> bool:
        """Whether a text may have a damaged token."""
        return any(rewrite.pattern.search(text) for rewrite in self._lost)

    def mended(self, token: str) -> tuple[str, str]:
        """A token without a mistake that is read all the same, and what that mistake is."""
        for pattern, replacement, problem in self._mistakes:
            if pattern.search(token):
                return pattern.sub(replacement, token), problem
        return token, ""

    def _with_wildcards(self, token: str) -> str:
        for pattern, wildcard, _ in self._lost:
            token = pattern.sub(wildcard, token)
        return token
