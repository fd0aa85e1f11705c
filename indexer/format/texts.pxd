# Texts as compiled code handles them: in UTF-8, as code points, and in a block of a record table.

from libc.stdint cimport uint8_t, uint32_t

from morphdex.lexicon.orthography.matching cimport Code


cdef struct Text:
    const uint8_t* data
    Py_ssize_t size


cdef inline Py_ssize_t decode(Text text, Code* codes) noexcept nogil:
    """UTF-8 into room for `text.size` code points. It gives their number, or -1 if this is no UTF-8."""
    cdef Py_ssize_t at = 0, size = 0, more
    cdef Code code, least
    while at < text.size:
        code = text.data[at]
        at += 1
        if code >= 0x80:
            more = 1 if code < 0xE0 else 2 if code < 0xF0 else 3
            if code < 0xC0 or code > 0xF4 or at + more > text.size:
                return -1
            least = 0x80 if more == 1 else 0x800 if more == 2 else 0x10000
            code &= 0x3F >> more
            while more:
                if text.data[at] >> 6 != 2:
                    return -1
                code = code << 6 | text.data[at] & 0x3F
                at, more = at + 1, more - 1
            if code < least or code > 0x10FFFF or 0xD800 <= code < 0xE000:
                return -1
        codes[size] = code
        size += 1
    return size


cdef inline Py_ssize_t encode(const Code* codes, Py_ssize_t size, uint8_t* target) noexcept nogil:
    """Code points into room for four bytes each. It gives the number of bytes."""
    cdef Py_ssize_t at = 0, place
    cdef Code code
    cdef int more
    for place in range(size):
        code = codes[place]
        more = 0 if code < 0x80 else 1 if code < 0x800 else 2 if code < 0x10000 else 3
        target[at] = (0x1FF80 >> more | code >> 6 * more) & 0xFF if more else code
        at += 1
        while more:
            more -= 1
            target[at] = 0x80 | code >> 6 * more & 0x3F
            at += 1
    return at


cdef struct TextBlock:
    # All the strings of a block of JSON in their order: number n is data[ends[n]:ends[n + 1]].
    uint8_t* data
    uint32_t* ends
    Py_ssize_t count
    # For each list that is a field of a record, the number of its first string; and then `count`.
    uint32_t* firsts
    Py_ssize_t lists


cdef inline Text text_at(const TextBlock* block, Py_ssize_t number) noexcept nogil:
    return Text(block.data + block.ends[number], block.ends[number + 1] - block.ends[number])


cdef inline bint parse(Text json, TextBlock* block, Py_ssize_t most_lists) noexcept nogil:
    """Read the strings of nested lists as `tables.compressed` writes them, far faster than `json`.

    `data` needs room for `json.size` bytes, `ends` for `json.size / 2 + 1` numbers, and `firsts` for one more
    than `most_lists`. It says whether the block was well formed.
    """
    cdef Py_ssize_t at = 0, made = 0, depth = 0
    cdef uint8_t byte
    block.count = block.lists = block.ends[0] = 0
    while at < json.size:
        byte = json.data[at]
        at += 1
        if byte == c'"':
            while at < json.size and json.data[at] != c'"':
                byte = json.data[at]
                if byte == c"\\":
                    at, byte = _escaped(json, at + 1)
                block.data[made] = byte
                at, made = at + 1, made + 1
            if at >= json.size:
                return False
            at += 1
            block.count += 1
            block.ends[block.count] = made
        elif byte == c"[":
            depth += 1
            if depth == 3:  # Within the block, within a column.
                if block.lists == most_lists:
                    return False
                block.firsts[block.lists] = block.count
                block.lists += 1
        elif byte == c"]":
            depth -= 1
        elif byte != c"," and byte != c"-" and not c"0" <= byte <= c"9":
            return False
    block.firsts[block.lists] = block.count
    return depth == 0


cdef inline (Py_ssize_t, uint8_t) _escaped(Text json, Py_ssize_t at) noexcept nogil:
    """What follows a backslash: the place of its last byte, and its meaning. Only controls are written \\u00XX."""
    cdef uint8_t byte = json.data[at] if at < json.size else 0, digit
    if byte == c"u" and at + 4 < json.size:
        digit = json.data[at + 4]
        return at + 4, (json.data[at + 3] & 1) << 4 | (digit & 15) + (9 if digit > c"9" else 0)
    if byte == c"n" or byte == c"r" or byte == c"t":
        return at, 10 if byte == c"n" else 13 if byte == c"r" else 9
    return at, 8 if byte == c"b" else 12 if byte == c"f" else byte
