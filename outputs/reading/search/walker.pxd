cimport cython

from morphdex.indexer.format.automaton cimport Automaton, Number

cdef int DERIVED, LISTED, COUNTED, _INDEX, _VOCABULARY, _ENDINGS, _PREFIXES, _MOST_THREADS, _LONGEST, _SHORTEST_BASE


@cython.final
cdef class Walker:
    cdef Automaton _index, _vocabulary, _prefixes, _endings
    cdef bint _derives
    cdef list _hidden, _stem_ends
    cdef Number[::1] _kinds, _nodes, _values, _least
    cdef readonly int threads, size

    cpdef void begin(self, bint derives)

    @cython.locals(old=int, thread=int, kind=Number, node=Number, output=Number, kept=int)
    cpdef void advance(self, int byte, int other)

    @cython.locals(thread=int, kind=Number, least=Number, best=int, standing=int)
    cpdef int may_end(self, bytes end)

    @cython.locals(start=bytes, least=Number, node=Number, value=Number, byte=cython.uchar, output=Number)
    cdef void _branch_after_prefix(self, list hidden)

    @cython.locals(thread=int, stem_end=bytes, node=Number)
    cdef void _branch_to_endings(self)

    cdef inline void _add(self, Number kind, Number node, Number value, Number least) noexcept

    @cython.locals(byte=cython.uchar)
    cdef inline Number _walk(self, Number kind, Number node, bytes letters)
    cdef inline (Number, Number) _step(self, Number kind, Number node, Number byte) noexcept
    cdef inline bint _is_final(self, Number kind, Number node) noexcept
