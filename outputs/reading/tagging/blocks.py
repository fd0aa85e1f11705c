"""What the tagger makes and the writers take: blocks of rows, and the entries that rows share."""

from collections.abc import Iterator, Sequence
from functools import cache
from json.encoder import encode_basestring as quoted
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from morphdex.lexicon.model import Analysis
from morphdex.outputs.documents.editions import Edited
from morphdex.outputs.documents.passages import Positions
from morphdex.outputs.documents.sources import Sentence

PUNCTUATION, DIGITS = "punctuation", "number"
"""The statuses of tokens that are no words."""

COLUMNS = (
    *("file", "sentence", "line", "start", "end", "token", "part"),
    *Analysis._fields,
    *("status", "others", "place", "confidence"),
)


class WordEntry:
    """A word as it is written out. Many rows share one, and so share the work of formatting it."""

    __slots__ = ("best", "form", "formatted", "others", "status")

    def __init__(
        self, form: str, status: str, analyses: Sequence[Analysis] = (), undecided: bool = False
    ) -> None:
        self.form, self.status = form, status
        if analyses and not undecided:
            self.best, self.others = analyses[0], analyses[1:]
        else:
            upos = {PUNCTUATION: "PUNCT", DIGITS: "NUM"}.get(status, "X")
            self.best, self.others = Analysis(form, "", form * (upos != "X"), "", "", upos, "", ""), analyses
        self.formatted: Any = None
        """What the writer has made of this entry."""

    @property
    def is_word(self) -> bool:
        return self.status not in (PUNCTUATION, DIGITS)

    @property
    def others_json(self) -> str:
        return f"[{', '.join([f'{{{json_fields(analysis)}}}' for analysis in self.others])}]"


def json_fields(analysis: Analysis) -> str:
    """What `json.dumps` puts between the braces of an analysis, in a tenth of the time."""
    form, lexeme, lemma, gloss, path, upos, feats, variant = map(quoted, analysis)
    return (
        f'"form": {form}, "lexeme": {lexeme}, "lemma": {lemma}, "gloss": {gloss}, '
        f'"path": {path}, "upos": {upos}, "feats": {feats}, "variant": {variant}'
    )


class Origin(NamedTuple):
    """The document of a block: its name, kind, line end and number, and whether the block is its first."""

    file: str
    kind: str
    line_end: str
    number: int
    opens: bool


class RowBlock(NamedTuple):
    """A row for each word. `token`, `entry` and `place` are numbers in the lists beside them.

    `part` is 0 for a whole token, and counts from 1 through the words of a split one. `start` and `end` are
    offsets in the file, and `spans` has the same two for the text of `edited`. A block of CoNLL-U has
    `source` instead of all these. `confidence` is NaN where there is none.
    """

    origin: Origin
    sentence: Positions
    line: Positions
    start: Positions
    end: Positions
    token: Positions
    tokens: list[str]
    part: Positions
    entry: Positions
    entries: list[WordEntry]
    place: Positions
    places: list[str]
    confidence: NDArray[np.float64]
    spans: tuple[Positions, Positions]
    edited: Edited | None = None
    source: tuple[Sentence, ...] = ()

    def confidences(self, shape: str, none: str) -> tuple[list[str], Positions]:
        """The different confidences in a `shape` such as "Confidence={}", and the number of each row's."""
        steps = np.nan_to_num(self.confidence * 1000, nan=-1).round().clip(-1, 1000).astype(np.int64) + 1
        return _thousandths(shape, none), steps


@cache
def _thousandths(shape: str, none: str) -> list[str]:
    return [none, *(shape.format(step / 1000) for step in range(1001))]


def spread(values: Sequence[Any], numbers: Positions) -> Iterator[Any]:
    """The value of each row."""
    return map(values.__getitem__, numbers.tolist())


def spaced(text: str) -> str:
    """A text on one line."""
    return " ".join(text.split())
