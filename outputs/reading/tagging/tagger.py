"""From text to blocks of rows, a row for each word.

A block is arrays, and each distinct token of it is looked up once. Only sandhi and a model, which depend on a
token's neighbours, need a step in Python for each token.
"""

import json
import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from morphdex.indexer.arrays import Integers, changes
from morphdex.lexicon.model import Analysis
from morphdex.outputs.documents.sources import Sentence, Text, sentences
from morphdex.outputs.reading.reader import Reader, Word, written_word
from morphdex.outputs.reading.tokens import NUMBER, WORD, Tokeniser, Tokens

PUNCTUATION, DIGITS = "punctuation", "number"
_ENDS_SENTENCE = re.compile("[.!?|।॥།༎༏༐༑༔…]")
_REMEMBERED, _SENTENCES = 1 << 16, 2_000


class Entry:
    """A word as it is written out. Many rows share one, and so share the work of formatting it."""

    def __init__(self, inner: Word, shown: Word, script: str) -> None:
        self.inner, self.script, self.form, self.status = inner, script, shown.form, shown.status
        upos = {PUNCTUATION: "PUNCT", DIGITS: "NUM"}.get(shown.status, "X")
        lemma = "" if upos == "X" else shown.form
        self.analyses = shown.analyses
        self.best = (
            shown.analyses[0] if shown.analyses else Analysis(shown.form, "", lemma, "", "", upos, "", "")
        )

    @cached_property
    def others(self) -> str:
        return json.dumps([analysis._asdict() for analysis in self.analyses[1:]], ensure_ascii=False)


class Block(NamedTuple):
    """`part` is 0 for a whole token, and counts from 1 through the words of a split one.

    `text` is the stretch of the file from `offset` on. A block of CoNLL-U has `source` instead,
    and no offsets.
    """

    file: str
    sentence: Integers
    line: Integers
    start: Integers
    end: Integers
    token: pa.DictionaryArray
    part: Integers
    entry: Integers
    entries: list[Entry]
    text: str = ""
    offset: int = 0
    source: tuple[Sentence, ...] = ()


class Tagger:
    def __init__(self, reader: Reader) -> None:
        self._reader, self._index, self._writing = reader, reader.inner, reader.inner.writing
        self._tokeniser = Tokeniser(self._index, self._index.script)
        self._sentences = 0
        self._words, self._inner = (
            lru_cache(_REMEMBERED)(self._find_words),
            lru_cache(_REMEMBERED)(self._read),
        )
        self._entry = lru_cache(_REMEMBERED)(self._new_entry)

    def blocks(self, text: Text) -> Iterator[Block]:
        if text.is_conllu:
            remaining = sentences(text)
            while some := tuple(islice(remaining, _SENTENCES)):
                yield self._in_context(self._of_conllu(text.name, some))
            return
        line, offset = 1, 0
        for stretch in text.blocks:
            if len((tokens := self._tokeniser.split(stretch)).starts):
                yield self._in_context(self._of_text(text.name, stretch, tokens, line, offset))
            line, offset = line + stretch.count("\n"), offset + len(stretch)

    def _of_text(self, file: str, text: str, tokens: Tokens, line: int, offset: int) -> Block:
        texts, numbers = tokens.texts.dictionary.to_pylist(), tokens.numbers
        kinds = tokens.distinct_kinds.tolist()
        breaks = np.flatnonzero(np.frombuffer(text.encode("utf-32-le", "replace"), np.uint32) == ord("\n"))
        lines = line + np.searchsorted(breaks, tokens.starts)
        sentence = self._numbered(tokens, lines, np.array([bool(_ENDS_SENTENCE.match(x)) for x in texts]))
        if self._writing.has_sandhi:
            inner = [
                self._inner(text)[0] if kind == WORD else "" for text, kind in zip(texts, kinds, strict=True)
            ]
            near = ["", *(inner[number] for number in numbers.tolist()), ""]
            contexts = zip(numbers.tolist(), near, near[2:], strict=False)
            found = [self._words(texts[n], kinds[n], before[-1:], after[:1]) for n, before, after in contexts]
            keys = np.arange(len(found))
        else:
            found, keys = (
                [self._words(text, kind, "", "") for text, kind in zip(texts, kinds, strict=True)],
                numbers,
            )
        sizes = np.fromiter(map(len, found), np.int64, len(found))
        counts = sizes[keys]
        row = np.repeat(np.arange(len(keys)), counts)
        within = np.arange(len(row)) - (np.cumsum(counts) - counts)[row]
        entry, entries = (np.cumsum(sizes) - sizes)[keys][row] + within, [x for words in found for x in words]
        composed = pa.array([unicodedata.normalize("NFC", text) for text in texts])
        places = sentence[row], lines[row], tokens.starts[row] + offset, tokens.ends[row] + offset
        token, part = pa.DictionaryArray.from_arrays(numbers[row], composed), (within + 1) * (counts[row] > 1)
        return Block(file, *places, token, part, entry, entries, text, offset)

    def _numbered(self, tokens: Tokens, lines: Integers, closing: Integers) -> Integers:
        """A sentence begins with each line, and with the first word after a full stop, daṇḍa or shad."""
        words, stops = np.flatnonzero(tokens.kinds == WORD), np.cumsum(closing[tokens.numbers])
        begins = changes(lines)
        begins[words[1:]] |= (np.diff(stops[words]) > 0) & (np.diff(lines[words]) == 0)
        numbers: Integers = self._sentences + np.cumsum(begins)
        self._sentences = int(numbers[-1])
        return numbers

    def _of_conllu(self, file: str, source: tuple[Sentence, ...]) -> Block:
        rows = [
            (number, x.first + at, x.lines[at][1])
            for number, x in enumerate(source, self._sentences + 1)
            for at in x.words
        ]
        self._sentences += len(source)
        sentence, line = (np.array([row[column] for row in rows], np.int64) for column in (0, 1))
        token = pa.array(
            [unicodedata.normalize("NFC", row[2]) for row in rows], pa.string()
        ).dictionary_encode()
        entries = [self._given(text) for text in token.dictionary.to_pylist()]
        none = np.zeros(len(rows), np.int64)
        return Block(
            file, sentence, line, none, none, token, none, token.indices.to_numpy(), entries, source=source
        )

    def _given(self, token: str) -> Entry:
        """A token of CoNLL-U stays one word."""
        if not any(map(str.isalpha, token)):
            return self._words(token, NUMBER if any(map(str.isnumeric, token)) else 0, "", "")[0]
        word, script = self._inner(token)
        return self._entry(self._reader.whole(word), script)

    def _find_words(self, token: str, kind: int, before: str, after: str) -> tuple[Entry, ...]:
        if kind != WORD:
            word = Word(token, (), DIGITS if kind == NUMBER else PUNCTUATION)
            return (Entry(word, word, ""),)
        inner, script = self._inner(token)
        return tuple(self._entry(word, script) for word in self._reader.readings(inner, 1, before, after)[0])

    def _read(self, token: str) -> tuple[str, str]:
        word = self._tokeniser.word(token)
        script = self._index.script_of(word)
        return self._writing.read(word, script), script

    def _new_entry(self, word: Word, script: str) -> Entry:
        return Entry(word, written_word(self._index, word, script), script)

    def _in_context(self, block: Block) -> Block:
        if not self._reader.model:
            return block
        entries = [block.entries[number] for number in block.entry.tolist()]
        for start, end in pairwise([*np.flatnonzero(changes(block.sentence)).tolist(), len(entries)]):
            rows = [row for row in range(start, end) if entries[row].script]
            for row, word in zip(
                rows, self._reader.in_context([entries[row].inner for row in rows]), strict=True
            ):
                entries[row] = self._entry(word, entries[row].script)
        numbers = {entry: number for number, entry in enumerate(dict.fromkeys(entries))}
        return block._replace(
            entry=np.array([numbers[entry] for entry in entries], np.int64), entries=list(numbers)
        )
