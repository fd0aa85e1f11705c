"""From a passage to what the reader is given: words in the inner spelling, and what stands between them.

`cut` takes the editor's additions out and finds the tokens. `spelled` reads each distinct token once.
"""

import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.documents.conventions import conventions_of
from morphdex.outputs.documents.editions import Edited, Editor
from morphdex.outputs.documents.passages import Passage, Positions, line_ends
from morphdex.outputs.reading.respelling import CLOSERS, OPENERS
from morphdex.outputs.reading.tokens import WORD, Tokeniser, Tokens
from morphdex.outputs.reading.words import AFTER_GAP, AFTER_HYPHEN, AFTER_PAUSE

_UNSPOKEN = frozenset(OPENERS + CLOSERS + "'\"‘’“”„*°")
"""Sandhi goes on across these."""

_REMEMBERED = 1 << 18
_SAMPLE = 300


class Stretch(NamedTuple):
    """A passage with the tokens of its edited text."""

    edited: Edited
    tokens: Tokens

    @property
    def text(self) -> str:
        return self.edited.text

    def in_source(self, starts: Positions, ends: Positions) -> tuple[Positions, Positions]:
        """Where stretches of `text` stand in the source of the passage."""
        return self.edited.in_source(starts, ends)


class Spelling(NamedTuple):
    """A word in the inner spelling, and the script that it was in. If it `is_damaged`, it has wildcards."""

    inner: str
    script: str
    is_damaged: bool = False


class Spelled(NamedTuple):
    """The whole words of a stretch. Word `n` is its token `tokens[n]`, and spelled `spellings[numbers[n]]`.

    `spellings` and `distinct` go with `Tokens.texts`. What is no whole word has an empty one of `spellings`.
    """

    tokens: Positions
    spellings: list[str]
    numbers: Positions
    links: NDArray[np.uint8]
    distinct: list[Spelling]

    @property
    def scripts(self) -> list[str]:
        return [spelling.script for spelling in self.distinct]


_NO_WORD = Spelling("", "")


class RunningText:
    """Prepares the texts of an index's language. With no `script`, that of each word is detected."""

    def __init__(self, index: InnerIndex, script: str | None = None) -> None:
        self._index, self._writing, self._script = index, index.writing, script or index.script
        self.conventions = conventions_of(index)
        self.tokeniser = Tokeniser(index, self._script, self.conventions)
        self._spellings: dict[str, dict[str, Spelling]] = {}
        self._tokens_of = lru_cache(1 << 12)(lambda text: self.tokeniser.split(text).in_order())

    def stretches(self, passages: Iterable[Passage]) -> Iterator[Stretch]:
        """Cut the passages of one document."""
        for edited in map(Editor(self.conventions, self._index.characters).edited, passages):
            yield Stretch(edited, self.tokeniser.split(edited.text))

    def cut(self, text: str | Passage) -> Stretch:
        """Cut a text by itself."""
        return next(self.stretches([Passage(text, text) if isinstance(text, str) else text]))

    def spelled(self, stretch: Stretch, linked: bool = True) -> Spelled:
        """The words of a stretch, as `Reader.read_tokens` takes them. Unless `linked`, each is alone."""
        tokens, roman = stretch.tokens, self.roman_script(stretch.tokens)
        known = self._spellings.setdefault(roman, {})
        if len(known) > _REMEMBERED:
            known.clear()
        is_word = (tokens.distinct_kinds == WORD).tolist()
        distinct = [
            (known.get(text) or known.setdefault(text, self.spelling(text, roman))) if word else _NO_WORD
            for text, word in zip(tokens.texts, is_word, strict=True)
        ]
        spellings = ["" if is_damaged else inner for inner, _, is_damaged in distinct]
        words = np.flatnonzero(np.fromiter(map(bool, spellings), np.bool_, len(spellings))[tokens.numbers])
        links = self._links(stretch, words) if linked else np.full(len(words), AFTER_PAUSE, np.uint8)
        return Spelled(words, spellings, tokens.numbers[words], links, distinct)

    def roman_script(self, tokens: Tokens) -> str:
        """The script of the words in plain ASCII. One such word seldom shows it: NA is Wylie and ACIP."""
        if self._script or len(self._writing.scripts) == 1:
            return self._script or self._writing.inner
        sample = (text for text in tokens.texts[:_SAMPLE] if text.isascii() and text[0].isalpha())
        return self._writing.detect(" ".join(sample) or "a")

    def spelling(self, token: str, roman: str) -> Spelling:
        """A token that is a word."""
        word = self.tokeniser.word(token)
        script = self._script or (roman if word.isascii() else self._writing.detect(word))
        return Spelling(self._writing.read(word, script), script, self.tokeniser.respeller.is_damaged(token))

    def other_readings(self, stretch: Stretch) -> dict[int, str]:
        """By the place of a token, what an edition's variant makes of it."""
        found, (starts, ends, *_), text = dict[int, str](), stretch.tokens, stretch.text
        variants = stretch.edited.variants
        firsts = np.searchsorted(ends, [variant.start for variant in variants], "right").tolist()
        stops = np.searchsorted(starts, [variant.end for variant in variants]).tolist()
        for (start, end, other), first, stop in zip(variants, firsts, stops, strict=True):
            if first < stop:
                whole = text[min(start, starts[first]) : start] + other + text[end : max(end, ends[stop - 1])]
                theirs = self._tokens_of(whole)
                # Readings of unlike length cannot be paired off, so the first token gets all of the other.
                paired = theirs if len(theirs) == stop - first else [whole.strip()]
                found.update(enumerate(paired, first))
        return found

    def damaged(self, stretch: Stretch) -> dict[int, str]:
        """The distinct tokens that have lost letters, or are nothing else, with their patterns."""
        respeller, (*_, texts, kinds) = self.tokeniser.respeller, stretch.tokens
        words = np.flatnonzero(kinds == WORD).tolist() if respeller.has_lost_letters(stretch.text) else ()
        return {x: respeller.word(texts[x]) for x in words if respeller.is_damaged(texts[x])}

    def beside_gaps(self, stretch: Stretch) -> dict[int, tuple[str, str]]:
        """The tokens next to lost text, which may be pieces of words, with a `*` for each open side."""
        _, _, numbers, texts, _ = stretch.tokens
        if not (patterns := self.damaged(stretch)):
            return {}
        spoken = np.flatnonzero(np.array([x[0] not in _UNSPOKEN or len(x) > 1 for x in texts])[numbers])
        near = ["", *(patterns.get(number, "") for number in numbers[spoken].tolist()), ""]
        return {
            at: ("*" * before.endswith("*"), "*" * after.startswith("*"))
            for at, before, after in zip(spoken.tolist(), near, near[2:], strict=False)
            if before.endswith("*") or after.startswith("*")
        }

    def _links(self, stretch: Stretch, words: Positions) -> NDArray[np.uint8]:
        """What stands before each word."""
        (starts, ends, numbers, texts, kinds), text = stretch.tokens, stretch.text
        links = np.full(len(words), AFTER_GAP, np.uint8)
        links[:1] = AFTER_PAUSE
        # Between two words a joiner weighs 1, a comma 1 << 20, and anything else that is spoken more still.
        weights = np.full(len(texts), 1 << 40, np.int64)
        for number in np.flatnonzero(kinds != WORD).tolist():
            sign = texts[number][0]
            if sign in _UNSPOKEN or sign in self.conventions.joiners or sign == ",":
                weights[number] = 0 if sign in _UNSPOKEN else 1 << 20 if sign == "," else 1
        sums = np.cumsum(weights[numbers])
        between = sums[words[1:] - 1] - sums[words[:-1]]
        before, after = ends[words[:-1]], starts[words[1:]]
        links[1:][(between == 1) & (after - before == 1)] = AFTER_HYPHEN
        breaks = line_ends(text)
        lines = np.bincount(np.searchsorted(starts[words], breaks), minlength=len(words) + 1)[1 : len(words)]
        pauses = (between >= 1 << 20) | (lines > 0)
        if endings := tuple(self.conventions.runs_on):
            slight = np.flatnonzero(pauses & (between < 1 << 21) & (lines <= 2))
            for at, end in zip(slight.tolist(), before[slight].tolist(), strict=True):
                tail = unicodedata.normalize("NFC", text[max(0, end - 4) : end])
                is_paragraph = text.startswith("\n\n", end) or text.startswith("\n\n", end + 1)
                pauses[at] = is_paragraph or not (tail.endswith(endings) or text.startswith(endings, end))
        links[1:][pauses] = AFTER_PAUSE
        return links
