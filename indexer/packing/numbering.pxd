# A table that numbers lists, for the compiled modules of the packer. It starts out as zeros.

from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy

from morphdex.generator.buffers cimport Buffer, extend


# A hash table with linear probing. `records` has, for each list in turn, its number, its length and its
# items. A slot is 0, or has 24 bits of a list's hash above the place of the list's items in `records`.
cdef struct Numbering:
    Buffer records
    uint64_t* slots
    size_t mask
    size_t count

cdef enum:
    PLACE_BITS = 40


cdef inline int64_t number_of(Numbering* table, const uint32_t* items, size_t length) except -1 nogil:
    """The number of a list. Lists are numbered from 0 in the order in which they first come."""
    cdef uint64_t hashed = _hash(items, length), slot
    cdef size_t at, same
    cdef uint32_t* known
    if 2 * table.count >= table.mask:
        _grow(table)
    at = hashed & table.mask
    while table.slots[at]:
        slot = table.slots[at]
        if (slot ^ hashed) >> PLACE_BITS == 0:
            known = <uint32_t*>table.records.data + (slot << (64 - PLACE_BITS) >> (64 - PLACE_BITS))
            if known[-1] == length:
                same = 0
                while same < length and known[same] == items[same]:
                    same += 1
                if same == length:
                    return known[-2]
        at = (at + 1) & table.mask
    known = <uint32_t*>extend(&table.records, 4 * (length + 2)) + 2
    known[-2], known[-1] = <uint32_t>table.count, <uint32_t>length
    memcpy(known, items, 4 * length)
    table.slots[at] = hashed >> PLACE_BITS << PLACE_BITS | <uint64_t>(known - <uint32_t*>table.records.data)
    table.count += 1
    return table.count - 1


cdef inline void release(Numbering* table) noexcept nogil:
    free(table.records.data)
    free(table.slots)


cdef inline tuple lists_of(Numbering* table):
    """The fields of `arrays.Lists` for all lists of a table."""
    import numpy as np

    starts_array = np.zeros(table.count + 1, np.int64)
    items_array = np.empty(table.records.size // 4 - 2 * table.count, np.int32)
    cdef int64_t* starts = <int64_t*><size_t>starts_array.ctypes.data
    cdef uint32_t* items = <uint32_t*><size_t>items_array.ctypes.data
    cdef uint32_t* record = <uint32_t*>table.records.data
    cdef size_t number
    for number in range(table.count):
        memcpy(items + starts[number], record + 2, 4 * <size_t>record[1])
        starts[number + 1] = starts[number] + record[1]
        record += 2 + <size_t>record[1]
    return starts_array, items_array


cdef inline uint64_t _hash(const uint32_t* items, size_t length) noexcept nogil:
    cdef uint64_t hashed = length, pair, golden = 0x9E3779B97F4A7C15ULL
    cdef size_t at = 0
    while at + 2 <= length:
        pair = items[at] | <uint64_t>items[at + 1] << 32
        hashed = (hashed ^ pair) * golden
        hashed ^= hashed >> 29
        at += 2
    if at < length:
        hashed ^= <uint64_t>items[at] << 20
    hashed *= golden
    return hashed ^ hashed >> 32


cdef inline int _grow(Numbering* table) except -1 nogil:
    cdef size_t mask = 2 * table.mask + 1 if table.mask else 1023, place = 2, at, _
    cdef uint32_t* records = <uint32_t*>table.records.data
    cdef uint64_t hashed
    cdef uint64_t* slots = <uint64_t*>calloc(mask + 1, 8)
    if slots == NULL:
        with gil:
            raise MemoryError
    for _ in range(table.count):
        hashed = _hash(records + place, records[place - 1])
        at = hashed & mask
        while slots[at]:
            at = (at + 1) & mask
        slots[at] = hashed >> PLACE_BITS << PLACE_BITS | place
        place += 2 + <size_t>records[place - 1]
    free(table.slots)
    table.slots, table.mask = slots, mask
    return 0
