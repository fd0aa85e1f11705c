"""The voices that the epics use against the grammar: *labhet* for *labheta*. `voices.tsv` has the endings."""

from collections.abc import Container, Iterator

from morphdex.generator.paninian.conjugation import CELLS, Conjugator, Stem
from morphdex.generator.paninian.forms import MARGINAL, Corrector, Own, TracedForm
from morphdex.lexicon.files.text import shared_start
from morphdex.lexicon.languages.san.grammar import Grammar, VoiceChange

_ONLY_IF_LACKING = "epic-voice"


class EpicVoices:
    def __init__(self, grammar: Grammar, conjugator: Conjugator, corrector: Corrector) -> None:
        self._finite = [x for x in grammar.voice_changes if x.target not in grammar.morphemes]
        self._participles = [x for x in grammar.voice_changes if x.target in grammar.morphemes]
        self._conjugator, self._corrector = conjugator, corrector

    def finite(self, stem: Stem, tenses: Container[str]) -> Iterator[TracedForm]:
        for change in self._finite:
            tense, _, voice = change.target.partition("+")
            for source, forms in self._changed(stem, change, tense, voice) if tense in tenses else ():
                for (person, number), form in zip(CELLS, forms, strict=False):
                    if "-" not in form:
                        yield _made(stem, source, f"{tense}+{person}+{number}+{voice}", form, change)

    def participles(self, stem: Stem, suffix: str) -> Iterator[TracedForm]:
        """The stems of a present participle."""
        for change in (x for x in self._participles if x.target == suffix):
            for source, forms in self._changed(stem, change, "PRS", suffix.rpartition(".")[2]):
                made = (_made(stem, source, suffix, form, change) for form in forms)
                yield from self._corrector.corrected(made, stem.label)

    def _changed(
        self, stem: Stem, change: VoiceChange, tense: str, voice: str
    ) -> Iterator[tuple[TracedForm, list[str]]]:
        if not change.words.search(stem.label):
            return
        # A verb has the same voices throughout the present system.
        telling = tense if tense in ("FUT", "PRF") else "PRS"
        if change.rule.name != _ONLY_IF_LACKING or not self._conjugator.has_voice(stem, telling, voice):
            for source in self._conjugator.third_person(stem, *change.source):
                yield source, change.changes.apply(source.form)


def _made(stem: Stem, source: TracedForm, path: str, form: str, change: VoiceChange) -> TracedForm:
    form = stem.with_retroflex_n(form, shared_start(source.form, form))
    return TracedForm(path, form, MARGINAL, (*source.trail, Own(change.rule, form)))
