cimport cython

from morphdex.indexer.format.automaton cimport Automaton, Number

ctypedef Number[::1] Numbers


@cython.final
cdef class Sieve:
    cdef Automaton _automaton
    cdef Number _goal, _slots, _depth, _count
    cdef Numbers _advances, _stays, _barren, _stack
    cdef bytearray _path

    @cython.locals(stack=Numbers, barren=Numbers, at=Number, node=Number, state=Number, slot=Number,
                   byte=Number, output=Number, value=Number)
    cpdef list take(self, Py_ssize_t most)

    cdef inline Number _slot(self, Number node, Number state) noexcept
