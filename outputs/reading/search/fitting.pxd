cimport cython

from morphdex.indexer.format.automaton cimport Number
from morphdex.outputs.reading.search.junctions cimport Boundary, JunctionTable

cdef int _GAP, _LONGEST_END


@cython.final
cdef class Fitter:
    cdef JunctionTable _junctions
    cdef bytes _gap_letter, _text, _other

    @cython.locals(reached=dict, further=dict, path=list)
    cpdef list fit(self, bytes text, bytes other, list words)

    @cython.locals(letters=bytes, handed=bytes, at=int, taken=int, kinds=Number, end=bytes, boundary=Boundary, cost=double)
    cdef void _follow(self, Number node, object spelling, object earlier, dict reached)
