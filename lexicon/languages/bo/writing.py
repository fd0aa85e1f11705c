"""Tibetan script, Wylie and ACIP. Start with `syllable.py`: diagnosis and dictionary order both rest on it."""

import re
import unicodedata
from collections.abc import Mapping
from typing import Any

from morphdex.lexicon.languages.bo.acip import acip_to_wylie, is_acip, wylie_to_acip
from morphdex.lexicon.languages.bo.constraints import elements, problem
from morphdex.lexicon.languages.bo.order import syllable_key
from morphdex.lexicon.languages.bo.syllable import Syllable, split
from morphdex.lexicon.languages.bo.wylie import from_wylie, misplaced_vowel, to_wylie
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
_LEFT_IN_WYLIE = re.compile("[A-Za-z'.+]+")


class System(Writing):
    """Forms are stored in Tibetan letters, without a final tsheg."""

    scripts = ("tibetan", "wylie", "acip")
    inner = "tibetan"
    closers = (TSHEG, "།", TSHEG + "།")

    _several_syllables = "these are several syllables; look them up one by one"

    def __init__(self, settings: Mapping[str, Any]) -> None:
        super().__init__(settings)
        self.rare_spelling = "|".join([" ", *(re.escape(written) for _, written in self.also_written)])

    def check_script(self, script: str) -> str:
        return super().check_script("wylie" if script.lower() == "ewts" else script)

    def detect(self, text: str) -> str:
        if _TIBETAN.search(text) or not _LATIN.search(text):
            return "tibetan"
        return "acip" if is_acip(text) else "wylie"

    def read(self, text: str, script: str) -> str:
        if script == "acip":
            text = acip_to_wylie(text)
        if script != "tibetan":
            text = from_wylie(text.rstrip("/ ") or text, self._split)
        text = unicodedata.normalize("NFC", text.translate(_PLAIN))
        return text.rstrip(_PUNCTUATION) or text

    def write(self, text: str, script: str) -> str:
        if script == "tibetan":
            return text
        return wylie_to_acip(to_wylie(text)) if script == "acip" else to_wylie(text)

    def spellings(self, word: str) -> tuple[str, ...]:
        """A user's word may have several syllables, between which Wylie has a space."""
        return super().spellings(word.replace(" ", TSHEG))

    def letters(self, form: str) -> list[str]:
        """A subjoined letter and a vowel sign each count as one."""
        return list(form)

    def diagnose(self, word: str) -> Diagnosis | None:
        """The elements of a syllable. Of several syllables, those of the first that breaks a constraint."""
        for latin in _LEFT_IN_WYLIE.findall(word):
            if right := misplaced_vowel(latin, self._split):
                return Diagnosis(
                    (), f"the vowel is in the wrong place: it follows the main stack, as in {right}"
                )
        if not _TIBETAN.search(word):
            return None
        if len(syllables := word.replace(TSHEG, " ").split()) > 1:
            found = ((text, self.diagnose(text)) for text in syllables)
            broken = (x._replace(problem=f"in {text}, {x.problem}") for text, x in found if x and x.problem)
            return next(broken, Diagnosis((), self._several_syllables))
        return self._diagnose(word.strip(TSHEG + " "))

    def sort_key(self, form: str) -> bytes:
        keys = (
            syllable_key(syllable) if (syllable := self._split(text)) else f"\U0010ffff{text}"
            for text in form.split(TSHEG)
        )
        return "\x01".join(keys).encode("utf-8", "surrogatepass")

    @staticmethod
    def _split(text: str) -> Syllable | None:
        return split(text)

    def _diagnose(self, text: str) -> Diagnosis:
        if not (syllable := split(text)):
            return Diagnosis(
                (), "a syllable is a row of letters, each with its subjoined letters and then its vowel"
            )
        broken = problem(syllable)
        return Diagnosis(elements(syllable), broken.text if broken else "")
