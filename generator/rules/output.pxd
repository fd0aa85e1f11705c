# From the outcomes of a lexeme's paths to its rows, which are distinct and in the order of `forms.Forms`.

from libc.stdint cimport int32_t, uint8_t
from libc.stdlib cimport free
from libc.string cimport memcmp, memcpy

from morphdex.generator.buffers cimport Buffer, extend, reserve
from morphdex.generator.rules.runner cimport Outcome, Outcomes

cdef enum:
    SLACK = 32  # Short texts are copied as 32 bytes, which needs no call and no loop

# The columns of `forms.Forms`, and room to sort the outcomes of one path.
cdef struct Rows:
    Buffer words, variants, offsets, text, ordered

# The bytes of all outcomes, and those that belong in the hole of each.
cdef struct Texts:
    const uint8_t* rests
    const uint8_t* middle
    int middle_size


cdef inline int clear(Rows* rows) except -1:
    rows.words.size = rows.variants.size = rows.offsets.size = rows.text.size = 0
    (<int32_t*>extend(&rows.offsets, 4))[0] = 0
    return 0


cdef inline void release(Rows* rows) noexcept:
    free(rows.words.data)
    free(rows.variants.data)
    free(rows.offsets.data)
    free(rows.text.data)
    free(rows.ordered.data)


cdef inline int add_rows(Rows* rows, Outcomes outcomes, Buffer* middle, int first_word) except -1:
    cdef const Outcome* items = <Outcome*>outcomes.items.data
    cdef Py_ssize_t count = outcomes.items.size // sizeof(Outcome), first = 0, added = 0, end, number, kept
    cdef int32_t* words = <int32_t*>reserve(&rows.words, 4 * count)
    cdef int32_t* offsets = <int32_t*>reserve(&rows.offsets, 4 * count)
    cdef uint8_t* variants = reserve(&rows.variants, count)
    cdef uint8_t* out = reserve(&rows.text, outcomes.text.size + count * middle.size + SLACK)
    cdef Outcome* ordered = <Outcome*>reserve(&rows.ordered, count * sizeof(Outcome))
    reserve(middle, SLACK)
    cdef Texts texts = Texts(outcomes.text.data, middle.data, <int>middle.size)
    while first < count:
        end = first + 1
        while end < count and items[end].path == items[first].path:
            end += 1
        if end - first > 1:
            kept = _sort_distinct(items + first, end - first, &texts, ordered)
        else:
            kept, ordered[0] = 1, items[first]
        for number in range(kept):
            out = _spell(out, ordered + number, &texts)
            words[added], variants[added] = first_word + items[first].path, ordered[number].variant
            offsets[added] = <int32_t>(out - rows.text.data)
            added += 1
        first = end
    rows.words.size, rows.offsets.size = rows.words.size + 4 * added, rows.offsets.size + 4 * added
    rows.variants.size, rows.text.size = rows.variants.size + added, out - rows.text.data
    return 0


cdef inline Py_ssize_t _sort_distinct(
    const Outcome* items, Py_ssize_t count, const Texts* texts, Outcome* out
) noexcept:
    """Insertion sort, as a path has few variants. Then of equal forms the first is kept."""
    cdef Py_ssize_t number, at, kept = 0
    for number in range(count):
        at = number
        while at and _comes_before(items + number, out + at - 1, texts):
            out[at] = out[at - 1]
            at -= 1
        out[at] = items[number]
    for number in range(count):
        at = 0
        while at < kept and not _is_same(out + at, out + number, texts):
            at += 1
        if at == kept:
            out[kept] = out[number]
            kept += 1
    return kept


cdef inline bint _is_same(const Outcome* one, const Outcome* other, const Texts* texts) noexcept:
    return one.length == other.length and not _compared(one, other, texts)


cdef inline bint _comes_before(const Outcome* one, const Outcome* other, const Texts* texts) noexcept:
    return (one.variant - other.variant or one.fork - other.fork or _compared(one, other, texts)) < 0


cdef inline int _compared(const Outcome* one, const Outcome* other, const Texts* texts) noexcept:
    cdef int at, order = 0, shorter = min(one.length, other.length)
    if one.hole == other.hole:
        order = memcmp(texts.rests + one.start, texts.rests + other.start, shorter)
    else:
        for at in range(shorter + texts.middle_size):
            order = order or _byte(one, at, texts) - _byte(other, at, texts)
    return order or one.length - other.length


cdef inline int _byte(const Outcome* outcome, int at, const Texts* texts) noexcept:
    if outcome.hole <= at < outcome.hole + texts.middle_size:
        return texts.middle[at - outcome.hole]
    return texts.rests[outcome.start + (at if at < outcome.hole else at - texts.middle_size)]


cdef inline uint8_t* _spell(uint8_t* out, const Outcome* outcome, const Texts* texts) noexcept:
    cdef const uint8_t* rest = texts.rests + outcome.start
    out = _copy(out, rest, outcome.hole)
    out = _copy(out, texts.middle, texts.middle_size)
    return _copy(out, rest + outcome.hole, outcome.length - outcome.hole)


cdef inline uint8_t* _copy(uint8_t* out, const uint8_t* source, size_t length) noexcept:
    memcpy(out, source, SLACK)
    if length > SLACK:
        memcpy(out, source, length)
    return out + length
