# The compiled engine's words and tables, and what it means for a pattern to match: `word.py` in C.

from libc.stdint cimport int32_t, uint8_t, uint16_t, uint64_t

cdef enum:
    LEFT = -1
    RIGHT = 1
    NONE = -1
    NOWHERE = -100  # As a site: the pass has not begun
    BEYOND = 0
    HIDDEN = 1
    MARGIN = 2  # Letters and morphemes begin at this index, so that clues can look two steps past either end
    LETTER_ROOM = 512
    SLOT_ROOM = 96
    MOST_FORKS = 4000  # In one attempt. Only patterns that are ambiguous many times over need more

cdef enum:  # `nodes.Ask`
    ACCEPT, LETTER, MORPHEME, WORD_EDGE, MORPHEME_EDGE, SKIP, FORK, ABSENT
cdef enum:  # What a test checks
    ALWAYS, TAGGED, SHAPED, NOT, BOTH, EITHER
cdef enum:
    NO, YES, MAYBE
cdef enum:  # The site of a change
    AT_LETTER, AT_MORPHEME, AT_GAP
cdef enum:  # A part of an output
    NEW_LETTER, COPY, MAP
cdef enum:  # Why a run cannot go on: it needs the middle's left or right end, or more room
    FINE, NEEDS_LEFT, NEEDS_RIGHT, TOO_HARD

# The rows of `program.py`.
cdef struct Node:
    int32_t ask, then, branch, test, members, inside, repeated

cdef struct Test:
    int32_t check, one, other

cdef struct Side:
    int32_t left, right, last, wanted

cdef struct Output:
    int32_t part, value

cdef struct Piece:
    int32_t target, first_output, outputs, retag

cdef struct Change:
    int32_t site, direction, applied, declined, forbids, first_piece, pieces, first_side, sides
    int32_t clues[8]
    int32_t doubled_before, doubled_after

# A block is 64 changes in a row, and each of these has a bit for each change that it allows.
cdef struct ChangeBlock:
    uint64_t at_morphemes, at_letters, doubled_before, doubled_after

cdef struct LetterClues:
    uint64_t at[5]

cdef struct KindClues:
    uint64_t at[5]
    uint64_t needed[3]

# The morphemes that have one set of tags.
cdef struct Kind:
    uint8_t* verdicts  # For each test. MAYBE where it depends on the letters
    KindClues* clues  # For each block
    Kind** retagged  # For each retag, once it has been made
    Py_ssize_t number

# A word in the making. Morpheme `slot` has the letters from `starts[slot]` to `starts[slot + 1]`.
cdef struct Draft:
    int end, slots_end, variant
    int fork  # One more than the number of the last change that this variant declined
    int change, site  # Where it goes on
    # The changes of one block that the clues allow: by the kinds of the morphemes alone, at each letter, and
    # at any letter. `sieve.pxd` keeps them up to date.
    int block
    uint64_t by_kinds[SLOT_ROOM + 8]
    uint64_t at_letter[LETTER_ROOM + 16]
    uint64_t at_morphemes, at_letters
    uint16_t letters[LETTER_ROOM + 16]
    uint8_t owners[LETTER_ROOM + 16]
    uint16_t starts[SLOT_ROOM + 8]
    Kind* kinds[SLOT_ROOM + 8]

cdef struct Machine:
    const Node* nodes
    const Test* tests
    const Side* sides
    const Output* outputs
    const Piece* pieces
    const Change* changes
    const int32_t* strings
    const uint8_t* classes
    const LetterClues* letter_clues
    ChangeBlock* change_blocks
    uint8_t* fired
    int change_count, blocks, codes, most_letters, most_variants
    int trouble, forks
    int cut_slot  # The morpheme that has hidden letters, or NONE
    bint in_middle  # Whether all is hidden but the middle of that morpheme


cdef inline bint matches(Machine* m, const Draft* word, int number, int gap, int slot, int way) noexcept:
    """Whether there is a way from a node to ACCEPT, starting at a gap and reading in one direction."""
    cdef const Node* node
    cdef int forward = way > 0, index
    while True:
        node = m.nodes + number
        number = node.then
        if node.ask == ACCEPT:
            return True
        if node.ask == LETTER:
            index = gap - 1 + forward
            if not is_letter(m, word, node, index, slot, way):
                return False
            gap, slot = gap + way, word.owners[index]
        elif node.ask == FORK:
            m.forks += 1
            if m.forks > MOST_FORKS:
                return give_up(m, TOO_HARD)
            if matches(m, word, node.branch, gap, slot, way):
                return True
        elif node.ask == ABSENT:
            if matches(m, word, node.branch, gap, slot, way):
                return False
        elif m.in_middle and (node.ask == SKIP or word.letters[gap - 1 + forward] <= HIDDEN):
            return give_up(m, NEEDS_RIGHT if forward else NEEDS_LEFT)
        elif node.ask == SKIP:
            gap = word.starts[slot + forward]
        elif node.ask == WORD_EDGE:
            if word.letters[gap - 1 + forward] != BEYOND:
                return False
        elif gap != word.starts[slot + forward]:
            return False
        elif node.ask == MORPHEME:
            slot += way
            if not passes(m, word, node.test, slot):
                return False
            gap = word.starts[slot + forward]


cdef inline bint is_letter(
    Machine* m, const Draft* word, const Node* node, int index, int slot, int way
) noexcept:
    cdef int letter = word.letters[index], fits = m.classes[node.members + letter]
    if fits == NO:
        return False
    if fits == MAYBE:
        # From within the middle one looks out of it, and from outside into it.
        return give_up(m, NEEDS_RIGHT if (way > 0) == m.in_middle else NEEDS_LEFT)
    if node.repeated and word.letters[index - way] != letter:
        if word.letters[index - way] == HIDDEN:
            give_up(m, NEEDS_LEFT if (way > 0) == m.in_middle else NEEDS_RIGHT)
        return False
    if node.inside and word.owners[index] != slot:
        return False
    return node.test == NONE or passes(m, word, node.test, word.owners[index])


cdef inline bint passes(Machine* m, const Draft* word, int number, int slot) noexcept:
    cdef int verdict = word.kinds[slot].verdicts[number]
    return verdict == YES or (verdict == MAYBE and _passes_by_letters(m, word, m.tests + number, slot))


cdef inline bint _passes_by_letters(Machine* m, const Draft* word, const Test* test, int slot) noexcept:
    if test.check == SHAPED:
        if m.in_middle:
            return give_up(m, TOO_HARD)
        return matches(m, word, test.one, word.starts[slot + (test.other < 0)], slot, test.other)
    if test.check == NOT:
        return not passes(m, word, test.one, slot)
    if test.check == BOTH:
        return passes(m, word, test.one, slot) and passes(m, word, test.other, slot)
    return passes(m, word, test.one, slot) or passes(m, word, test.other, slot)


cdef inline bint give_up(Machine* m, int trouble) noexcept:
    """Note the first trouble. The answer of the attempt no longer counts."""
    if m.trouble == FINE:
        m.trouble = trouble
    return False
