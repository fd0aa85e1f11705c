"""Find the words of a text that an index does not know."""

import os
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.files.text import read_text, text_blocks
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.model import VARIANTS
from morphdex.outputs.reading.tokens import WORD, Tokeniser

Source = str | os.PathLike[str] | BinaryIO
"""The path of a file, or an open binary stream."""

_REMEMBERED = 1 << 18


class Unknown(NamedTuple):
    """An unknown word where it stands. `problem` is the rule of the script that it breaks, if one does."""

    file: str
    line: int
    column: int
    word: str
    suggestions: tuple[str, ...]
    problem: str


class Checker:
    """Checks texts against an index. Each distinct word is looked up, and gets its suggestions, only once.

    A word passes if it has an analysis of one of `variants` (by default of any), or is one of `words`.
    """

    def __init__(
        self, index: Index, *, variants: Collection[str] = (), words: Iterable[str] = (), suggestions: int = 5
    ) -> None:
        for variant in sorted(set(variants).difference(VARIANTS)):
            raise unknown("variant", variant, VARIANTS)
        if suggestions < 0:
            raise MorphdexError(f"the number of suggestions cannot be negative, as {suggestions} is")
        self._index, self._store, self._limit = index, InnerIndex.of(index), suggestions
        self._writing = self._store.writing
        self._variants = frozenset(variants or VARIANTS)
        self._tokeniser = Tokeniser(self._store, index.script)
        listed = self._tokeniser.split(unicodedata.normalize("NFC", "\n".join(words)))
        self._personal = {self._inner(token) for token in listed.texts.dictionary.to_pylist()}
        self._passes = lru_cache(_REMEMBERED)(self._find_whether_passes)
        self._advice = lru_cache(_REMEMBERED)(self._find_advice)

    def check(self, sources: Iterable[Source]) -> Iterator[Unknown]:
        """The unknown words of files, in order. Columns count the characters of the composed (NFC) line."""
        for name, line, column, word in self._places(sources):
            yield Unknown(name, line, column, word, *self._advice(word))

    def summary(self, sources: Iterable[Source]) -> list[tuple[int, Unknown]]:
        """How often each unknown word occurs, and its first place; the most frequent first."""
        counts, firsts = Counter[str](), dict[str, tuple[str, int, int, str]]()
        for place in self._places(sources):
            counts[place[3]] += 1
            firsts.setdefault(place[3], place)
        return [(count, Unknown(*firsts[word], *self._advice(word))) for word, count in counts.most_common()]

    def _places(self, sources: Iterable[Source]) -> Iterator[tuple[str, int, int, str]]:
        for source in [sources] if isinstance(sources, str | os.PathLike) else sources:
            if not isinstance(source, str | os.PathLike):
                yield from self._in_stream(source, str(getattr(source, "name", "text")))
                continue
            try:
                with Path(source).open("rb") as stream:
                    yield from self._in_stream(stream, os.fspath(source))
            except OSError as error:
                raise MorphdexError(f"cannot be read: {error.strerror}", Place(os.fspath(source))) from None

    def _in_stream(self, stream: BinaryIO, name: str) -> Iterator[tuple[str, int, int, str]]:
        line = 1
        for block in text_blocks(stream, name):
            text = unicodedata.normalize("NFC", block)
            tokens = self._tokeniser.split(text)
            words = tokens.texts.dictionary.to_pylist()
            kinds = zip(words, tokens.distinct_kinds.tolist(), strict=True)
            wrong = np.array([kind == WORD and not self._passes(word) for word, kind in kinds], np.bool_)
            found, seen, line_start = np.flatnonzero(wrong[tokens.numbers]), 0, 0
            for start, number in zip(
                tokens.starts[found].tolist(), tokens.numbers[found].tolist(), strict=True
            ):
                if breaks := text.count("\n", seen, start):
                    line, line_start = line + breaks, text.rindex("\n", seen, start) + 1
                seen = start
                yield name, line, start - line_start + 1, words[number]
            line += text.count("\n", seen)

    def _inner(self, token: str) -> str:
        word = self._tokeniser.word(token)
        return self._writing.read(word, self._store.script_of(word))

    def _find_whether_passes(self, token: str) -> bool:
        word = self._tokeniser.word(token)
        if len(word) > WORD_LETTERS:
            return False
        if len(self._variants) == len(VARIANTS):
            known = word in self._index
        else:
            known = any(reading.variant in self._variants for reading in self._store.readings(word))
        if known or not self._personal:
            return known
        return not self._personal.isdisjoint(self._writing.spellings(self._inner(token)))

    def _find_advice(self, token: str) -> tuple[tuple[str, ...], str]:
        word = self._tokeniser.word(token)
        if len(word) > WORD_LETTERS:
            return (), f"a word may have at most {WORD_LETTERS} characters"
        diagnosis = self._writing.diagnose(self._inner(token))
        near = self._index.suggest(word, self._limit, self._variants) if self._limit else ()
        return near, diagnosis.problem if diagnosis else ""


def read_word_list(path: str | os.PathLike[str]) -> list[str]:
    """The lines of a personal word list, without the comments that `#` begins."""
    return [line.partition("#")[0] for line in read_text(Path(path)).split("\n")]
