"""Learn a model: place the words of a corpus in its text, count them, and then move the weights.

The weights are learned by reading each sentence as if it were new, which is to say with the counts of its own
part of the corpus hidden, and moving them towards the annotated path (`search/decoder.py`).
"""

import os
from array import array
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError, notice
from morphdex.lexicon.files.storage import check_output
from morphdex.lexicon.meeting import PAUSE, Annotation, meeting_for
from morphdex.lexicon.model import Analysis
from morphdex.outputs.documents.sources import Source
from morphdex.outputs.reading.learning.annotated import Annotated, Placer, annotated, encoded
from morphdex.outputs.reading.learning.calibration import Lesson, Pupil, calibrated, taught_suspicion
from morphdex.outputs.reading.learning.counting import FOLDS, counted
from morphdex.outputs.reading.model import Model
from morphdex.outputs.reading.ranking import Ranking
from morphdex.outputs.reading.search.assembly import new_lattice, without_collecting
from morphdex.outputs.reading.search.decoder import Decoder
from morphdex.outputs.reading.search.gold import teach_gate
from morphdex.outputs.reading.search.junctions import JunctionTable
from morphdex.outputs.reading.search.letters import Letters, thinned
from morphdex.outputs.reading.search.vocabulary import Vocabulary
from morphdex.outputs.reading.search.weights import Weights

_CLOSED_UP = 0.35
"""The share of sentences that are learned without the gaps that some editions leave out."""
_WORDS_READ, _FEWEST_ROUNDS = 3_000_000, 1
_KEPT_BACK, _STRETCH = 25, 200
"""One stretch of sentences in so many is not learned from, but tells how far the scorer can be trusted."""


class _Pace(NamedTuple):
    """The parts of the corpus that are hidden in turn, the most rounds, and a factor for the rate."""

    folds: int
    rounds: int
    rate: float


_WORDS, _SYLLABLES = _Pace(FOLDS, 8, 1), _Pace(3, 3, 0.5)
"""Where any syllables may be a word, a corpus is soon learned by heart."""


def learn(index: Index, gold: Iterable[Source], model: str | os.PathLike[str]) -> int:
    """Write a model of some CoNLL-U files, and return the number of words that it has learned from."""
    inner = InnerIndex.of(index)
    check_output(Path(model), [inner.path])
    with without_collecting():
        learner = Learner(inner)
        learner.take(list(annotated(inner, learner.meeting, gold, Path(model))))
        learner.learned().write(Path(model))
    return learner.size


class Learner:
    def __init__(self, index: InnerIndex) -> None:
        self._index, self.meeting = index, meeting_for(index.manifest, index.writing)
        self._junctions = list(self.meeting.junctions())
        self._table = JunctionTable(self._junctions, self.meeting.key)
        self._random, self._pace = Random(1), _WORDS if self.meeting.spaced else _SYLLABLES
        self._words: dict[Annotation, int] = {}
        self.lessons: list[Lesson] = []
        self.size = 0

    def take(self, sentences: Sequence[Annotated]) -> None:
        """Make a lesson of each stretch between pauses, in the sentences whose words fit their text."""
        placer, unfit = Placer(self._index, self.meeting, self._table), 0
        placer.note_forms({note for sentence in sentences for note, _ in sentence.words})
        for number, sentence in enumerate(sentences):
            if self._random.random() < _CLOSED_UP:
                sentence = sentence._replace(text=self.meeting.closed_up(sentence.text))
            text, path = placer.placed(sentence, mends=True)
            unfit += not path
            stretches = iter(text.split(PAUSE))
            lesson, offset = None, 0
            for (note, _), word in zip(sentence.words, path, strict=False):
                if lesson is None:
                    fold, offset = number * self._pace.folds // len(sentences), word.source >> 6 << 6
                    lesson = Lesson(
                        *encoded(self.meeting, next(stretches) + PAUSE), fold, array("q"), array("i")
                    )
                    self.lessons.append(lesson)
                boundary, form = word.boundary, word.spelling.letters.decode()
                lesson.path.extend((word.source - offset, boundary.target - offset, boundary.joint.end_hash))
                counted_as = Annotation(form, note.lemma or form, note.upos, note.feats)
                lesson.words.append(self._words.setdefault(counted_as, len(self._words)))
                if boundary.resume - (offset >> 6) == len(lesson.text):
                    lesson = None
            self.size += len(path)
        if not any(word.upos for word in self._words):
            raise MorphdexError("no sentence has words with parts of speech that make up its text")
        if unfit:
            notice(
                f"{unfit:,} of {len(sentences):,} sentences were left out: their words do not fit their text"
            )

    def learned(self) -> Model:
        tables, held = counted(
            list(self._words), self._by_fold(), self.meeting, lru_cache(16)(self._analyses)
        )
        vocabulary = Vocabulary(tables, FOLDS, held)
        values = np.zeros((1 << min(max(self.size.bit_length() + 3, 16), 23), 2), np.float32)
        pairs: Any = values.reshape(-1).data
        weights = Weights(pairs)
        prefixes = list(self.meeting.prefixes())
        lattice = new_lattice(
            self._index, self.meeting, self._table, Ranking(self._index, None), vocabulary, prefixes
        )
        pupil = Pupil(Decoder(lattice, weights), weights, list(self._words))
        taught, kept = list[Lesson](), list[Lesson]()
        for number, lesson in enumerate(self.lessons):
            (kept if number // _STRETCH % _KEPT_BACK == _KEPT_BACK - 1 else taught).append(lesson)
        for round_ in range(min(max(_WORDS_READ // self.size, _FEWEST_ROUNDS), self._pace.rounds)):
            self._random.shuffle(taught)
            for lesson in taught:
                if pupil.open(lesson):
                    weights.rate *= self._pace.rate
                    pupil.decoder.learn()
                    weights.rate /= self._pace.rate
                if not round_:  # Later it would know the answers, and the scorer would never see it fail.
                    teach_gate(pupil.decoder, lesson.path)
        runs = bytearray(len(values) if self.meeting.slips else 1)
        letters = Letters(runs)
        for lesson in self.lessons if self.meeting.slips else ():
            letters.note(lesson.text, lesson.fold)
        calibration = calibrated(pupil, kept)
        threshold = taught_suspicion(pupil, kept, self.meeting, letters)
        steps, step = _in_bytes(values[:, 0])
        return Model(
            self._index.name,
            tables,
            self._junctions,
            prefixes,
            steps,
            step,
            thinned(runs),
            calibration,
            threshold,
        )

    def _by_fold(self) -> NDArray[np.int32]:
        words = np.frombuffer(b"".join(lesson.words.tobytes() for lesson in self.lessons), "i").astype(
            np.int64
        )
        folds = np.repeat([x.fold for x in self.lessons], [len(x.words) for x in self.lessons])
        counts = np.bincount(words * FOLDS + folds, minlength=len(self._words) * FOLDS)
        return counts.astype(np.int32).reshape(-1, FOLDS)

    def _analyses(self, form: str) -> tuple[Analysis, ...]:
        return self.meeting.analyses(form, self._index.spelled)


def _in_bytes(weights: NDArray[np.float32]) -> tuple["array[int]", float]:
    """Weights as whole numbers of a step. A quarter of the memory is read faster."""
    step = max(float(np.abs(weights).max()) / 127, 1 / 24)
    return array("b", np.rint(weights / step).astype(np.int8).tobytes()), step
