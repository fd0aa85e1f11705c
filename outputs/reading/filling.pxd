cimport cython

from morphdex.indexer.format.automaton cimport Automaton, Number

cdef int _ONE, _ANY


@cython.final
cdef class Filler:
    cdef Automaton _automaton
    cdef bytes _pattern
    cdef bytearray _form
    cdef dict _found
    cdef Number _steps, _wanted

    cdef void _visit(self, Number node, Py_ssize_t size, Py_ssize_t at, int spare) except *

    @cython.locals(number=Number, byte=Number, target=Number, _=Number, left=int)
    cdef void _any_character(self, Number node, Py_ssize_t size, int missing, Py_ssize_t at, int spare) except *
