cimport cython

from morphdex.indexer.format.automaton cimport Number
from morphdex.outputs.reading.search.forms cimport Candidate
from morphdex.outputs.reading.search.lattice cimport Edge, Lattice
from morphdex.outputs.reading.search.vocabulary cimport Vocabulary
from morphdex.outputs.reading.search.weights cimport Weights, mix, mix3

cdef int _SIZES, _LEVELS, _RARE, _PART, _RANKS_IN_A_LEVEL


@cython.final
cdef class SyllableFeatures:
    cdef Lattice _lattice
    cdef Vocabulary _vocabulary
    cdef Weights _weights
    cdef Number _sentences
    cdef Number[::1] _syllables, _sorts, _across, _ending, _starting
    cdef double[::1] _cuts

    @cython.locals(tokens=int, place=int, start=int, stop=int, size=int)
    cpdef void begin(self)

    @cython.locals(first=int, last=int, level=int, size=int, sort=Number, place=int, longest=Number)
    cpdef void survey(self, Edge edge, Candidate likeliest)

    @cython.locals(first=int, last=int, score=double, weights=Weights, part=Number, before=Number, after=Number)
    cpdef double word(self, Edge edge, Candidate likeliest, int count)

    @cython.locals(weights=Weights, family=Number, ending=Number, starting=Number, left=Number, right=Number,
                   score=double)
    cdef double _cut(self, Edge edge, int place)

    @cython.locals(weights=Weights, is_learning=bint, size=int, level=int, shape=int, score=double, head=Number,
                   tail=Number, place=int, cut=int, one=Number, other=Number, way=Number)
    cdef double _rare(self, Edge edge, int first, int last)

    cdef inline Number _sort(self, int first, int last) noexcept

    @cython.locals(count=int)
    cdef int _level(self, Edge edge) noexcept
    cdef void _allocate(self, int size)
