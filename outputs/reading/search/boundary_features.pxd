cimport cython

from morphdex.outputs.reading.search.graph cimport exponential
from morphdex.outputs.reading.search.junctions cimport Boundary, Joint
from morphdex.outputs.reading.search.line cimport Line
from morphdex.outputs.reading.search.weights cimport Weights, mix, mix3

cdef int SCORE, GATE
cdef double _SHUT


@cython.final
cdef class BoundaryFeatures:
    cdef Line _line
    cdef Weights _weights
    cdef bint _merges
    cdef int _use

    cpdef bint is_open(self, Boundary boundary) noexcept
    cpdef double score(self, Boundary boundary) noexcept

    @cython.locals(odds=double)
    cpdef void teach_gate(self, Boundary boundary, bint is_right)

    @cython.locals(joint=Joint, line=Line, at=int, resume=int, score=double, token=int, following=int, one_back=int,
                   two_back=int, one_on=int, two_on=int)
    cpdef double weigh(self, Boundary boundary, int use) noexcept

    @cython.locals(letters=cython.longlong)
    cdef inline double _around(self, Boundary boundary, int template, int start, int stop) noexcept
