"""What the packer notes as the forms go by, so that readers of the index need not look for it."""

from collections.abc import Container, Iterator, Sequence

import ducer
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.arrays import Integers, changes
from morphdex.indexer.catalogue import ZONE_FORMS, lexeme_record
from morphdex.indexer.encoding import Range
from morphdex.indexer.shelf import Record, shelved
from morphdex.indexer.vocabulary import Vocabulary
from morphdex.lexicon.model import Lexeme
from morphdex.lexicon.writing import Writing


class Survey:
    """Counts, the characters in use, the zones of each lexeme, and the forms that have a twin."""

    def __init__(self, words: Vocabulary, writing: Writing) -> None:
        self.forms = self.analyses = 0
        self._words, self._writing = words, writing
        self._characters: set[str] = set()
        self._fences: list[str] = []
        self._visits: list[Integers] = [np.empty(0, np.int64)]
        self._rare: list[ducer.Set] = []

    def add(self, part: Range) -> None:
        """Take note of the next range."""
        fences = np.arange(-self.forms % ZONE_FORMS, len(part.forms), ZONE_FORMS)
        self._fences += part.forms.take(fences).to_pylist()
        visits = part.head_of.astype(np.int64) << 32 | (self.forms + part.form_of) // ZONE_FORMS
        visits = np.sort(visits[changes(visits)])
        self._visits.append(visits[changes(visits)])
        known = "".join(f"\\x{{{ord(character):x}}}" for character in self._characters)
        novel = part.forms.filter(pc.match_substring_regex(part.forms, f"[^\\x00{known}]"))
        self._characters.update("".join(novel.to_pylist()))
        if pattern := getattr(self._writing, "rare_spelling", ""):
            rare = part.forms.filter(pc.match_substring_regex(part.forms, pattern))
            self._rare.append(ducer.Set(ducer.Set.build(":memory:", rare.cast(pa.binary()).to_pylist())))
        self.forms += len(part.forms)
        self.analyses += len(part.form_of)

    def characters(self) -> str:
        """Each character of the forms, once."""
        return "".join(sorted(self._characters))

    def sections(self, lexemes: Sequence[Lexeme], forms: Container[bytes]) -> dict[str, bytes]:
        """The notes, once all forms have gone by."""
        sections = {
            "lexemes": shelved(self._lexeme_records(lexemes), 1024),
            "zones": shelved(zip(self._fences), 1024),
        }
        if getattr(self._writing, "rare_spelling", ""):
            sections["twins"] = bytes(ducer.Set.build(":memory:", sorted(set(self._twins(forms)))))
        return sections

    def _twins(self, forms: Container[bytes]) -> Iterator[bytes]:
        """The forms that are a spelling of another form, or have one."""
        spellings = self._writing.spellings
        for rare in self._rare:
            for key in rare:
                for spelling in map(str.encode, spellings(key.decode())):
                    if spelling != key and spelling in forms:
                        yield from (key, spelling)

    def _lexeme_records(self, lexemes: Sequence[Lexeme]) -> Iterator[Record]:
        numbers = {lexeme.name: number for number, lexeme in enumerate(lexemes)}
        owners = [numbers.get(head[0], len(lexemes)) for head in self._words.heads]
        other_lemmas: dict[int, list[str]] = {}
        for owner, (_, lemma, _) in zip(owners, self._words.heads, strict=True):
            if owner < len(lexemes) and lemma != lexemes[owner].lemma:
                other_lemmas.setdefault(owner, []).append(lemma)
        visits = np.concatenate(self._visits)
        visits = np.sort(np.array(owners, np.int64)[visits >> 32] << 32 | visits & 0xFFFFFFFF)
        visits = visits[changes(visits)]
        starts = np.searchsorted(visits >> 32, np.arange(len(lexemes) + 1)).tolist()
        zones = (visits & 0xFFFFFFFF).tolist()
        for n, lexeme in enumerate(lexemes):
            yield lexeme_record(lexeme, other_lemmas.get(n, []), zones[starts[n] : starts[n + 1]])
