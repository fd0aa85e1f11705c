"""The finite forms and the participle stems of one stem of a verb, each asked of vidyut."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import pairwise, product
from typing import Any, NamedTuple

from vidyut.prakriya import Pada, Pratipadika

from morphdex.generator.paninian.forms import Call, Corrector, FormSet, Own, TracedForm, Trail, distinct
from morphdex.generator.paninian.requests import dhatu, named, texts
from morphdex.lexicon.languages.san.entries import Root, Verb
from morphdex.lexicon.languages.san.grammar import Grammar, Morpheme
from morphdex.lexicon.languages.san.prefixes import UPASARGAS, attached
from morphdex.lexicon.languages.san.sounds import VOWELS, retroflexed
from morphdex.lexicon.model import Rule

PREFIX = Rule("prefix", "Morphdex: a prefix stands before the verb and its augment (1.4.80).")
PARTICIPLE = Rule(
    "participle", "Morphdex: at or māna takes the place of the ending (3.2.124, 3.3.14, 7.2.82)."
)
RULES = (PREFIX, PARTICIPLE)

AUGMENTED = ("Lan", "Lun", "Lrn")
Cell = tuple[str, str]
"""A person and a number."""
CELLS: list[Cell] = list(product("321", ("SG", "DU", "PL")))
FIRST = CELLS[0]


class Stem(NamedTuple):
    """A verb with the suffixes that make one of its stems, such as the causative.

    vidyut does not see the first `hidden` prefixes, which we join to its forms. `asked` keeps its answers.
    `root` is what it is given for the verb's root, and `start` our step that says why, if they differ.
    """

    verb: Verb
    suffixes: str
    thematic: bool
    label: str
    hidden: int
    dhatu: Any
    asked: dict[tuple[str, str, Cell], list[TracedForm]]
    root: Root
    start: Trail

    def with_retroflex_n(self, form: str, start: int) -> str:
        """An *r* makes the *n* of a new ending retroflex, unless it is in a prefix that is no upasarga."""
        cut = sum(len(prefix) for prefix in self.verb.prefixes[:1] if prefix not in UPASARGAS)
        return form[:cut] + retroflexed(form[cut:], start - cut)

    def hiding(self, count: int) -> "Stem":
        seen = dhatu(self.root, self.verb.prefixes[count:], self.suffixes)
        return self._replace(hidden=count, dhatu=seen, asked={})

    def words(self, request: Any, path: str, finished: bool = True) -> list[TracedForm]:
        words = [
            TracedForm(path, x, 0, (*self.start, Call(request, x)))
            for x in texts(request, self.verb.lemma, finished)
        ]
        for prefix in reversed(self.verb.prefixes[: self.hidden]) if self.hidden else ():
            forms = ((word, attached(prefix, word.form)) for word in words)
            words = [
                TracedForm(path, form, 0, (*word.trail, Own(PREFIX, form))) for word, form in forms if form
            ]
        return words


class Conjugator:
    def __init__(self, grammar: Grammar, corrector: Corrector) -> None:
        self._morphemes, self._corrector = grammar.morphemes, corrector
        self._both_voices = grammar.listed("both voices")
        persons, numbers = grammar.of_kind("person"), grammar.of_kind("number")
        self._cells = {
            (person.name, number.name): (named("Purusha", person.argument), named("Vacana", number.argument))
            for person, number in product(persons, numbers)
        }

    def stem(self, verb: Verb, suffixes: str) -> Stem:
        root, prefixes = verb.root, verb.prefixes
        thematic = suffixes != "yaNluk" and (bool(suffixes) or root.gana in (1, 4, 6, 10, 11))
        name = "-".join((*prefixes, root.dhatu, *suffixes.split()))
        label = f"verb {'thematic' if thematic else 'athematic'} {name} {root.gana}"
        start: Trail = ()
        if both := self._both_voices.get(" ".join((*prefixes[-1:], root.dhatu))):
            marked, number = both.split()
            root, rule = (
                root._replace(dhatu=marked),
                f"Morphdex: after this prefix the root has both voices ({number}).",
            )
            start = (Own(Rule("both-voices", rule), verb.lemma),)
        stem = Stem(verb, suffixes, thematic, label, 0, dhatu(root, prefixes, suffixes), {}, root, start)
        # Before ā and a derived stem, vidyut drops the n of a prefix as if it were a root's (6.4.24).
        for count, pair in enumerate(pairwise(prefixes), 1) if suffixes else ():
            if pair in (("anu", "A"), ("ni", "A")):
                stem = stem.hiding(count)
        # Only the nearest prefix can make a verb middle (1.3.17 to 1.3.61), but vidyut lets any.
        if len(prefixes) > 1 and not self.third_person(stem, "PRS", "ACT"):
            inner = stem.hiding(len(prefixes) - 1)
            return inner if self.third_person(inner, "PRS", "ACT") else stem
        return stem

    def borrows_middle(self, stem: Stem) -> bool:
        """Whether a verb has the middle only by an outer prefix: *sam-ā-gam*, as if it were *sam-gam*."""
        count = len(stem.verb.prefixes) - 1
        if stem.hidden or count < 1 or not self.has_voice(stem, "PRS", "MID"):
            return False
        return not self.has_voice(stem.hiding(count), "PRS", "MID")

    def form_sets(self, stem: Stem, wanted: list[tuple[Morpheme, str]]) -> Iterator[tuple[Morpheme, FormSet]]:
        """The forms of some tenses, each in a voice; none where the verb does not take that voice."""
        for tense, voice in wanted:
            if self._derived(stem, tense, voice, FIRST):
                yield tense, self._form_set(stem, tense, voice, self._cells)

    def stems(self, stem: Stem, suffix: Morpheme) -> Iterable[TracedForm]:
        """The stems, or the indeclinable words, that a kṛt suffix makes."""
        if suffix.kind == "participle":
            return distinct(self._corrector.corrected(self._participles(stem, suffix), stem.label))
        requests = (Pratipadika.krdanta(stem.dhatu, named("Krt", name)) for name in suffix.argument.split())
        words = (word for request in requests for word in stem.words(request, suffix.name, False))
        return distinct(self._corrector.corrected(words, stem.label))

    def has_voice(self, stem: Stem, tense: str, voice: str) -> bool:
        return bool(self._derived(stem, self._morphemes[tense], voice, FIRST))

    def third_person(self, stem: Stem, tense: str, voice: str, number: str = "SG") -> list[TracedForm]:
        words = self._derived(stem, self._morphemes[tense], voice, ("3", number))
        return [word for word in self._corrector.corrected(words, stem.label) if not word.variant]

    def _participles(self, stem: Stem, suffix: Morpheme) -> Iterator[TracedForm]:
        """vidyut cannot be asked for a future or passive participle."""
        tense, voice = suffix.argument.split()
        for word in self.third_person(stem, tense, voice):
            front = word.form[:-2]
            form = front + "t" if voice == "ACT" else stem.with_retroflex_n(front + "mAna", len(front))
            yield TracedForm(suffix.name, form, 0, (*word.trail, Own(PARTICIPLE, form)))

    def _form_set(self, stem: Stem, tense: Morpheme, voice: str, cells: Iterable[Cell]) -> FormSet:
        words = [word for cell in cells for word in self._derived(stem, tense, voice, cell)]
        label = stem.label.replace("athematic", "thematic") if voice == "PASS" else stem.label
        return FormSet("", "", distinct(self._corrector.corrected(words, label)))

    def _derived(self, stem: Stem, tense: Morpheme, voice: str, cell: Cell) -> list[TracedForm]:
        asked, key = stem.asked, (tense.name, voice, cell)
        if key in asked:
            return asked[key]
        bare, prefixes = tense.kind == "injunctive", stem.verb.prefixes
        # vidyut would put the augment before a prefix that is no upasarga.
        augmented = tense.argument in AUGMENTED and (not bare or stem.verb.root.text[0] in VOWELS)
        if augmented and prefixes and prefixes[0] not in UPASARGAS and not stem.hidden:
            stem = stem.hiding(1)
        prayoga, pada = _voice(self._morphemes[voice].argument)
        lakara = named("Lakara", tense.argument)
        request = Pada.Tinanta(
            stem.dhatu, prayoga, lakara, *self._cells[cell], dhatu_pada=pada, skip_at_agama=bare
        )
        asked[key] = stem.words(request, f"{tense.name}+{cell[0]}+{cell[1]}+{voice}")
        return asked[key]


@cache
def _voice(argument: str) -> tuple[Any, Any]:
    prayoga, _, pada = argument.partition(" ")
    return named("Prayoga", prayoga), named("DhatuPada", pada) if pada else None
