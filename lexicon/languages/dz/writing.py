"""Dzongkha is written as Tibetan is, but a syllable may end in one of eight more particles (3.4.2)."""

import re

from morphdex.lexicon.languages.bo import writing
from morphdex.lexicon.languages.bo.constraints import final_part, problem
from morphdex.lexicon.languages.bo.syllable import Syllable, split
from morphdex.lexicon.writing import Diagnosis

_NOT_AFTER = {
    "ན": "འ",
    "ནི": "འ",
    "པ": "འ",
    "པོ": "འབ",
    "བོ": "གདནབམརལས",
    "མ": "མ",
    "མོ": "མ",
    "ཝ": "གནབམ",
}
"""Each particle, and the suffixes that it does not follow."""

_ENDING = re.compile(f"(.+?)({'|'.join(_NOT_AFTER)})")
_EXCUSABLE, _CLASH, _BROKEN = 1, 2, 3


class System(writing.System):
    """The classical rules apply to what is left without the particle."""

    advice = ""

    # The p of yodpa is a particle, and is not stacked.
    _clusters = False

    @staticmethod
    def _split(text: str) -> Syllable | None:
        syllable, particle = _without_particle(text)
        return syllable._replace(final=syllable.final + particle) if syllable and particle else syllable

    def _diagnose(self, text: str) -> Diagnosis:
        syllable, particle = _without_particle(text)
        parts, broken = super()._diagnose(text.removesuffix(particle))
        if syllable and particle:
            return Diagnosis((*parts, ("particle", particle)), broken or _clash(syllable, particle))
        return Diagnosis(parts, broken)


def _without_particle(text: str) -> tuple[Syllable | None, str]:
    """The reading that breaks less. Where the two are level, the classical one counts."""
    whole = split(text)
    if whole and (found := _ENDING.fullmatch(text)) and (rest := split(found[1])):
        fault = max(_fault(rest), _CLASH if _clash(rest, found[2]) else 0)
        if fault < _fault(whole):
            return rest, found[2]
    return whole, ""


def _fault(syllable: Syllable) -> int:
    broken = problem(syllable)
    return 0 if not broken else _EXCUSABLE if broken.excusable else _BROKEN


def _clash(syllable: Syllable, particle: str) -> str:
    final = final_part(syllable.final)
    if final.particles:
        return f"{particle} cannot follow another particle (3.4.2)"
    if (suffix := final.second_suffix or final.suffix) and suffix in _NOT_AFTER[particle]:
        return f"the particle {particle} cannot follow the suffix {suffix} (3.4.2)"
    return ""
