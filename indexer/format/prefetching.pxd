# A lookup in a large index mostly waits for memory. Asking early for what it will need lets the waits overlap.

cdef extern from *:
    """
    #ifdef __GNUC__
    #define morphdex_prefetch(place) __builtin_prefetch(place)
    #else
    #define morphdex_prefetch(place) ((void)(place))
    #endif
    """
    # Only a hint: any address may be given.
    void prefetch "morphdex_prefetch"(const void* place) nogil
