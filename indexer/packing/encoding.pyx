# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""The compiled twin of `encoding.py`. It takes the same five steps, one form at a time."""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport free, qsort

from morphdex.generator.buffers cimport Buffer, extend, reserve
from morphdex.indexer.packing.numbering cimport Numbering, lists_of, number_of, release

from morphdex.indexer.arrays import Lists, text_buffers
from morphdex.indexer.format.decoding import LIST_BITS

cdef enum:
    FEW = 48  # So many rows are sorted quicker by insertion
    VARIANT_SHIFT = 56  # The variant stands above the sum of two ranks


# A row, as it sorts: by its variant and cost, and then by its head (the high half of `names`) and its tag.
cdef struct Reading:
    int64_t cost
    uint64_t names


@cython.final
cdef class Encoder:
    cdef readonly int64_t analyses
    cdef const int32_t[::1] head_numbers, tag_numbers, head_edits, stem_lengths
    cdef const int64_t[::1] head_ranks, tag_costs
    cdef Numbering analysis_lists, tag_sets, head_lists
    cdef Buffer readings, listed, items
    # Most forms have one tag set, and most of those one tag. Their numbers, plus one, are kept in arrays,
    # which are quicker than a hash table: the analysis list that has only a given tag set, and
    # the tag set that last had only a given tag.
    cdef Buffer lone_lists
    cdef uint32_t[:, ::1] lone_sets

    def __init__(self, words):
        cdef uint32_t nothing = 0
        self.head_numbers, self.tag_numbers = words.head_numbers, words.tag_numbers
        self.head_edits, self.stem_lengths = words.head_edits, words.stem_lengths
        self.head_ranks = words.head_ranks
        self.tag_costs = (words.variants.astype(np.int64) << VARIANT_SHIFT) + words.tag_ranks
        self.lone_sets = np.zeros((len(words.tags), 3), np.uint32)
        number_of(&self.head_lists, &nothing, 0)

    def __dealloc__(self):
        release(&self.analysis_lists)
        release(&self.tag_sets)
        release(&self.head_lists)
        free(self.readings.data)
        free(self.listed.data)
        free(self.items.data)
        free(self.lone_lists.data)

    def values(self, rows):
        cdef const int32_t[::1] starts = rows.starts, heads = rows.heads, tags = rows.tags, offsets
        cdef const uint8_t[::1] text
        offsets, text = text_buffers(rows.forms)
        values_array = np.empty(len(rows.forms), np.int64)
        cdef int64_t[::1] values = values_array
        cdef int list_bits = LIST_BITS
        cdef Py_ssize_t form, first, count, listed, letters
        cdef int64_t head_list = 0
        cdef int32_t lone_head = -1
        with nogil:
            for form in range(values.shape[0]):
                first = starts[form]
                count = self.best_first(&heads[first], &tags[first], starts[form + 1] - first)
                listed = self.listed_heads(count)
                # Neighbours mostly belong to the same lexeme, and then have the same head list.
                if not listed:
                    head_list, lone_head = 0, -1
                elif listed > 1 or (<int32_t*>self.items.data)[0] != lone_head:
                    head_list = number_of(&self.head_lists, <uint32_t*>self.items.data, listed)
                    lone_head = (<int32_t*>self.items.data)[0] if listed == 1 else -1
                letters = _characters(&text[offsets[form]], offsets[form + 1] - offsets[form])
                values[form] = head_list << list_bits | self.analysis_list(count, listed, letters)
                self.analyses += count
        return values_array

    def lists(self):
        return (
            Lists(*lists_of(&self.analysis_lists)),
            Lists(*lists_of(&self.tag_sets)),
            Lists(*lists_of(&self.head_lists)),
        )

    cdef inline Py_ssize_t best_first(
        self, const int32_t* heads, const int32_t* tags, Py_ssize_t count
    ) except -1 nogil:
        """Put the distinct rows of a form into `readings`, and count them."""
        cdef Reading* readings = <Reading*>reserve(&self.readings, count * sizeof(Reading))
        cdef Py_ssize_t row
        cdef uint64_t head, tag
        for row in range(count):
            head, tag = self.head_numbers[heads[row]], self.tag_numbers[tags[row]]
            readings[row] = Reading(self.head_ranks[head] + self.tag_costs[tag], head << 32 | tag)
        return _sort_distinct(readings, count)

    cdef inline Py_ssize_t listed_heads(self, Py_ssize_t count) except -1 nogil:
        """Put the heads that have no edit at the start of `items`, sorted, and count them."""
        cdef Reading* readings = <Reading*>self.readings.data
        cdef Reading* listed = <Reading*>reserve(&self.listed, count * sizeof(Reading))
        cdef uint32_t* items = <uint32_t*>reserve(&self.items, 4 * (3 * count + 2))
        cdef Py_ssize_t row, found = 0
        cdef uint64_t head
        for row in range(count):
            head = readings[row].names >> 32
            if self.head_edits[head] < 0 and not (found and listed[found - 1].names == head):
                listed[found] = Reading(0, head)
                found += 1
        found = _sort_distinct(listed, found)
        for row in range(found):
            items[row] = <uint32_t>listed[row].names
        return found

    cdef inline int64_t analysis_list(
        self, Py_ssize_t count, Py_ssize_t listed, Py_ssize_t letters
    ) except -1 nogil:
        cdef Reading* readings = <Reading*>self.readings.data
        cdef uint32_t* head_list = <uint32_t*>self.items.data
        cdef uint32_t* tag_sets = head_list + listed
        cdef uint32_t* tag_set = tag_sets + count
        cdef Py_ssize_t row = 0, found = 0, length
        cdef uint32_t head
        while row < count:
            head = readings[row].names >> 32
            tag_set[0] = self.head_edits[head]
            if self.head_edits[head] < 0:
                tag_set[1] = _place(head, head_list, listed)
            else:
                tag_set[1] = <uint32_t>(letters - self.stem_lengths[head])
            length = 2
            while row < count and readings[row].names >> 32 == head:
                tag_set[length] = <uint32_t>readings[row].names
                length += 1
                row += 1
            tag_sets[found] = <uint32_t>self.tag_set(tag_set, length)
            found += 1
        if found > 1:
            return number_of(&self.analysis_lists, tag_sets, found)
        cdef uint32_t* lone = <uint32_t*>self.lone_lists.data + tag_sets[0]
        if not lone[0]:
            lone[0] = <uint32_t>number_of(&self.analysis_lists, tag_sets, 1) + 1
        return lone[0] - 1

    cdef inline int64_t tag_set(self, const uint32_t* items, Py_ssize_t length) except -1 nogil:
        cdef uint32_t* lone = &self.lone_sets[items[2], 0]
        if length == 3 and lone[2] and lone[0] == items[0] and lone[1] == items[1]:
            return lone[2] - 1
        cdef int64_t number = number_of(&self.tag_sets, items, length)
        if 4 * <size_t>number == self.lone_lists.size:
            (<uint32_t*>extend(&self.lone_lists, 4))[0] = 0
        if length == 3:
            lone[0], lone[1], lone[2] = items[0], items[1], <uint32_t>number + 1
        return number


cdef inline Py_ssize_t _sort_distinct(Reading* readings, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t row, at, kept = 1
    cdef Reading moved
    if count < 2:
        return count
    if count > FEW:
        qsort(readings, count, sizeof(Reading), _compared)
    for row in range(1, count):
        moved, at = readings[row], row
        while at and _before(&moved, &readings[at - 1]):
            readings[at] = readings[at - 1]
            at -= 1
        readings[at] = moved
    for row in range(1, count):
        readings[kept] = readings[row]
        kept += readings[row].names != readings[kept - 1].names
    return kept


cdef inline bint _before(const Reading* one, const Reading* other) noexcept nogil:
    return one.cost < other.cost if one.cost != other.cost else one.names < other.names


cdef int _compared(const void* one, const void* other) noexcept nogil:
    return _before(<Reading*>other, <Reading*>one) - _before(<Reading*>one, <Reading*>other)


cdef inline uint32_t _place(uint32_t head, const uint32_t* heads, Py_ssize_t count) noexcept nogil:
    """Binary search."""
    cdef Py_ssize_t low = 0, half
    while count > 1:
        half = count >> 1
        low += half if heads[low + half] <= head else 0
        count -= half
    return <uint32_t>low


cdef inline Py_ssize_t _characters(const uint8_t* text, Py_ssize_t size) noexcept nogil:
    cdef Py_ssize_t at, count = 0
    for at in range(size):
        count += text[at] & 0xC0 != 0x80
    return count
