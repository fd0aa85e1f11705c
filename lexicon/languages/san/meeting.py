"""Sanskrit words meet in sandhi, and are written together in compounds and where it has joined them."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path

from morphdex.lexicon.languages.san import productive
from morphdex.lexicon.languages.san.sandhi.cascade import Cascade
from morphdex.lexicon.languages.san.sandhi.compiler import compile_rules
from morphdex.lexicon.languages.san.sandhi.junctions import junctions_of, kinds_of
from morphdex.lexicon.languages.san.sounds import CONSONANTS, NASAL_OF, pausal, retroflexed, with_nasals
from morphdex.lexicon.meeting import Annotation, Derived, Junction, Lookup, Meeting
from morphdex.lexicon.model import Analysis, join_feats, split_feats

_FINALS = {"s": "H", "r": "H", "d": "t", "M": "m"}
_NASAL = re.compile(f"[MNYRnm](?=([{''.join(NASAL_OF)}]))")
_CLOSED_GAP = re.compile(f"(?<=[{CONSONANTS}]) | (?=')")
_CORPUS_FEATURES = {
    ("Case", "Cpd"): {"Compound": "Yes"},
    ("Tense", "Impf"): {"Aspect": "Imp", "Tense": "Past"},
    ("Mood", "Cond"): {"Mood": "Cnd"},
    ("Mood", "Prec"): {"Mood": "Opt"},
}
"""What the Digital Corpus of Sanskrit writes, and what Universal Dependencies and we do."""


class System(Meeting):
    merges = True
    gap_letter = ""
    model = Path(__file__).with_name("model.mdm")
    privatives = ("a", "an")
    slips = (CONSONANTS, "aAiIuUfeEoO", "MH")

    def prefixes(self) -> Sequence[tuple[str, str]]:
        return productive.prefix_spellings()

    def endings(self) -> Sequence[tuple[str, str]]:
        return productive.ending_spellings()

    def junctions(self) -> Iterator[Junction]:
        yield from junctions_of(self._cascade)

    def joins(self, words: Sequence[str], text: str) -> bool:
        wanted = _solid(text)
        return any(_solid(outcome.text) == wanted for outcome in self._cascade.join(words))

    def kinds(self, form: str, lemmas: Sequence[str]) -> tuple[str, ...]:
        return kinds_of(form, lemmas)

    def alternative(self, token: str) -> str:
        """*saṃgama* and *saṅgama* are one word."""
        return _NASAL.sub(_other_nasal, token)

    def opening(self, token: str) -> str:
        return "a" + token[1:] if token.startswith("'") else token

    def key(self, form: str) -> str:
        form = with_nasals(form)
        return form[:-1] + _FINALS[form[-1]] if form[-1:] in _FINALS else form

    def analyses(self, form: str, lookup: Lookup) -> tuple[Analysis, ...]:
        """*mātar* is *mātaḥ*, but only as a form of *mātṛ*."""
        found = lookup(form)
        if form.endswith("ar"):
            return tuple(x for x in found if x.lemma.endswith(("r", "f"))) or found
        return found

    def recast(self, form: str, analyses: tuple[Analysis, ...]) -> tuple[Analysis, ...]:
        return productive.other_genders(form, analyses)

    def derived(self, form: str, lookup: Lookup) -> Iterator[Derived]:
        return productive.derived(form, lookup)

    def annotation(self, form: str, lemma: str, upos: str, feats: str) -> Annotation:
        features: dict[str, str] = {}
        for name, value in split_feats(feats).items():
            features |= _CORPUS_FEATURES.get((name, value), {name: value})
        features.pop("Formation", None)
        if "Compound" in features:
            features = {x: features[x] for x in features if x not in ("Case", "Gender", "Number")}
        return Annotation(form, lemma, "CCONJ" if upos == "CONJ" else upos, join_feats(features))

    def misprinted(self, word: Annotation) -> set[str]:
        """The forms that the Digital Corpus has made by machine go wrong in a few ways."""
        form = word.form
        forms = {
            pausal(re.sub("nt$", "t", form)),
            retroflexed(form, 1),
            retroflexed(form.replace("R", "n"), 1),
        }
        if "Gender=Fem" in word.feats:
            forms.add(re.sub("A(m?)$", r"I\1", form))
        if "Case=Nom|Gender=Masc|Number=Sing" in word.feats:
            forms |= {re.sub("ant?$", "An", form), form + "H" * form.endswith("a")}
        if "Case=Voc" in word.feats and "Sing" in word.feats:
            forms.add(word.lemma)
        return forms

    def closed_up(self, text: str) -> str:
        """Devanagari leaves no space after a consonant or before an avagraha."""
        return _CLOSED_GAP.sub("", text)

    @cached_property
    def _cascade(self) -> Cascade:
        return Cascade(compile_rules(self.rules))


def _other_nasal(found: re.Match[str]) -> str:
    nasal = NASAL_OF[found[1]]
    return nasal if found[0] == "M" else "M" if found[0] == nasal else found[0]


def _solid(text: str) -> str:
    text = with_nasals(text.replace(" ", "").replace("'", ""))
    return text[:-1] + _FINALS.get(text[-1:], text[-1:])
