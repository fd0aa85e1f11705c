cimport cython

from morphdex.indexer.format.automaton cimport Automaton, Number


@cython.final
@cython.no_gc
cdef class Joint:
    cdef readonly object junction
    cdef readonly bytes end, stored_end
    cdef readonly int start, size, gap
    cdef readonly Number kinds, end_hash, family, name
    cdef readonly double rarity


@cython.final
@cython.no_gc
@cython.freelist(1024)
cdef class Boundary:
    cdef readonly Joint joint
    cdef readonly int at, resume, gap
    cdef readonly Number target
    cdef public double score, odds, gradient
    cdef public bint scored, is_gated


@cython.final
cdef class JunctionTable:
    cdef readonly list starts, ends, plain
    cdef readonly Number bound
    cdef dict _bits
    cdef list _joints
    cdef Automaton _texts

    @cython.locals(found=list, joints=list, node=Number, number=Number, output=Number, place=int, position=int, joint=Joint, gap=int)
    cpdef list boundaries(self, bytes text, int at, bytes hyphens)


@cython.locals(boundary=Boundary)
cpdef Boundary new_boundary(Joint joint, int at, int gap)
cpdef Number node_name(Number place, Number start) noexcept
