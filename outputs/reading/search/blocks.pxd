cimport cython

from morphdex.outputs.reading.search.decoder cimport Decoder
from morphdex.outputs.reading.search.forms cimport Candidate, Form
from morphdex.outputs.reading.search.lattice cimport Edge, Lattice
from morphdex.outputs.reading.search.suspicion cimport Suspicion

cdef int _AFTER_PAUSE, _AFTER_HYPHEN, _LONGEST
cdef double _DEAR_WORD, _DEAR_LETTER


@cython.final
cdef class BlockReader:
    cdef object _meeting, _spellings, _line
    cdef readonly Suspicion suspicion
    cdef public double threshold
    cdef readonly Decoder decoder
    cdef readonly list chosen, rows, confidences, sentence, suspects
    cdef dict _numbers, _encoded
    cdef list _tokens
    cdef const int[::1] _token_numbers
    cdef const unsigned char[::1] _links
    cdef int _next
    cdef bint _given

    @cython.locals(texts=list, others=list, hyphenated=bint, token=int, pair=tuple, link=int)
    cpdef bint next_sentence(self)

    cpdef void build(self)

    @cython.locals(lattice=Lattice, edge=Edge, start=int, stop=int, first=int, last=int, path=list)
    cpdef void read_all(self)

    @cython.locals(form=Form, candidate=Candidate, doubtful=bint, number=int)
    cpdef int number(self, Edge edge)

    @cython.locals(first=int, stop=int, lattice=Lattice, edge=Edge)
    cpdef void judge(self, list path)

    @cython.locals(scraps=int, number=int, edge=Edge)
    cdef double _suspicion(self, list path, int first, int stop)
    cdef tuple _encode(self, str spelling)

    @cython.locals(text=bytes, count=int, place=int)
    cdef int _letters(self, int start, int stop)
