"""Where in a text the reader's words stand."""

from functools import lru_cache

import numpy as np

from morphdex.lexicon.writing import Writing
from morphdex.outputs.documents.passages import Positions
from morphdex.outputs.reading.running import Spelled, Stretch
from morphdex.outputs.reading.words import WordColumns


def word_spans(
    writing: Writing, stretch: Stretch, spelled: Spelled, words: WordColumns, spaced: bool
) -> tuple[Positions, Positions]:
    """The start and the end of each word in the text.

    Where words are `spaced`, those that share a token all have the whole of it, as sandhi leaves no boundary.
    Elsewhere each has its own letters: ངས is ང and ས.
    """
    starts, ends = stretch.tokens.starts[spelled.tokens], stretch.tokens.ends[spelled.tokens]
    start, end = starts[words.first], ends[words.last]
    shares = np.flatnonzero(words.first[1:] == words.last[:-1]) + 1
    if not len(shares):
        return start, end
    if spaced:
        begins = np.ones(len(start), np.bool_)
        begins[shares] = False
        group = np.cumsum(begins) - 1
        return start[begins][group], end[np.roll(begins, -1)][group]
    texts, numbers = stretch.tokens.texts, spelled.numbers[words.first[shares]].tolist()
    cuts = [
        _cut(writing, texts[number], *spelled.distinct[number][:2], letters)
        for number, letters in zip(numbers, words.start[shares].tolist(), strict=True)
    ]
    start[shares] = end[shares - 1] = start[shares] + cuts
    return start, end


@lru_cache(1 << 14)
def _cut(writing: Writing, token: str, inner: str, script: str, letters: int) -> int:
    """How many characters of a token write the first `letters` of its inner spelling. Both sides get some."""
    if token != inner:
        # In Wylie, `b` and `ba` are both read as བ, and the vowel belongs to the first word.
        fitting = (
            n for n in range(len(token) - 1, 0, -1) if writing.read(token[:n], script) == inner[:letters]
        )
        letters = next(fitting, len(token) - len(inner) + letters)
    return max(1, min(letters, len(token) - 1))
