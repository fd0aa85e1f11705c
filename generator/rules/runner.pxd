from libc.stdint cimport int32_t, uint8_t, uint16_t

cimport cython

from morphdex.generator.buffers cimport Buffer
from morphdex.generator.rules.machine cimport Change, Kind, Machine, Draft
from morphdex.generator.rules.passes cimport Span

cdef struct Morpheme:
    Kind* kind
    const uint16_t* letters
    int length

# A variant of a path: its bytes in `text`, less the middle, which belongs `hole` bytes after their start.
cdef struct Outcome:
    int32_t path, start, length, hole, variant, fork


@cython.final
cdef class Outcomes:
    cdef Buffer items, text


@cython.final
cdef class Runner:
    cdef Machine machine
    cdef Draft* stack
    cdef Span* spans
    cdef Kind* no_kind
    cdef Buffer kinds
    cdef const uint8_t[:, ::1] spellings
    cdef const int32_t[::1] spelling_lengths
    cdef readonly object program
    cdef frozenset tested
    cdef dict kind_numbers
    cdef list kind_tags

    cdef Kind* kind_of(self, frozenset tags) except NULL
    cdef Kind* new_kind(self, tags) except NULL
    cdef void begin(self, int variant) noexcept
    cdef void append(self, Morpheme morpheme) noexcept
    cdef int run(self, int path, Outcomes outcomes) except -1
    cdef int retag(self, Draft* word, const Change* change) except -1
    cdef int record(self, const Draft* word, int path, Outcomes outcomes) except -1
