"""What the packer notes as the forms go by, so that readers of the index need not look for it."""

import sys
from collections.abc import Container, Iterator

import ducer
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.arrays import Integers, changes
from morphdex.indexer.format.catalogue import ZONE_FORMS, stored_lemma
from morphdex.indexer.format.tables import Record, compressed, shelved
from morphdex.indexer.packing.encoding import Range
from morphdex.indexer.packing.vocabulary import Vocabulary
from morphdex.lexicon.writing import Writing

_LOW = (1 << 32) - 1


class Survey:
    """Counts, the characters in use, the zones of each lexeme, and the forms that have a twin."""

    def __init__(self, words: Vocabulary, writing: Writing) -> None:
        self.forms = self.analyses = 0
        self._words, self._writing = words, writing
        self._used = np.zeros(sys.maxunicode + 1, np.bool_)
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
        text = pc.binary_join(pa.ListArray.from_arrays([0, len(part.forms)], part.forms), "")[0].as_py()
        self._used[np.frombuffer(text.encode("utf-32-le"), "<u4")] = True
        if pattern := self._writing.rare_spelling:
            rare = part.forms.filter(pc.match_substring_regex(part.forms, pattern))
            self._rare.append(ducer.Set(ducer.Set.build(":memory:", rare.cast(pa.binary()).to_pylist())))
        self.forms += len(part.forms)
        self.analyses += len(part.form_of)

    def characters(self) -> str:
        """Each character of the forms, once."""
        return "".join(map(chr, np.flatnonzero(self._used).tolist()))

    def sections(self, forms: Container[bytes]) -> dict[str, bytes]:
        """The notes, once all forms have gone by."""
        sections = {
            "lexemes": shelved(self._lexeme_records(), 1024),
            "zones": shelved(zip(self._fences), 1024),
        }
        if self._writing.rare_spelling:
            sections["twins"] = compressed(sorted(set(self._twins(forms))))
        return sections

    def _twins(self, forms: Container[bytes]) -> Iterator[str]:
        """The forms that are a spelling of another form, or have one."""
        spellings = self._writing.spellings
        for rare in self._rare:
            for form in map(bytes.decode, rare):
                for spelling in spellings(form):
                    if spelling != form and spelling.encode() in forms:
                        yield from (form, spelling)

    def _lexeme_records(self) -> Iterator[Record]:
        heads, lexemes, owners = self._words.heads, self._words.lexemes, self._words.owners
        own = pc.not_equal(heads["lemma"], lexemes["lemma"].take(owners))
        lemmas = _lists(heads["lemma"].filter(own), owners.filter(own).to_numpy(), len(lexemes))
        visits = np.concatenate(self._visits)
        visits = np.sort(
            owners.fill_null(len(lexemes)).to_numpy().astype(np.int64)[visits >> 32] << 32 | visits & _LOW
        )
        visits = visits[changes(visits)]
        zones = _lists(pa.chunked_array([visits & _LOW]), visits >> 32, len(lexemes))
        for batch in lexemes.append_column("lemmas", lemmas).append_column("zones", zones).to_batches(50_000):
            names, *columns = (column.to_pylist() for column in batch.columns)
            yield from zip(names, map(stored_lemma, names, columns[0]), *columns[1:], strict=True)


def _lists(items: pa.ChunkedArray, owners: Integers, count: int) -> pa.Array:
    """The items of each of `count` owners. They come owner by owner."""
    return pa.LargeListArray.from_arrays(
        np.searchsorted(owners, np.arange(count + 1)), items.combine_chunks()
    )
