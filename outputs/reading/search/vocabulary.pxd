cimport cython

from morphdex.indexer.format.automaton cimport Automaton, Number


@cython.final
@cython.no_gc
cdef class Tag:
    cdef readonly str upos, feats
    cdef readonly Number name, part, key, lexical
    cdef readonly int fine, coarse, role
    cdef readonly double share


@cython.final
cdef class Vocabulary:
    cdef readonly object tables
    cdef readonly Automaton automaton
    cdef const int[::1] _first_entries, _counts, _entry_lemmas, _entry_tags
    cdef const int[::1] _held
    cdef int _forms, _first_lemma
    cdef dict _lemma_numbers, _renamed, _translated, _classes, _tags, _paths
    cdef object _names
    cdef list _lemmas
    cdef readonly list tags
    cdef readonly int folds
    cdef public int fold

    cpdef int count(self, Number number) noexcept

    @cython.locals(number=Number)
    cpdef int form_number(self, str key)
    cpdef int first_entry(self, int form) noexcept
    cpdef Tag tag_of(self, int entry)
    cpdef int lemma_of(self, int entry) noexcept
    cpdef str lemma(self, int number)
    cpdef Tag tag(self, str upos, str feats)
    cpdef str renamed(self, str lemma, str first_morpheme, str upos)
    cpdef int lemma_number(self, str lemma, str first_morpheme, str upos)
