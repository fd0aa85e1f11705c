cimport cython

from morphdex.indexer.format.automaton cimport Automaton, Number


@cython.final
cdef class Letters:
    cdef Automaton automaton
    cdef Number root
    cdef dict confusions, _long, _following

    cdef Number after(self, Number node, str text, Py_ssize_t start) noexcept

    @cython.locals(found=list)
    cdef list following(self, Number node)

    @cython.locals(number=Number, byte=Number, target=Number, _output=Number, data=bytes)
    cdef _add_characters(self, list found, Number node, bytes begun)


@cython.final
cdef class Slips:
    cdef Letters _index
    cdef str _word
    cdef dict _found
    cdef list _letters
    cdef double _surcharge, _confused

    @cython.locals(index=Letters, word=str, letter=str, typed=str, meant=str, target=Number)
    cdef _on(self, str prefix, str added, Number node, Py_ssize_t place, int room, double weight)

    @cython.locals(letter=str, meant=str, second=str, after=Py_ssize_t, dropped=double, replaced=double,
                   target=Number)
    cdef _edit(self, str prefix, Number node, Py_ssize_t place, int room, double weight)
