cimport cython

from morphdex.indexer.format.automaton cimport Number
from morphdex.outputs.reading.search.forms cimport Candidate, Form, FormTable
from morphdex.outputs.reading.search.junctions cimport Boundary, Joint, JunctionTable, new_boundary, node_name
from morphdex.outputs.reading.search.boundary_features cimport BoundaryFeatures
from morphdex.outputs.reading.search.line cimport Line
from morphdex.outputs.reading.search.walker cimport Walker

cdef int _GAP, _PAUSE, _SOLID, _LONGEST_MEMBER


@cython.final
@cython.no_gc
cdef class Edge:
    cdef readonly Form form
    cdef readonly Boundary boundary
    cdef readonly int place, start, source, target
    cdef public double score, liking, chance, confidence
    cdef public bint is_suspect
    cdef public Candidate gold, choice


@cython.final
cdef class Lattice(Line):
    cdef readonly JunctionTable junctions
    cdef readonly FormTable forms
    cdef Walker _walker
    cdef readonly bint merges, spaced
    cdef readonly bint given
    cdef int _unknown_tokens, _first
    cdef public BoundaryFeatures gate
    cdef bytes _other, _hyphens, _gap_letter
    cdef readonly list edges, weighed
    cdef readonly int nodes
    cdef list _boundaries
    cdef Number[::1] _reached, _solid
    cdef double[::1] _hopes
    cdef public double[::1] least_hopes

    @cython.locals(place=int, start=int)
    cpdef void build(self, bytes text, bytes other, bytes hyphens, bint given)
    cpdef bytes letters(self, Edge edge)
    cpdef int own_start(self, Edge edge)

    @cython.locals(place=int)
    cpdef bint is_token_start(self, Edge edge)

    @cython.locals(token_end=int, longest=int, finished=bint, number=int, edge=Edge, opens_token=bint, at=int,
                   joint=Joint, boundary=Boundary)
    cdef void _leave(self, int place, int start)

    @cython.locals(token_start=int)
    cdef bint _opens_token(self, int place, int start) noexcept

    @cython.locals(walker=Walker, handed=bytes, byte=cython.uchar, at=int)
    cdef void _walk(self, int place, int start)

    @cython.locals(found=bint, standing=int, end=Number, form=Form, boundary=Boundary, joint=Joint)
    cdef bint _offer(self, int place, int start, int at, bint walked)

    @cython.locals(boundary=Boundary, form=Form)
    cdef void _add_unknown(self, int place, int start, int at, int least_resume)

    @cython.locals(passed=double, number=int, edge=Edge)
    cdef bint _is_hopeful(self, int place, Boundary boundary, int standing)
    cdef inline bint _is_open(self, Boundary boundary)

    @cython.locals(at=int, end=bytes, begin=int)
    cdef Form _unknown_form(self, int place, Boundary boundary)

    @cython.locals(number=int, edge=Edge, bit=Number)
    cdef void _add(self, int place, int start, Form form, Boundary boundary)

    @cython.locals(letters=bytes)
    cdef bytes _letters(self, int place, int start, Boundary boundary)

    @cython.locals(found=list)
    cdef list _boundaries_at(self, int at)

    @cython.locals(numbers=dict, kept=list, number=int, edge=Edge)
    cdef void _number_nodes(self)

    @cython.locals(place=int)
    cdef void _prepare(self, bytes text)
