# The compiled engine's changes: whether they match, and what they do. `plain.py` in C.

from libc.stdint cimport int32_t, uint8_t, uint16_t, uint64_t
from libc.string cimport memcpy, memmove

from morphdex.generator.rules.machine cimport *
from morphdex.generator.rules.sieve cimport sift, sift_letters, suits_morpheme

cdef extern from *:
    """
    #ifdef _MSC_VER
    #include <intrin.h>
    static int lowest_bit(unsigned long long x) { unsigned long n; _BitScanForward64(&n, x); return (int)n; }
    #else
    #define lowest_bit __builtin_ctzll
    #endif
    """
    int lowest_bit(uint64_t bits) noexcept

cdef struct Span:
    int start, end, slot


cdef inline bint next_match(Machine* m, Draft* word, Span* spans) noexcept:
    """Move the word's `change` and `site` on to its next match, if it has one."""
    cdef const Change* change
    cdef uint64_t due, bit
    cdef bint suits
    cdef int number = word.change, site = word.site, end
    while number < m.change_count:
        if word.block != number >> 6:
            sift(m, word, number >> 6)
        due = (word.at_letters | word.at_morphemes) >> (number & 63)
        if not due:
            number, site = (number | 63) + 1, NOWHERE
            continue
        if not due & 1:
            number, site = number + lowest_bit(due), NOWHERE
        change, bit = m.changes + number, <uint64_t>1 << (number & 63)
        end = word.slots_end if change.site == AT_MORPHEME else word.end + (change.site == AT_GAP)
        if site == NOWHERE:
            site = MARGIN if change.direction == RIGHT else end - 1
        while MARGIN <= site < end:
            if change.site == AT_MORPHEME:
                suits = suits_morpheme(m, word, site, bit)
            else:
                suits = word.at_letter[site] & bit != 0
            if suits and attempt(m, word, change, site, spans):
                word.change, word.site = number, site
                return True
            site += change.direction
        if m.trouble != FINE:
            break
        number, site = number + 1, NOWHERE
    return False


cdef inline bint attempt(Machine* m, const Draft* word, const Change* change, int site, Span* spans) noexcept:
    """Whether a change matches at a site. If so, `spans` has the place of each of its pieces."""
    cdef const Piece* pieces = m.pieces + change.first_piece
    cdef const Side* side = m.sides + change.first_side
    cdef const Node* node
    cdef int gap = site, slot, left_gap, left_slot, number
    cdef bint holds = False
    if m.cut_slot != NONE and not _is_ours(m, word, change.site, site):
        return False
    m.forks = 0
    if change.site == AT_MORPHEME:
        if not passes(m, word, m.nodes[pieces.target].test, site):
            return False
        left_gap, gap, left_slot, slot = word.starts[site], word.starts[site + 1], site, site
    elif change.site == AT_LETTER:
        left_gap, gap, left_slot, slot = site, site + 1, word.owners[site], word.owners[site]
        if not is_letter(m, word, m.nodes + pieces.target, site, slot, RIGHT):
            return False
    elif word.end == MARGIN:
        return False
    else:
        left_gap, left_slot = site, word.owners[min(site, word.end - 1)]
        slot = word.owners[max(site - 1, MARGIN)]
    spans[0] = Span(left_gap, gap, left_slot)
    for number in range(1, change.pieces):
        node = m.nodes + pieces[number].target
        if not matches(m, word, pieces[number].target, gap, slot, RIGHT):
            return False
        slot = word.owners[gap] if node.ask == LETTER else slot + 1
        spans[number] = Span(gap, gap + 1 if node.ask == LETTER else word.starts[slot + 1], slot)
        gap = spans[number].end
    for number in range(change.sides):
        holds = holds or (
            matches(m, word, side[number].right, gap, slot, RIGHT)
            and matches(m, word, side[number].left, left_gap, left_slot, LEFT)
        )
        if side[number].last:
            if holds != side[number].wanted:
                return False
            holds = False
    return True


cdef inline bint _is_ours(Machine* m, const Draft* word, int kind, int site) noexcept:
    """The middle of a cut stem has the sites that touch nothing hidden, and the rest has all others."""
    if kind == AT_MORPHEME:
        return not m.in_middle
    if kind == AT_LETTER:
        return word.letters[site] != HIDDEN
    if m.in_middle:
        return word.letters[site - 1] > HIDDEN and word.letters[site] > HIDDEN
    return word.letters[site - 1] != HIDDEN or word.letters[site] != HIDDEN


cdef inline int edit(Machine* m, Draft* word, const Change* change, const Span* spans) noexcept:
    """Put the output of each piece in its place, and give the number of letters by which the word grows."""
    cdef uint16_t letters[2 * LETTER_ROOM + 16]
    cdef uint8_t owners[2 * LETTER_ROOM + 16]
    cdef const Piece* pieces = m.pieces + change.first_piece
    cdef const Output* output
    cdef const int32_t* mapped
    cdef int start = spans[0].start, end = spans[change.pieces - 1].end
    cdef int size = 0, before, growth, number, part, at
    for number in range(change.pieces):
        before = size
        for part in range(pieces[number].outputs):
            output = m.outputs + pieces[number].first_output + part
            if output.part == NEW_LETTER:
                letters[size] = output.value
                size += 1
            elif output.part == COPY:
                for at in range(spans[output.value].start, spans[output.value].end):
                    letters[size] = word.letters[at]
                    size += 1
            else:
                mapped = m.strings + m.strings[output.value + word.letters[spans[number].start]]
                while mapped[0] and size <= LETTER_ROOM:
                    letters[size] = mapped[0]
                    size, mapped = size + 1, mapped + 1
            if size > m.most_letters:
                return give_up(m, TOO_HARD)
        for at in range(before, size):
            owners[at] = spans[number].slot
        growth = size - before - (spans[number].end - spans[number].start)
        if growth:
            for at in range(spans[number].slot + 1, word.slots_end + 1):
                word.starts[at] += growth
    growth = size - (end - start)
    if word.end + growth - MARGIN > m.most_letters:
        return give_up(m, TOO_HARD)
    if growth:
        memmove(word.letters + end + growth, word.letters + end, 2 * (word.end + MARGIN + 1 - end))
        memmove(word.owners + end + growth, word.owners + end, word.end + 1 - end)
        memmove(word.at_letter + end + growth, word.at_letter + end, 8 * (word.end + 1 - end))
        word.end += growth
    for at in range(size):
        word.letters[start + at], word.owners[start + at] = letters[at], owners[at]
    sift_letters(m, word, max(MARGIN, start - 2), min(word.end, start + size + 1))
    return growth


cdef inline void copy_word(Draft* copy, const Draft* word) noexcept:
    copy.end, copy.slots_end, copy.variant, copy.fork = word.end, word.slots_end, word.variant, word.fork
    memcpy(copy.letters, word.letters, 2 * (word.end + MARGIN + 1))
    memcpy(copy.owners, word.owners, word.end + 1)
    memcpy(copy.starts, word.starts, 2 * (word.slots_end + 1))
    memcpy(copy.kinds, word.kinds, sizeof(Kind*) * (word.slots_end + MARGIN + 1))
    copy.change, copy.site = word.change, word.site
    copy.block, copy.at_morphemes, copy.at_letters = word.block, word.at_morphemes, word.at_letters
    memcpy(copy.by_kinds, word.by_kinds, 8 * (word.slots_end + 1))
    memcpy(copy.at_letter, word.at_letter, 8 * (word.end + 1))
