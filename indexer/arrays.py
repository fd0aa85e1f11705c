"""Sorting, numbering and repeating whole columns of integers, so that no row becomes a Python object."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Integers = NDArray[np.signedinteger[Any]]
Flags = NDArray[np.bool_]


class Lists(NamedTuple):
    """Lists of numbers, end to end. List `n` is `items[starts[n] : starts[n + 1]]`."""

    starts: Integers
    items: Integers


def text_buffers(texts: pa.Array) -> tuple[Integers, NDArray[np.uint8]]:
    """Where each text of an Arrow array of `string` starts, the end of the last one, and their bytes."""
    _, starts, data = texts.buffers()
    return np.frombuffer(starts, np.int32, len(texts) + 1, 4 * texts.offset), np.frombuffer(data, np.uint8)


def joint_key(columns: Sequence[Integers]) -> Integers:
    """One number a row that compares as its columns do. They hold numbers from 0 to 2**32."""
    key, span = np.zeros(len(columns[0]), np.int64), 1
    for column in columns:
        width = int(column.max(initial=0)) + 1
        if span * width >= 1 << 63:
            distinct, key = np.unique(key, return_inverse=True)
            span = len(distinct)
        if width > 1:
            key *= width
            key += column
            span *= width
    return key


def changes(column: Integers) -> Flags:
    """Whether each number differs from the one before it."""
    changed = np.ones(len(column), np.bool_)
    np.not_equal(column[1:], column[:-1], out=changed[1:])
    return changed


def numbered(column: Integers) -> tuple[Integers, Integers]:
    """A number for each row that is the same where the rows are, and a row that has each number."""
    starts = np.flatnonzero(changes(column))
    encoded = pa.array(column[starts]).dictionary_encode()
    numbers: Integers = encoded.indices.to_numpy()
    examples = np.empty(len(encoded.dictionary), np.int64)
    examples[numbers] = starts
    return np.repeat(numbers, np.diff(starts, append=len(column))), examples


def sort_order(texts: pa.Array) -> Integers:
    """The rows in the order of their bytes, which is that of code points."""
    order: Integers = pc.sort_indices(texts).to_numpy().view(np.int64)
    return order


def numbered_lists(items: Integers, owners: Integers, count: int) -> pa.DictionaryArray:
    """The items of each of `count` owners as one string of bytes, numbered in the order of first use."""
    offsets = np.zeros(count + 1, np.int64)
    np.cumsum(np.bincount(owners, minlength=count) * items.itemsize, out=offsets[1:])
    buffers = [None, pa.py_buffer(offsets), pa.py_buffer(items)]
    return pa.Array.from_buffers(pa.large_binary(), count, buffers).dictionary_encode()
