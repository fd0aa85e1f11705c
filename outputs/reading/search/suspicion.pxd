cimport cython

from morphdex.outputs.reading.search.decoder cimport Decoder
from morphdex.outputs.reading.search.forms cimport Candidate, Form
from morphdex.outputs.reading.search.junctions cimport Joint
from morphdex.outputs.reading.search.lattice cimport Edge, Lattice
from morphdex.outputs.reading.search.letters cimport Letters
from morphdex.outputs.reading.search.vocabulary cimport Vocabulary
from morphdex.outputs.reading.search.weights cimport Weights, magnitude, mix, mix3

cdef int _FAMILIAR_LETTER, _COMMON_WORD


@cython.final
cdef class Suspicion:
    cdef Decoder _decoder
    cdef Weights _weights
    cdef readonly Letters letters
    cdef public double beyond_doubt
    cdef list _slips
    cdef Vocabulary _vocabulary

    @cython.locals(lattice=Lattice, weights=Weights, edge=Edge, token=int, start=int, end=int, score=double, rarest=int,
                   lowest=int, words=int, number=int)
    cpdef double of_token(self, list path, int first, int stop)

    @cython.locals(weights=Weights, form=Form, joint=Joint, score=double, count=int, size=int, choice=Candidate,
                   lemma_count=int)
    cdef double _word(self, Edge edge, int sides)

    @cython.locals(text=bytes, weights=Weights, letters=Letters, least=int, lacking=int, gain=int, worst=int, stop=int,
                   familiar=int, place=int, own=int, others=bytes, letter=cython.uchar, score=double)
    cdef double _spelling(self, int start, int end, int rarest, int words)


cdef int _step(double liking) noexcept
