"""Decline a stem by its class.

The plain way asks vidyut for each form. The fast way does that once, for a short stand-in that has the stem's
class and ending and the same power to make an *n* retroflex, and keeps what follows. Nothing else of a stem
bears on its forms: `benchmarks/every_stem.py` compares the two ways on the whole dictionary.
"""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import product
from typing import Any, NamedTuple

from vidyut.prakriya import Pada, Pratipadika

from morphdex.generator.paninian.forms import (
    MARGINAL,
    SPELLING,
    Call,
    Corrector,
    Endings,
    FormSet,
    Own,
    TracedForm,
    distinct,
    joined,
)
from morphdex.generator.paninian.requests import model_stem, named, texts
from morphdex.lexicon.languages.san.grammar import Declension, Grammar, Morpheme
from morphdex.lexicon.languages.san.sounds import VOWELS, makes_retroflex, pausal, retroflexed
from morphdex.lexicon.model import Rule

FEMININE = Rule(
    "feminine", "Morphdex: the feminine stem, from the lexicon or the stem's class (4.1.4 to 4.1.15)."
)
RETROFLEX = Rule("retroflex-n", "Morphdex: n becomes ṇ after r, ṛ or ṣ in the same word (8.4.2).")
COMPOUND = Rule("compound-stem", "Morphdex: inside a compound a stem has no ending (2.4.71).")
RULES = (FEMININE, RETROFLEX, COMPOUND, SPELLING)


class _Stem(NamedTuple):
    """A stem in one gender. Its class concerns the `end`, and a model stands for its last `kept` letters."""

    front: str
    end: str
    kept: int
    declension: Declension
    gender: str
    adjective: bool
    compound: bool


class Decliner:
    def __init__(self, grammar: Grammar, corrector: Corrector, fast: bool) -> None:
        self._grammar, self._corrector, self._fast = grammar, corrector, fast
        self._cases = [(x.name, named("Vibhakti", x.argument)) for x in grammar.of_kind("case")]
        self._endings = cache(self._stand_in_endings)

    def form_sets(
        self,
        stem: str,
        genders: str,
        name: str,
        feminines: tuple[str, ...],
        adjective: bool,
        only: str | None = None,
    ) -> Iterator[FormSet]:
        """A stem in its genders and in a compound; or `only` in some of those genders.

        `name`, which is its class, and `feminines` may be left to the stem to tell.
        """
        masculine, compound = None, only is None
        for gender in genders:
            wanted = only is None or gender in only
            if gender == "F" and masculine:
                for feminine in (feminines or self._feminines(stem, masculine)) if wanted else ():
                    if declension := self._feminine_class(feminine, stem, masculine, adjective or bool(name)):
                        trail = (Own(FEMININE, feminine),) if feminine != stem and not self._fast else ()
                        yield FormSet(
                            "", *self._declined(feminine, declension, "F", adjective, False), 0, trail
                        )
            elif declension := self._grammar.declension(stem, gender, name):
                if wanted:
                    yield FormSet("", *self._declined(stem, declension, gender, adjective, compound))
                masculine, compound = masculine or (declension if gender == "M" else None), False

    def with_suffix(
        self, stems: Iterable[TracedForm], path: str, suffix: Morpheme, name: str, variant: int
    ) -> list[FormSet]:
        """The stems that a suffix has made, declined in the class `name` if the suffix has genders."""
        if not suffix.genders:
            ends = (x._replace(path=x.path.partition("+")[2], form=pausal(x.form)) for x in stems)
            endings = distinct(ends)
            return [FormSet(path, "", endings, variant)] if endings else []
        found, stems = [], list(stems)
        for _, stem, own, trail in stems:
            if suffix.genders == "F" and stem.endswith("a"):
                stem = stem[:-1] + "A"
            # A participle in a has the feminine in ā, whatever else it ends in. So has a comparative.
            plain = name == "a" and (suffix.kind != "taddhita" or suffix.part == "comparison")
            for forms in self.form_sets(stem, suffix.genders, name, (stem[:-1] + "A",) * plain, True):
                found.append(
                    FormSet(path, forms.front, forms.endings, max(variant, own), trail + forms.trail)
                )
        if len(stems) > 1 and name not in ("a", "ant", "ant-both", "vat"):
            # Such stems may share their weak forms.
            merged = distinct(word for forms in found for word in forms._replace(path="").words())
            return [FormSet(path, "", merged)]
        return found

    def _feminine_class(
        self, feminine: str, stem: str, masculine: Declension, alike: bool
    ) -> Declension | None:
        """An adjective's genders go `alike`. A noun's need not: *padavī* m. is a root noun, f. is not."""
        find = self._grammar.declension
        if feminine == stem:
            return (find(stem, "F", masculine.name) if alike or stem[-1] != "I" else None) or find(stem, "F")
        usual = {"A": "A", "I": "nadI"}.get(feminine[-1], "")
        return find(feminine, "F", masculine.name) or find(feminine, "F", usual)

    def _feminines(self, stem: str, declension: Declension) -> list[str]:
        if declension.feminine is None:
            front, endings = self._declined(stem, declension, "N", True, False)
            return [front + word.form for word in endings if word.path == "N+DU+NOM" and not word.variant]
        return [x for x in declension.feminine.apply(stem) or [stem] if "-" not in x]

    def _declined(
        self, stem: str, declension: Declension, gender: str, adjective: bool, compound: bool
    ) -> tuple[str, Endings]:
        found = declension.match(stem)
        assert found
        front, kept = stem[: found.start()], len(stem) - found.start(found.lastindex or 0)
        if self._fast:
            return front, self._endings(
                (_carrier(front, found[0]), found[0], kept, declension, gender, adjective, compound)
            )
        return "", self._words(_Stem(front, found[0], kept, declension, gender, adjective, compound))

    def _stand_in_endings(self, fields: tuple[str, str, int, Declension, str, bool, bool]) -> Endings:
        stem = _Stem(*fields)
        return Endings(TracedForm(x.path, x.form[len(stem.front) :], x.variant) for x in self._words(stem))

    def _words(self, stem: _Stem) -> Endings:
        """The plain way."""
        text, declension, words = stem.front + stem.end, stem.declension, []
        label = f"{declension.name} {'adjective' if stem.adjective else 'noun'}"
        label = label if stem.front else f"{label} {text}"
        ending = len(text) - 1 - text.endswith("n")
        for word in self._corrector.corrected(self._derived(stem), label):
            if ":" in declension.model and (form := retroflexed(word.form, ending)) != word.form:
                word = word._replace(form=form, trail=(*word.trail, Own(RETROFLEX, form)))
            words.append(word)
        if stem.compound:
            bare = (pausal(x) for x in declension.compound.apply(text) or [text] if "-" not in x)
            words += [TracedForm("CPD", form, 0, (Own(COMPOUND, form),)) for form in bare]
            # Word lists and treebanks also give the first member as the stem itself: vāc for vāk.
            if text[-1] in "cjSzDBh":
                words.append(TracedForm("CPD", text, MARGINAL, (Own(COMPOUND, text),)))
        return distinct(words)

    def _derived(self, stem: _Stem) -> Iterator[TracedForm]:
        morphemes, declension, gender = self._grammar.morphemes, stem.declension, stem.gender
        linga = named(
            "Linga", morphemes["M" if gender == "-" or declension.model == "masculine" else gender].argument
        )
        bases = _bases(stem)
        for number, (case, vibhakti) in product(declension.numbers, self._cases):
            path = joined(gender.strip("-"), f"{number}+{case}")
            for base, cut, front in bases:
                request = Pada.Subanta(base, linga, vibhakti, named("Vacana", morphemes[number].argument))
                calls = (Call(request, text, cut, front) for text in texts(request, stem.front + stem.end))
                words = [TracedForm(path, front + call.text[cut:], 0, (call,)) for call in calls]
                respelled = (word.respelled(stem.front) for word in words)
                kept_words = [word for word in respelled if word.form.startswith(stem.front)]
                if len(kept_words) == len(words):
                    break
            yield from kept_words


def _bases(stem: _Stem) -> list[tuple[Any, int, str]]:
    """What to give vidyut, how many letters of its result to cut, and what to put there.

    vidyut applies sandhi inside a stem too, as if *nāgaraghana* had to have ṇ. Such a stem gets a second try,
    by its stand-in.
    """
    model, text, carrier = stem.declension.model, stem.front + stem.end, _carrier(stem.front, stem.end)
    model_front, colon, description = model.partition(":")
    if colon:
        return [(model_stem(description), len(model_front), text[: len(text) - stem.kept])]
    make = Pratipadika.nyap if model == "feminine" else Pratipadika.basic
    tries = [(make(text), 0, ""), (make(carrier + stem.end), len(carrier), stem.front)]
    # It also takes any ghn for that of han, and then makes no n of the word retroflex (8.4.22).
    return tries[1:] if "Gn" in stem.front else tries


@lru_cache(16)
def _carrier(front: str, end: str) -> str:
    """What stands in for `front`. A stop would turn a following ś into ch (8.4.63)."""
    consonant = "y" if end.startswith("S") else "k"
    return front and ("dEra" if makes_retroflex(front) else "dEta") + consonant * (front[-1] not in VOWELS)
