cimport cython

ctypedef long long Number


@cython.final
cdef class Automaton:
    cdef const unsigned char[::1] _data
    cdef const unsigned char[::1] _common
    cdef Number _end
    cdef readonly Number size, root

    @cython.locals(only=Number, target=Number, output=Number, count=Number, top=Number, sizes=Number,
                   bottom=Number, number=Number)
    cpdef (Number, Number) step(self, Number node, Number byte) noexcept nogil

    @cython.locals(shift=Number, first=Number, total=Number, output=Number)
    cpdef (Number, Number) step_character(self, Number node, Number code) noexcept nogil

    @cython.locals(_count=Number, _top=Number, sizes=Number, bottom=Number)
    cpdef Number final(self, Number node) noexcept nogil

    @cython.locals(count=Number, _top=Number, _sizes=Number, _bottom=Number)
    cpdef Number transition_count(self, Number node) noexcept nogil

    @cython.locals(count=Number, top=Number, sizes=Number, bottom=Number, target=Number, output=Number)
    cpdef (Number, Number, Number) transition(self, Number node, Number number) noexcept nogil

    @cython.locals(total=Number, output=Number)
    cdef (Number, Number) walk(self, Number node, const unsigned char* key, Number start, Number stop) noexcept nogil

    @cython.locals(node=Number, total=Number, last=Number)
    cpdef Number get(self, bytes key)

    @cython.locals(state=Number, at=Number, byte=Number, distance_width=Number, output_width=Number,
                   bottom=Number, distance=Number)
    cdef inline (Number, Number, Number) _only_transition(self, Number node) noexcept nogil

    @cython.locals(state=Number, top=Number, count=Number, sizes=Number, bottom=Number)
    cdef inline (Number, Number, Number, Number) _layout(self, Number node) noexcept nogil

    @cython.locals(distance_width=Number, output_width=Number, distances=Number, outputs=Number, distance=Number)
    cdef inline (Number, Number) _follow(self, Number number, Number count, Number top, Number sizes, Number bottom) noexcept nogil

    @cython.locals(low=Number, high=Number, number=Number, one=Number)
    cdef inline Number _number(self, Number at, Number width) noexcept nogil


cdef Number _below(Number bottom, Number distance) noexcept nogil
