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
    _ROOM = 1 << 24
    _LONGEST = 100
    _BATCH = 256


cdef extern from *:
    """
    #if defined(__GNUC__)
    #define prefetch(address) __builtin_prefetch(address)
    #else
    #define prefetch(address)
    #endif
    """
    void prefetch(const void* address) nogil


cdef struct Slot:
    uint32_t hashed
    uint32_t word  # Where the word is in `_words`: its length and verdict, then its characters. 0 is none.


cdef struct Chunk:
    Py_ssize_t start, end
    Py_ssize_t first, size  # Its letters; none, unless it may be settled.
    uint32_t hashed


cdef class Sieve:
    cdef object _class_of, _passes
    cdef uint8_t* _classes
    cdef Slot* _slots
    cdef uint16_t* _words
    cdef uint32_t _used, _count, _mask
    cdef uint64_t _seed

    def __cinit__(self, class_of, passes):
        self._class_of, self._passes, self._used = class_of, passes, 1
        self._seed = hash("sieve") & 0xFFFFFFFFFFFF  # It differs by run, so no text is slow by design.
        # The system gives these pages only when they are touched.
        self._classes = <uint8_t*>PyMem_Calloc(0x110000, 1)
        self._words = <uint16_t*>PyMem_Calloc(_ROOM, sizeof(uint16_t))
        if not (self._classes and self._words):
            raise MemoryError
        self._resize(1 << 10)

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

    cdef int _resize(self, uint32_t size) except -1:
        cdef Slot* slots = <Slot*>PyMem_Calloc(size, sizeof(Slot))
        cdef uint32_t old
        if not slots:
            raise MemoryError
        for old in range(self._mask + 1 if self._slots else 0):
            if self._slots[old].word:
                _put(slots, size - 1, self._slots[old])
        PyMem_Free(self._slots)
        self._slots, self._mask = slots, size - 1
        return 0


cdef inline void _put(Slot* slots, uint32_t mask, Slot slot) noexcept:
    cdef uint32_t at = slot.hashed & mask
    while slots[at].word:
        at = (at + 1) & mask
    slots[at] = slot


cdef list _unsettled(Sieve sieve, str text, Character* data):
    """Most of the time would go in waiting for memory. So a batch of chunks asks for its slots, then for their
    words, and only then are they compared.
    """
    cdef Py_ssize_t length = len(text), at, run = -1, end = 0, count, number
    cdef Chunk[_BATCH] chunks
    cdef Chunk* chunk
    cdef list spans = []
    for at in range(length):
        if not sieve._classes[data[at]]:
            sieve._classes[data[at]] = ord(sieve._class_of(chr(data[at])))
    at = 0
    while at < length:
        count = 0
        while count < _BATCH and _next_chunk(sieve._classes, sieve._seed, data, at, length, &chunks[count]):
            prefetch(sieve._slots + (chunks[count].hashed & sieve._mask))
            at, count = chunks[count].end, count + 1
        for number in range(count):
            prefetch(sieve._words + sieve._slots[chunks[number].hashed & sieve._mask].word)
        for number in range(count):
            chunk = &chunks[number]
            if not (chunk.size and _passes(sieve, text, data + chunk.first, chunk)):
                run, end = chunk.start if run < 0 else run, chunk.end
            elif run >= 0:
                spans.append((run, end))
                run = -1
        if count < _BATCH:
            break
    return spans + [(run, end)] * (run >= 0)


cdef inline bint _next_chunk(
    uint8_t* classes, uint64_t hashed, Character* data, Py_ssize_t at, Py_ssize_t length, Chunk* chunk
) noexcept:
    while at < length and classes[data[at]] == _GAP:
        at += 1
    chunk.start = at
    while at < length and classes[data[at]] == _HARMLESS:
        at += 1
    chunk.first = at
    while at < length and classes[data[at]] == _LETTER:
        hashed = (hashed ^ data[at]) * 0x100000001B3ULL
        at += 1
    chunk.size, chunk.hashed = at - chunk.first, (hashed * 0x9E3779B97F4A7C15ULL) >> 32
    while at < length and classes[data[at]] == _HARMLESS:
        at += 1
    while at < length and classes[data[at]] != _GAP:
        chunk.size, at = 0, at + 1
    chunk.end = at
    return chunk.start < length


cdef inline int _passes(Sieve sieve, str text, Character* letters, Chunk* chunk) except -1:
    cdef uint32_t size = chunk.size, slot = chunk.hashed & sieve._mask, at
    cdef uint16_t* word
    while sieve._slots[slot].word:
        word = sieve._words + sieve._slots[slot].word
        if sieve._slots[slot].hashed == chunk.hashed and word[0] >> 1 == size:
            at = 0
            while at < size and word[at + 1] == letters[at]:
                at += 1
            if at == size:
                return word[0] & 1
        slot = (slot + 1) & sieve._mask
    cdef bint verdict = sieve._passes(PyUnicode_Substring(text, chunk.first, chunk.first + chunk.size))
    if size > _LONGEST:
        return verdict
    if sieve._used > _ROOM - _LONGEST - 1:  # A full table starts afresh.
        memset(sieve._slots, 0, (sieve._mask + 1) * sizeof(Slot))
        sieve._used, sieve._count = 1, 0
    if sieve._count > sieve._mask // 2:
        sieve._resize(4 * (sieve._mask + 1))
    word = sieve._words + sieve._used
    word[0] = size << 1 | verdict
    for at in range(size):
        if letters[at] > 0xFFFF:  # Such a word is tested each time.
            return verdict
        word[at + 1] = letters[at]
    _put(sieve._slots, sieve._mask, Slot(chunk.hashed, sieve._used))
    sieve._used, sieve._count = sieve._used + size + 1, sieve._count + 1
    return verdict
