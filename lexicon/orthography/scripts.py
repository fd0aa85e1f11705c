"""A script: how text in it becomes the inner spelling, and back."""

import unicodedata
from collections.abc import Iterable

from morphdex.lexicon.orthography.matching import RuleSet
from morphdex.lexicon.orthography.rules import Replacement


class Conversion:
    """Reading drops what is `ignored`, lowers capitals if `caseless`, composes (NFC), applies `reading`.

    Writing only applies `writing`. With no arguments, this is a script that is the inner spelling itself.
    """

    def __init__(
        self,
        reading: Iterable[Replacement] = (),
        writing: Iterable[Replacement] = (),
        *,
        ignored: str = "",
        caseless: bool = False,
    ) -> None:
        self.reading, self.writing = RuleSet(reading), RuleSet(writing)
        self.ignored, self.caseless = ignored, caseless

    def read(self, text: str) -> str:
        """Text in the inner spelling."""
        for character in self.ignored:
            if character in text:
                text = text.replace(character, "")
        return self.reading.convert(unicodedata.normalize("NFC", text.lower() if self.caseless else text))

    def write(self, text: str) -> str:
        """Inner text in this script."""
        return self.writing.convert(text)
