"""What reading gives: words with their statuses, the readings of a token, and columns of words."""

from typing import TYPE_CHECKING, Any, NamedTuple, Self

from morphdex.lexicon.model import Analysis

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

KNOWN, PREFIXED, DERIVED, ATTESTED = "known", "prefixed", "derived", "attested"
DOUBTFUL, GUESS, UNKNOWN = "doubtful", "guess", "unknown"
FOUND = (KNOWN, PREFIXED, DERIVED, ATTESTED)
"""The statuses of a word that is vouched for. `docs/reading.md` says what each means."""

AFTER_PAUSE, AFTER_GAP, AFTER_HYPHEN = range(3)
"""What stands before a token: the start of a sentence, a space or tsheg, or the hyphen of a compound."""


class _Fields(NamedTuple):
    form: str
    analyses: tuple[Analysis, ...]
    status: str
    prefixes: tuple[str, ...] = ()


class Word(_Fields):
    """A word of a text, with its likeliest analysis first. A `prefixed` verb names its `prefixes`.

    `confidence` is no part of the tuple, which programs unpack into four names.
    """

    confidence: float | None = None
    """The chance that the form and the first analysis are right. Only a learned model gives one."""

    def with_confidence(self, confidence: float | None) -> Self:
        word = type(self)(*self)
        word.confidence = confidence
        return word

    def _replace(self, **fields: Any) -> Self:
        return super()._replace(**fields).with_confidence(self.confidence)


Reading = tuple[Word, ...]


class Token(NamedTuple):
    """A word of a text as it is written at `text[start:end]`, and its readings, best first."""

    text: str
    start: int
    end: int
    readings: tuple[Reading, ...]


class WordColumns(NamedTuple):
    """The words of some tokens in order, a row for each. A token that is no word has no row.

    A word runs from letter `start` of token `first` to before letter `end` of token `last`, counted in the
    inner spelling. `number` is for `Reader.word`. `confidence` is NaN without a learned model.
    """

    first: "NDArray[np.int32]"
    last: "NDArray[np.int32]"
    start: "NDArray[np.int32]"
    end: "NDArray[np.int32]"
    number: "NDArray[np.int32]"
    confidence: "NDArray[np.float32]"
