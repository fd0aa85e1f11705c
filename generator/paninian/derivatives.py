"""Words that are made from a finished stem: by a *taddhita* suffix, or by the privative."""

from collections.abc import Iterable

from vidyut.prakriya import Pratipadika

from morphdex.generator.paninian.forms import Call, Endings, FormSet, Own, TracedForm, joined
from morphdex.generator.paninian.requests import named, texts
from morphdex.lexicon.languages.san.grammar import Declension, Morpheme
from morphdex.lexicon.languages.san.prefixes import prefixed
from morphdex.lexicon.languages.san.sounds import VOWELS, privative
from morphdex.lexicon.model import Rule

LIKENESS = Rule("likeness", "Morphdex: vat makes an adverb of likeness (5.1.115).")
PRIVATIVE = Rule("privative", "Morphdex: na before a stem becomes a, and an before a vowel (6.3.73, 6.3.74).")
RULES = (LIKENESS, PRIVATIVE)


def takes_suffixes(stem: str, declension: Declension) -> bool:
    """vidyut knows nothing of a stem's class. That is no matter after a vowel, or *an* or *at*."""
    return ":" not in declension.model or stem[-1] in VOWELS or stem.endswith(("an", "at"))


def with_taddhita(stem: str, suffix: Morpheme) -> Iterable[TracedForm]:
    """The stems, or the adverbs, that a suffix makes."""
    if suffix.argument == "vati":  # vidyut has no rule for it.
        form = prefixed((stem.removesuffix("n"),), "vat")
        return [TracedForm(suffix.name, form, 0, (Own(LIKENESS, form),))]
    if suffix.argument == "ini" and not stem.endswith("a"):  # 5.2.115
        return []
    request = Pratipadika.taddhitanta(Pratipadika.basic(stem), named("Taddhita", suffix.argument))
    # The stem keeps its own spelling, where vidyut writes a nasal for an anusvāra.
    front = stem[:-2]
    calls = (Call(request, text) for text in texts(request, stem, False))
    stems = (TracedForm(suffix.name, x.text, 0, (x,)).respelled(front) for x in calls)
    # vidyut applies sandhi inside the stem too, and would make ṣaṭṣāhasrī of ṣaṭsāhasrī.
    return [made for made in stems if made.form.startswith(front)]


def negated(forms: FormSet, morpheme: Morpheme) -> FormSet:
    """The same forms after the privative."""
    path = joined(morpheme.name, forms.path)
    if forms.front:  # The fast way, which keeps no trail.
        return FormSet(path, privative(forms.front), forms.endings, forms.variant)
    made = ((x, privative(x.form)) for x in forms.endings)
    endings = Endings(x._replace(form=form, trail=(*x.trail, Own(PRIVATIVE, form))) for x, form in made)
    return forms._replace(path=path, endings=endings)
