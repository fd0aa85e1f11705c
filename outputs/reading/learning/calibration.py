"""What is learned last, on sentences new to the scorer: when to trust it, and when to doubt a token."""

from array import array
from collections.abc import Iterator, Sequence
from math import exp, inf
from random import Random
from typing import NamedTuple

import numpy as np

from morphdex.lexicon.meeting import Annotation, Meeting
from morphdex.outputs.reading.learning.annotated import encoded
from morphdex.outputs.reading.search.assembly import slips_by_byte
from morphdex.outputs.reading.search.decoder import NARROW, Decoder
from morphdex.outputs.reading.search.gold import mark_gold
from morphdex.outputs.reading.search.lattice import Edge
from morphdex.outputs.reading.search.letters import Letters
from morphdex.outputs.reading.search.suspicion import Suspicion
from morphdex.outputs.reading.search.weights import Weights

_MOST_FORMS = 1_500_000
_LEVELS, _PRIOR_WORDS = 20, 20
_FEWEST_LESSONS, _ROUNDS, _FALSE_ALARMS = 1000, 3, 0.02
_LEAST_THRESHOLD = 1.3
"""In log odds. Slips are far rarer in a book than in these lessons, and a new text is stranger."""


class Lesson(NamedTuple):
    """A stretch of text, with its path as `mark_gold` takes it, and the number of each word."""

    text: bytes
    other: bytes
    fold: int
    path: "array[int]"
    words: "array[int]"


class Pupil:
    """A decoder that is given lessons. `words` are what their numbers stand for."""

    def __init__(self, decoder: Decoder, weights: Weights, words: Sequence[Annotation]) -> None:
        self.decoder, self.weights, self._lattice = decoder, weights, decoder.lattice
        vocabulary = decoder.lattice.forms.vocabulary
        assert vocabulary is not None
        self._vocabulary = vocabulary
        self.lemmas = [vocabulary.own_lemma_number(word.lemma) for word in words]
        self.tags = [vocabulary.tag(word.upos, word.feats) for word in words]

    def open(self, lesson: Lesson) -> bool:
        """Build the lattice of a lesson, and say whether the annotated path is in it."""
        if len(self._lattice.forms) > _MOST_FORMS:
            self._lattice.forms.clear()
        self._vocabulary.fold = lesson.fold
        self._lattice.build(lesson.text, lesson.other, b"", False)
        return mark_gold(self.decoder, lesson.path, lesson.words, self.lemmas, self.tags)


def calibrated(pupil: Pupil, lessons: Sequence[Lesson]) -> list[float]:
    """How often form, lemma and features are right at each confidence. Few words leave it as it is."""
    levels = np.linspace(0, 1, _LEVELS + 1)
    right, seen = levels * _PRIOR_WORDS, np.full(_LEVELS + 1, float(_PRIOR_WORDS))
    for lesson in lessons:
        pupil.open(lesson)
        wanted = {tuple(lesson.path[3 * n : 3 * n + 3]): word for n, word in enumerate(lesson.words)}
        for edge in pupil.decoder.read(NARROW):
            word = wanted.get(
                (edge.place * 64 + edge.start, edge.boundary.target, edge.boundary.joint.end_hash)
            )
            level, choice = round(min(max(edge.confidence, 0), 1) * _LEVELS), edge.choice
            seen[level] += 1
            if word is not None and choice is not None:
                right[level] += choice.tag.key == pupil.tags[word].key and choice.lemma in (
                    pupil.lemmas[word],
                    -1,
                )
    return [round(share, 4) for share in np.maximum.accumulate(right / seen).tolist()]


def taught_suspicion(pupil: Pupil, lessons: list[Lesson], meeting: Meeting, letters: Letters) -> float:
    """Learn to tell tokens from the same with a slip. Few right ones pass the returned threshold."""
    if not meeting.slips or len(lessons) < _FEWEST_LESSONS:
        return inf
    suspicion = Suspicion(pupil.decoder, pupil.weights, letters, slips_by_byte(meeting))
    random, scores = Random(2), []
    for round_ in range(_ROUNDS):
        random.shuffle(lessons)
        for lesson in lessons:
            letters.shown = 255 ^ 1 << lesson.fold
            # Slips in half of the tokens would spoil the readings of the others, so each copy has few.
            for copy, slipped in ((lesson, None), *(_slipped(lesson, meeting, random) for _ in range(1))):
                pupil.open(copy)
                path = pupil.decoder.read(NARROW)
                for token, first, stop in _tokens(pupil.decoder, path):
                    if slipped is None or token in slipped:
                        score = suspicion.of_token(path, first, stop)
                        if slipped is None and round_ == _ROUNDS - 1:
                            scores.append(score)
                        pupil.weights.gradient = (slipped is not None) - 1 / (1 + exp(-max(score, -30)))
                        suspicion.of_token(path, first, stop)
                        pupil.weights.gradient = 0
    return max(float(np.quantile(scores, 1 - _FALSE_ALARMS)), _LEAST_THRESHOLD)


def _tokens(decoder: Decoder, path: list[Edge]) -> Iterator[tuple[int, int, int]]:
    """Each token, with the first of its words and the one after its last."""
    first = 0
    for stop, edge in enumerate(path, 1):
        if edge.boundary.gap:
            yield decoder.lattice.token_at(edge.boundary.at), first, stop
            first = stop


def _slipped(lesson: Lesson, meeting: Meeting, random: Random) -> tuple[Lesson, set[int]]:
    """A lesson with a letter changed, dropped or added in every third token, and the numbers of those."""
    tokens, changed = lesson.text.decode().split(), set()
    for number in range(random.randrange(min(3, len(tokens))), len(tokens), 3):
        token = tokens[number]
        at = random.randrange(len(token))
        if group := next((group for group in meeting.slips if token[at] in group), ""):
            other = random.choice(group.replace(token[at], ""))
            put = random.choices((other, "" if len(token) > 3 else other, other + token[at]), (8, 1, 1))[0]
            tokens[number] = token[:at] + put + token[at + 1 :]
            changed.add(number)
    text, alternative = encoded(meeting, " ".join(tokens) + "\n")
    return lesson._replace(text=text, other=alternative), changed
