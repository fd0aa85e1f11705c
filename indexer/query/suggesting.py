"""Forms that a misspelt word may stand for, found by walking the index along the word.

Each slip has a *size*, which bounds how far the walk strays, and a *weight*, which ranks what it finds. A
weight grows with the number of ways in which a slip of its kind could have come out: there is one way to drop
a given letter, but dozens to replace it.
"""

import re
import unicodedata
from collections.abc import Collection, Iterator
from functools import cache, lru_cache
from math import inf, log1p

from morphdex.indexer.format.store import Store
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.model import VARIANTS

_CONFUSED, _DROPPED, _SWAPPED, _DOUBLED, _ADDED, _REPLACED = 1.6, 3.0, 3.0, 3.0, 4.5, 5.0
_CONFUSED_APART = 2.6
"""In roman letters people leave out several diacritics at once. Elsewhere each is a slip of its own."""

_SEVERAL_KEYS, _LESS_STANDARD, _LESS_COMMON = 3.0, 0.5, 0.15

_EDIT = 4
"""The size of an edit, in confusions."""

_READ_WHOLE = 8
"""Up to this length a word may be one syllable, whose letters all bear on one another in Wylie."""

_MOST_SPELLINGS = 8
_ROMAN = re.compile("[A-Za-z]")
_LAST = "\U0010ffff"


class Suggester:
    """What the walks through one index share."""

    def __init__(self, store: Store) -> None:
        self.store, writing = store, store.writing
        self.confusions: dict[str, list[tuple[str, str]]] = {}
        """By first character: what may have been typed, and what was meant."""
        pairs = [(typed, meant) for group in writing.confusions for typed in group for meant in group]
        for typed, meant in dict.fromkeys(pairs):
            if typed != meant:
                self.confusions.setdefault(typed[0], []).append((typed, meant))
        marks = [mark for mark in store.characters if unicodedata.combining(mark)]
        long = {*writing.alphabet, *(base + mark for base in store.characters for mark in marks)}
        self._long: dict[str, list[str]] = {}
        for letter in sorted(long):
            if len(letter) > 1 and writing.letters(letter) == [letter]:
                self._long.setdefault(letter[0], []).append(letter)
        self.following = lru_cache(1 << 16)(self._following)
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
        for room in (_EDIT, 2 * _EDIT)[: 2 if len(word) > 3 else 1]:
            for spelling in spellings:
                _Walk(self, spelling, found, surcharge, confused).on("", 0, room, 0.0)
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
            (_REPLACED, replaced),
            (_ADDED, self._read(added, script)),
            (_DOUBLED, self._read(doubled, script)),
            (_SWAPPED, self._read(swapped, script)),
            (_DROPPED, dropped),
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

    def _following(self, prefix: str) -> tuple[str, ...]:
        """The letters that come after a prefix in some form."""
        store, letters, start = self.store, [], prefix + "\0"
        while (form := store.next_form(start)) and form.startswith(prefix):
            character = form[len(prefix)]
            letters.append(character)
            letters += [
                letter for letter in self._long.get(character, ()) if store.has_prefix(prefix + letter)
            ]
            if character == _LAST:
                break
            start = prefix + chr(ord(character) + 1)
        return tuple(letters)


class _Walk:
    """Follows one word through the index, and notes the least weight of each form that it reaches."""

    def __init__(
        self, suggester: Suggester, word: str, found: dict[str, float], surcharge: float, confused: float
    ) -> None:
        self._following, self._confusions, self._has = (
            suggester.following,
            suggester.confusions,
            suggester.store.has,
        )
        self._word, self._found, self._surcharge, self._confused = word, found, surcharge, confused
        self._letters = [*word, ""]
        """The letter that starts at each place."""
        place = 0
        for letter in suggester.store.writing.letters(word):
            self._letters[place] = letter
            place += len(letter)

    def on(self, prefix: str, place: int, room: int, weight: float) -> None:
        """Go on from a place in the word, with `prefix` for what came before it."""
        word = self._word
        form = prefix + word[place:]
        if self._has(form) and weight < self._found.get(form, inf):
            self._found[form] = weight
        while room:
            letter = self._letters[place]
            if room >= _EDIT:
                self._edit(prefix, place, room - _EDIT, weight + self._surcharge)
            for typed, meant in self._confusions.get(letter[:1], ()):
                if word.startswith(typed, place) and meant[0] in self._following(prefix):
                    self.on(prefix + meant, place + len(typed), room - 1, weight + self._confused)
            if not letter or letter[0] not in self._following(prefix):
                break
            prefix, place = prefix + letter, place + len(letter)

    def _edit(self, prefix: str, place: int, room: int, weight: float) -> None:
        letter, following = self._letters[place], self._following(prefix)
        after = place + len(letter)
        for meant in following:
            self.on(prefix + meant, place, room, weight + _DROPPED)
            if letter and meant != letter:
                self.on(prefix + meant, after, room, weight + _REPLACED)
        if letter:
            self.on(prefix, after, room, weight + (_DOUBLED if prefix.endswith(letter) else _ADDED))
            if (second := self._letters[after]) in following:
                self.on(prefix + second + letter, after + len(second), room, weight + _SWAPPED)
