cimport cython

cdef int _GAP, _PAUSE


cdef class Line:
    cdef readonly bytes text
    cdef readonly int tokens
    cdef long long[::1] _hashes, _powers
    cdef int[::1] _token_at, _token_starts

    @cython.locals(size=int, place=int, byte=int)
    cpdef void take(self, bytes text)
    cpdef int token_at(self, int place) noexcept
    cpdef int token_start(self, int token) noexcept
    cpdef long long span_hash(self, int start, int stop) noexcept

    @cython.locals(place=int)
    cdef void _allocate(self, int size)
