# cython: annotation_typing=False, boundscheck=False, initializedcheck=False, cpow=True
"""What the index and a model know of one form, gathered once and kept.

A form has *candidates*, each a lemma and a tag. Those that the model's corpus had come with their counts; the
index adds the others. Lemmas and tags are the corpus's own, so a model serves any index of its language.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.meeting import BOUND, Derived, Lookup, Meeting
from morphdex.lexicon.model import VARIANTS, Analysis
from morphdex.outputs.reading.search.junctions import JunctionTable
from morphdex.outputs.reading.search.vocabulary import Tag, Vocabulary
from morphdex.outputs.reading.search.weights import text_hash

if TYPE_CHECKING:
    from morphdex.outputs.reading.ranking import Ranking

_MOST_CANDIDATES = 40
_SHARES, _RECAST = (1.0, 0.3, 0.05, 0.05), 3
"""How much less likely than a standard form each variant is, and one that is only `Meeting.recast`."""


class Candidate:
    """`entry` and `lemma` are numbers of the vocabulary, or -1.

    One from the index has its `analysis`, and gives way to the entry `twin`, which says the same.
    """

    tag: Tag
    lemma: int
    entry: int
    twin: int
    analysis: Analysis | None
    path: int
    origin: int
    is_listed: bool
    position: int
    share: float
    score: float
    word: int


def new_candidate(tag: Tag, lemma: int, entry: int) -> Candidate:
    candidate = Candidate.__new__(Candidate)
    candidate.tag, candidate.lemma, candidate.entry, candidate.twin = tag, lemma, entry, -1
    candidate.analysis, candidate.path, candidate.origin, candidate.is_listed = None, 0, 0, False
    candidate.share, candidate.score, candidate.word, candidate.position = tag.share, 0.0, -1, 0
    return candidate


class Form:
    """An `unknown` form stands for all unlisted words that end in its `text`."""

    def __init__(self, text: str, unknown: bool) -> None:
        self.text, self.unknown, self.size = text, unknown, len(text)
        self.number, self.kinds, self.rank, self.ending = -1, 1, 0, 0
        self.analyses: tuple[Analysis, ...] = ()
        self.derived: Derived | None = None
        self.candidates: list[Candidate] = []
        self.inside, self.last = 0.0, 0.0
        """Without a learned model, its score before another word of its token, and at the end of one."""
        self.likeliest: Candidate | None = None
        self.score, self.scored, self.sorted, self.is_partial = 0.0, False, False, False


class FormTable:
    """Forms by their letters. With a `vocabulary` they have candidates, and else the scores of `ranking`."""

    def __init__(
        self,
        meeting: Meeting,
        junctions: JunctionTable,
        lookup: Lookup,
        ranking: "Ranking",
        vocabulary: Vocabulary | None,
        allows: Callable[[Analysis], bool] | None = None,
    ) -> None:
        self._meeting, self._junctions, self._lookup = meeting, junctions, lookup
        self._ranking, self.vocabulary, self._allows = ranking, vocabulary, allows
        self._forms: dict[bytes, Form] = {}
        self._unknown: dict[bytes, Form] = {}
        self._paths: dict[str, tuple[int, str]] = {}
        self._nothing = Form("", False)
        self._uses_ranks = not meeting.merges

    def __len__(self) -> int:
        return len(self._forms) + len(self._unknown)

    def clear(self) -> None:
        self._forms.clear()
        self._unknown.clear()

    def get(self, letters: bytes) -> Form:
        form = self._forms.get(letters)
        if form is None:
            form = self._forms[letters] = self._new_form(letters.decode("utf-8", "replace"))
        return form

    def unknown(self, ending: bytes) -> Form:
        form = self._unknown.get(ending)
        if form is None:
            form = self._unknown[ending] = Form(ending.decode("utf-8", "ignore"), True)
            form.kinds = 1 | self._junctions.kinds(self._meeting.kinds(form.text, ()))
            form.ending = text_hash(form.text[-2:] if self._meeting.spaced else form.text)
            if self.vocabulary is not None:
                for guess in self.vocabulary.guesses(form.text):
                    form.candidates.append(new_candidate(self.vocabulary.tags[guess[0]], -1, -1))
        return form

    def is_word(self, form: Form) -> bool:
        if form.analyses:
            return True
        return form.number >= 0 and self.vocabulary is not None and self.vocabulary.count(form.number) > 0

    def complete(self, form: Form) -> None:
        """Add what the index knows to a form that has only been looked up in the vocabulary."""
        form.analyses, form.is_partial = self._meeting.analyses(form.text, self._lookup), False
        assert self.vocabulary is not None
        self._add_candidates(form, self.vocabulary)

    def _new_form(self, text: str) -> Form:
        form, vocabulary, key = Form(text, False), self.vocabulary, self._meeting.key(text)
        lemmas = []
        if vocabulary is not None:
            form.number = vocabulary.form_number(key)
        if vocabulary is not None and form.number >= 0:
            for entry in range(vocabulary.first_entry(form.number), vocabulary.first_entry(form.number + 1)):
                form.candidates.append(
                    new_candidate(vocabulary.tag_of(entry), vocabulary.lemma_of(entry), entry)
                )
                lemmas.append(vocabulary.lemma(vocabulary.lemma_of(entry)))
            # The first pass needs only the counts, and most forms get no further.
            form.is_partial = not (vocabulary.folds or self._uses_ranks or self._allows)
        if not form.is_partial:
            self._look_up(form)
            if not form.analyses and (form.number < 0 or self._allows is not None):
                return self._nothing
            lemmas += [analysis[2] for analysis in form.analyses]
        form.kinds = 1 | self._junctions.kinds(self._meeting.kinds(text, lemmas))
        if vocabulary is None:
            form.inside, form.last = self._ranking.scores(text, form.analyses, form.derived)
            return form
        if self._meeting.spaced:
            form.ending = text_hash(key[-2:])
        else:
            form.ending = text_hash(text.rpartition(self._meeting.gap_letter)[2])
            form.size = text.count(self._meeting.gap_letter) + (not text.startswith(BOUND))
        if self._uses_ranks and form.analyses:
            form.rank = 1 + self._ranking.lowest_rank(form.analyses)
        if not form.is_partial:
            self._add_candidates(form, vocabulary)
        return form

    def _look_up(self, form: Form) -> None:
        form.analyses = self._meeting.analyses(form.text, self._lookup)
        if not form.analyses and len(form.text) <= WORD_LETTERS:
            form.derived = next(self._meeting.derived(form.text, self._lookup), None)
            form.analyses = form.derived.analyses if form.derived else ()
        if self._allows is not None:
            # A reader who asks for a level gets neither what is above it nor what the index cannot place.
            form.analyses = tuple(filter(self._allows, form.analyses))

    def _add_candidates(self, form: Form, vocabulary: Vocabulary) -> None:
        counted = len(form.candidates)
        process = 0 if form.derived is None else text_hash(form.derived.process)
        listed, lemma, last_lemma, last_morpheme, last_upos = len(form.analyses), -1, None, None, None
        analyses = form.analyses + self._meeting.recast(form.text, form.analyses)
        for number in range(len(analyses)):
            analysis = analyses[number]
            _, _, own_lemma, _, own_path, upos, feats, own_variant = analysis[:]
            path = self._paths.get(own_path)
            if path is None:
                path = self._paths[own_path] = text_hash(own_path), own_path.partition("+")[0]
            tag = vocabulary.tag(upos, feats)
            # The analyses of one lemma come together, and most have the same first morpheme too.
            if own_lemma != last_lemma or path[1] != last_morpheme or upos != last_upos:
                last_lemma, last_morpheme, last_upos = own_lemma, path[1], upos
                lemma = vocabulary.lemma_number(own_lemma, path[1], upos)
            twin, repeated = None, False
            for other in form.candidates:
                if other.lemma == lemma and other.tag.key == tag.key:
                    repeated = repeated or other.analysis is not None
                    if other.entry >= 0 and other.analysis is None:
                        other.analysis, other.is_listed = analysis, number < listed
                        twin = other if twin is None else twin
            if repeated or len(form.candidates) >= counted + _MOST_CANDIDATES:
                continue
            if twin is None or vocabulary.folds > 0:
                candidate = new_candidate(tag, lemma, -1)
                variant = VARIANTS.index(own_variant) if number < listed else _RECAST
                candidate.twin, candidate.position = -1 if twin is None else twin.entry, number
                candidate.analysis, candidate.path, candidate.is_listed = analysis, path[0], number < listed
                candidate.origin = 1 + variant + (process >> 4 << 3)
                candidate.share *= _SHARES[variant]
                form.candidates.append(candidate)
        if self._allows is not None:
            form.candidates = [other for other in form.candidates if other.analysis is not None]
