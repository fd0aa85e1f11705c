"""Find the particles that do not agree with the letter before them.

Many forms of particles are other words too: དེ is 'that', ལོ 'year' and ཤིང 'tree'. The reading of the sentence
tells them apart, but it has learned from correct texts, and so takes a wrong particle for its homonym. Hence
`_is_particle` has a second look at the neighbours.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from morphdex.lexicon.languages.bo.syllable import ACHUNG, TSHEG
from morphdex.lexicon.languages.xct.particles import FAMILIES, LOST_DA, NOMINALISER, Family, ending
from morphdex.lexicon.model import Analysis

Lookup = Callable[[str], Sequence[Analysis]]

_LEMMAS = {form: lemma for lemma, family in FAMILIES.items() for form in family.forms.values()}

_HAD_DA = ("DA", "PRES", "PAST", "IMP")
"""The paths of the words in ན, ར or ལ that may once have ended in ད."""

_SHORT_FOR_ONE = ("ཁ", "ལྷན", "ལན", "ཐབས", "རེ", "དུས", "ཕྱོགས", "ཚེ", "ཉིན", "ཞག", "འགའ", "ལ")
"""After these, ཅིག may be the numeral གཅིག 'one': ཁ་ཅིག 'some', ལྷན་ཅིག 'together'."""


class _Word(NamedTuple):
    """A token, and its part of speech and path if it has a reading. A stop has no token."""

    token: str = ""
    upos: str = ""
    path: str = ""


def disagreements(
    words: Sequence[tuple[str, Analysis | None]], lookup: Lookup
) -> Iterator[tuple[int, str, str]]:
    """The position of each wrong word, what it should be, and why.

    `words` are the tokens of a reading with their analyses, and an empty token where a clause ends.
    """

    def word_at(position: int) -> _Word:
        token, analysis = words[position] if 0 <= position < len(words) else ("", None)
        return _Word(token, analysis.upos, analysis.path) if analysis else _Word(token)

    before = ""
    for position, (token, analysis) in enumerate(words):
        path = analysis.path if analysis else ""
        if path == "AFFIXED":
            before += token
            continue
        if before and (lemma := _LEMMAS.get(token)):
            found = _mend(FAMILIES[lemma], before, token, lookup)
            if found and _is_particle(lemma, *map(word_at, range(position - 1, position + 2)), lookup):
                yield position, *found
        elif analysis and path.endswith("NMLZ") and not _is_standard(token, lookup):
            stem, _, particle = token.rpartition(TSHEG)
            if found := _mend(NOMINALISER, stem, particle, lookup):
                yield position, stem + TSHEG + found[0], found[1]
        before = token


def _mend(family: Family, before: str, particle: str, lookup: Lookup) -> tuple[str, str] | None:
    """The right form and the reason, unless the particle is right. A lost letter may be heeded or not."""
    end = ending(before)
    if not end or particle == family.forms[end]:
        return None
    if particle == family.forms[LOST_DA] and end in "ནརལ" and _has_path(before, _HAD_DA, lookup):
        return None
    # An imperative once ended in ས: ཤོག་ཤིག.
    if particle == "ཤིག" and _has_path(before, ("IMP",), lookup):
        return None
    if particle == "ཅིག" and before in _SHORT_FOR_ONE:
        return None
    where = "a vowel or འ" if end == ACHUNG else end
    return family.forms[end], f"after {where}, {family.title} is {family.forms[end]} (rule {family.rule})"


def _is_particle(lemma: str, before: _Word, word: _Word, after: _Word, lookup: Lookup) -> bool:
    return word.path.startswith("AFTER_")


def _has_path(word: str, paths: Sequence[str], lookup: Lookup) -> bool:
    """A compound ends as its last syllable does."""
    forms = {word, word.rpartition(TSHEG)[2]}
    return any(analysis.path in paths for form in forms for analysis in lookup(form))


def _is_standard(word: str, lookup: Lookup) -> bool:
    return any(analysis.variant == "standard" for analysis in lookup(word))
