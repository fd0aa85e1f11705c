"""Forms that a misspelt word may stand for: those that `slips` finds, and those one keystroke away."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from functools import cache, lru_cache
from math import log1p

from morphdex.indexer.format.store import Store
from morphdex.indexer.query.slips import ADDED, DOUBLED, DROPPED, EDIT, REPLACED, SWAPPED, Letters, Slips
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.model import VARIANTS

_CONFUSED = 1.6
_CONFUSED_APART = 2.6
"""In roman letters people leave out several diacritics at once. Elsewhere each is a slip of its own."""

_SEVERAL_KEYS, _LESS_STANDARD, _LESS_COMMON = 3.0, 0.5, 0.15

_READ_WHOLE = 8
"""Up to this length a word may be one syllable, whose letters all bear on one another in Wylie."""

_MOST_SPELLINGS = 8
_ROMAN = re.compile("[A-Za-z]")


class Suggester:
    """What the walks through one index share."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self._letters = Letters(store.automaton, store.writing, store.characters)
        self._keys = cache(self._find_keys)
        self._between = lru_cache(1 << 13)(self._find_between)

    def suggest(self, typed: str, script: str, variants: Collection[str]) -> Iterator[str]:
        """Inner forms, best first: those one edit or a few confusions away, or else twice as far."""
        writing = self.store.writing
        word = writing.read(typed, script)
        if not 0 < len(word) <= WORD_LETTERS:
            return iter(())
        spellings = writing.spellings(word)[:_MOST_SPELLINGS]
        found = self._retyped(typed, word, script)
        # In another script, an edit that `_retyped` has not found took more than one keystroke.
        surcharge = 0.0 if script == writing.inner else _SEVERAL_KEYS
        confused = _CONFUSED if _ROMAN.search(typed) else _CONFUSED_APART
        for room in (EDIT, 2 * EDIT)[: 2 if len(word) > 3 else 1]:
            for spelling in spellings:
                with self.store.file.reading():
                    Slips(self._letters, writing.letters(spelling), found, surcharge, confused).walk(room)
            if ranked := sorted(self._ranked(found, variants)):
                break
        return (form for _, form in ranked)

    def _ranked(self, found: dict[str, float], variants: Collection[str]) -> Iterator[tuple[float, str]]:
        for form, weight in found.items():
            if best := next((row for row in self.store.get(form) if row.variant in variants), None):
                rarity = _LESS_COMMON * log1p(max(0, self.store.cost(best)))
                yield weight + _LESS_STANDARD * VARIANTS.index(best.variant) + rarity, form

    def _retyped(self, typed: str, word: str, script: str) -> dict[str, float]:
        """Forms that are one keystroke away. That can be several edits: *kxh* for *kh*, or a lost virāma."""
        writing, found = self.store.writing, dict[str, float]()
        if (script == writing.inner and not writing.also_written) or len(word) > 60 or "\n" in typed:
            return found
        typed = word if script == writing.inner else unicodedata.normalize("NFC", typed)
        cuts = [(typed[:n], typed[n:]) for n in range(len(typed) + 1)]
        added = [head + tail[1:] for head, tail in cuts[:-1]]
        swapped = [head + tail[1] + tail[0] + tail[2:] for head, tail in cuts[:-2]]
        doubled = [head + tail[1:] for head, tail in cuts[:-1] if head.endswith(tail[0])]
        dropped, replaced = self._keyed(typed, script)
        slips = (
            (REPLACED, replaced),
            (ADDED, self._read(added, script)),
            (DOUBLED, self._read(doubled, script)),
            (SWAPPED, self._read(swapped, script)),
            (DROPPED, dropped),
        )
        for weight, forms in slips:
            for letters, written in writing.also_written:
                if len(written) > 1:
                    forms += [form.replace(written, letters) for form in forms if written in form]
            found.update(dict.fromkeys(filter(self.store.has, forms), weight))
        return found

    def _keyed(self, typed: str, script: str) -> tuple[list[str], list[str]]:
        """What is read if any key is put in at any place, and if it takes the place of another.

        Reading is slow, and a key changes only its neighbours. So a long word is cut at its *seams*, where
        the halves read as they do in the whole, and only the stretch between two seams is read again.
        """
        end = len(typed)
        heads = self._read([typed[:n] for n in range(end + 1)], script)
        tails = self._read([typed[n:] for n in range(end + 1)], script)
        seams = [n for n in range(end) if end > _READ_WHOLE and heads[n] + tails[n] == tails[0]]
        forms: tuple[list[str], list[str]] = [], []
        for place in range(end + 1):
            start = max((n for n in seams if n < place), default=0)
            if not self.store.has_prefix(head := heads[start]):
                break
            for after, found in zip(range(place, end + 1), forms, strict=False):
                stop = next((n for n in seams if n > after), end)
                tail = tails[stop]
                found += [
                    head + x + tail for x in self._between(typed[start:place], typed[after:stop], script)
                ]
        return forms

    def _find_between(self, before: str, after: str, script: str) -> list[str]:
        return self._read([before + key + after for key in self._keys(script)], script)

    def _read(self, words: list[str], script: str) -> list[str]:
        return self.store.writing.read("\n".join([*words, ""]), script).split("\n")[:-1]

    def _find_keys(self, script: str) -> list[str]:
        """The characters of a script. A letter may look different after another one."""
        writing, inner = self.store.writing, self.store.characters
        pairs = [first + second for first in inner[:200] for second in inner[:200]]
        text = "".join(writing.write(text, script) for text in (*inner, *pairs))
        return sorted({*text, *"".join(written for _, written in writing.also_written)})
