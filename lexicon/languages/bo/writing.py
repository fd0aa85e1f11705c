"""Tibetan script and Wylie. Start with `syllable.py`: diagnosis and dictionary order both rest on it."""

import re
import unicodedata
from collections.abc import Mapping
from typing import Any

from morphdex.lexicon.languages.bo.constraints import elements, problem
from morphdex.lexicon.languages.bo.order import syllable_key
from morphdex.lexicon.languages.bo.syllable import Syllable, split
from morphdex.lexicon.languages.bo.wylie import from_wylie, to_wylie
from morphdex.lexicon.writing import Diagnosis, Writing

TSHEG = "\u0f0b"

_PLAIN = str.maketrans(
    {
        # Marks of emphasis, and the joiners and soft breaks that editors leave behind.
        **dict.fromkeys("\u0f35\u0f37\u200b\u200c\u200d\u2060\u00ad", ""),
        # The tsheg at which no line breaks, and the signs that NFC leaves whole.
        "\u0f0c": TSHEG,
        "\u0f00": "\u0f68\u0f7c\u0f7e",
        "\u0f77": "\u0fb2\u0f71\u0f80",
        "\u0f79": "\u0fb3\u0f71\u0f80",
    }
)
_PUNCTUATION = TSHEG + "།༎༏༐༑༔"
_TIBETAN = re.compile("[\u0f00-\u0fff]")
_LATIN = re.compile("[A-Za-z]")


class System(Writing):
    """Forms are stored in Tibetan letters, without a final tsheg."""

    scripts = ("tibetan", "wylie")
    inner = "tibetan"

    def __init__(self, settings: Mapping[str, Any]) -> None:
        super().__init__(settings)
        self.rare_spelling = "|".join([" ", *(re.escape(written) for _, written in self.also_written)])

    def check_script(self, script: str) -> str:
        return super().check_script("wylie" if script.lower() == "ewts" else script)

    def detect(self, text: str) -> str:
        return "wylie" if not _TIBETAN.search(text) and _LATIN.search(text) else "tibetan"

    def read(self, text: str, script: str) -> str:
        if script == "wylie":
            text = from_wylie(text.rstrip("/ ") or text)
        text = unicodedata.normalize("NFC", text.translate(_PLAIN))
        return text.rstrip(_PUNCTUATION) or text

    def write(self, text: str, script: str) -> str:
        return to_wylie(text) if script == "wylie" else text

    def spellings(self, word: str) -> tuple[str, ...]:
        """A user's word may have several syllables, between which Wylie has a space."""
        return super().spellings(word.replace(" ", TSHEG))

    def letters(self, form: str) -> list[str]:
        """A subjoined letter and a vowel sign each count as one."""
        return list(form)

    def diagnose(self, word: str) -> Diagnosis | None:
        """The elements of a syllable. Of several syllables, those of the first that breaks a constraint."""
        if not _TIBETAN.search(word):
            return None
        if len(syllables := word.replace(TSHEG, " ").split()) > 1:
            found = ((text, self.diagnose(text)) for text in syllables)
            broken = (x._replace(problem=f"in {text}, {x.problem}") for text, x in found if x and x.problem)
            return next(broken, Diagnosis((), "these are several syllables; look them up one by one"))
        return self._diagnose(word.strip(TSHEG + " "))

    def sort_key(self, form: str) -> bytes:
        keys = (
            syllable_key(syllable) if (syllable := self._split(text)) else f"\U0010ffff{text}"
            for text in form.split(TSHEG)
        )
        return "\x01".join(keys).encode("utf-8", "surrogatepass")

    def _split(self, text: str) -> Syllable | None:
        return split(text)

    def _diagnose(self, text: str) -> Diagnosis:
        if not (syllable := split(text)):
            return Diagnosis(
                (), "a syllable is a row of letters, each with its subjoined letters and then its vowel"
            )
        broken = problem(syllable)
        return Diagnosis(elements(syllable), broken.text if broken else "")
