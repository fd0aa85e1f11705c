# A buffer of bytes that grows, for compiled modules. It starts out as zeros, which is how Cython leaves the
# fields of a new object, and its owner frees `data`.

from libc.stdint cimport uint8_t, uint64_t
from libc.stdlib cimport realloc
from libc.string cimport memcpy


cdef struct Buffer:
    uint8_t* data
    size_t size
    size_t room


cdef inline uint8_t* reserve(Buffer* buffer, size_t more) except NULL nogil:
    """Make room for so many further bytes, and give their place. Earlier pointers into it become void."""
    cdef uint8_t* larger
    if buffer.size + more >= buffer.room:
        larger = <uint8_t*>realloc(buffer.data, 2 * (buffer.size + more) + 64)
        if larger == NULL:
            with gil:
                raise MemoryError
        buffer.data, buffer.room = larger, 2 * (buffer.size + more) + 64
    return buffer.data + buffer.size


cdef inline uint8_t* extend(Buffer* buffer, size_t more) except NULL nogil:
    """Add so many bytes, for the caller to fill."""
    cdef uint8_t* place = reserve(buffer, more)
    buffer.size += more
    return place


cdef inline size_t shared_length(const uint8_t* one, const uint8_t* other, size_t most) noexcept nogil:
    """How many of their first `most` bytes two texts have in common."""
    cdef size_t length = 0
    cdef uint64_t ours, theirs
    while length + 8 <= most:
        memcpy(&ours, one + length, 8)
        memcpy(&theirs, other + length, 8)
        if ours != theirs:
            break
        length += 8
    while length < most and one[length] == other[length]:
        length += 1
    return length
