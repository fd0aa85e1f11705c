"""All that a verb has in each part of a profile: which stems, tenses and suffixes."""

from collections.abc import Iterable, Iterator

from morphdex.generator.paninian.conjugation import Conjugator, Stem
from morphdex.generator.paninian.declension import Decliner
from morphdex.generator.paninian.derivatives import negated
from morphdex.generator.paninian.forms import MARGINAL, Corrector, FormSet, distinct, joined
from morphdex.generator.paninian.voices import EpicVoices
from morphdex.lexicon.languages.san.entries import Verb
from morphdex.lexicon.languages.san.grammar import Grammar, Morpheme

PART = "verbs"
_PRESENT_SYSTEM = ("PRS", "IPF", "IMP", "OPT", "ACT", "MID", "PTCP.ACT", "PTCP.MID")
_PLAIN = Morpheme("", "stem", "", "", "", 0, 0, "", "", PART)


class VerbParadigms:
    def __init__(
        self, grammar: Grammar, corrector: Corrector, decliner: Decliner, conjugator: Conjugator
    ) -> None:
        self._decliner, self._conjugator = decliner, conjugator
        self._epic = EpicVoices(grammar, conjugator, corrector)
        self._stems = [_PLAIN, *grammar.of_kind("stem")]
        self._tenses = grammar.of_kind("tense") + grammar.of_kind("injunctive")
        self._voices = [voice.name for voice in grammar.of_kind("voice")]
        self._krts = [x for x in grammar.morphemes.values() if x.kind in ("krt", "participle")]
        # The grammar inside an older index lacks this class.
        self._has_m_class = any(x.name == "m-vas" for x in grammar.declensions)
        self._privatives = [(x, x.argument.split()) for x in grammar.of_kind("privative")]

    def form_sets(self, verb: Verb, part: str, path: str | None) -> Iterator[FormSet]:
        """With a `path`, stems and tenses that it is not in may be left out."""
        privatives = [(x, paths) for x, paths in self._privatives if x.name in verb.usual]
        for privative, _ in privatives:
            path = path and path.removeprefix(f"{privative.name}+")
        for own in self._stems:
            if _has_stem(verb, own) and (path is None or own.name in (path.partition("+")[0], "")):
                for forms in self._of_stem(verb, own, part, path):
                    yield forms
                    yield from (negated(forms, x) for x, paths in privatives if forms.path in paths)

    def _of_stem(self, verb: Verb, own: Morpheme, part: str, path: str | None) -> Iterator[FormSet]:
        own_part = PART if own.name in verb.usual else own.part
        # The verb itself and its causative take every kṛt suffix; other stems, those of the standard profile.
        suffixes = [x for x in self._krts if x.part == PART] if own_part == part else []
        if own.part == PART != part:
            suffixes += [x for x in self._krts if x.part == part]
        if own_part != part and not suffixes:
            return
        stem = self._conjugator.stem(verb, own.argument)
        first = path and path.removeprefix(f"{own.name}+").partition("+")[0]
        doubtful = {"MID"} if self._conjugator.borrows_middle(stem) else set()
        if own_part == part:
            # The subjunctive is made from the imperative.
            tenses = (x for x in self._tenses if path is None or first in (x.name, "SBJV"))
            yield from self._finite(stem, own, tenses, doubtful)
        for suffix in suffixes:
            if (path is None or first == suffix.name) and _has(verb, suffix.name):
                marginal = verb.unpaninian or suffix.name.rpartition(".")[2] in doubtful
                yield from self._krdantas(stem, own.name, suffix, MARGINAL if marginal else suffix.variant)

    def _finite(
        self, stem: Stem, own: Morpheme, tenses: Iterable[Morpheme], doubtful: set[str]
    ) -> Iterator[FormSet]:
        """The voices that are `doubtful` are marginal."""
        verb = stem.verb
        wanted = [
            (tense, voice)
            for tense in tenses
            if _has(verb, tense.name) and not (tense.variant and stem.suffixes)
            for voice in self._voices
            if _has(verb, voice) and (voice, tense.kind) != ("PASS", "injunctive")
        ]
        for marginal in (False, True):
            some = [(tense, voice) for tense, voice in wanted if (voice in doubtful) == marginal]
            for tense, forms in self._conjugator.form_sets(stem, some) if some else ():
                variant = MARGINAL if marginal or verb.unpaninian else tense.variant
                yield FormSet(own.name, forms.front, forms.endings, variant)
        if "EPIC" in verb.usual:
            epic = self._epic.finite(stem, {tense.name for tense, _ in wanted})
            if endings := distinct(epic):
                yield FormSet(own.name, "", endings)

    def _krdantas(self, stem: Stem, own: str, suffix: Morpheme, variant: int) -> Iterable[FormSet]:
        if suffix.argument in ("kvasu", "kAnac") and not self._reduplicates(stem, suffix.argument == "kvasu"):
            return ()
        stems = list(self._conjugator.stems(stem, suffix))
        if "EPIC" in stem.verb.usual:
            stems = list(distinct([*stems, *self._epic.participles(stem, suffix.name)]))
        return self._decliner.with_suffix(
            stems, joined(own, suffix.name), suffix, self._class(stem, suffix), variant
        )

    def _reduplicates(self, stem: Stem, active: bool) -> bool:
        """vidyut would make a perfect participle in either voice, and of the periphrastic perfect too."""
        if stem.suffixes:
            return False
        perfects = self._conjugator.third_person(stem, "PRF", "ACT" if active else "MID")
        return bool(perfects) and not any(word.form.endswith("AmAsa") for word in perfects)

    def _class(self, stem: Stem, suffix: Morpheme) -> str:
        root = stem.verb.root
        if suffix.declension == "vas":
            if root.text.endswith("m") and self._has_m_class:
                return "m-vas"
            return "i-vas" if root.text[1:].endswith("i") else "vas"
        if suffix.declension != "ant":
            return suffix.declension
        if suffix.kind == "participle" or (root.gana == 6 and not stem.suffixes):
            return "ant-both"
        if stem.thematic:
            return "ant"
        plurals = [word.form for word in self._conjugator.third_person(stem, "PRS", "ACT", "PL")]
        if not any(form.endswith("nti") for form in plurals):  # A reduplicated stem has no n (7.1.78).
            return "at"
        return "ant-both" if plurals[0].endswith("Anti") else "ant-weak"


def _has(verb: Verb, morpheme: str) -> bool:
    return not verb.unpaninian or morpheme in _PRESENT_SYSTEM or morpheme in verb.usual


def _has_stem(verb: Verb, own: Morpheme) -> bool:
    if not own.name:
        return True
    # The causative of a stem in aya would be that stem again. An intensive needs a plain root (3.1.22).
    derived = verb.root.denominative or verb.root.gana >= 10
    return _has(verb, own.name) and not (derived and own.argument.startswith(("Ric", "yaN")))
