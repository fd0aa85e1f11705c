cimport cython

ctypedef long long Hash

cdef int SHORTEST, LONGEST


@cython.final
cdef class Letters:
    cdef unsigned char[::1] _table
    cdef const unsigned char[::1] _bits
    cdef Hash _size
    cdef public int shown

    @cython.locals(stop=int, run=Hash, size=int)
    cpdef void note(self, bytes text, int fold)

    @cython.locals(run=Hash, total=int, size=int, at=int, folds=int)
    cpdef int familiarity(self, bytes text, int stop, int place, int letter) noexcept

    @cython.locals(total=int, stop=int)
    cpdef int lacking(self, bytes text) noexcept

    @cython.locals(total=int, stop=int, familiar=int)
    cpdef int around(self, bytes text, int place, int letter) noexcept


cdef Hash _longer(Hash run, Hash letter) noexcept
