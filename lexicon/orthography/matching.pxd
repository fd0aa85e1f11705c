cimport cython

ctypedef unsigned int Code  # A code point.


cdef extern from *:
    """
    static void* morphdex_publish(void** place, void* made) {
    #ifdef __GNUC__
        __atomic_store_n(place, made, __ATOMIC_RELEASE);
    #else
        *(void* volatile*)place = made;
    #endif
        return made;
    }
    """
    # Store a pointer so that a thread without the interpreter's lock sees it only with what it points to.
    void* publish "morphdex_publish"(void** place, void* made) nogil


cdef struct CharacterSet:
    Code low, span
    bint negated
    const unsigned char* has  # For each of `span` code points from `low` on.


cdef struct Rule:
    int old_size, new_size, before_size, after_size
    const Code* old
    const Code* new
    const CharacterSet* contexts  # Those before, then those after.


@cython.final
cdef class RuleSet:
    cdef readonly tuple rules
    cdef list _memory
    # The rules by their first character: those of `code` are table[starts[code]:starts[code + 1]], for a code
    # below `limit`. Insertions, which have no first character, are table[:starts[0]].
    cdef Rule* table
    cdef int* starts
    cdef Code limit
    cdef int longest_new

    cdef void* _allocate(self, Py_ssize_t size) except NULL
    cdef const Code* _codes(self, str text) except NULL
    cdef CharacterSet _character_set(self, str characters, bint negated) except *
    cpdef str convert(self, str text)
    cdef Py_ssize_t convert_codes(
        self, const Code* text, Py_ssize_t size, Code* target, Py_ssize_t room
    ) noexcept nogil


cdef inline bint holds(
    const CharacterSet* contexts, int count, const Code* text, Py_ssize_t size, Py_ssize_t start
) noexcept nogil:
    cdef Code offset
    cdef int n
    for n in range(count):
        offset = (text[start + n] if 0 <= start + n < size else 10) - contexts[n].low
        if (offset < contexts[n].span and contexts[n].has[offset] != 0) == contexts[n].negated:
            return False
    return True


cdef inline bint fits(const Rule* rule, const Code* text, Py_ssize_t size, Py_ssize_t place) noexcept nogil:
    """Whether a rule fits at a place where its first character, if it has one, is known to stand."""
    cdef int n
    if place + rule.old_size > size:
        return False
    for n in range(1, rule.old_size):
        if text[place + n] != rule.old[n]:
            return False
    return holds(
        rule.contexts + rule.before_size, rule.after_size, text, size, place + rule.old_size
    ) and holds(rule.contexts, rule.before_size, text, size, place - rule.before_size)
