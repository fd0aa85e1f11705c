cimport cython

from morphdex.outputs.reading.search.decoder cimport Decoder
from morphdex.outputs.reading.search.forms cimport Candidate
from morphdex.outputs.reading.search.junctions cimport Boundary, node_name
from morphdex.outputs.reading.search.lattice cimport Edge
from morphdex.outputs.reading.search.vocabulary cimport Tag


@cython.locals(edges=list, number=int, word=int, best=Edge, edge=Edge, chosen=Candidate, candidate=Candidate,
               highest=double, likeness=double)
cpdef bint mark_gold(Decoder decoder, const long long[::1] path, const int[::1] words, list lemmas, list tags)

@cython.locals(boundary=Boundary, is_right=bint, word=int)
cpdef void teach_gate(Decoder decoder, const long long[::1] path)

@cython.locals(likeness=double)
cdef double _likeness(Candidate candidate, int lemma, Tag tag) noexcept
