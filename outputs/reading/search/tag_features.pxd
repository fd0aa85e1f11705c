cimport cython

from morphdex.indexer.format.automaton cimport Number
from morphdex.outputs.reading.search.forms cimport Candidate, Form
from morphdex.outputs.reading.search.junctions cimport Boundary
from morphdex.outputs.reading.search.lattice cimport Edge, Lattice
from morphdex.outputs.reading.search.vocabulary cimport Tag, Vocabulary
from morphdex.outputs.reading.search.weights cimport Weights, magnitude, mix, mix3

cdef int _FAMILIAR, _NOMINAL, _VERBAL, _REACH, _MOST_ROWS


@cython.final
@cython.no_gc
cdef class Choice:
    cdef Edge edge
    cdef Candidate candidate
    cdef int node, fine, coarse
    cdef double score
    cdef Number lemma, form, row


@cython.final
cdef class TagFeatures:
    cdef Lattice _lattice
    cdef Vocabulary _vocabulary
    cdef Weights _weights
    cdef Number[::1] _fine_rows, _coarse_rows
    cdef int _fine, _coarse
    cdef Number _verb
    cdef list _draft

    cpdef void sentence(self, list draft)

    @cython.locals(lattice=Lattice, boundary=Boundary, first=int, following=int)
    cpdef void focus(self, Edge edge)

    @cython.locals(score=double, row=int)
    cpdef double in_context(self, Candidate candidate) noexcept

    @cython.locals(weights=Weights, vocabulary=Vocabulary, tag=Tag, count=int, form_count=int, lemma_count=int,
                   score=double, share=Number)
    cpdef double alone(self, Form form, Candidate candidate)

    @cython.locals(choice=Choice)
    cpdef Choice choice(self, Edge edge, Candidate candidate, double score)

    @cython.locals(weights=Weights, score=double)
    cpdef double pair(self, Choice left, Choice right) noexcept

    @cython.locals(lattice=Lattice, at=int, last=int, token=int)
    cdef void _focus_on_shape(self, Edge edge, int first)

    @cython.locals(draft=list, before=int, after=int, middle=int, word=Edge)
    cdef void _focus_on_sentence(self, Edge edge)

    @cython.locals(nominals=int, verbs=int, side=int, distance=int, word=Edge, tag=Tag, familiar=bint)
    cdef void _look(self, int number, int direction)
    cdef inline void _add_fine(self, Number row) noexcept
    cdef inline void _add_coarse(self, Number row) noexcept
