"""Read running text: each token as the words that it may be, with sandhi undone and guesses marked."""

import os
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.limits import LINE_LETTERS, WORD_LETTERS
from morphdex.lexicon.model import Analysis
from morphdex.outputs.reading.guessing import Guesser
from morphdex.outputs.reading.levels import level_test
from morphdex.outputs.reading.model import Model
from morphdex.outputs.reading.words import GUESS, KNOWN, PREFIXED, UNKNOWN, Reading, Token, Word, WordColumns

if TYPE_CHECKING:
    from morphdex.outputs.sandhi.splitting import Splitter

_CONSIDERED = 10
_MARGIN = 7
"""How much dearer than the best reading of a token another may be and still be shown."""


class Reader:
    """`model` is a file from `learn`; `level` limits the forms considered; `rules` is a sandhi file."""

    def __init__(
        self,
        index: Index,
        *,
        model: str | os.PathLike[str] | None = None,
        level: str = "advanced",
        rules: str | os.PathLike[str] | None = None,
    ) -> None:
        self.index, self.inner = index, InnerIndex.of(index)
        self._writing = self.inner.writing
        self.needs_context = self.merges = self._writing.has_sandhi
        self._numbers: dict[Word, int] = {}
        self._numbered: list[Word] = []
        self.model = None if model in (None, "none") else Model.read(self.inner, model)
        self._allows, self._rules = level_test(self.inner, level), None if rules is None else Path(rules)

    def explain(self, text: str, limit: int = 3) -> tuple[Token, ...]:
        """The words of a sentence, each with at most `limit` readings, in the script of the sentence."""
        script = self.index.script or self._writing.detect_sentence(text)
        return tuple(written_token(self.inner, token, script) for token in self.read(text, script, limit))

    def split(self, word: str, limit: int = 10) -> tuple[tuple[str, ...], ...]:
        """The ways to undo the sandhi of a Sanskrit word, best first. Spaces in it are ignored."""
        if not self._writing.has_sandhi:
            raise MorphdexError(f"sandhi is for Sanskrit, and this index is for '{self.inner.name}'")
        script = self.inner.script_of(word)
        splits = self._splits("".join(self._writing.read(word, script).split()), limit, "", "")
        return tuple(tuple(self._writing.write(form, script) for form in words) for _, words in splits)

    # The rest works in the inner spelling, for Morphdex's own tools. It is not public API.

    def read(self, text: str, script: str, limit: int = 3) -> tuple[Token, ...]:
        """`explain`, with the readings in the inner spelling."""
        from morphdex.outputs.reading.tokens import WORD, Tokeniser

        if len(text) > LINE_LETTERS:
            raise MorphdexError(f"a text to explain may have at most {LINE_LETTERS:,} characters")
        tokeniser = Tokeniser(self.inner, script)
        starts, ends, numbers, texts, distinct_kinds = tokeniser.split(text)
        kinds = distinct_kinds[numbers]
        given = [unicodedata.normalize("NFC", texts[number]) for number in numbers.tolist()]
        words = (
            tokeniser.word(token) if kind == WORD else "" for token, kind in zip(given, kinds, strict=True)
        )
        near = ["", *(self._writing.read(word, script) for word in words), ""]
        tokens = [
            Token(token, start, end, self.readings(near[at + 1], limit, near[at][-1:], near[at + 2][:1]))
            for at, (token, start, end) in enumerate(zip(given, starts.tolist(), ends.tolist(), strict=True))
            if near[at + 1]
        ]
        best = iter(self.in_context([word for token in tokens for word in token.readings[0]]))
        return tuple(
            x._replace(readings=(tuple(islice(best, len(x.readings[0]))), *x.readings[1:])) for x in tokens
        )

    def read_tokens(self, spellings: Sequence[str], numbers: Any, links: Any, given: bool = False) -> WordColumns:
        """The words of a block of tokens."""
        import numpy as np

        near, rows = ["", *(spellings[number] for number in numbers.tolist()), ""], []
        found = []
        for at, token in enumerate(near[1:-1]):
            words = () if not token else (self.whole(token),) if given else self.readings(token, 1, near[at][-1:], near[at + 2][:1])[0]
            found += [(at, token, word) for word in words]
        stops = [n for n, x in enumerate(found) if not links[x[0]] and (not n or found[n - 1][0] != x[0])]
        for sentence in (found[start:end] for start, end in zip(stops, [*stops[1:], len(found)], strict=False)):
            for (at, token, _), word in zip(sentence, self.in_context([x[2] for x in sentence]), strict=True):
                if word not in self._numbers:
                    self._numbers[word] = len(self._numbered)
                    self._numbered.append(word)
                rows.append((at, at, 0, len(token), self._numbers[word]))
        return WordColumns(*np.array(rows, np.int32).reshape(-1, 5).T, np.full(len(rows), np.nan, np.float32))

    def word(self, number: int) -> Word:
        """A word of `read_tokens`."""
        return self._numbered[number]

    def suspects(self, spellings: Sequence[str], numbers: Any, links: Any) -> Any:
        """For each token, whether it has no plausible reading."""
        import numpy as np

        words, found = self.read_tokens(spellings, numbers, links), np.zeros(len(numbers), np.bool_)
        found[words.first[[self.word(x).status in (GUESS, UNKNOWN) for x in words.number.tolist()]]] = True
        return found

    def mend(self, token: str, before: str, after: str, limit: int) -> tuple[str, ...]:
        """What a suspect token may stand for, between these tokens."""
        return tuple(islice(self.inner.suggester.suggest(token, self._writing.inner, ("standard",)), limit))

    def readings(self, word: str, limit: int, before: str = "", after: str = "") -> tuple[Reading, ...]:
        """At least one. `before` and `after` are the nearest letters of the words beside it."""
        if not self._writing.has_sandhi or len(word) > 20 * WORD_LETTERS:
            return ((self.whole(word),),)
        found = [
            (cost, self._words(forms))
            for cost, forms in self._splits(word, max(limit, 4), before, after, True)
        ]
        if not any(len(words) == 1 for _, words in found):
            found += self._unlisted(word, after)
        found.sort(key=lambda reading: reading[0])
        readings = [words for cost, words in found if cost <= found[0][0] + _MARGIN]
        # A token may be either of two words by itself: devā for devāḥ, or as it stands.
        if len(single := [words[0] for words in readings if len(words) == 1]) > 1:
            merged = single[0]._replace(
                analyses=tuple(dict.fromkeys(x for one in single for x in one.analyses))
            )
            readings = list(dict.fromkeys((merged,) if len(words) == 1 else words for words in readings))
        return tuple(readings[:limit])

    def whole(self, word: str) -> Word:
        """A word that is not to be split."""
        if analyses := self._lookup(word):
            return Word(word, analyses, KNOWN)
        if len(word) > WORD_LETTERS:
            return Word(word, (), UNKNOWN)
        if self._writing.has_sandhi:
            from morphdex.outputs.sandhi.prefixed import prefixed_verbs

            prefixes, analyses = prefixed_verbs(word, self._lookup)
            if analyses:
                return Word(word, analyses, PREFIXED, prefixes)
        # A form that is only above the reader's level needs no guess.
        guesses = () if self.inner.spelled(word) else self._guesses(word)
        return Word(word, guesses, GUESS if guesses else UNKNOWN)

    def in_context(self, words: Sequence[Word]) -> list[Word]:
        """The words of a sentence with the model's choice first, if there is a model."""
        if not (model := self.model):
            return list(words)
        _, chosen = model.choose([word.analyses for word in words])
        return [
            word._replace(
                analyses=tuple(
                    map(
                        model.with_lemma,
                        (*word.analyses[n : n + 1], *word.analyses[:n], *word.analyses[n + 1 :]),
                    )
                )
            )
            for word, n in zip(words, chosen, strict=True)
        ]

    def _lookup(self, word: str) -> tuple[Analysis, ...]:
        return tuple(filter(self._allows, self.inner.spelled(word)))

    def _guesses(self, word: str) -> tuple[Analysis, ...]:
        # A final s or capital letter is a spelling of what the index stores, which is where endings are
        # known.
        forms = [
            x
            for x in reversed(self._writing.spellings(word))
            if x[1:-1] == word[1:-1].lower() or x[:-1] == word[:-1]
        ]
        return tuple(filter(self._allows_guess, next(filter(None, map(self._guesser.guess, forms)), ())))

    def _allows_guess(self, guess: Analysis) -> bool:
        return self._allows(guess._replace(variant="standard"))

    def _splits(
        self, word: str, limit: int, before: str, after: str, quick: bool = False
    ) -> list[tuple[float, tuple[str, ...]]]:
        splits = self._splitter.split(
            word, max(limit, _CONSIDERED) if self.model else limit, before, after, quick
        )
        if not (model := self.model):
            return list(splits)
        # The model's costs are about half the size of the splitter's.
        rescored = ((x.cost / 2 + model.choose(list(map(self._lookup, x.words)))[0], x.words) for x in splits)
        return sorted(rescored)[:limit]

    def _words(self, forms: Sequence[str]) -> Reading:
        words = [Word(form, self._lookup(form), KNOWN) for form in forms]
        # A compound does not end in a bare stem.
        last = sorted(words[-1].analyses, key=lambda x: (x.variant == "marginal", "Compound=Yes" in x.feats))
        return (*words[:-1], words[-1]._replace(analyses=tuple(last)))

    def _unlisted(self, word: str, after: str) -> Iterator[tuple[float, Reading]]:
        """One word that the index lacks.

        It costs more than a good split, but less than a string of rare scraps.
        """
        forms = [x for x in self._splitter.unjoined(word, after) if len(x) <= WORD_LETTERS] or [word]
        wholes = [self.whole(form) for form in forms[:3]]
        whole = min(wholes, key=lambda x: (KNOWN, PREFIXED, GUESS, UNKNOWN).index(x.status))
        yield (24.0 if whole.status in (KNOWN, PREFIXED) else 28 + 3.2 * len(word)), (whole,)

    @cached_property
    def _guesser(self) -> Guesser:
        return Guesser(self.inner)

    @cached_property
    def _splitter(self) -> "Splitter":
        from morphdex.lexicon.languages.san.sandhi.cascade import Cascade
        from morphdex.lexicon.languages.san.sandhi.compiler import compile_rules
        from morphdex.outputs.sandhi.junctions import Junctions
        from morphdex.outputs.sandhi.splitting import Splitter

        return Splitter(self.inner, Junctions(Cascade(compile_rules(self._rules))), self._allows)


def written_word(index: InnerIndex, word: Word, script: str) -> Word:
    write, analyses = index.writing.write, tuple(index.written(x, script) for x in word.analyses)
    return Word(
        write(word.form, script), analyses, word.status, tuple(write(x, script) for x in word.prefixes)
    )


def written_token(index: InnerIndex, token: Token, script: str) -> Token:
    readings = (tuple(written_word(index, word, script) for word in reading) for reading in token.readings)
    return token._replace(readings=tuple(readings))


def token_json(token: Token) -> dict[str, object]:
    """A token for programs."""

    def word_json(word: Word) -> dict[str, object]:
        return {**word._asdict(), "analyses": [analysis._asdict() for analysis in word.analyses]}

    return {**token._asdict(), "readings": [list(map(word_json, reading)) for reading in token.readings]}
