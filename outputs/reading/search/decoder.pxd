cimport cython

from morphdex.outputs.reading.search.boundary_features cimport BoundaryFeatures
from morphdex.outputs.reading.search.forms cimport Candidate, Form
from morphdex.outputs.reading.search.graph cimport Graph, exponential
from morphdex.outputs.reading.search.junctions cimport Boundary
from morphdex.outputs.reading.search.lattice cimport Edge, Lattice
from morphdex.outputs.reading.search.tag_features cimport Choice, TagFeatures
from morphdex.outputs.reading.search.weights cimport Weights
from morphdex.outputs.reading.search.word_features cimport WordFeatures

cdef int _MOST_CHOICES
cdef double _MARGIN, _NEGLIGIBLE, _LEARNING_LEAST, _RARE_OPTION, _UNKNOWN_WORD, _UNKNOWN_LETTER


@cython.final
cdef class Decoder:
    cdef readonly Lattice lattice
    cdef readonly WordFeatures words
    cdef readonly BoundaryFeatures boundaries
    cdef readonly list edges
    cdef TagFeatures _tags
    cdef Graph _graph
    cdef Weights _weights
    cdef readonly double total
    cdef bint _learning
    cdef list _choices, _arcs

    cpdef list read(self, double least)
    cpdef void learn(self)

    @cython.locals(edges=list, graph=Graph, edge=Edge, arc=int, draft=list)
    cdef void _first_pass(self, double least)

    cdef double _by_model(self, Edge edge)

    @cython.locals(boundary=Boundary, score=double)
    cdef double _by_rank(self, Edge edge)

    @cython.locals(arriving=list, edge=Edge, earlier=list, choices=list, known=list, choice=Choice)
    cdef void _second_pass(self)

    @cython.locals(left=Choice)
    cdef void _link(self, list earlier, Choice choice)

    @cython.locals(form=Form, choices=list, candidate=Candidate, score=double, place=int, choice=Choice, best=Choice,
                   kept=list)
    cdef list _choices_of(self, Edge edge)

    @cython.locals(highest=double, kept=list, candidate=Candidate)
    cdef void _prune(self, Form form)

    @cython.locals(edge=Edge, following=Edge, choice=Choice, chance=double, first=int, last=int, number=int)
    cdef void _sum_choices(self)

    @cython.locals(edge=Edge)
    cdef list _best_path(self)

    @cython.locals(weights=Weights, focused=Edge, choice=Choice, left=Choice, arc=int)
    cdef void _learn_tags(self)

    @cython.locals(weights=Weights, edge=Edge)
    cdef void _learn_words(self)


cdef bint _is_gold(Choice choice) noexcept
cdef bint _same(Candidate one, Candidate other) noexcept
