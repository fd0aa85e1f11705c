"""Learn from an annotated corpus, and measure against one."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.model import Analysis, split_feats
from morphdex.outputs.documents.sources import Source, sentences, texts
from morphdex.outputs.reading.model import Model
from morphdex.outputs.reading.reader import KNOWN, Reader, Word

_JUDGED = ("Case", "Number", "Gender", "Person", "Mood", "Tense", "VerbForm", "Compound")


class Scores(NamedTuple):
    """The number of words, and shares of them: found, and right in the first analysis or, for a lemma,
    in any.
    """

    words: int
    coverage: float
    lemma: float
    upos: float
    features: float
    lemma_and_features: float
    lemma_in_any: float


class _Gold(NamedTuple):
    word: Word
    lemma: str
    upos: str
    features: dict[str, str]

    def agreement(self, analysis: Analysis) -> float:
        """The share of the annotated features that a reading has. It may have more."""
        ours = split_feats(analysis.feats)
        judged = [name for name in _JUDGED if name in self.features]
        return sum(ours.get(name) == self.features[name] for name in judged) / len(judged) if judged else 1


def learn(index: Index, gold: Iterable[Source], model: str | os.PathLike[str]) -> int:
    """Write a model of some CoNLL-U files, and return the number of words that it has counted."""
    learned, words = Model(InnerIndex.of(index)), 0
    for sentence in _annotated(Reader(index), gold, Path(model)):
        learned.count([(_right(token), token.lemma) for token in sentence])
        words += len(sentence)
    learned.write(model)
    return words


def evaluate(index: Index, gold: Iterable[Source], *, model: str | os.PathLike[str] | None = None) -> Scores:
    """Tag the words of some CoNLL-U files, and compare."""
    reader, counts = Reader(index, model=model), Counter[str]()
    for sentence in _annotated(reader, gold, None):
        for token, word in zip(sentence, reader.in_context([token.word for token in sentence]), strict=True):
            counts.update(words=1, coverage=word.status == KNOWN)
            for best in word.analyses[:1]:
                lemma, features = best.lemma == token.lemma, token.agreement(best) == 1
                counts.update(lemma=lemma, upos=best.upos == token.upos, features=features)
                counts.update(lemma_and_features=lemma and features)
                counts.update(lemma_in_any=any(analysis.lemma == token.lemma for analysis in word.analyses))
    return Scores(counts["words"], *(counts[name] / counts["words"] for name in Scores._fields[1:]))


def _right(token: _Gold) -> Analysis:
    """Our reading that is nearest to the annotation, or else the annotation itself."""

    def nearness(analysis: Analysis) -> float:
        inflected = ("Case" in analysis.feats) == ("Case" in token.features)
        return (
            1.2 * (analysis.lemma == token.lemma)
            + token.agreement(analysis)
            + 0.3 * inflected
            + 0.2 * (analysis.upos == token.upos)
        )

    own = Analysis(token.word.form, "", token.lemma, "", "", token.upos, "", "marginal")
    return max(token.word.analyses, key=nearness, default=own)


def _annotated(reader: Reader, gold: Iterable[Source], output: Path | None) -> Iterator[list[_Gold]]:
    index, whole, seen = reader.index, lru_cache(1 << 16)(reader.whole), False

    def read(text: str) -> str:
        return InnerIndex.of(index).writing.read(text, InnerIndex.of(index).script_of(text))

    for text in texts(gold, output):
        for sentence in sentences(text):
            rows = [fields for fields in map(sentence.lines.__getitem__, sentence.words) if fields[2] != "_"]
            rows = [fields for fields in rows if any(map(str.isalpha, fields[1]))]
            seen = seen or bool(rows)
            yield [_Gold(whole(read(x[1])), read(x[2]), x[3], split_feats(x[5])) for x in rows]
        if not seen:
            raise MorphdexError(
                "this file has no words with lemmas; it must be annotated CoNLL-U", Place(text.name)
            )
    if not seen:
        raise MorphdexError("no annotated file was given")
