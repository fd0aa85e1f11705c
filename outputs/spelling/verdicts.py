"""Whether a token is right by itself, whatever stands around it."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable

import numpy as np
from numpy.typing import NDArray

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.model import VARIANTS
from morphdex.outputs.reading.running import RunningText
from morphdex.outputs.reading.tokens import WORD, Tokens
from morphdex.outputs.spelling.sieve import GAP, HARMLESS, LETTER, OTHER, Sieve

_REMEMBERED = 1 << 20
_HARMLESS = '.,;!?"“”„()«»।॥།'
_SETTLED = " ; "
"""Stands for the settled words between two others, so that those do not become neighbours."""


class Verdicts:
    """The arguments are those of `Checker`. `roman` is always the script of words in plain ASCII."""

    def __init__(
        self,
        index: Index,
        running: RunningText,
        variants: Collection[str],
        words: Iterable[str],
        isolated: bool,
    ) -> None:
        self._index, self._store, self._running = index, InnerIndex.of(index), running
        self._writing, self._tokeniser = self._store.writing, running.tokeniser
        self.variants = frozenset(variants or VARIANTS)
        self.takes_all = len(self.variants) == len(VARIANTS)
        breaks = "" if isolated else running.conventions.breaks
        self._breaks = re.compile(f"[{re.escape(breaks)}]") if breaks else None
        listed = self._tokeniser.split(unicodedata.normalize("NFC", "\n".join(words)))
        self._personal = {running.spelling(x, running.roman_script(listed)).inner for x in listed.texts}
        self._failing: dict[str, dict[str, bool]] = {}
        self._has_one_script = bool(index.script) or len(self._writing.scripts) == 1
        self._refuses_compounds = isolated and bool(self._store.manifest.compounds)
        is_lookup = self.takes_all and not self._refuses_compounds
        self._is_plain = is_lookup and self._has_one_script and self._tokeniser.respeller.keeps_letters
        self._sieve = Sieve(
            self._class_of, _form_test(self._store) if self._is_plain else self._passes_unless_ascii
        )

    def unsettled_tokens(self, text: str) -> Tokens:
        """The tokens of a text, with one `;` for each run of words that are plainly right."""
        spans = self._sieve.unsettled(text)
        pieces = [text[start:end] for start, end in spans]
        tokens = self._tokeniser.split(_SETTLED.join(pieces), self._tokeniser.script_of(text))
        bounds = np.cumsum([0, *(len(piece) + len(_SETTLED) for piece in pieces)])[:-1]
        shifts = np.array([start for start, _ in spans], np.int64) - bounds
        shift = shifts[np.searchsorted(bounds, tokens.starts, "right") - 1]
        return tokens._replace(starts=tokens.starts + shift, ends=tokens.ends + shift)

    def failing(self, tokens: Tokens, roman: str) -> NDArray[np.bool_]:
        """For each token, whether it is a word that does not pass."""
        known = self._failing.setdefault(roman, {})
        if len(known) > _REMEMBERED:
            known.clear()
        verdicts, kinds = list(map(known.get, tokens.texts)), tokens.distinct_kinds.tolist()
        for number in [number for number, verdict in enumerate(verdicts) if verdict is None]:
            text = tokens.texts[number]
            verdicts[number] = known[text] = kinds[number] == WORD and not self.passes(text, roman)
        failing: NDArray[np.bool_] = np.array(verdicts, np.bool_)[tokens.numbers]
        return failing

    def passes(self, token: str, roman: str) -> bool:
        """A damaged word is no misspelling."""
        if self._is_plain and token.isalpha():
            return token in self._index or self.is_excused(self._writing.read(token, roman))
        inner, script, is_damaged = self._running.spelling(token, roman)
        word = self._tokeniser.word(token)
        readings = (
            self._store.readings(word)
            if script == self._store.script_of(word)
            else self._store.spelled(inner)
        )
        if self._refuses_compounds and self._store.compounds.analyses(inner, self._store.listed):
            readings = self._store.listed(inner)
        if is_damaged or any(x.variant in self.variants for x in readings) or self.is_excused(inner):
            return True
        parts = self._breaks.split(token) if self._breaks and len(token) <= WORD_LETTERS else ()
        return len(parts) > 1 and all(self.passes(x, roman) for x in parts if any(map(str.isalpha, x)))

    def is_excused(self, inner: str) -> bool:
        """Whether a word that the index lacks is in the personal list, or right by its language's rules."""
        if len(inner) > WORD_LETTERS:
            return False
        is_listed = bool(self._personal) and not self._personal.isdisjoint(self._writing.spellings(inner))
        return is_listed or self._writing.passes(inner)

    def _passes_unless_ascii(self, word: str) -> bool:
        """Which of several scripts such a word is in depends on the others, so it cannot be settled alone."""
        if word.isascii() and not self._has_one_script:
            return False
        return self.passes(word, self._store.script_of(word))

    def _class_of(self, character: str) -> str:
        kind = self._tokeniser.fixed_kind(character)
        if kind is None:
            return HARMLESS if character in _HARMLESS and character not in self._writing.alphabet else OTHER
        return LETTER if kind == WORD else GAP


def _form_test(index: InnerIndex) -> Callable[[str], bool]:
    """Enough for a word to pass. The lookup of one with capitals would take four times as long."""
    contains, has, cases = index.shortcut.contains, index.has, index.writing.cases

    def is_form(word: str) -> bool:
        return contains(word) if word.islower() else has(word) or any(map(has, cases(word)))

    return is_form if index.writing.has_capitals else contains
