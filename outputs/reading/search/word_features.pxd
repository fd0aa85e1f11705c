cimport cython

from morphdex.indexer.format.automaton cimport Number
from morphdex.outputs.reading.search.forms cimport Candidate, Form
from morphdex.outputs.reading.search.junctions cimport Boundary, Joint
from morphdex.outputs.reading.search.lattice cimport Edge, Lattice
from morphdex.outputs.reading.search.syllables cimport SyllableFeatures
from morphdex.outputs.reading.search.vocabulary cimport Vocabulary
from morphdex.outputs.reading.search.weights cimport Weights, magnitude, mix, mix3


cdef int _FAMILIAR


@cython.final
cdef class WordFeatures:
    cdef Lattice _lattice
    cdef Vocabulary _vocabulary
    cdef Weights _weights
    cdef bint _keeps
    cdef SyllableFeatures _syllables

    @cython.locals(edge=Edge, likeliest=Candidate)
    cpdef void sentence(self)

    @cython.locals(form=Form, boundary=Boundary, weights=Weights, sides=int, count=int, likeliest=Candidate, score=double,
                   row=Number)
    cpdef double word(self, Edge edge)

    @cython.locals(best=Candidate, candidate=Candidate, highest=double, expected=double)
    cpdef Candidate likeliest(self, Form form)

    @cython.locals(count=int)
    cpdef double expected(self, Candidate candidate) noexcept

    @cython.locals(weights=Weights, likeliest=Candidate, size=int, count=int, score=double, rare=int, lemma_count=int,
                   share=Number)
    cdef double _form(self, Form form)

    @cython.locals(lattice=Lattice, weights=Weights, at=int, first=int, last=int, size=int, score=double)
    cdef double _unknown(self, Edge edge, int sides)
