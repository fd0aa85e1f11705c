cimport cython
from cpython.object cimport PyObject

from morphdex.indexer.format.automaton cimport Number
from morphdex.indexer.format.texts cimport Text, TextBlock
from morphdex.lexicon.orthography.matching cimport RuleSet


cdef struct Numbers:
    const int* items
    Py_ssize_t size


cdef struct Head:
    # With an edit, the lexeme is `lexeme + stem + after` and the lemma is `stem + lemma`.
    Text lexeme, after, lemma, gloss


@cython.final
cdef class Blocks:
    cdef object table
    cdef Py_ssize_t count, per_block
    cdef void** loaded
    cdef list memory

    cdef inline int numbers(self, Number number, Numbers* found) except -1 nogil
    cdef void expect(self, Number number) noexcept nogil
    cdef const TextBlock* texts(self, Number number) except NULL nogil
    cdef void* _load_numbers(self, Py_ssize_t block) except NULL
    cdef void* _load_texts(self, Py_ssize_t block) except NULL


@cython.final
cdef class Assembler:
    cdef Blocks analysis_lists, tag_sets, head_lists, edits, tags
    cdef PyObject** tag_fields  # Four for each tag, or NULL until it is needed. `texts` owns them.
    cdef dict texts

    cdef int tag_set_numbers(self, Number value, Numbers* found) except -1 nogil
    cdef int tag_set(self, int number, Numbers* found) except -1 nogil
    cdef int head(self, Number value, int edit, int place, Head* found) except -1 nogil
    cdef tuple written(self, str form, str shown, Number value, RuleSet writing)
    cdef PyObject** tag(self, int number) except NULL
    cdef int _load_tag(self, int number) except -1
