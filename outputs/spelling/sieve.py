"""Set aside the words that are plainly right, so that only the rest of a text has to be cut into tokens.

A *chunk* stands between gaps. It is settled if it is one run of letters that passes a test, with nothing but
harmless punctuation around it. In `"The cat's tial, (which)` that leaves `cat's tial,`.
`sieve.pyx` does the same in one pass over the text's memory, and makes no object for a word that it has seen.
"""

import re
from collections.abc import Callable
from functools import lru_cache

LETTER, GAP, HARMLESS, OTHER = "L", " ", ".", "x"
"""The classes of characters."""


class Sieve:
    """`class_of` is asked once about each character, and `passes` about each word."""

    def __init__(self, class_of: Callable[[str], str], passes: Callable[[str], bool]) -> None:
        self._class_of, self._passes = class_of, lru_cache(1 << 20)(passes)

    def unsettled(self, text: str) -> list[tuple[int, int]]:
        """The start and the end of each run of chunks that are not settled."""
        classes = text.translate({ord(character): self._class_of(character) for character in set(text)})
        spans: list[tuple[int, int]] = []
        follows = False
        for chunk in re.finditer(r"\.*+(L++)\.*+(?![^ ])|[^ ]+", classes):
            if chunk[1] and self._passes(text[chunk.start(1) : chunk.end(1)]):
                follows = False
            else:
                spans.append((spans.pop()[0] if follows else chunk.start(), chunk.end()))
                follows = True
        return spans
