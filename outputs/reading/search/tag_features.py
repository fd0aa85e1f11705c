# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""The features of the second pass, which weighs the candidates of the words that the first has left.

Most features are *rows*: a hash of something in the context, to which the number of the candidate's class is
added. So a row is worked out once for all candidates of a word, and their weights lie side by side in memory.
"""

from array import array

from morphdex.outputs.reading.search.forms import Candidate, Form
from morphdex.outputs.reading.search.lattice import Edge, Lattice
from morphdex.outputs.reading.search.vocabulary import Vocabulary
from morphdex.outputs.reading.search.weights import Weights, magnitude, mix, mix3

_FAMILIAR, _NOMINAL, _VERBAL = 2, 1, 2
_REACH, _MOST_ROWS = 10, 40


class Choice:
    """A candidate of an edge, as a node of the second pass's graph, with the hashes that pairs need."""

    edge: Edge | None
    candidate: Candidate | None
    node: int
    score: float
    fine: int
    coarse: int
    lemma: int
    form: int
    row: int


class TagFeatures:
    def __init__(self, lattice: Lattice, vocabulary: Vocabulary, weights: Weights) -> None:
        self._lattice, self._vocabulary, self._weights = lattice, vocabulary, weights
        self._fine_rows, self._coarse_rows = array("q", [0]) * _MOST_ROWS, array("q", [0]) * _MOST_ROWS
        self._fine, self._coarse = 0, 0
        self._draft: list[Edge] = []
        self._verb = vocabulary.tag("VERB", "").part

    def sentence(self, draft: list[Edge]) -> None:
        """Take the first pass's best path, each edge with a `choice`, as the wider context."""
        self._draft = draft

    def focus(self, edge: Edge) -> None:
        """Work out the rows of an edge."""
        lattice, boundary = self._lattice, edge.boundary
        self._fine, self._coarse = 0, 0
        if not lattice.given:
            self._add_fine(mix(50, boundary.gap * 2 + lattice.is_token_start(edge)))
            self._add_coarse(mix3(51, boundary.joint.family, boundary.gap))
        first, following = lattice.token_at(edge.place), lattice.token_at(boundary.resume)
        self._add_coarse(mix3(52, min(first, 2), min(lattice.tokens - following, 2)))
        if not lattice.merges:
            self._add_fine(mix(53, lattice.span_hash(lattice.token_start(first - 1), edge.place)))
            self._add_fine(mix(54, lattice.span_hash(boundary.at, lattice.token_start(following + 1))))
        if self._vocabulary.count(edge.form.number) < 4:
            self._focus_on_shape(edge, first)
        self._focus_on_sentence(edge)

    def in_context(self, candidate: Candidate) -> float:
        score = 0.0
        for row in range(self._fine):
            score += self._weights.weigh(self._fine_rows[row] + candidate.tag.fine)
        for row in range(self._coarse):
            score += self._weights.weigh(self._coarse_rows[row] + candidate.tag.coarse)
        return score

    def alone(self, form: Form, candidate: Candidate) -> float:
        weights, vocabulary, tag = self._weights, self._vocabulary, candidate.tag
        if form.unknown:
            return weights.weigh(mix(60, tag.name)) + weights.weigh(mix3(61, form.ending, tag.name))
        count, form_count = vocabulary.count(candidate.entry), vocabulary.count(form.number)
        lemma_count = vocabulary.count(candidate.lemma)
        score = 0.1 * magnitude(count) + (0.5 if count else -0.02 * candidate.position)
        score += weights.weigh(mix3(62, min(count, 2), tag.name)) + weights.weigh(
            mix(63, form.ending) + tag.fine
        )
        score += weights.weigh(mix3(64, magnitude(count), magnitude(form_count)))
        score += weights.weigh(mix3(65, min(count, 3), magnitude(lemma_count)))
        if count > 0:
            # The share of its form's occurrences that the candidate has, in sixty-fourths.
            share = count
            share = share * 64 // max(form_count, 1)
            score += weights.weigh(mix3(66, magnitude(share), min(magnitude(form_count) >> 1, 5)))
        else:
            score += weights.weigh(mix(67, candidate.path)) + weights.weigh(
                mix3(68, candidate.origin, min(form_count, 2))
            )
            score += weights.weigh(mix3(69, form.rank, tag.part)) + weights.weigh(
                mix3(70, min(lemma_count, 2), tag.lexical)
            )
        if count >= _FAMILIAR:
            score += weights.weigh(mix(71, candidate.entry))
        if lemma_count >= _FAMILIAR:
            score += weights.weigh(mix3(72, candidate.lemma, tag.lexical)) + weights.weigh(
                mix(73, candidate.lemma) + tag.coarse
            )
        return score

    def choice(self, edge: Edge | None, candidate: Candidate | None, score: float) -> Choice:
        """Without an edge it is an end of the sentence, and without a candidate a word that has none."""
        choice = Choice.__new__(Choice)
        choice.edge, choice.candidate, choice.score, choice.node = edge, candidate, score, 0
        choice.fine, choice.coarse, choice.lemma, choice.form, choice.row = 0, 0, 0, 0, 0
        if edge is None:
            choice.fine, choice.coarse, choice.lemma, choice.form = -1, -1, 1, 1
        elif candidate is not None:
            choice.fine, choice.coarse = candidate.tag.fine, candidate.tag.coarse
            if self._vocabulary.count(candidate.lemma) >= 2 * _FAMILIAR:
                choice.lemma, choice.row = (
                    mix(80, candidate.lemma),
                    mix3(81, candidate.lemma, candidate.tag.lexical),
                )
            if self._vocabulary.count(edge.form.number) >= 2 * _FAMILIAR:
                choice.form = mix3(82, edge.form.number, candidate.tag.key)
        return choice

    def pair(self, left: Choice, right: Choice) -> float:
        weights = self._weights
        score = weights.weigh(mix(83, left.fine + 1) + right.fine) + weights.weigh(
            mix(84, left.coarse + 1) + right.coarse
        )
        if left.row:
            score += weights.weigh(left.row + right.coarse)
        if right.row:
            score += weights.weigh(right.row + 1024 + left.coarse)
        if left.lemma and right.lemma:
            score += weights.weigh(mix(left.lemma, right.lemma))
        if left.form and right.form:
            score += weights.weigh(mix(left.form, right.form))
        return score

    def _focus_on_shape(self, edge: Edge, first: int) -> None:
        """A rare word is judged by its letters."""
        lattice, at = self._lattice, edge.boundary.at
        if lattice.spaced:
            self._add_fine(
                mix3(55, edge.boundary.joint.end_hash, lattice.span_hash(max(edge.place, at - 3), at))
            )
            return
        last = lattice.token_at(at)
        self._add_fine(mix3(55, last - first, edge.form.unknown))
        self._add_fine(mix(56, edge.form.ending))
        for token in range(first, min(last, first + 6)):
            self._add_fine(
                mix(57, lattice.span_hash(lattice.token_start(token), lattice.token_start(token + 1)))
            )

    def _focus_on_sentence(self, edge: Edge) -> None:
        """Case goes by the verb, and agreement reaches past particles and the members of compounds."""
        draft = self._draft
        # The draft's words before the edge end at `before`, and those after it begin at `after`.
        before, after = 0, len(draft)
        while before < after:
            middle = (before + after) >> 1
            word = draft[middle]
            if word.boundary.resume <= edge.place:
                before = middle + 1
            else:
                after = middle
        while after < len(draft):
            word = draft[after]
            if word.place >= edge.boundary.resume:
                break
            after += 1
        self._look(before - 1, -1)
        self._look(after, 1)

    def _look(self, number: int, direction: int) -> None:
        nominals, verbs, side = 0, 0, direction + 1
        for distance in range(_REACH):
            if number < 0 or number >= len(self._draft):
                break
            word = self._draft[number]
            number += direction
            if word.choice is None:
                continue
            tag, familiar = word.choice.tag, self._vocabulary.count(word.choice.lemma) >= 4 * _FAMILIAR
            if distance == 1 and familiar:
                self._add_coarse(mix(90 + side, word.choice.lemma))
            if tag.role == _NOMINAL and nominals < 3:
                nominals += 1
                self._add_coarse(mix3(94 + side, nominals * 1024 + tag.coarse, word.form.ending))
            if (tag.role == _VERBAL or (tag.role == _NOMINAL and tag.part == self._verb)) and verbs < 2:
                verbs += 1
                self._add_coarse(mix3(98 + side, verbs, tag.name))
                if familiar and verbs == 1:
                    self._add_coarse(mix3(102, word.choice.lemma, tag.role))
        if not verbs:
            self._add_coarse(mix(103, side))

    def _add_fine(self, row: int) -> None:
        self._fine_rows[self._fine] = row
        self._fine += 1

    def _add_coarse(self, row: int) -> None:
        self._coarse_rows[self._coarse] = row
        self._coarse += 1
