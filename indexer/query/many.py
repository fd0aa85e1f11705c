"""`lookup_many`: whatever holds the words becomes Arrow arrays, and `batches` finds their rows."""

from collections.abc import Iterable, Iterator
from math import isnan
from typing import Any

import pyarrow as pa

from morphdex.generator.schema import SCHEMA
from morphdex.indexer.query.batches import columns
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError

_SCHEMA = SCHEMA.insert(0, pa.field("position", pa.int64(), nullable=False))
_MOST_WORDS = 1 << 21
"""In one chunk of the answer, whose texts must stay within the 2 GB of an Arrow string array."""


def lookup_many(index: InnerIndex, words: Iterable[str | None]) -> pa.Table:
    """A row for each analysis of each word."""
    batches, first = [], 0
    for array in _pieces(_as_arrow(words)):
        with index.file.reading():
            batches.append(pa.RecordBatch.from_arrays(columns(index.shortcut, array, first), schema=_SCHEMA))
        first += len(array)
    return pa.Table.from_batches(batches, _SCHEMA).unify_dictionaries()


def _pieces(words: pa.Array | pa.ChunkedArray) -> Iterator[pa.Array]:
    for start in range(0, len(words), _MOST_WORDS):
        piece = words.slice(start, _MOST_WORDS)
        yield pa.concat_arrays(piece.chunks) if isinstance(piece, pa.ChunkedArray) else piece


def _as_arrow(words: Any) -> pa.Array | pa.ChunkedArray:
    if isinstance(words, str):
        words = [words]
    if not isinstance(words, pa.Array | pa.ChunkedArray):
        if isinstance(words, bytes) or not isinstance(words, Iterable) or hasattr(words, "columns"):
            raise MorphdexError(
                f"lookup_many takes a list or one column of words, not {type(words).__name__}"
            )
        words = _from_python(words if hasattr(words, "dtype") or isinstance(words, list) else list(words))
    kind = words.type.value_type if pa.types.is_dictionary(words.type) else words.type
    if words.null_count == len(words):  # pandas takes an empty column for one of numbers.
        return pa.nulls(len(words), pa.large_string())
    if kind not in (pa.string(), pa.large_string(), pa.string_view()):
        raise MorphdexError(f"lookup_many takes words as text, not as {kind}")
    return words.cast(pa.large_string())


def _from_python(words: Any) -> pa.Array | pa.ChunkedArray:
    try:
        if hasattr(words, "dtype"):
            return pa.array(words, from_pandas=True)
        if set(map(type, words)) <= {str, type(None)}:
            return pa.array(words, pa.large_string(), from_pandas=False)
    except (pa.ArrowException, UnicodeError):
        pass
    return pa.array([_checked(word, place) for place, word in enumerate(words)], pa.large_string())


def _checked(word: object, position: int) -> str | None:
    """The slow way, which names a word that is no text. No form has a lone surrogate."""
    if isinstance(word, str):
        return None if any("\ud800" <= character <= "\udfff" for character in word) else word
    if word is None or (isinstance(word, float) and isnan(word)) or type(word).__name__ == "NAType":
        return None
    raise MorphdexError(f"lookup_many takes words as text, but at position {position} is {word!r:.60}")
