# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""`sieve.py`, which explains it, with a hash table of the words that have been tested."""

from cpython.mem cimport PyMem_Free, PyMem_Calloc
from cpython.unicode cimport PyUnicode_DATA, PyUnicode_KIND, PyUnicode_Substring
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memset

LETTER, GAP, HARMLESS, OTHER = "L", " ", ".", "x"

ctypedef fused Character:
    uint8_t
    uint16_t
    uint32_t

cdef enum:
    _LETTER = 76
    _GAP = 32
    _HARMLESS = 46
    _SLOTS = 1 << 21
    _ROOM = 1 << 24
    _LONGEST = 100


cdef struct Slot:
    uint32_t check  # Other bits of the hash than those that chose the slot.
    uint32_t word  # Where the word is in `_words`: its length and verdict, then its characters. 0 is none.


cdef class Sieve:
    cdef object _class_of, _passes
    cdef uint8_t* _classes
    cdef Slot* _slots
    cdef uint32_t* _words
    cdef uint32_t _used, _count
    cdef uint64_t _seed

    def __cinit__(self, class_of, passes):
        self._class_of, self._passes, self._used = class_of, passes, 1
        self._seed = hash("sieve") & 0xFFFFFFFFFFFF  # It differs by run, so no text is slow by design.
        # The system gives these pages only when they are touched.
        self._classes = <uint8_t*>PyMem_Calloc(0x110000, 1)
        self._slots = <Slot*>PyMem_Calloc(_SLOTS, sizeof(Slot))
        self._words = <uint32_t*>PyMem_Calloc(_ROOM, sizeof(uint32_t))
        if not (self._classes and self._slots and self._words):
            raise MemoryError

    def __dealloc__(self):
        PyMem_Free(self._classes)
        PyMem_Free(self._slots)
        PyMem_Free(self._words)

    def unsettled(self, str text not None):
        cdef void* data = PyUnicode_DATA(text)
        if PyUnicode_KIND(text) == 1:
            return _unsettled(self, text, <uint8_t*>data)
        if PyUnicode_KIND(text) == 2:
            return _unsettled(self, text, <uint16_t*>data)
        return _unsettled(self, text, <uint32_t*>data)


cdef inline int _class_at(Sieve sieve, Character* data, Py_ssize_t at, Py_ssize_t length) except -1:
    if at >= length:
        return _GAP
    cdef uint32_t code = data[at]
    if not sieve._classes[code]:
        sieve._classes[code] = ord(sieve._class_of(chr(code)))
    return sieve._classes[code]


cdef list _unsettled(Sieve sieve, str text, Character* data):
    cdef Py_ssize_t length = len(text), at = 0, start, first, last, run = -1, end = 0
    cdef uint64_t hashed
    cdef list spans = []
    while at < length:
        if _class_at(sieve, data, at, length) == _GAP:
            at += 1
            continue
        start, hashed = at, sieve._seed
        while _class_at(sieve, data, at, length) == _HARMLESS:
            at += 1
        first = at
        while _class_at(sieve, data, at, length) == _LETTER:
            hashed = (hashed ^ data[at]) * 0x100000001B3ULL
            at += 1
        last = at
        while _class_at(sieve, data, at, length) == _HARMLESS:
            at += 1
        if first < last and _class_at(sieve, data, at, length) == _GAP and _passes(sieve, text, data, first, last, hashed):
            if run >= 0:
                spans.append((run, end))
                run = -1
            continue
        while _class_at(sieve, data, at, length) != _GAP:
            at += 1
        run, end = start if run < 0 else run, at
    if run >= 0:
        spans.append((run, end))
    return spans


cdef inline int _passes(Sieve sieve, str text, Character* data, Py_ssize_t first, Py_ssize_t last, uint64_t hashed) except -1:
    cdef uint32_t size = last - first, at, check
    cdef uint32_t* word
    hashed *= 0x9E3779B97F4A7C15ULL
    check = <uint32_t>(hashed >> 8)
    cdef uint64_t slot = hashed >> 43
    while sieve._slots[slot].word:
        word = sieve._words + sieve._slots[slot].word
        if sieve._slots[slot].check == check and word[0] >> 1 == size:
            at = 0
            while at < size and word[at + 1] == data[first + at]:
                at += 1
            if at == size:
                return word[0] & 1
        slot = (slot + 1) % _SLOTS
    cdef bint verdict = sieve._passes(PyUnicode_Substring(text, first, last))
    if sieve._count > _SLOTS // 2 or sieve._used > _ROOM - _LONGEST - 1:  # A full table starts afresh.
        memset(sieve._slots, 0, _SLOTS * sizeof(Slot))
        sieve._used, sieve._count = 1, 0
    elif size <= _LONGEST:
        word = sieve._words + sieve._used
        word[0] = size << 1 | verdict
        for at in range(size):
            word[at + 1] = data[first + at]
        sieve._slots[slot] = Slot(check, sieve._used)
        sieve._used += size + 1
        sieve._count += 1
    return verdict
