cimport cython

from morphdex.indexer.format.automaton cimport Number
from morphdex.outputs.reading.search.junctions cimport JunctionTable
from morphdex.outputs.reading.search.vocabulary cimport Tag, Vocabulary
from morphdex.outputs.reading.search.weights cimport text_hash

cdef int _MOST_CANDIDATES


@cython.final
@cython.no_gc
cdef class Candidate:
    cdef readonly Tag tag
    cdef readonly int lemma, entry, twin, position
    cdef readonly object analysis
    cdef readonly Number path, origin
    cdef readonly double share
    cdef public double score
    cdef readonly bint is_listed
    cdef public int word


@cython.locals(candidate=Candidate)
cpdef Candidate new_candidate(Tag tag, int lemma, int entry)


@cython.final
@cython.no_gc
cdef class Form:
    cdef readonly str text
    cdef readonly bint unknown
    cdef readonly int size, number, rank
    cdef readonly Number kinds, ending
    cdef readonly tuple analyses
    cdef readonly object derived
    cdef public list candidates
    cdef readonly double inside, last
    cdef public Candidate likeliest
    cdef public double score
    cdef public bint scored, sorted, is_partial


@cython.final
cdef class FormTable:
    cdef object _meeting, _lookup, _ranking, _allows
    cdef JunctionTable _junctions
    cdef readonly Vocabulary vocabulary
    cdef dict _forms, _unknown, _paths
    cdef bint _uses_ranks
    cdef Form _nothing

    @cython.locals(form=Form)
    cpdef Form get(self, bytes letters)

    @cython.locals(form=Form)
    cpdef Form unknown(self, bytes ending)

    cpdef bint is_word(self, Form form)

    cpdef void complete(self, Form form)
    cdef void _look_up(self, Form form)

    @cython.locals(form=Form, vocabulary=Vocabulary, entry=int, lemmas=list)
    cdef Form _new_form(self, str text)

    @cython.locals(entry=int, counted=int, process=Number, path=tuple, listed=int, number=int, analyses=tuple, tag=Tag, lemma=int, twin=Candidate,
                   repeated=bint, other=Candidate, candidate=Candidate, variant=int)
    cdef void _add_candidates(self, Form form, Vocabulary vocabulary)
