cimport cython
from libc.stdint cimport int64_t, uint32_t

ctypedef int64_t Number


@cython.final
cdef class _Writer:
    cdef const Number[::1] _starts
    cdef const uint32_t[::1] _items
    cdef Number[::1] _addresses
    cdef bytes _codes
    cdef bytearray _node
    cdef Py_ssize_t _size

    @cython.locals(out=bytearray, number=Py_ssize_t, start=Number, end=Number, address=Number)
    cpdef bytes write(self, forms)

    @cython.locals(byte=Number, output=Number, distance=Number, state=Number, output_width=Number,
                   distance_width=Number)
    cdef void _single(self, Number at, Number bottom)

    @cython.locals(count=Number, final=bint, outputs=Number, distances=Number, number=Number,
                   output_width=Number, distance_width=Number)
    cdef void _several(self, Number start, Number end, Number bottom)

    @cython.locals(high=Number)
    cdef inline Number _output(self, Number at) noexcept

    @cython.locals(target=Number)
    cdef inline Number _distance(self, Number at, Number bottom) noexcept

    @cython.locals(_=Number)
    cdef inline void _put(self, Number number, Number width)


@cython.locals(width=Number)
cdef Number _width(Number number) noexcept

@cython.locals(table=Number[::1], crc=Number, at=Py_ssize_t)
cdef object _checksum(bytearray data)
