# Columns that compiled code fills, laid out so that Arrow can take them over without a copy.

from libc.stdint cimport int32_t, uint8_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from morphdex.generator.buffers cimport Buffer, extend, reserve
from morphdex.indexer.format.texts cimport Text, encode
from morphdex.lexicon.orthography.matching cimport Code, RuleSet


cdef struct Texts:
    # A text is made by adding its pieces and then ending it. `ends` starts with a 0.
    Buffer data, ends


cdef inline int add(Texts* texts, Text piece) except -1 nogil:
    memcpy(extend(&texts.data, piece.size), piece.data, piece.size)
    return 0


cdef inline int add_codes(
    Texts* texts, const Code* codes, Py_ssize_t size, RuleSet rules, Buffer* scratch
) except -1 nogil:
    """Add code points, converted by the rules unless those are None."""
    cdef Py_ssize_t room
    if rules is not None:
        room = (size + 1) * rules.longest_new
        size = rules.convert_codes(codes, size, <Code*>reserve(scratch, room * sizeof(Code)), room)
        codes = <Code*>scratch.data
    size = encode(codes, size, reserve(&texts.data, 4 * size))
    texts.data.size += size
    return 0


cdef inline int end(Texts* texts) except -1 nogil:
    if texts.data.size >> 31:
        raise MemoryError
    (<int32_t*>extend(&texts.ends, 4))[0] = texts.data.size
    return 0


cdef inline int32_t count(const Texts* texts) noexcept nogil:
    return texts.ends.size // 4 - 1


cdef inline int append(Texts* texts, str text) except -1:
    cdef bytes data = text.encode()
    add(texts, Text(<uint8_t*>data, len(data)))
    return end(texts)


cdef inline void discard(Texts* texts) noexcept nogil:
    free(texts.data.data)
    free(texts.ends.data)
