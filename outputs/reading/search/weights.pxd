cimport cython

ctypedef long long Hash


@cython.final
cdef class Weights:
    cdef float[::1] _values, _squares
    cdef const signed char[::1] _bytes
    cdef double _step
    cdef Hash _mask
    cdef public double gradient, rate

    @cython.locals(place=Hash, squares=double)
    cpdef double weigh(self, Hash feature) noexcept


@cython.locals(product=Hash)
cpdef Hash mix(Hash one, Hash other) noexcept
cpdef Hash mix3(Hash first, Hash second, Hash third) noexcept
cpdef Hash text_hash(str text)

@cython.locals(steps=int)
cpdef int magnitude(long long count) noexcept
