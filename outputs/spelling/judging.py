"""Which tokens of a stretch are wrong, and what they may stand for.

Where words stand apart, each distinct token is looked up once, and the reader is asked only about the
surroundings of those that fail: they may be compounds, or parts of a form with spaces. Where words merge, the
reader judges every token.
"""

import os
import re
import unicodedata
from collections.abc import Collection, Iterable
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.meeting import meeting_for
from morphdex.lexicon.model import VARIANTS
from morphdex.outputs.documents.passages import Positions
from morphdex.outputs.reading.running import RunningText, Spelled, Stretch
from morphdex.outputs.reading.tokens import WORD
from morphdex.outputs.reading.words import AFTER_PAUSE

if TYPE_CHECKING:
    from morphdex.outputs.reading.reader import Reader

_REMEMBERED = 1 << 21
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
    """The arguments are those of `Checker`."""

    def __init__(
        self,
        index: Index,
        running: RunningText,
        variants: Collection[str],
        words: Iterable[str],
        limit: int,
        isolated: bool,
        model: str | os.PathLike[str] | None,
    ) -> None:
        self._index, self._store, self._running, self._limit = index, InnerIndex.of(index), running, limit
        self._writing, self._respeller = self._store.writing, running.tokeniser.respeller
        self._variants, self._isolated, self._model = frozenset(variants or VARIANTS), isolated, model
        listed = running.tokeniser.split(unicodedata.normalize("NFC", "\n".join(words)))
        self._personal = {running.spelling(x, running.roman_script(listed)).inner for x in listed.texts}
        self._meeting = meeting_for(self._store.manifest, self._writing)
        self._merges = not isolated and (self._meeting.merges or self._writing.has_sandhi)
        is_productive = bool(self._store.manifest.compounds) or " " in self._store.characters
        self._asks_reader = not isolated and self._meeting.spaced and is_productive
        self._verdicts: dict[str, dict[str, bool]] = {}
        self.advice = lru_cache(1 << 18)(self._find_advice)
        if model not in (None, "none"):
            self._reader  # noqa: B018  A wrong file is refused at once.

    def findings(self, stretch: Stretch) -> Findings:
        """The wrong tokens of a stretch."""
        starts, ends, numbers, texts, kinds = stretch.tokens
        roman = self._running.roman_script(stretch.tokens)
        spelled = self._running.spelled(stretch) if self._merges else None
        if spelled:
            wrong = self._suspects(spelled, np.arange(len(spelled.tokens)), len(numbers))
            excused = [
                x for x in np.unique(numbers[wrong]).tolist() if self._is_excused(spelled.spellings[x])
            ]
            wrong &= ~np.isin(numbers, excused)
        else:
            wrong = self._failing(texts, kinds == WORD, roman)[numbers]
            if self._asks_reader and wrong.any():
                wrong &= self._suspects_around(self._running.spelled(stretch), wrong)
        if wrong.any():
            wrong[list(self._running.beside_gaps(stretch))] = False
            for at, other in self._running.other_readings(stretch).items():
                wrong[at] &= not self._passes(other, roman)
        if self._running.conventions.mistakes:
            wrong |= np.array([not x.isalpha() and bool(self._respeller.mended(x)[1]) for x in texts], bool)[
                numbers
            ]
        at = np.flatnonzero(wrong)
        if spelled:
            cases = [self._in_context(texts[numbers[x]], roman, spelled, x) for x in at.tolist()]
            found = Findings(starts[at], ends[at], np.arange(len(at)), cases)
        else:
            distinct, case = np.unique(numbers[at], return_inverse=True)
            found = Findings(
                starts[at], ends[at], case, [Case(_composed(texts[x]), roman) for x in distinct.tolist()]
            )
        return (
            self._with_agreement(found, stretch)
            if self._writing.has_agreement and not self._isolated
            else found
        )

    def _failing(self, texts: list[str], is_word: Flags, roman: str) -> Flags:
        """For each distinct token, whether it is a word that does not pass by itself."""
        failing = self._verdicts.setdefault(roman, {})
        if len(failing) > _REMEMBERED:
            failing.clear()
        verdicts = list(map(failing.get, texts))
        for number in [number for number, verdict in enumerate(verdicts) if verdict is None]:
            text = texts[number]
            verdicts[number] = failing[text] = bool(is_word[number]) and not self._passes(text, roman)
        return np.array(verdicts, np.bool_)

    def _passes(self, token: str, roman: str) -> bool:
        inner, _, is_damaged = self._running.spelling(token, roman)
        if is_damaged or any(x.variant in self._variants for x in self._store.spelled(inner)):
            return True
        if self._is_excused(inner):
            return True
        breaks = "" if self._isolated else self._running.conventions.breaks
        parts = re.split(f"[{re.escape(breaks)}]", token) if breaks and len(token) <= WORD_LETTERS else ()
        return len(parts) > 1 and all(self._passes(x, roman) for x in parts if any(map(str.isalpha, x)))

    def _is_excused(self, inner: str) -> bool:
        """Whether a word that the index lacks is in the personal list, or right by the language's own rules."""
        if len(inner) > WORD_LETTERS:
            return False
        is_listed = bool(self._personal) and not self._personal.isdisjoint(self._writing.spellings(inner))
        return is_listed or self._writing.passes(inner)

    def _suspects_around(self, spelled: Spelled, wrong: Flags) -> Flags:
        near = np.convolve(wrong[spelled.tokens], np.ones(2 * _NEIGHBOURS + 1))[_NEIGHBOURS:-_NEIGHBOURS]
        return self._suspects(spelled, np.flatnonzero(near), len(wrong))

    def _suspects(self, spelled: Spelled, asked: Positions, count: int) -> Flags:
        """For each of `count` tokens, whether it is one of the words `asked` about and has no good reading."""
        links = np.where(np.diff(asked, prepend=-2) > 1, AFTER_PAUSE, spelled.links[asked]).astype(np.uint8)
        given = spelled.spellings, spelled.numbers[asked], links
        suspects = np.array(self._reader.suspects(*given), np.bool_)
        if len(self._variants) < len(VARIANTS):
            words = self._reader.read_tokens(*given)
            analyses = (self._reader.word(number).analyses for number in words.number.tolist())
            refused = [not any(x.variant in self._variants for x in some) for some in analyses]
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
        inner, script, _ = self._running.spelling(case.word, case.roman)
        if len(inner) > WORD_LETTERS:
            return (), f"a word may have at most {WORD_LETTERS} characters"
        near: Iterable[str] = ()
        if self._limit and not (self._merges and len(self._variants) == len(VARIANTS)):
            near = self._store.suggester.suggest(self._respeller.word(case.word), script, self._variants)
        elif self._limit:
            near = self._reader.mend(inner, case.before, case.after, self._limit)
        forms = (self._writing.write(form, script) for _, form in zip(range(self._limit), near, strict=False))
        diagnosis = self._writing.diagnose(inner)
        return tuple(forms), diagnosis.problem if diagnosis else ""

    @cached_property
    def _reader(self) -> "Reader":
        from morphdex.outputs.reading.reader import Reader

        return Reader(self._index, model=self._model)


def _composed(token: str) -> str:
    return unicodedata.normalize("NFC", token)
