"""From what the search has chosen to a `Word`: its analyses, the chosen one first, and its status."""

from collections.abc import Callable
from functools import cached_property

from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.meeting import BOUND, PREFIX, Derived, Meeting
from morphdex.lexicon.model import Analysis
from morphdex.outputs.reading.guessing import Guesser
from morphdex.outputs.reading.search.blocks import Chosen
from morphdex.outputs.reading.search.forms import Candidate, Form
from morphdex.outputs.reading.search.vocabulary import Vocabulary
from morphdex.outputs.reading.tags import agreement
from morphdex.outputs.reading.words import (
    ATTESTED,
    DERIVED,
    DOUBTFUL,
    FOUND,
    GUESS,
    KNOWN,
    PREFIXED,
    UNKNOWN,
    Reading,
    Word,
)

_GUESSES = 4


class Wording:
    """`allows` is the test of a reader's level, if there is one."""

    def __init__(
        self,
        index: InnerIndex,
        meeting: Meeting,
        vocabulary: Vocabulary | None,
        allows: Callable[[Analysis], bool] | None,
    ) -> None:
        self._index, self._meeting, self._vocabulary, self._allows = index, meeting, vocabulary, allows

    def whole(self, text: str) -> Word:
        """A word by itself, by the index alone."""
        listed = self._index.spelled(text)
        if analyses := self._allowed(listed):
            return Word(text, analyses, KNOWN)
        # A form that is only above the reader's level needs no guess.
        if listed or len(text) > WORD_LETTERS:
            return Word(text, (), UNKNOWN)
        for derived in self._meeting.derived(text, self._index.spelled):
            if analyses := self._allowed(derived.analyses):
                return Word(text, analyses, _status(derived), derived.prefixes)
        # Where words are rows of syllables, their last letters tell nothing.
        return _guessed(text, self._guesses_by_index(text) if self._meeting.spaced else ())

    def word(self, chosen: Chosen) -> Word:
        text, form, candidate, doubtful, ends_token = chosen
        text = text.removeprefix(BOUND) or text
        if form.unknown:
            return self._unlisted(text, form, candidate)
        analyses, status = form.analyses, _status(form.derived) if form.derived else KNOWN
        if candidate is not None and self._vocabulary is not None:
            first, status = self._analysis(text, form, candidate, status)
            taken = first.lexeme, first.path, first.variant
            others = [self._renamed(x) for x in analyses if (x.lexeme, x.path, x.variant) != taken]
            analyses = (first, *others)
        elif ends_token and self._meeting.merges:  # A compound does not end in a bare stem.
            analyses = tuple(
                sorted(analyses, key=lambda x: (x.variant == "marginal", "Compound=Yes" in x.feats))
            )
        derived = form.derived or (self._derived(text) if status == PREFIXED else None)
        status = DOUBTFUL if doubtful and status != PREFIXED else status
        return Word(text, analyses, status, derived.prefixes if derived else ())

    def with_privatives(self, words: Reading) -> Reading:
        """*avidvān* for *a* + *vidvān*, inflected as the second was read."""
        joined: list[Word] = []
        for word in words:
            if joined and joined[-1].form in self._meeting.privatives and word.analyses:
                whole = self.whole(joined[-1].form + word.form)
                if whole.status in FOUND:
                    analyses = sorted(
                        whole.analyses, key=lambda x: -agreement(x.feats, word.analyses[0].feats)
                    )
                    status = DOUBTFUL if word.status == DOUBTFUL else whole.status
                    joined[-1] = Word(whole.form, tuple(analyses), status).with_confidence(word.confidence)
                    continue
            joined.append(word)
        return tuple(joined)

    def _derived(self, text: str) -> Derived | None:
        return next(self._meeting.derived(text, self._index.spelled), None)

    def _analysis(self, text: str, form: Form, candidate: Candidate, status: str) -> tuple[Analysis, str]:
        """The index's analysis that says what a candidate does, with the corpus's lemma and word class."""
        vocabulary = self._vocabulary
        assert vocabulary is not None
        tag, own = candidate.tag, candidate.analysis
        lemma = vocabulary.lemma(candidate.lemma) if candidate.lemma >= 0 else own.lemma if own else text
        if own is not None:
            if own.upos != tag.upos:  # Of a name and an adjective that inflect alike, take the one meant.
                wanted = own.lemma, tag.upos, own.feats
                own = next((x for x in form.analyses if (x.lemma, x.upos, x.feats) == wanted), own)
            if candidate.entry >= 0 and agreement(own.feats, tag.feats) < 1:
                fitting = (
                    x for x in form.analyses if x.lexeme == own.lexeme and agreement(x.feats, tag.feats) == 1
                )
                own = next(fitting, own._replace(feats=tag.feats))
            status = status if candidate.is_listed or form.derived else DERIVED
            return Analysis(
                own.form, own.lexeme, lemma, own.gloss, own.path, tag.upos, own.feats, own.variant
            ), status
        # The corpus reads the form as the grammar does not, such as a participle as an adjective.
        kin = form.analyses
        if not kin and (derived := self._derived(text)):
            kin, status = derived.analyses, _status(derived)
        alike = [x for x in kin if vocabulary.tag(x.upos, x.feats).coarse == tag.coarse]
        named = [x for x in (*kin, *self._index.spelled(lemma)) if x.lemma == lemma]
        lexeme, gloss = next(((x.lexeme, x.gloss) for x in (*named, *alike, *kin) if x.gloss), ("", ""))
        if lemma == self._meeting.key(text) and not self._meeting.merges:  # The corpus has left it open.
            lemma = next((x.lemma for x in kin if x.upos == tag.upos), text)
        made = Analysis(text, lexeme, lemma, gloss, vocabulary.path_of(tag), tag.upos, tag.feats, "standard")
        return made, status if kin else ATTESTED

    def _renamed(self, analysis: Analysis) -> Analysis:
        assert self._vocabulary is not None
        lemma = self._vocabulary.renamed(analysis.lemma, analysis.path.partition("+")[0], analysis.upos)
        return analysis if lemma == analysis.lemma else analysis._replace(lemma=lemma)

    def _unlisted(self, text: str, form: Form, candidate: Candidate | None) -> Word:
        vocabulary = self._vocabulary
        if vocabulary is None or candidate is None or len(text) > WORD_LETTERS:
            return self.whole(text)
        if self._allows and self._index.spelled(text):
            return Word(text, (), UNKNOWN)
        guesses: list[Analysis] = []
        for number, cut, ending in vocabulary.guesses(form.text):
            tag = vocabulary.tags[number]
            lemma = text[: len(text) - cut] + ending if cut < len(text) else text
            guess = Analysis(text, "", lemma, "", vocabulary.path_of(tag), tag.upos, tag.feats, "marginal")
            guesses.insert(0 if tag is candidate.tag else len(guesses), guess)
        return _guessed(text, tuple(guesses[:_GUESSES]))

    def _guesses_by_index(self, word: str) -> tuple[Analysis, ...]:
        # A final s or capital letter is a spelling of what the index stores, which is where endings are
        # known.
        spellings = reversed(self._index.writing.spellings(word))
        forms = [x for x in spellings if x[1:-1] == word[1:-1].lower() or x[:-1] == word[:-1]]
        guesses = next(filter(None, map(self._guesser.guess, forms)), ())
        return tuple(x for x in guesses if not self._allows or self._allows(x._replace(variant="standard")))

    def _allowed(self, analyses: tuple[Analysis, ...]) -> tuple[Analysis, ...]:
        return tuple(filter(self._allows, analyses)) if self._allows else analyses

    @cached_property
    def _guesser(self) -> Guesser:
        return Guesser(self._index)


def _status(derived: Derived) -> str:
    return (
        PREFIXED if derived.process == PREFIX and any(x.upos == "VERB" for x in derived.analyses) else DERIVED
    )


def _guessed(text: str, guesses: tuple[Analysis, ...]) -> Word:
    return Word(text, guesses, GUESS if guesses else UNKNOWN)
