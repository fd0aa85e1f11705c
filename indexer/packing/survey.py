"""Note the zones in which each lexeme has forms, as `format/catalogue.py` describes them."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.arrays import Integers, changes
from morphdex.indexer.format.catalogue import ZONE_FORMS, stored_lemma
from morphdex.indexer.format.tables import Record, record_table
from morphdex.indexer.packing.rows import SortedRows
from morphdex.indexer.packing.vocabulary import Vocabulary

_LOW = (1 << 32) - 1


class Survey:
    """Takes the ranges in order. A *visit* is the number of a lexeme above that of a zone, in one integer."""

    def __init__(self, words: Vocabulary) -> None:
        self.forms = 0
        self._words = words
        # A head whose lexeme the back end does not list belongs to one past the last.
        owners = words.owners.fill_null(len(words.lexemes)).to_numpy().astype(np.int64)
        self._lexeme_of: Integers = owners[words.head_numbers]
        self._first_forms: list[str] = []
        self._visits: list[Integers] = [np.empty(0, np.int64)]

    def add(self, rows: SortedRows) -> None:
        """Take note of the next range."""
        firsts = np.arange(-self.forms % ZONE_FORMS, len(rows.forms), ZONE_FORMS)
        self._first_forms += rows.forms.take(firsts).to_pylist()
        # A row makes no new visit if it has the head and the zone of the row before it.
        first_rows, telling = rows.starts[firsts], changes(rows.heads)
        telling[first_rows] = True
        visitors = np.flatnonzero(telling)
        open_zone = len(self._first_forms) - len(firsts) - 1
        zones = open_zone + np.searchsorted(first_rows, visitors, "right")
        self._visits.append(_distinct(self._lexeme_of[rows.heads[visitors]] << 32 | zones))
        self.forms += len(rows.forms)

    def sections(self) -> dict[str, bytes]:
        """The notes, once all forms have gone by."""
        return {
            "lexemes": record_table(self._lexeme_records(), 1024),
            "zones": record_table(zip(self._first_forms), 1024),
        }

    def _lexeme_records(self) -> Iterator[Record]:
        heads, lexemes, owners = self._words.heads, self._words.lexemes, self._words.owners
        other = pc.not_equal(heads["lemma"], lexemes["lemma"].take(owners))
        lemmas = _lists(heads["lemma"].filter(other), owners.filter(other).to_numpy(), len(lexemes))
        visits = _distinct(np.concatenate(self._visits))
        zones = _lists(pa.chunked_array([visits & _LOW]), visits >> 32, len(lexemes))
        for batch in lexemes.append_column("lemmas", lemmas).append_column("zones", zones).to_batches(50_000):
            names, *columns = (column.to_pylist() for column in batch.columns)
            yield from zip(names, map(stored_lemma, names, columns[0]), *columns[1:], strict=True)


def _distinct(numbers: Integers) -> Integers:
    numbers = np.sort(numbers)
    return numbers[changes(numbers)]


def _lists(items: pa.ChunkedArray, owners: Integers, count: int) -> pa.Array:
    """The items of each of `count` owners. They come owner by owner."""
    return pa.LargeListArray.from_arrays(
        np.searchsorted(owners, np.arange(count + 1)), items.combine_chunks()
    )
