"""Read the text of an annotated corpus as if it had no annotation, and compare."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from morphdex.indexer.index import Index
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.meeting import BOUND, GAP, PAUSE, Annotation
from morphdex.outputs.documents.sources import Source
from morphdex.outputs.reading.learning.annotated import Placer, annotated
from morphdex.outputs.reading.reader import Reader
from morphdex.outputs.reading.search.junctions import JunctionTable
from morphdex.outputs.reading.tags import agreement
from morphdex.outputs.reading.words import AFTER_GAP, AFTER_PAUSE, FOUND, Word


class _Shares(NamedTuple):
    words: int
    coverage: float
    lemma: float
    upos: float
    features: float
    lemma_and_features: float
    lemma_in_any: float


class Scores(_Shares):
    """The number of annotated words, and shares of them. A word counts as right only if its form is.

    The lemma, part of speech and features are those of the first analysis. The attributes below are no part
    of the tuple, which programs unpack into seven names.
    """

    word_f1 = upos_f1 = sentences_split = 0.0
    sentences = 0
    sentences_left_out = 0
    """Those whose words do not make up their text."""

    def _asdict(self) -> dict[str, Any]:
        return super()._asdict() | vars(self)


def evaluate(index: Index, gold: Iterable[Source], *, model: str | os.PathLike[str] | None = None) -> Scores:
    """Split and tag the text of some CoNLL-U files, and compare with their words."""
    reader, counts = Reader(index, model=model), Counter[str]()
    for pairs, extra in compared(reader, gold, counts):
        missed = sum(word is None for _, word in pairs)
        counts.update(sentences=1, words=len(pairs), found=len(pairs) - missed + len(extra))
        counts.update(same=len(pairs) - missed, split=not missed and not extra)
        for note, word in pairs:
            if word is not None:
                counts.update(_merits(note, word))
    if not (words := counts["words"]):
        raise MorphdexError("no sentence has words that make up its text")
    mean = (words + counts["found"]) / 2
    scores = Scores(words, *(counts[name] / words for name in Scores._fields[1:]))
    scores.word_f1, scores.upos_f1 = counts["same"] / mean, counts["upos"] / mean
    scores.sentences_split = counts["split"] / counts["sentences"]
    scores.sentences, scores.sentences_left_out = counts["sentences"], counts["left out"]
    return scores


def compared(
    reader: Reader, gold: Iterable[Source], counts: Counter[str]
) -> Iterator[tuple[list[tuple[Annotation, Word | None]], list[Word]]]:
    """For each sentence: its annotated words, each with ours if we have it; and our other words.

    Where words merge they are the same if their forms are, and elsewhere if they cover the same letters.
    """
    meeting = reader.meeting
    placer = Placer(reader.inner, meeting, JunctionTable(meeting.junctions(), meeting.key))
    for sentence in annotated(reader.inner, meeting, gold):
        text, path = placer.placed(sentence)
        if not path:
            counts["left out"] += 1
            continue
        ours: dict[object, list[Word]] = defaultdict(list)
        for span, word in _read(reader, text):
            ours[meeting.key(word.form) if meeting.merges else span].append(word)
        pairs, letters = [], text.encode()
        for (note, _), fitted in zip(sentence.words, path, strict=True):
            form, stop = fitted.spelling.letters.decode(), len(letters[: fitted.boundary.at].decode())
            start = len(letters[: fitted.source >> 6].decode()) - (len(form) - 1) * form.startswith(BOUND)
            same = ours[form if meeting.merges else (start, stop)]
            pairs.append((note, same.pop(0) if same else None))
        yield pairs, [word for words in ours.values() for word in words]


def _read(reader: Reader, text: str) -> Iterator[tuple[tuple[int, int], Word]]:
    tokens = text.replace(PAUSE, GAP).split(GAP)[:-1]
    starts = [0, *accumulate(len(token) + 1 for token in tokens)]
    links = np.array([AFTER_GAP if text[at - 1] == GAP else AFTER_PAUSE for at in starts[:-1]], np.uint8)
    columns = [x.tolist() for x in reader.read_tokens(tokens, np.arange(len(tokens)), links)]
    for first, last, start, end, number, confidence in zip(*columns, strict=True):
        yield (starts[first] + start, starts[last] + end), reader.word(number).with_confidence(confidence)


def _merits(note: Annotation, word: Word) -> dict[str, bool]:
    """A lemma or part of speech that the corpus has left open cannot be wrong."""
    if not word.analyses:
        return {}
    best = word.analyses[0]
    lemma, features = note.lemma in (best.lemma, ""), agreement(best.feats, note.feats) == 1
    return {
        "coverage": word.status in FOUND,
        "lemma": lemma,
        "upos": note.upos in (best.upos, ""),
        "features": features,
        "lemma_and_features": lemma and features,
        "lemma_in_any": lemma or any(analysis.lemma == note.lemma for analysis in word.analyses),
    }
