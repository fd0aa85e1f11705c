# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""The features of the first pass, which weighs each word by itself.

A feature is a hash of its template's number and of what it sees. A change to a template, here or in
the other features, changes what the weights of a model mean, and so needs a new `FORMAT` in `model.py`.
"""

from morphdex.outputs.reading.search.forms import Candidate, Form
from morphdex.outputs.reading.search.lattice import Edge, Lattice
from morphdex.outputs.reading.search.syllables import SyllableFeatures
from morphdex.outputs.reading.search.vocabulary import Vocabulary
from morphdex.outputs.reading.search.weights import Weights, magnitude, mix, mix3

_FAMILIAR = 2
"""A form or lemma that was seen this often has weights of its own."""


class WordFeatures:
    def __init__(self, lattice: Lattice, vocabulary: Vocabulary, weights: Weights) -> None:
        self._lattice, self._vocabulary, self._weights = lattice, vocabulary, weights
        self._keeps = not vocabulary.folds
        self._syllables = SyllableFeatures(lattice, vocabulary, weights)

    def sentence(self) -> None:
        """Look at the lattice as a whole, before its edges are weighed."""
        if not self._lattice.spaced:
            self._syllables.begin()
            for edge in self._lattice.edges:
                likeliest = None if edge.form.unknown or edge.start else self.likeliest(edge.form)
                if likeliest is not None:
                    self._syllables.survey(edge, likeliest)

    def word(self, edge: Edge) -> float:
        form, boundary, weights = edge.form, edge.boundary, self._weights
        sides = boundary.gap * 2 + self._lattice.is_token_start(edge)
        if form.unknown:
            return self._unknown(edge, sides)
        if not form.scored:
            form.score, form.scored = self._form(form), self._keeps
        count, likeliest = self._vocabulary.count(form.number), self.likeliest(form)
        score = form.score + weights.weigh(mix3(1, magnitude(count) * 16 + min(form.size, 12), sides))
        if likeliest is not None:
            score += weights.weigh(mix(2, sides) + likeliest.tag.fine)
            score += weights.weigh(mix(3, boundary.joint.family) + likeliest.tag.coarse)
        if not self._lattice.spaced:
            score += self._syllables.word(edge, likeliest, count)
        if count >= _FAMILIAR:
            row = mix(4, form.number)
            score += weights.weigh(row + sides)
            if self._lattice.merges:
                score += weights.weigh(mix(row, boundary.joint.family))
                score += weights.weigh(mix(row + 1, self._lattice.span_hash(edge.place - 3, edge.place)))
                score += weights.weigh(
                    mix(row + 2, self._lattice.span_hash(boundary.at, boundary.resume + 3))
                )
        return score

    def likeliest(self, form: Form) -> Candidate | None:
        """The candidate that the counts favour, whatever the context."""
        if form.likeliest is not None:
            return form.likeliest
        best, highest = None, -1.0
        for candidate in form.candidates:
            expected = self.expected(candidate)
            if expected > highest:
                best, highest = candidate, expected
        if self._keeps:
            form.likeliest = best
        return best

    def expected(self, candidate: Candidate) -> float:
        """How often a candidate was seen, or else might have been; -1 if it is hidden, or its twin is not."""
        if candidate.entry >= 0:
            count = self._vocabulary.count(candidate.entry)
            return 1000.0 * count if count > 0 else -1.0
        if self._vocabulary.count(candidate.twin) > 0:
            return -1.0
        return min(999.0, (self._vocabulary.count(candidate.lemma) + 0.2) * candidate.share)

    def _form(self, form: Form) -> float:
        weights, likeliest, size = self._weights, self.likeliest(form), min(form.size, 16)
        count = self._vocabulary.count(form.number)
        # What is believed before anything is learned: few words are better than many, and common ones than
        # rare.
        score = 0.15 * min(magnitude(count), 10) - 3
        score += weights.weigh(mix(20, magnitude(count))) + weights.weigh(
            mix3(21, magnitude(count) >> 1, size)
        )
        if count >= _FAMILIAR:
            score += weights.weigh(mix(4, form.number) + 7)
        if likeliest is None:
            return score
        rare, lemma_count = min(count, 3), self._vocabulary.count(likeliest.lemma)
        score += weights.weigh(mix3(22, rare, magnitude(lemma_count)))
        score += weights.weigh(mix3(23, rare * 32 + size, magnitude(lemma_count) >> 2))
        score += weights.weigh(mix3(24, rare, likeliest.tag.name))
        if lemma_count >= _FAMILIAR:
            score += weights.weigh(mix(25, likeliest.lemma) + (count == 0))
        if count == 0:
            score += weights.weigh(mix(26, likeliest.path)) + weights.weigh(mix3(27, likeliest.origin, size))
            score += weights.weigh(mix(28, magnitude(int(self.expected(likeliest) * 4096))))
            score += weights.weigh(
                mix3(29, likeliest.origin, min(lemma_count, 2) * 1024 + likeliest.tag.role)
            )
            score += weights.weigh(mix3(30, form.rank * 32 + size, likeliest.tag.part))
            score += weights.weigh(mix(31, form.ending)) + weights.weigh(mix(32, form.rank))
        return score

    def _unknown(self, edge: Edge, sides: int) -> float:
        lattice, weights, at = self._lattice, self._weights, edge.boundary.at
        first, last = lattice.token_at(edge.place), lattice.token_at(at)
        size = min(at - edge.place, 30) if lattice.spaced else last - first
        score = -5 - (0.5 if lattice.spaced else 2) * size
        score += (
            weights.weigh(mix(40, sides))
            + weights.weigh(mix(41, size))
            + weights.weigh(mix(42, edge.form.ending))
        )
        if lattice.spaced:
            score += weights.weigh(mix(43, edge.boundary.joint.family)) + weights.weigh(
                mix3(44, size >> 1, sides)
            )
            return score + weights.weigh(mix(45, lattice.span_hash(edge.place, edge.place + 2)))
        return score + self._syllables.word(edge, None, 0)
