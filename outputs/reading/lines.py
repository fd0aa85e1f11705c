"""Short texts as the reader takes them. They are cut as documents are, so that all commands read alike."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from morphdex.lexicon.meeting import GAP, PAUSE
from morphdex.outputs.reading.running import RunningText
from morphdex.outputs.reading.words import AFTER_PAUSE


class Cut(NamedTuple):
    """The words of a text. Word `n` stands at `starts[n]:ends[n]`, and is spelled `spellings[numbers[n]]`."""

    spellings: Sequence[str]
    numbers: NDArray[np.integer]
    links: NDArray[np.uint8]
    starts: list[int]
    ends: list[int]


def cut_words(running: RunningText, text: str) -> Cut:
    stretch = running.cut(text)
    words = running.spelled(stretch)
    starts, ends = stretch.in_source(stretch.tokens.starts[words.tokens], stretch.tokens.ends[words.tokens])
    return Cut(words.spellings, words.numbers, words.links, starts.tolist(), ends.tolist())


def inner_lines(running: RunningText, lines: Sequence[str]) -> list[str]:
    """Each line as its tokens in the inner spelling, with a gap or a pause after each."""
    cut = cut_words(running, "\n\n".join(lines))
    owners = np.searchsorted(list(accumulate(len(line) + 2 for line in lines)), cut.starts, "right").tolist()
    pieces: list[list[str]] = [[] for _ in lines]
    for owner, number, link in zip(owners, cut.numbers.tolist(), cut.links.tolist(), strict=True):
        if spelling := "".join(cut.spellings[number].split()):
            pieces[owner] += [PAUSE if link == AFTER_PAUSE else GAP, spelling]
    return ["".join(line[1:]) + PAUSE for line in pieces]
