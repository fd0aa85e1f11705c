"""All that a noun, adjective, pronoun or numeral has in each part of a profile."""

from collections.abc import Iterable, Iterator

from morphdex.generator.paninian.declension import Decliner
from morphdex.generator.paninian.derivatives import negated, takes_suffixes, with_taddhita
from morphdex.generator.paninian.forms import Corrector, FormSet, Own
from morphdex.lexicon.languages.san.entries import Nominal
from morphdex.lexicon.languages.san.grammar import Grammar, Morpheme
from morphdex.lexicon.model import Rule

PART = "nominals"
FINAL = Rule(
    "compound-gender", "Morphdex: a compound that describes something takes its gender (2.2.24, 1.2.48)."
)
RULES = (FINAL,)


class NominalParadigms:
    def __init__(self, grammar: Grammar, corrector: Corrector, decliner: Decliner) -> None:
        self._grammar, self._corrector, self._decliner = grammar, corrector, decliner
        self._taddhitas = grammar.of_kind("taddhita")
        self._privatives, self._finals = grammar.of_kind("privative"), grammar.of_kind("final")

    def own(self, word: Nominal) -> list[FormSet]:
        """Its declension."""
        adjective = word.upos == "ADJ"
        return list(
            self._decliner.form_sets(word.lemma, word.genders, word.declension, word.feminines, adjective)
        )

    def derived(
        self, word: Nominal, own: Iterable[FormSet], part: str, path: str | None
    ) -> Iterator[FormSet]:
        """What is made from it. With a `path`, only what starts as that does."""
        if part == PART and not word.usual:
            return

        def wanted(morphemes: list[Morpheme]) -> list[Morpheme]:
            found = (x for x in morphemes if (PART if x.name in word.usual else x.part) == part)
            return [x for x in found if path is None or path.partition("+")[0] == x.name]

        for morpheme in wanted(self._privatives):
            yield from (negated(forms, morpheme) for forms in own)
        for morpheme in wanted(self._finals):
            yield from self._at_the_end(word, morpheme)
        for suffix in wanted(self._taddhitas):
            if word.upos in ("NOUN", "ADJ") or suffix.name in word.usual:
                yield from self._with_suffix(word, suffix)

    def _with_suffix(self, word: Nominal, suffix: Morpheme) -> Iterable[FormSet]:
        declension = self._grammar.declension(word.lemma, word.genders[0], word.declension)
        if not declension or not takes_suffixes(word.lemma, declension):
            return ()
        if suffix.part == "comparison" and word.upos != "ADJ":
            return ()
        stems = self._corrector.corrected(with_taddhita(word.lemma, suffix), f"taddhita {declension.name}")
        return self._decliner.with_suffix(stems, suffix.name, suffix, suffix.declension, suffix.variant)

    def _at_the_end(self, word: Nominal, morpheme: Morpheme) -> Iterator[FormSet]:
        """A noun in the genders that are not its own: *-ānanaḥ*, *-prabham*."""
        stem = word.lemma[:-1] + "a" if word.genders == "F" and word.lemma[-1] == "A" else word.lemma
        if word.declension or not self._grammar.declension(stem, "M"):
            return
        others = "".join(gender for gender in morpheme.genders if gender not in word.genders)
        for forms in self._decliner.form_sets(stem, "MFN", "", word.feminines, False, others):
            trail = (Own(FINAL, stem), *forms.trail)
            yield FormSet(morpheme.name, forms.front, forms.endings, morpheme.variant, trail)
