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


cdef struct Combination:
    int32_t second, third, fourth, number


def combinations(columns):
    """The first column mostly decides the others, as a path does its features. So for each of its values the
    last combination is kept at hand, and only another one is looked up in the table.
    """
    cdef const int32_t[::1] first, second, third, fourth
    # The last column stands in for any that are missing.
    padded = columns + columns[len(columns) - 1 :] * (MOST_COLUMNS - len(columns))
    first, second, third, fourth = padded
    cdef int32_t[:, ::1] cells = np.full((np.max(first) + 1, MOST_COLUMNS), -1, np.int32)
    cdef Combination* at_hand = <Combination*>&cells[0, 0]
    cdef Combination* last
    cdef uint32_t key[MOST_COLUMNS]
    cdef Py_ssize_t rows = first.shape[0], row
    cdef Numbering table
    numbers_array, examples_array = np.empty(rows, np.int32), np.empty(rows, np.int32)
    cdef int32_t[::1] numbers = numbers_array, examples = examples_array
    memset(&table, 0, sizeof(table))
    try:
        with nogil:
            for row in range(rows):
                last = at_hand + first[row]
                if (last.second ^ second[row]) | (last.third ^ third[row]) | (last.fourth ^ fourth[row]):
                    key[0], key[1], key[2], key[3] = first[row], second[row], third[row], fourth[row]
                    last.second, last.third, last.fourth = key[1], key[2], key[3]
                    last.number = <int32_t>number_of(&table, key, MOST_COLUMNS)
                    examples[last.number] = <int32_t>row
                numbers[row] = last.number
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
