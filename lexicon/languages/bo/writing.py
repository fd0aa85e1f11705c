"""Tibetan script, Wylie and ACIP. Start with `syllable.py`: diagnosis and dictionary order rest on it."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, cached_property

from morphdex.lexicon.languages.bo.constraints import elements, problem
from morphdex.lexicon.languages.bo.from_latin import STRAY, LatinRules
from morphdex.lexicon.languages.bo.latin import ACIP, WYLIE
from morphdex.lexicon.languages.bo.order import syllable_key
from morphdex.lexicon.languages.bo.syllable import AMBIGUOUS, TSHEG, Syllable, split
from morphdex.lexicon.languages.bo.to_latin import writing_rules
from morphdex.lexicon.orthography.rules import EDGE, Context, Replacement
from morphdex.lexicon.orthography.scripts import Conversion
from morphdex.lexicon.writing import Diagnosis, Writing

_IGNORED = "\u0f35\u0f37\u200b\u200c\u200d\u2060\u00ad"
"""Marks of emphasis, and the joiners and soft breaks that editors leave behind."""

_PLAIN = {
    "\u0f0c": TSHEG,
    "\u0f00": "ཨ\u0f7c\u0f7e",
    "\u0f77": "\u0fb2\u0f71\u0f80",
    "\u0f79": "\u0fb3\u0f71\u0f80",
}
"""The tsheg at which no line breaks, and the signs that NFC leaves whole."""

_PUNCTUATION = TSHEG + "\u0f0c།༎༏༐༑༔"
_LATIN = {"wylie": WYLIE, "acip": ACIP}
_TIBETAN = re.compile("[\u0f00-\u0fff]")
_CAPITAL, _SMALL = re.compile("[A-Z]"), re.compile("[a-z]")


@cache
def conversion(script: str, clusters: bool = True) -> Conversion:
    """How a script is read and written. For `clusters`, see `LatinRules`."""
    plain = [Replacement(*pair) for pair in _PLAIN.items()]
    if not (latin := _LATIN.get(script)):
        return Conversion([*_closing(_PUNCTUATION), *plain], ignored=_IGNORED)
    reading = [*_closing(f"{_PUNCTUATION}{latin.shad} "), *plain, *LatinRules(latin, clusters=clusters)]
    return Conversion(reading, writing_rules(latin), ignored=_IGNORED)


def _closing(signs: str) -> Iterator[Replacement]:
    """Up to four of these signs are dropped from the end of a word."""
    for sign in signs:
        for more in range(4):
            after = (*[Context(signs)] * more, Context(EDGE))
            yield Replacement(sign, "", (Context(EDGE, negated=True),), after)


class System(Writing):
    """Forms are stored in Tibetan letters, without a final tsheg."""

    scripts = ("tibetan", "wylie", "acip")
    inner = "tibetan"
    has_capitals = False
    closers = (TSHEG, "།", TSHEG + "།")
    advice = "These are syllables. For words with their parts of speech, build and tag with xct."

    # Wylie has a few capitals for Sanskrit sounds, and ACIP a few small letters: oM is AOm.
    script_signs = (
        ("tibetan", "\u0f00", "\u0fff"),
        *(("wylie", span[0], span[1]) for span in ("ac", "eg", "jl", "pr", "uz", "~~")),
        *(("acip", span[0], span[1]) for span in ("AA", "EE", "OO", "II", "UU")),
        ("wylie", "a", "z"),
        ("acip", "A", "Z"),
    )

    _several_syllables = "these are several syllables; look them up one by one"
    _clusters = True

    def check_script(self, script: str) -> str:
        return super().check_script("wylie" if script.lower() == "ewts" else script)

    def detect_sentence(self, text: str) -> str:
        """An ACIP text may have comments in English."""
        script = self.detect(text)
        if script == "wylie" and " " in text and len(_CAPITAL.findall(text)) > len(_SMALL.findall(text)):
            return "acip"
        return script

    def make_conversion(self, script: str) -> Conversion:
        return conversion(script, self._clusters)

    def exact_rules(self) -> Iterable[Replacement]:
        """A space may stand for the tsheg between two syllables."""
        return [
            *(Replacement(written, letters) for letters, written in self.also_written),
            Replacement(" ", TSHEG),
        ]

    @cached_property
    def ruled_out(self) -> Mapping[str, str]:  # type: ignore[override]
        """In Latin letters the vowel shows the main stack: dags is not of the root དག, nor dgas of ད."""
        questions: dict[str, str] = {}
        for latin in _LATIN.values():
            for text in AMBIGUOUS:
                for stacks, root in ((1, text[:2]), (2, text[0])):
                    typed = latin.spelled(text[:stacks]) + latin.vowels[""] + latin.spelled(text[stacks:])
                    questions |= dict.fromkeys((typed, typed.replace("'", "’")), root)
        return questions

    def letters(self, form: str) -> list[str]:
        """A subjoined letter and a vowel sign each count as one."""
        return list(form)

    def diagnose(self, word: str) -> Diagnosis | None:
        """The elements of a syllable. Of several syllables, those of the first that breaks a constraint."""
        if not _TIBETAN.search(word):
            return None
        if len(syllables := word.replace(TSHEG, " ").split()) > 1:
            found = ((text.replace(STRAY, ""), self.diagnose(text)) for text in syllables)
            broken = (x._replace(problem=f"in {text}, {x.problem}") for text, x in found if x and x.problem)
            return next(broken, Diagnosis((), self._several_syllables))
        letters = word.strip(TSHEG + " ").replace(STRAY, "")
        parts, broken_rule = self._diagnose(letters)
        if STRAY in word and not broken_rule:
            right = self.write(letters, "wylie")
            broken_rule = f"the vowel is missing or misplaced: it follows the main stack, as in {right}"
        return Diagnosis(parts, broken_rule)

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
