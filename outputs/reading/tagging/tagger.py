"""From text to blocks of rows, a row for each word.

The reader gives the words of a whole stretch as columns. Only a word that is new takes a step in Python.
"""

import unicodedata
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from morphdex.lexicon.model import Analysis
from morphdex.outputs.documents.passages import Positions
from morphdex.outputs.documents.sources import Sentence
from morphdex.outputs.reading.damage import DAMAGED, fitting
from morphdex.outputs.reading.reader import Reader
from morphdex.outputs.reading.running import RunningText, Spelled, Stretch
from morphdex.outputs.reading.slices import numbered_slices
from morphdex.outputs.reading.spans import word_spans
from morphdex.outputs.reading.tagging.blocks import DIGITS, PUNCTUATION, Origin, RowBlock, WordEntry
from morphdex.outputs.reading.tokens import NUMBER
from morphdex.outputs.reading.words import AFTER_GAP, AFTER_PAUSE, FOUND, Word, WordColumns

_REMEMBERED = 1 << 17


class _Rows(NamedTuple):
    """Words with their first and last tokens, their places in the text, and the numbers of their entries."""

    first: Positions
    last: Positions
    start: Positions
    end: Positions
    entry: Positions
    confidence: NDArray[np.floating]


class Tagger:
    def __init__(self, reader: Reader, running: RunningText) -> None:
        self._reader, self._running, self._index = reader, running, reader.inner
        self._writing = self._index.writing
        self._spaced = reader.meeting.spaced
        remembered = lru_cache(_REMEMBERED)
        self._write, self._damaged = remembered(self._writing.write), remembered(self._new_damaged)
        self._both = remembered(self._with_variant)
        self._entry = remembered(lambda number, script: self._new_entry(reader.word(number), script))

    def of_text(self, origin: Origin, stretch: Stretch, sentences: Positions) -> RowBlock:
        """`sentences` has the number of each token's sentence."""
        spelled = self._running.spelled(stretch, self._reader.needs_context)
        words = self._reader.read_tokens(spelled.spellings, spelled.numbers, spelled.links)
        entry, entries = self._entries(words, spelled.numbers, spelled.scripts)
        spans = word_spans(self._writing, stretch, spelled, words, self._spaced)
        rows = _Rows(spelled.tokens[words.first], spelled.tokens[words.last], *spans, entry, words.confidence)
        rows = self._with_other_tokens(rows, entries, stretch, spelled)
        self._add_variants(rows, entries, stretch, spelled)
        self._mark_fragments(rows, entries, stretch, spelled)
        if np.array_equal(rows.start, stretch.tokens.starts) and np.array_equal(
            rows.end, stretch.tokens.ends
        ):
            token, tokens = stretch.tokens.numbers, stretch.tokens.texts
        else:
            token, tokens = numbered_slices(stretch.text, rows.start, rows.end)
        start, end = (x + stretch.edited.passage.offset for x in stretch.in_source(rows.start, rows.end))
        place, places, line = stretch.edited.places_of(rows.start, rows.end)
        written = token, list(map(self._tidied, tokens)), _parts(rows.start), rows.entry, entries
        found = place, places, rows.confidence.astype(np.float64).round(3), (rows.start, rows.end)
        return RowBlock(origin, sentences[rows.first], line, start, end, *written, *found, stretch.edited)

    def of_conllu(self, origin: Origin, source: tuple[Sentence, ...], first_sentence: int) -> RowBlock:
        """A token of CoNLL-U stays one word."""
        given = [
            (n, x.first + at, x.lines[at][1]) for n, x in enumerate(source, first_sentence) for at in x.words
        ]
        sentence, line = (np.array([row[column] for row in given], np.int64) for column in (0, 1))
        distinct: dict[str, int] = {}
        token = np.array([distinct.setdefault(row[2], len(distinct)) for row in given], np.int32)
        tokens = [unicodedata.normalize("NFC", text) for text in distinct]
        read = [self._running.spelling(text, self._index.script_of(text)) for text in tokens]
        is_word = [any(map(str.isalpha, text)) for text in tokens]
        spellings = [x.inner * (word and not x.is_damaged) for x, word in zip(read, is_word, strict=True)]
        at = np.flatnonzero(np.array(list(map(bool, spellings)), np.bool_)[token])
        begins = (np.diff(sentence[at], prepend=-1) > 0) | (np.diff(at, prepend=-1) > 1)
        links = np.where(begins, AFTER_PAUSE, AFTER_GAP).astype(np.uint8)
        words = self._reader.read_tokens(spellings, token[at], links, given=True)
        numbers, entries = self._entries(words, token[at], [x.script for x in read])
        entry, confidence = token + len(entries), np.full(len(token), np.nan)
        entry[at[words.first]], confidence[at[words.first]] = numbers, words.confidence
        for text, spelling, word in zip(tokens, read, is_word, strict=True):
            status = DIGITS if any(map(str.isnumeric, text)) else PUNCTUATION
            is_damaged = word and spelling.is_damaged
            entries.append(self._damaged(text, *spelling[:2]) if is_damaged else WordEntry(text, status))
        none, places = np.zeros(len(token), np.int64), [_sentence_name(x) for x in source]
        found = sentence - first_sentence, places, confidence.round(3), (none, none)
        return RowBlock(
            origin, sentence, line, none, none, token, tokens, none, entry, entries, *found, None, source
        )

    def _entries(
        self, words: WordColumns, numbers: Positions, scripts: list[str]
    ) -> tuple[Positions, list[WordEntry]]:
        """An entry for each distinct word in each script, and the number of each row's."""
        names = sorted(set(scripts))
        script = np.array(list(map(names.index, scripts)), np.int64)[numbers[words.first]]
        keys, entry = _distinct(words.number.astype(np.int64) * len(names) + script)
        return entry, [self._entry(key // len(names), names[key % len(names)]) for key in keys.tolist()]

    def _with_other_tokens(
        self, rows: _Rows, entries: list[WordEntry], stretch: Stretch, spelled: Spelled
    ) -> _Rows:
        """Add the numbers, the punctuation and the damaged words, unless they are inside a word."""
        starts, ends, numbers, texts, kinds = stretch.tokens
        size = len(numbers) + 1
        depth = np.cumsum(
            np.bincount(rows.first, minlength=size) - np.bincount(rows.last + 1, minlength=size)
        )
        at = np.flatnonzero(depth[:-1] == 0)
        distinct, entry = _distinct(numbers[at])
        others = _Rows(at, at, starts[at], ends[at], entry + len(entries), np.full(len(at), np.nan))
        for number in distinct.tolist():
            text, (inner, script, is_damaged) = self._tidied(texts[number]), spelled.distinct[number]
            if is_damaged and any(map(str.isalpha, inner)):
                entries.append(self._damaged(text, inner, script))
            else:
                entries.append(WordEntry(text, DIGITS if kinds[number] == NUMBER else PUNCTUATION))
        order = np.argsort(np.concatenate([rows.first, at]), kind="stable")
        return _Rows._make(np.concatenate(pair)[order] for pair in zip(rows, others, strict=True))

    def _add_variants(
        self, rows: _Rows, entries: list[WordEntry], stretch: Stretch, spelled: Spelled
    ) -> None:
        """A word with a variant has the analyses of both readings."""
        others, (starts, ends, numbers, *_) = self._running.other_readings(stretch), stretch.tokens
        for at, other in others.items():
            row = int(np.searchsorted(rows.last, at))
            start, end = int(rows.start[row]), int(rows.end[row])
            before, after = stretch.text[start : starts[at]], stretch.text[ends[at] : end]
            # A particle that is written on to the word is in both readings, and has its own row.
            word = before + other.removesuffix(stretch.text[end : ends[at]]) + after
            if entries[rows.entry[row]].is_word:
                entries.append(
                    self._both(entries[rows.entry[row]], word, spelled.distinct[numbers[at]].script)
                )
                rows.entry[row] = len(entries) - 1

    def _with_variant(self, ours: WordEntry, other: str, script: str) -> WordEntry:
        """The reading in the text comes first, unless only the other is a word."""
        inner, script, _ = self._running.spelling(self._tidied(other), script)
        theirs = self._new_entry(self._reader.whole(inner), script)
        if theirs.form == ours.form:
            return ours
        first, second = sorted((ours, theirs), key=lambda entry: entry.status not in FOUND)
        analyses = first.best, *first.others, second.best, *(second.others if second.status in FOUND else ())
        return WordEntry(first.form, first.status, list(dict.fromkeys(analyses)))

    def _mark_fragments(
        self, rows: _Rows, entries: list[WordEntry], stretch: Stretch, spelled: Spelled
    ) -> None:
        """Letters that are no word, next to lost text, are what is left of one."""
        for at, (before, after) in self._running.beside_gaps(stretch).items():
            row, number = int(np.searchsorted(rows.last, at)), stretch.tokens.numbers[at]
            is_whole = np.searchsorted(rows.first, at, "right") == row + 1
            if is_whole and spelled.spellings[number] and entries[rows.entry[row]].status not in FOUND:
                inner, script, _ = spelled.distinct[number]
                text = self._tidied(stretch.tokens.texts[number])
                rows.entry[row], rows.confidence[row] = len(entries), np.nan
                entries.append(self._damaged(text, before + inner + after, script))

    def _new_entry(self, word: Word, script: str) -> WordEntry:
        return WordEntry(self._write(word.form, script), word.status, self._written(word.analyses, script))

    def _new_damaged(self, token: str, pattern: str, script: str) -> WordEntry:
        """If several forms fit, none of them is put first."""
        fits = self._written(fitting(self._index, pattern), script)
        return WordEntry(token, DAMAGED, fits, undecided=len(fits) > 1)

    def _written(self, analyses: tuple[Analysis, ...], script: str) -> tuple[Analysis, ...]:
        if script == self._writing.inner:
            return analyses
        write, new = self._write, tuple.__new__
        return tuple(
            [new(Analysis, (write(x[0], script), x[1], write(x[2], script), *x[3:])) for x in analyses]
        )

    def _tidied(self, token: str) -> str:
        """A token composed and on one line. A word of several syllables needs no space after its tsheg."""
        if len(pieces := token.split()) > 1:
            token = "".join(
                x if x[-1] in self._running.conventions.gaps else f"{x} " for x in pieces
            ).rstrip()
        return unicodedata.normalize("NFC", token)


def _distinct(numbers: Positions) -> tuple[Positions, Positions]:
    """`np.unique` with the inverse, by counting. That is quicker than sorting, as these numbers are small."""
    is_used = np.bincount(numbers) > 0
    return np.flatnonzero(is_used), (np.cumsum(is_used) - 1)[numbers]


def _parts(starts: Positions) -> Positions:
    """Rows that begin at one place are the words of one token."""
    begins = np.diff(starts, prepend=-1) != 0
    token = np.cumsum(begins) - 1
    parts: Positions = (np.arange(len(starts)) - np.flatnonzero(begins)[token] + 1) * (
        np.bincount(token) > 1
    )[token]
    return parts


def _sentence_name(sentence: Sentence) -> str:
    names = (line[0].partition("=")[2].strip() for line in sentence.lines if line[0].startswith("# sent_id"))
    return f"sentence {name}" if (name := next(names, "")) else f"line {sentence.first}"
