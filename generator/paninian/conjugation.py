"""The finite forms and the participle stems of one stem of a verb.

The plain way asks vidyut for each form. In most tenses, though, the third person singular shows the stem to
which the usual endings are added, so the fast way asks for that form alone and takes the endings
from a model.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from vidyut.prakriya import Pada, Pratipadika

from morphdex.generator.paninian.requests import dhatu, named, texts
from morphdex.generator.paninian.words import Block, Call, Corrector, Endings, Own, Word, distinct
from morphdex.lexicon.model import Rule
from morphdex.lexicon.san.entries import Root, Verb
from morphdex.lexicon.san.grammar import Grammar, Morpheme
from morphdex.lexicon.san.prefixes import UPASARGAS, attached
from morphdex.lexicon.san.sounds import VOWELS, retroflexed

PREFIX = Rule("prefix", "Morphdex: a prefix stands before the verb and its augment (1.4.80).")
PARTICIPLE = Rule(
    "participle", "Morphdex: at or māna takes the place of the ending (3.2.124, 3.3.14, 7.2.82)."
)
RULES = (PREFIX, PARTICIPLE)

_AUGMENTED = ("Lan", "Lun", "Lrn")
_PRESENT_SYSTEM = ("Lat", "Lan", "Lot", "VidhiLin")
_MODEL = Root("pac", "qupa\\ca~^z", 1)
_UNEVEN = ("aja~",)
"""Roots that have a substitute in only some forms of a tense (2.4.56)."""
_FIRST = ("3", "SG")


class _Template(NamedTuple):
    """A model: its tense, its suffixes and its stem; and the forms that depend on more than the stem."""

    lakara: str
    suffixes: str
    stem: str
    apart: tuple[tuple[str, str], ...] = ()


_TEMPLATES = {
    "Lat": _Template("Lat", "", "pac"),
    "Lan": _Template("Lan", "", "apac"),
    "Lot": _Template("Lot", "", "pac", (("1", "SG"),)),  # āni or āṇi (8.4.16)
    "VidhiLin": _Template("VidhiLin", "", "pac"),
    "Lrt": _Template("Lrt", "", "pakzy"),
    "Lrn": _Template("Lrn", "", "apakzy"),
    "Lut": _Template("Lut", "", "pakt"),
    "AshirLin": _Template("AshirLin", "", "pa(?:cy|kz)", (("2", "PL"),)),  # dhvam or ḍhvam (8.3.78)
    "Lit": _Template("Lit", "Ric", "pAcay"),
    "Lun": _Template("Lun", "Ric", "apIpac"),
}


class Stem(NamedTuple):
    """A verb with the suffixes that make one of its stems, such as the causative.

    vidyut does not see the first `hidden` prefixes, which we join to its forms.
    """

    verb: Verb
    suffixes: str
    thematic: bool
    label: str
    hidden: int
    dhatu: Any

    def hiding(self, count: int) -> "Stem":
        return self._replace(
            hidden=count, dhatu=dhatu(self.verb.root, self.verb.prefixes[count:], self.suffixes)
        )

    def words(self, request: Any, path: str, finished: bool = True) -> list[Word]:
        words = [Word(path, x, 0, (Call(request, x),)) for x in texts(request, self.verb.lemma, finished)]
        for prefix in reversed(self.verb.prefixes[: self.hidden]):
            forms = ((word, attached(prefix, word.form)) for word in words)
            words = [Word(path, form, 0, (*word.trail, Own(PREFIX, form))) for word, form in forms if form]
        return words


class Conjugator:
    def __init__(self, grammar: Grammar, corrector: Corrector, fast: bool) -> None:
        self._morphemes, self._corrector, self._fast = grammar.morphemes, corrector, fast
        persons, numbers = grammar.of_kind("person"), grammar.of_kind("number")
        self._cells = {
            (person.name, number.name): (named("Purusha", person.argument), named("Vacana", number.argument))
            for person, number in product(persons, numbers)
        }
        self._endings = cache(self._model_endings)

    def stem(self, verb: Verb, suffixes: str) -> Stem:
        root, prefixes = verb.root, verb.prefixes
        thematic = suffixes != "yaNluk" and (bool(suffixes) or root.gana in (1, 4, 6, 10, 11))
        name = "-".join((*prefixes, root.dhatu, *suffixes.split()))
        label = f"verb {'thematic' if thematic else 'athematic'} {name} {root.gana}"
        stem = Stem(verb, suffixes, thematic, label, 0, dhatu(root, prefixes, suffixes))
        # Only the nearest prefix can make a verb middle (1.3.17 to 1.3.61), but vidyut lets any:
        # samuttiṣṭhati.
        if len(prefixes) > 1 and not self.third_person(stem, "PRS", "ACT"):
            inner = stem.hiding(len(prefixes) - 1)
            return inner if self.third_person(inner, "PRS", "ACT") else stem
        return stem

    def blocks(self, stem: Stem, tense: Morpheme, voice: str) -> Iterator[Block]:
        """The forms of a tense in a voice; none where the verb does not take that voice."""
        cells: Iterable[tuple[str, str]] = self._cells
        if not (first := self._derived(stem, tense, voice, [_FIRST])):
            return
        if self._fast and (fronts := self._fronts(stem, tense, voice, first)):
            yield from (Block("", front, self._endings(tense, voice)[1]) for front in fronts)
            first, cells = [], _TEMPLATES[tense.argument].apart
        if words := first + self._derived(stem, tense, voice, [cell for cell in cells if cell != _FIRST]):
            label = stem.label.replace("athematic", "thematic") if voice == "PASS" else stem.label
            yield Block("", "", distinct(self._corrector.corrected(words, label)))

    def stems(self, stem: Stem, suffix: Morpheme) -> Iterable[Word]:
        """The stems, or the indeclinable words, that a kṛt suffix makes."""
        if suffix.kind == "participle":
            return distinct(self._corrector.corrected(self._participles(stem, suffix), stem.label))
        requests = (Pratipadika.krdanta(stem.dhatu, named("Krt", name)) for name in suffix.argument.split())
        words = (word for request in requests for word in stem.words(request, suffix.name, False))
        return distinct(self._corrector.corrected(words, stem.label))

    def third_person(self, stem: Stem, tense: str, voice: str, number: str = "SG") -> list[Word]:
        words = self._derived(stem, self._morphemes[tense], voice, [("3", number)])
        return [word for word in self._corrector.corrected(words, stem.label) if not word.variant]

    def _participles(self, stem: Stem, suffix: Morpheme) -> Iterator[Word]:
        """vidyut cannot be asked for a future or passive participle."""
        tense, voice = suffix.argument.split()
        cut = sum(len(prefix) for prefix in stem.verb.prefixes[:1] if prefix not in UPASARGAS)
        for word in self.third_person(stem, tense, voice):
            gati, rest = word.form[:cut], word.form[cut:]
            form = word.form[:-1] if voice == "ACT" else gati + retroflexed(rest[:-2] + "mAna", len(rest) - 2)
            yield Word(suffix.name, form, 0, (*word.trail, Own(PARTICIPLE, form)))

    def _derived(
        self, stem: Stem, tense: Morpheme, voice: str, cells: Iterable[tuple[str, str]]
    ) -> list[Word]:
        bare, prefixes = tense.kind == "injunctive", stem.verb.prefixes
        # vidyut would put the augment before a prefix that is no upasarga.
        augmented = tense.argument in _AUGMENTED and (not bare or stem.verb.root.text[0] in VOWELS)
        if augmented and prefixes and prefixes[0] not in UPASARGAS and not stem.hidden:
            stem = stem.hiding(1)
        prayoga, pada = _voice(self._morphemes[voice].argument)
        lakara, words = named("Lakara", tense.argument), []
        for cell in cells:
            request = Pada.Tinanta(
                stem.dhatu, prayoga, lakara, *self._cells[cell], dhatu_pada=pada, skip_at_agama=bare
            )
            words += stem.words(request, f"{tense.name}+{cell[0]}+{cell[1]}+{voice}")
        return words

    def _fronts(self, stem: Stem, tense: Morpheme, voice: str, first: list[Word]) -> list[str]:
        """What comes before the model's endings, if all that the tense has is like the model."""
        lakara, root = tense.argument, stem.verb.root
        if root.dhatu in _UNEVEN:
            return []
        if lakara in _PRESENT_SYSTEM and not (stem.thematic or voice == "PASS"):
            return []
        reduplicated = stem.suffixes.endswith("Ric") or (
            root.gana == 10 and not root.group and not stem.suffixes
        )
        if lakara == "Lun" and (voice == "PASS" or not reduplicated):
            return []
        if self._has_own_corrections(stem.label, tense.name, voice):
            return []
        ends, forms = self._endings(tense, voice)[0], {word.form for word in first}
        fronts = [form.removesuffix(ends[0]) for form in sorted(forms) if form.endswith(ends[0])]
        return fronts if {front + end for front in fronts for end in ends} == forms else []

    def _has_own_corrections(self, label: str, tense: str, voice: str) -> bool:
        corrector = self._corrector
        own, usual = (
            corrector.concerning(label.replace("athematic", "thematic")),
            corrector.concerning("verb thematic"),
        )
        paths = (f"{tense}+{person}+{number}+{voice}" for person, number in self._cells)
        return own != usual and any(corrector.at(own, path) != corrector.at(usual, path) for path in paths)

    def _model_endings(self, tense: Morpheme, voice: str) -> tuple[list[str], Endings]:
        """The endings of the third person singular, and all endings."""
        template = _TEMPLATES[tense.argument]
        model = self.stem(Verb("", "", "", 0, _MODEL), template.suffixes)
        cells = [cell for cell in self._cells if cell not in template.apart]
        # The passive has the endings of the middle.
        words = self._derived(model, tense, "MID" if voice == "PASS" else voice, cells)
        front = re.compile("^" + (template.stem[1:] if tense.kind == "injunctive" else template.stem))
        ends = [Word(f"{word.path.rpartition('+')[0]}+{voice}", front.sub("", word.form)) for word in words]
        first = [word.form for word in ends if "+3+SG+" in word.path]
        return first, distinct(self._corrector.corrected(ends, "verb thematic"))


@cache
def _voice(argument: str) -> tuple[Any, Any]:
    prayoga, _, pada = argument.partition(" ")
    return named("Prayoga", prayoga), named("DhatuPada", pada) if pada else None
