"""Which tokens of a stretch are wrong, and what they may stand for.

Where words stand apart, each distinct token is looked up once, and the reader is asked only about the
surroundings of those that fail: they may be parts of a form with spaces. Where words merge, the
reader judges every token.
"""

import os
import unicodedata
from collections.abc import Iterable
from functools import cached_property, lru_cache
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.meeting import meeting_for
from morphdex.outputs.documents.editions import Edited
from morphdex.outputs.documents.passages import Positions
from morphdex.outputs.reading.running import RunningText, Spelled, Stretch
from morphdex.outputs.reading.words import AFTER_PAUSE
from morphdex.outputs.spelling.verdicts import Verdicts

if TYPE_CHECKING:
    from morphdex.outputs.reading.reader import Reader

_NEIGHBOURS = 6
"""How many tokens on either side may belong to one form with a token."""

Flags = NDArray[np.bool_]


class Case(NamedTuple):
    """A wrong token with all that its advice depends on: the script of plain ASCII, and its inner neighbours.

    `settled` is the advice itself, where finding the fault has given it.
    """

    word: str
    roman: str
    before: str = ""
    after: str = ""
    settled: tuple[tuple[str, ...], str] | None = None


class Findings(NamedTuple):
    """Where the wrong tokens stand in the text of a stretch, in order, and the number of each one's case."""

    starts: Positions
    ends: Positions
    numbers: Positions
    cases: list[Case]


class Judge:
    """`limit` is the number of suggestions. The other arguments are those of `Checker`."""

    def __init__(
        self,
        index: Index,
        running: RunningText,
        verdicts: Verdicts,
        limit: int,
        isolated: bool,
        model: str | os.PathLike[str] | None,
    ) -> None:
        self._index, self._store, self._running, self._limit = index, InnerIndex.of(index), running, limit
        self._writing, self._respeller = self._store.writing, running.tokeniser.respeller
        self._verdicts, self._model = verdicts, model
        self._meeting = meeting_for(self._store.manifest, self._writing)
        self._merges = not isolated and self._meeting.merges
        self._has_phrases = not isolated and self._meeting.spaced and " " in self._store.characters
        self._agrees = not isolated and self._writing.has_agreement
        self.damaged = 0
        """How many words have been passed over because they have lost letters."""
        self.advice = lru_cache(1 << 18)(self._find_advice)
        if model not in (None, "none"):
            self._reader  # noqa: B018  A wrong file is refused at once.

    def findings(self, edited: Edited) -> Findings:
        """The wrong tokens of a text."""
        needs_all = self._merges or self._has_phrases or self._agrees
        split = self._running.tokeniser.split if needs_all else self._verdicts.unsettled_tokens
        stretch = Stretch(edited, split(edited.text))
        starts, ends, numbers, texts, _ = stretch.tokens
        roman = self._running.roman_script(stretch.tokens)
        spelled = self._running.spelled(stretch) if self._merges else None
        at = np.flatnonzero(self._wrong(stretch, spelled, roman))
        if spelled:
            cases = [self._in_context(texts[numbers[x]], roman, spelled, x) for x in at.tolist()]
            case = np.arange(len(at))
        else:
            distinct, case = np.unique(numbers[at], return_inverse=True)
            cases = [Case(_composed(texts[x]), roman) for x in distinct.tolist()]
        found = Findings(starts[at], ends[at], case, cases)
        return self._with_agreement(found, stretch) if self._agrees else found

    def _wrong(self, stretch: Stretch, spelled: Spelled | None, roman: str) -> Flags:
        _, _, numbers, texts, _ = stretch.tokens
        if spelled:
            wrong = self._suspects(spelled, np.arange(len(spelled.tokens)), len(numbers))
            suspects = np.unique(numbers[wrong]).tolist()
            wrong &= ~np.isin(
                numbers, [x for x in suspects if self._verdicts.is_excused(spelled.spellings[x])]
            )
        else:
            wrong = self._verdicts.failing(stretch.tokens, roman)
            if self._has_phrases and wrong.any():
                wrong &= self._suspects_around(self._running.spelled(stretch), wrong)
        self.damaged += int(np.isin(numbers, self._damaged_words(stretch)).sum())
        if wrong.any():
            fragments = list(self._running.beside_gaps(stretch))
            self.damaged += int(wrong[fragments].sum())
            wrong[fragments] = False
            for at, other in self._running.other_readings(stretch).items():
                wrong[at] &= not self._verdicts.passes(other, roman)
        if self._running.conventions.mistakes:
            has_mistake = [not text.isalpha() and bool(self._respeller.mended(text)[1]) for text in texts]
            wrong |= np.array(has_mistake, np.bool_)[numbers]
        return wrong

    def _damaged_words(self, stretch: Stretch) -> list[int]:
        patterns = self._running.damaged(stretch)
        return [number for number, pattern in patterns.items() if any(map(str.isalpha, pattern))]

    def _suspects_around(self, spelled: Spelled, wrong: Flags) -> Flags:
        near = np.convolve(wrong[spelled.tokens], np.ones(2 * _NEIGHBOURS + 1))[_NEIGHBOURS:-_NEIGHBOURS]
        return self._suspects(spelled, np.flatnonzero(near), len(wrong))

    def _suspects(self, spelled: Spelled, asked: Positions, count: int) -> Flags:
        """For each of `count` tokens, whether it is a word `asked` about that has no good reading."""
        links = np.where(np.diff(asked, prepend=-2) > 1, AFTER_PAUSE, spelled.links[asked]).astype(np.uint8)
        given = spelled.spellings, spelled.numbers[asked], links
        suspects = np.array(self._reader.suspects(*given), np.bool_)
        if not self._verdicts.takes_all:
            words = self._reader.read_tokens(*given)
            analyses = (self._reader.word(number).analyses for number in words.number.tolist())
            refused = [not any(x.variant in self._verdicts.variants for x in some) for some in analyses]
            suspects[words.first[np.array(refused, np.bool_)]] = True
        wrong = np.zeros(count, np.bool_)
        wrong[spelled.tokens[asked[suspects]]] = True
        return wrong

    def _in_context(self, token: str, roman: str, spelled: Spelled, at: int) -> Case:
        word, count = int(np.searchsorted(spelled.tokens, at)), len(spelled.tokens)
        before, after = (
            spelled.spellings[spelled.numbers[other]]
            if link < count and spelled.links[link] != AFTER_PAUSE
            else ""
            for other, link in ((word - 1, word), (word + 1, word + 1))
        )
        return Case(_composed(token), roman, before, after)

    def _with_agreement(self, found: Findings, stretch: Stretch) -> Findings:
        from morphdex.outputs.spelling.agreement import disagreeing

        taken = set(found.starts.tolist())
        spelled = self._running.spelled(stretch)
        more = [
            x
            for x in disagreeing(self._reader, stretch, spelled, self._meeting.spaced)
            if x.start not in taken
        ]
        cases = [Case(_composed(x.word), "", settled=((x.right,)[: self._limit], x.problem)) for x in more]
        rows = [(x.start, x.end, number) for number, x in enumerate(more, len(found.cases))]
        columns = np.hstack([np.array(found[:3]), np.array(rows, np.int64).reshape(-1, 3).T])
        starts, ends, numbers = columns[:, np.argsort(columns[0], kind="stable")]
        return Findings(starts, ends, numbers, found.cases + cases)

    def _find_advice(self, case: Case) -> tuple[tuple[str, ...], str]:
        """The suggestions for a wrong token, and the rule that it breaks."""
        mended, mistake = self._respeller.mended(case.word)
        if case.settled or mistake:
            return case.settled or ((mended,)[: self._limit], mistake)
        if not self._limit and not self._writing.overrides("diagnose") and len(case.word) <= WORD_LETTERS:
            return (), ""
        inner, script, _ = self._running.spelling(case.word, case.roman)
        if len(inner) > WORD_LETTERS:
            return (), f"a word may have at most {WORD_LETTERS} characters"
        near: Iterable[str] = ()
        if self._limit and self._merges and self._verdicts.takes_all:
            near = self._reader.mend(inner, case.before, case.after, self._limit)
        elif self._limit:
            near = self._store.suggester.suggest(
                self._respeller.word(case.word), script, self._verdicts.variants
            )
        forms = [self._writing.write(form, script) for form in islice(near, self._limit)]
        diagnosis = self._writing.diagnose(inner)
        return tuple(forms), diagnosis.problem if diagnosis else ""

    @cached_property
    def _reader(self) -> "Reader":
        from morphdex.outputs.reading.reader import Reader

        return Reader(self._index, model=self._model)


def _composed(token: str) -> str:
    return unicodedata.normalize("NFC", token)
