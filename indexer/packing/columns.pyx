# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""The compiled twin of `columns.py`."""

import numpy as np

from libc.stdint cimport int32_t, uint8_t, uint32_t
from libc.string cimport memset

from morphdex.generator.buffers cimport shared_length
from morphdex.indexer.packing.numbering cimport Numbering, number_of, release

from morphdex.indexer.arrays import text_buffers

cdef enum:
    MOST_COLUMNS = 4


def combinations(columns):
    cdef const int32_t[::1] column
    cdef const int32_t* cells[MOST_COLUMNS]
    cdef uint32_t key[MOST_COLUMNS]
    cdef uint32_t differs
    cdef Py_ssize_t rows = len(columns[0]), row, at
    cdef int32_t number = 0
    cdef Numbering table
    if len(columns) > MOST_COLUMNS:
        raise ValueError("too many columns")
    # A loop of fixed length is unrolled, so the last column stands in for any that are missing.
    for at in range(MOST_COLUMNS):
        column = columns[min(at, len(columns) - 1)]
        cells[at], key[at] = &column[0], <uint32_t>-1
    numbers_array, examples_array = np.empty(rows, np.int32), np.empty(rows, np.int32)
    cdef int32_t[::1] numbers = numbers_array, examples = examples_array
    memset(&table, 0, sizeof(table))
    try:
        with nogil:
            for row in range(rows):
                differs = 0
                for at in range(MOST_COLUMNS):
                    differs |= key[at] ^ <uint32_t>cells[at][row]
                    key[at] = cells[at][row]
                if differs:
                    number = <int32_t>number_of(&table, key, MOST_COLUMNS)
                    examples[number] = <int32_t>row
                numbers[row] = number
        return numbers_array, examples_array[: table.count]
    finally:
        release(&table)


def stem_lengths(lemmas, forms, const int32_t[::1] head_of):
    cdef const int32_t[::1] lemma_starts, form_starts
    cdef const uint8_t[::1] lemma_bytes, form_bytes
    lemma_starts, lemma_bytes = text_buffers(lemmas)
    form_starts, form_bytes = text_buffers(forms)
    lengths_array = np.diff(lemma_starts)
    cdef int32_t[::1] lengths = lengths_array
    cdef Py_ssize_t row, head, at, end
    with nogil:
        for row in range(head_of.shape[0]):
            head = head_of[row]
            lengths[head] = <int32_t>shared_length(
                &lemma_bytes[lemma_starts[head]],
                &form_bytes[form_starts[row]],
                min(lengths[head], form_starts[row + 1] - form_starts[row]),
            )
        # From bytes to characters: count those whose last byte is among the shared ones.
        for head in range(lengths.shape[0]):
            end, lengths[head] = lemma_starts[head] + lengths[head], 0
            for at in range(lemma_starts[head] + 1, end + 1):
                lengths[head] += at == lemma_starts[head + 1] or lemma_bytes[at] & 0xC0 != 0x80
    return lengths_array
