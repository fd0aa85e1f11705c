"""Words that are well spelled but do not suit their neighbours, by the rules of a writing system."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from morphdex.lexicon.model import Analysis
from morphdex.outputs.reading.reader import Reader
from morphdex.outputs.reading.running import Spelled, Stretch
from morphdex.outputs.reading.spans import word_spans
from morphdex.outputs.reading.words import AFTER_PAUSE, GUESS


class Disagreement(NamedTuple):
    """The `word` at `text[start:end]` should be `right`."""

    start: int
    end: int
    word: str
    right: str
    problem: str


def disagreeing(reader: Reader, stretch: Stretch, spelled: Spelled, spaced: bool) -> Iterator[Disagreement]:
    """Read a stretch, and ask the language about its words."""
    index, words = reader.inner, reader.read_tokens(spelled.spellings, spelled.numbers, spelled.links)
    distinct, numbers = np.unique(words.number, return_inverse=True)
    read: list[tuple[str, Analysis | None]] = [
        (word.form, word.analyses[0] if word.analyses and word.status != GUESS else None)
        for word in map(reader.word, distinct.tolist())
    ]
    # An empty word stands for each stop.
    pauses = np.flatnonzero((spelled.links[words.first] == AFTER_PAUSE) & (words.start == 0))
    rows = np.insert(np.arange(len(numbers)), pauses, -1)
    read.append(("", None))
    sequence = [read[number] for number in np.insert(numbers, pauses, -1).tolist()]
    starts, ends = word_spans(index.writing, stretch, spelled, words, spaced)
    for position, right, problem in index.writing.disagreements(sequence, index.get):
        row = rows[position]
        start, end, script = (
            int(starts[row]),
            int(ends[row]),
            spelled.distinct[spelled.numbers[words.first[row]]].script,
        )
        word = " ".join(stretch.text[start:end].split())
        yield Disagreement(start, end, word, index.writing.write(right, script), problem)
