"""Find the particles that do not agree with the letter before them.

Many forms of particles are other words too: དེ is 'that', ལོ 'year' and ཤིང 'tree'. The reading of the sentence
tells them apart, and `_is_other_word` has a second look at the neighbours before anything is reported.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from morphdex.lexicon.languages.bo.syllable import ACHUNG, TSHEG
from morphdex.lexicon.languages.xct.particles import FAMILIES, LOST_DA, NOMINALISER, Family, ending
from morphdex.lexicon.model import Analysis

Lookup = Callable[[str], Sequence[Analysis]]

_LEMMAS = {form: lemma for lemma, family in FAMILIES.items() for form in family.forms.values()}
_VERBS, _PARTICLES = ("VERB", "AUX"), ("ADP", "SCONJ", "PART")

_SHORT_FOR_ONE = ("ཁ", "ལྷན", "ལན", "ཐབས", "རེ", "དུས", "ཕྱོགས", "ཚེ", "ཉིན", "འགའ", "ལ")
"""After these, ཅིག may be the numeral གཅིག 'one': ཁ་ཅིག 'some', ལྷན་ཅིག 'together'."""


class _Word(NamedTuple):
    """A token with what its reading says of it. A stop has no token."""

    token: str = ""
    upos: str = ""
    path: str = ""
    feats: str = ""

    @property
    def is_stem(self) -> bool:
        return self.upos in _VERBS and "Vnoun" not in self.feats


def disagreements(
    words: Sequence[tuple[str, Analysis | None]], lookup: Lookup
) -> Iterator[tuple[int, str, str]]:
    """The position of each wrong word, what it should be, and why.

    `words` are the tokens of a reading with their analyses, and an empty token where a clause ends.
    """

    def word_at(position: int) -> _Word:
        token, analysis = words[position] if position < len(words) else ("", None)
        return _Word(token, analysis.upos, analysis.path, analysis.feats) if analysis else _Word(token)

    written = ""  # The word before, with any particle that is affixed to it.
    for position, (token, analysis) in enumerate(words):
        path = analysis.path if analysis else ""
        if written and path.startswith("AFTER_") and (lemma := _LEMMAS.get(token)):
            if found := _mend(FAMILIES[lemma], written, token):
                before, after = word_at(position - 1), word_at(position + 1)
                if not _is_old(lemma, before, token, lookup) and not _is_other_word(
                    lemma, before, token, after, lookup
                ):
                    yield position, *found
        elif path.endswith("NMLZ") and (found := _mend_verbal_noun(token, lookup)):
            yield position, *found
        written = written + token if path == "AFFIXED" else token


def _mend(family: Family, before: str, particle: str) -> tuple[str, str] | None:
    """The right form and the reason, unless the particle suits the letter before it."""
    end = ending(before)
    if not end or particle == family.forms[end]:
        return None
    where = "a vowel or འ" if end == ACHUNG else end
    return family.forms[end], f"after {where}, {family.title} is {family.forms[end]} (rule {family.rule})"


def _mend_verbal_noun(word: str, lookup: Lookup) -> tuple[str, str] | None:
    """After ང, ར and ལ good texts have both པ and བ, and after a noun པ makes another noun: རི་པ 'hillman'."""
    stem, _, particle = word.rpartition(TSHEG)
    found = (
        _mend(NOMINALISER, stem, particle) if particle in ("པ", "བ") and ending(stem) not in "ངརལ" else None
    )
    if not found or any(x.variant == "standard" for x in lookup(word)):
        return None
    if particle == "པ" and any(x.upos == "NOUN" for x in lookup(stem)):
        return None
    return stem + TSHEG + found[0], found[1]


def _is_old(lemma: str, before: _Word, particle: str, lookup: Lookup) -> bool:
    """Whether the particle suits a letter that the word before it has lost. Texts may heed that or not."""
    # A compound ends as its last syllable does.
    paths = {x.path for form in (before.token, before.token.rpartition(TSHEG)[2]) for x in lookup(form)}
    if particle == FAMILIES[lemma].forms[LOST_DA] and before.token[-1] in "ནརལ":
        is_verb = before.upos in (*_VERBS, "PROPN") and not paths.isdisjoint(("PRES", "PAST", "IMP"))
        return is_verb or "DA" in paths
    # An imperative once ended in ས: ཤོག་ཤིག.
    return particle == "ཤིག" and "IMP" in paths and before.upos in _VERBS


def _is_other_word(lemma: str, before: _Word, token: str, after: _Word, lookup: Lookup) -> bool:
    """Whether what was read as a particle may well be a homonym, or part of a longer word."""
    pairs = [(before.token, token), (token, after.token)] if after.token else [(before.token, token)]
    if lemma != "ཅེས" and any(lookup(TSHEG.join(pair)) for pair in pairs):
        return True
    ends_speech = not after.token or "Mood=Qot" in after.feats or (before.is_stem and after.upos == "VERB")
    if lemma == "འོ":  # གོ 'understand', ངོ 'face', སོ 'tooth'
        return not ends_speech or before.upos in _PARTICLES
    if lemma == "འམ":  # ལམ 'road', ནམ 'when'
        return before.upos in _PARTICLES or after.upos == "ADP" or not (before.is_stem or ends_speech)
    if token == "གྱིས":  # 'do!'
        return after.token == "ཤིག" or (not after.token and before.upos in _PARTICLES)
    if token == "ཡང":  # 'again'
        return before.upos in _PARTICLES and before.path != "AFFIXED"
    if token == "དེ":  # 'that'
        return not before.is_stem and bool(after.token)
    return (token == "ཅིག" and before.token in _SHORT_FOR_ONE) or (before.token, token) == ("རེ", "ཤིག")
