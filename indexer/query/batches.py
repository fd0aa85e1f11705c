"""The rows of `lookup_many`. `batches.pyx` makes them in C, without the interpreter's lock."""

import pyarrow as pa

from morphdex.generator.schema import table_of
from morphdex.indexer.query.shortcut import Shortcut
from morphdex.lexicon.model import Analysis


def columns(shortcut: Shortcut, words: pa.Array, first: int) -> list[pa.Array]:
    """The position and the eight fields of each analysis. `words` are large strings, from `first` on."""
    positions, rows = list[int](), list[Analysis]()
    for position, word in enumerate(words.to_pylist(), first):
        found = () if word is None else shortcut.lookup(word)
        positions += [position] * len(found)
        rows += found
    return [pa.array(positions, pa.int64()), *(column.combine_chunks() for column in table_of(rows).columns)]
