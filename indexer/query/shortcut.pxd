cimport cython
from libc.stdint cimport uint32_t

from morphdex.indexer.format.assembling cimport Assembler
from morphdex.indexer.format.forms cimport Forms, Search, Word
from morphdex.lexicon.orthography.matching cimport Code, RuleSet


@cython.final
cdef class Script:
    cdef int number
    cdef object conversion, writing
    cdef RuleSet reading_rules, writing_rules  # None where there are no rules.
    cdef uint32_t* characters  # What `describe` has said of each code point below 0x10000, or 0.

    cdef int read(self, Word* typed, Word* word) except -1 nogil
    cdef int has_capital(self, const Word* word) except -1 nogil
    cdef uint32_t _learn(self, Code code) except 0 nogil


cdef struct Sign:
    Code first, last
    int script


@cython.final
cdef class Shortcut:
    cdef readonly object finder
    cdef Forms forms
    cdef Assembler assembler
    cdef RuleSet exact, everyday
    cdef object ruled_out
    cdef bint usable, has_capitals, has_unlisted
    cdef Sign signs[16]
    cdef int sign_count, usual_script
    cdef void* scripts[16]  # Each that has been needed, which `_kept` owns.
    cdef list _kept

    cdef void* script_of(self, const Word* typed) except NULL nogil
    cdef int read(self, Script script, Word* typed, Word* word) except -1 nogil
    cdef int find(self, Forms forms, const Word* word, Search* search) except -1 nogil
    cpdef tuple lookup(self, word)
    cpdef bint contains(self, word) except -1
