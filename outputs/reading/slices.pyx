# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""`slices.py` with a hash table over the text's own memory: only a slice that is new becomes a Python text."""

import numpy as np

from cpython.unicode cimport PyUnicode_DATA, PyUnicode_KIND, PyUnicode_Substring
from libc.stdint cimport int32_t, int64_t, uint64_t
from libc.string cimport memcmp


def numbered_slices(str text not None, starts, ends):
    cdef const int64_t[::1] first = np.ascontiguousarray(starts, np.int64)
    cdef const int64_t[::1] last = np.ascontiguousarray(ends, np.int64)
    cdef Py_ssize_t count = first.shape[0], length = len(text), at, other, size, byte
    if last.shape[0] != count:
        raise ValueError("each slice needs a start and an end")
    numbers = np.empty(count, np.int32)
    cdef int32_t[::1] number = numbers
    # The table is at most half full. A slot holds one more than the place of the first slice with its text.
    cdef int bits = max(4, (2 * <object>count).bit_length())
    cdef int32_t[::1] table = np.zeros(1 << <object>bits, np.int32)
    cdef uint64_t mask = table.shape[0] - 1, slot
    cdef Py_ssize_t width = PyUnicode_KIND(text)
    cdef const unsigned char* data = <const unsigned char*>PyUnicode_DATA(text)
    cdef const unsigned char* piece
    cdef uint64_t seed = <uint64_t><int64_t>hash("slices")  # It differs by run, so no text is slow by design.
    cdef list distinct = []
    for at in range(count):
        if not 0 <= first[at] <= last[at] <= length:
            raise ValueError("a slice lies outside the text")
        piece, size, slot = data + first[at] * width, last[at] - first[at], seed
        for byte in range(size * width):
            slot = (slot ^ piece[byte]) * 0x100000001B3ULL
        slot = (slot * 0x9E3779B97F4A7C15ULL) >> (64 - bits)
        while True:
            other = table[slot] - 1
            if other < 0:
                table[slot], number[at] = at + 1, len(distinct)
                distinct.append(PyUnicode_Substring(text, first[at], last[at]))
                break
            if last[other] - first[other] == size and not memcmp(data + first[other] * width, piece, size * width):
                number[at] = number[other]
                break
            slot = (slot + 1) & mask
    return numbers, distinct
