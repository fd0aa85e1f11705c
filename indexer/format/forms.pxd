cimport cython

from morphdex.indexer.format.automaton cimport Automaton, Number
from morphdex.lexicon.orthography.matching cimport Code, RuleSet

cdef enum:
    ROOM = 512  # Characters in a `Word`. What is longer is left to Python.

cdef enum:
    ABREAST = 32  # Words that `values` walks together.

cdef enum Outcome:
    NONE, ONE, SEVERAL, UNDECIDED


cdef struct Word:
    Py_ssize_t size
    Code codes[ROOM]


cdef struct Search:
    Outcome outcome
    Number value  # Of `form`, the first that was found.
    Word form
    Code path[ROOM]  # The characters that lead to the node where the walk stands.
    int branches  # How many more replacements may be tried.
    bint one_will_do
    void* found  # A dict for all forms, or NULL.


@cython.final
cdef class Forms:
    cdef Automaton automaton

    cpdef Number value(self, str form) except -2
    cpdef bint begins(self, str prefix) except -1
    cdef void values(self, const Word* words, int count, Number* values) noexcept nogil
    cdef int search(self, Search* search, const Word* word, RuleSet rules, bint once) except -1 nogil
    cdef (Number, Number) _follow(self, str text) except *


cdef extern from "Python.h":
    int PyUnicode_KIND(object text)
    void* PyUnicode_DATA(object text)
    Code PyUnicode_READ(int kind, const void* data, Py_ssize_t place) nogil
    object PyUnicode_FromKindAndData(int kind, const void* data, Py_ssize_t size)


cdef inline bint fill(Word* word, str text) except -1:
    """Copy a text, unless it is too long."""
    cdef Py_ssize_t size = len(text), place
    cdef int kind = PyUnicode_KIND(text)
    cdef const void* data = PyUnicode_DATA(text)
    if size > ROOM:
        return False
    for place in range(size):
        word.codes[place] = PyUnicode_READ(kind, data, place)
    word.size = size
    return True


cdef inline str text_of(const Code* codes, Py_ssize_t size):
    return PyUnicode_FromKindAndData(4, codes, size)
