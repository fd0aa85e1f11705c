cimport cython

cdef double IMPOSSIBLE
cdef int _STEPS, _REACH


@cython.final
cdef class Graph:
    cdef double[::1] _log_sums, _scores, _before, _after
    cdef int[::1] _sources, _targets, _last_arc
    cdef readonly int size
    cdef readonly double total

    cpdef void clear(self) noexcept
    cpdef void add(self, int source, int target, double score)

    @cython.locals(arc=int, source=int, target=int, arriving=double, leaving=double)
    cpdef void solve(self, int nodes)

    @cython.locals(through=double)
    cpdef double arc_chance(self, int arc) noexcept
    cpdef double node_chance(self, int node) noexcept

    @cython.locals(arc=int, target=int, arriving=double, path=list)
    cpdef list best_path(self, int nodes)

    @cython.locals(node=int)
    cdef void _prepare(self, int nodes)

    @cython.locals(step=int)
    cpdef double log_sum(self, double one, double other) noexcept


@cython.locals(chance=double)
cpdef double exponential(double logarithm) noexcept
