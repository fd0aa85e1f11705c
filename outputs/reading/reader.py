"""Read running text: its words, with what the language has joined taken apart, and with doubt marked."""

import os
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import count, islice, pairwise
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.limits import LINE_LETTERS, WORD_LETTERS
from morphdex.lexicon.meeting import meeting_for
from morphdex.outputs.reading.counts import Counts
from morphdex.outputs.reading.levels import level_test
from morphdex.outputs.reading.lines import cut_words
from morphdex.outputs.reading.mending import Mender
from morphdex.outputs.reading.model import Model, is_learned, read_model
from morphdex.outputs.reading.readings import readings, splits
from morphdex.outputs.reading.running import RunningText
from morphdex.outputs.reading.search.assembly import new_blocks, without_collecting
from morphdex.outputs.reading.search.blocks import BlockReader
from morphdex.outputs.reading.search.lattice import Edge
from morphdex.outputs.reading.wording import Wording
from morphdex.outputs.reading.words import AFTER_GAP, AFTER_PAUSE, Reading, Token, Word, WordColumns

LONGEST_SPLIT = 20 * WORD_LETTERS
_REMEMBERED = 500_000


class Reader:
    """Reads the sentences of an index's language.

    `model` is a file from `learn`, or "none"; by default it is the language's own. `level` limits the forms
    that are considered, and `rules` is a sandhi file. A reader is for one thread at a time.
    """

    def __init__(
        self,
        index: Index,
        *,
        model: str | os.PathLike[str] | None = None,
        level: str = "advanced",
        rules: str | os.PathLike[str] | None = None,
    ) -> None:
        self.index, self.inner = index, InnerIndex.of(index)
        inner, self._writing = self.inner, self.inner.writing
        self.meeting = meeting_for(inner.manifest, inner.writing, None if rules is None else Path(rules))
        self.model, self.merges = self._model(model), self.meeting.merges
        self._learned = self.model if isinstance(self.model, Model) else None
        self._allows = level_test(inner, level)
        spans_gaps = self.meeting.gap_letter in inner.characters
        self.needs_context = self.merges or spans_gaps or self.model is not None
        """Whether a token may be read differently beside different neighbours."""
        self._running: dict[str, RunningText] = {}
        self._counter = count()
        self._words: dict[int, Word] = {}
        self._of_chosen: list[int] = []
        self._of_spelling: dict[str, int] = {}

    def explain(self, text: str, limit: int = 3) -> tuple[Token, ...]:
        """The words of a sentence, each with at most `limit` readings, in the script of the sentence."""
        script = self.index.script or self._writing.detect_sentence(text)
        return tuple(written_token(self.inner, token, script) for token in self.read(text, script, limit))

    def split(self, word: str, limit: int = 10) -> tuple[tuple[str, ...], ...]:
        """The ways to undo the sandhi of a word, best first. Spaces in it are ignored."""
        if not self.merges:
            raise MorphdexError(f"sandhi is for Sanskrit, and this index is for '{self.inner.name}'")
        script = self.inner.script_of(word)
        text = self.meeting.opening("".join(self._writing.read(word, script).split()))
        if len(text) > LONGEST_SPLIT:
            raise MorphdexError(f"a text to split may have at most {LONGEST_SPLIT:,} letters without a space")
        found = splits(self._begun([text], [0], [AFTER_PAUSE]), self.meeting, text, limit) if text else ()
        return tuple(
            tuple(self._writing.write(x, script) for x in words) for words in islice(found, max(limit, 0))
        )

    # The rest works in the inner spelling, for Morphdex's own tools. It is not public API.

    def read(self, text: str, script: str, limit: int = 3) -> tuple[Token, ...]:
        """`explain`, with the readings in the inner spelling."""
        if len(text) > LINE_LETTERS:
            raise MorphdexError(f"a text to explain may have at most {LINE_LETTERS:,} characters")
        if script not in self._running:
            self._running[script] = RunningText(self.inner, script)
        cut, tokens = cut_words(self._running[script], text), []
        found: Iterable[tuple[int, int, tuple[Reading, ...]]]
        if self.needs_context:
            found = readings(self._begun(cut.spellings, cut.numbers, cut.links), self._word_of, max(limit, 1))
        else:
            found = ((n, n, ((self.whole(cut.spellings[x]),),)) for n, x in enumerate(cut.numbers.tolist()))
        for first, last, words in found:
            if len(joined := self._wording.with_privatives(words[0])) < len(words[0]):
                forms = [word.form for word in joined]
                words = (joined, *(x for x in words if [word.form for word in x] != forms))[: max(limit, 1)]
            start, end = cut.starts[first], cut.ends[last]
            tokens.append(Token(unicodedata.normalize("NFC", text[start:end]), start, end, words))
        if not isinstance(self.model, Counts):
            return tuple(tokens)
        best = iter(self.model.in_context([word for token in tokens for word in token.readings[0]]))
        return tuple(
            x._replace(readings=(tuple(islice(best, len(x.readings[0]))), *x.readings[1:])) for x in tokens
        )

    @without_collecting()
    def read_tokens(
        self, spellings: Sequence[str], numbers: Any, links: Any, given: bool = False
    ) -> WordColumns:
        """The words of a block. Token `n` is `spellings[numbers[n]]`, and `links[n]` stands before it.

        With `given`, each token is one word. The numbers in the result hold until the next block is read.
        """
        if len(self._words) > _REMEMBERED:
            self._words, self._of_chosen, self._of_spelling = {}, [], {}
            if self.needs_context:
                self._blocks.forget()
        if not self.needs_context:
            return self._each_by_itself(spellings, np.asarray(numbers))
        blocks = self._begun(spellings, numbers, links, given)
        blocks.read_all()
        first, last, start, end, chosen = np.array(blocks.rows, np.int32).reshape(-1, 5).T
        self._of_chosen += [
            self._number(self._wording.word(x)) for x in blocks.chosen[len(self._of_chosen) :]
        ]
        words = np.array([self._of_chosen[number] for number in chosen.tolist()], np.int32)
        if isinstance(self.model, Counts):
            pauses = np.flatnonzero(
                (np.asarray(links)[first] == AFTER_PAUSE) & (np.diff(first, prepend=-1) > 0)
            )
            for since, until in pairwise([0, *pauses.tolist(), len(words)]):
                sentence = self.model.in_context(
                    [self._words[number] for number in words[since:until].tolist()]
                )
                words[since:until] = list(map(self._number, sentence))
        return WordColumns(first, last, start, end, words, self._calibrated(blocks.confidences))

    def word(self, number: int) -> Word:
        """A word of `read_tokens`."""
        return self._words[number]

    def whole(self, word: str) -> Word:
        """A word that is not to be split, and has no context."""
        return self._wording.whole(word)

    @without_collecting()
    def suspects(self, spellings: Sequence[str], numbers: Any, links: Any) -> NDArray[np.bool_]:
        """For each token of a block, whether it has no plausible reading."""
        blocks, found = self._begun(spellings, numbers, links), np.zeros(len(numbers), np.bool_)
        blocks.judge_all()
        found[blocks.suspects] = True
        return found

    def mend(self, token: str, before: str, after: str, limit: int) -> tuple[str, ...]:
        """What a suspect token may stand for between these two, either of which may be empty."""
        near = islice(self.inner.suggester.suggest(token, self._writing.inner, ("standard",)), 5)
        return tuple(self._mender.mended(token, before, after, list(near) if len(token) < 12 else [])[:limit])

    def _model(self, model: str | os.PathLike[str] | None) -> Model | Counts | None:
        if model == "none":
            return None
        if model is None:
            own = self.meeting.model
            return read_model(own, None) if own and own.exists() else None
        path = Path(model)
        return read_model(path, self.inner.name) if is_learned(path) else Counts.read(self.inner, path)

    def _begun(self, spellings: Sequence[str], numbers: Any, links: Any, given: bool = False) -> BlockReader:
        if self._blocks.is_full():
            self._blocks.forget()
            self._of_chosen = []
        self._blocks.begin(
            spellings, np.ascontiguousarray(numbers, "i").data, np.ascontiguousarray(links, "B").data, given
        )
        return self._blocks

    def _number(self, word: Word) -> int:
        """No number is given twice, so a caller may keep what it has made of one."""
        self._words[number := next(self._counter)] = word
        return number

    def _each_by_itself(self, spellings: Sequence[str], numbers: NDArray[np.integer]) -> WordColumns:
        known, used = (
            self._of_spelling,
            np.flatnonzero(np.bincount(numbers, minlength=len(spellings))).tolist(),
        )
        words, sizes = np.zeros(len(spellings), np.int32), np.zeros(len(spellings), np.int32)
        for number in used:
            if (spelling := spellings[number]) and spelling not in known:
                known[spelling] = self._number(self.whole(spelling))
            words[number], sizes[number] = known.get(spelling, 0), len(spelling)
        tokens = np.flatnonzero(sizes[numbers]).astype(np.int32)
        kept, unsure = numbers[tokens], np.full(len(tokens), np.nan, np.float32)
        return WordColumns(tokens, tokens, np.zeros_like(tokens), sizes[kept], words[kept], unsure)

    def _calibrated(self, confidences: Sequence[float]) -> NDArray[np.float32]:
        if self._learned is None:
            return np.full(len(confidences), np.nan, np.float32)
        shares = self._learned.calibration
        return np.interp(confidences, np.linspace(0, 1, len(shares)), shares).astype(np.float32)

    def _word_of(self, edge: Edge) -> Word:
        word = self._wording.word(self._blocks.chosen[self._blocks.number(edge)])
        return word.with_confidence(
            round(float(self._calibrated([edge.confidence])[0]), 3) if self._learned else None
        )

    def _merit(self, token: str, before: str, after: str) -> float | None:
        tokens = [x for x in (before, token, after) if x]
        blocks = self._begun(tokens, range(len(tokens)), [AFTER_GAP] * len(tokens))
        blocks.next_sentence()
        return blocks.merit(bool(before))

    @cached_property
    def _mender(self) -> Mender:
        suspicion = self._blocks.suspicion
        return Mender(self.meeting, suspicion.letters if suspicion else None, self._merit)

    @cached_property
    def _blocks(self) -> BlockReader:
        return new_blocks(self.inner, self.meeting, self.model, self._allows)

    @cached_property
    def _wording(self) -> Wording:
        vocabulary = self._blocks.decoder.lattice.forms.vocabulary if self._learned else None
        return Wording(self.inner, self.meeting, vocabulary, self._allows)


def written_word(index: InnerIndex, word: Word, script: str) -> Word:
    write, analyses = index.writing.write, tuple(index.written(x, script) for x in word.analyses)
    prefixes = tuple(write(x, script) for x in word.prefixes)
    return word._replace(form=write(word.form, script), analyses=analyses, prefixes=prefixes)


def written_token(index: InnerIndex, token: Token, script: str) -> Token:
    readings = (tuple(written_word(index, word, script) for word in reading) for reading in token.readings)
    return token._replace(readings=tuple(readings))


def token_json(token: Token) -> dict[str, object]:
    """A token for programs."""

    def word_json(word: Word) -> dict[str, object]:
        analyses = [analysis._asdict() for analysis in word.analyses]
        return {**word._asdict(), "analyses": analyses, "confidence": word.confidence}

    return {**token._asdict(), "readings": [list(map(word_json, reading)) for reading in token.readings]}
