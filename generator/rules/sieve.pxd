# Where changes are worth trying, by the clues of `clues.py`. One AND asks all 64 changes of a block.

from libc.stdint cimport uint16_t, uint64_t
from libc.string cimport memset

from morphdex.generator.rules.machine cimport *


cdef inline void sift(Machine* m, Draft* word, int block) noexcept:
    """Work out all that a word knows of a block: when it enters the block, and when its tags have changed."""
    cdef const KindClues* kind
    cdef Kind** kinds = word.kinds
    cdef uint64_t first = 0, second = 0, third = 0, due = ~(<uint64_t>0), anywhere = 0, allowed
    cdef int slot
    if not m.in_middle:
        for slot in range(MARGIN - 1, word.slots_end):
            kind = kinds[slot].clues + block
            first, second, third = first | kind.needed[0], second | kind.needed[1], third | kind.needed[2]
        due = first & second & third
    # The gap at the end of the word is a site too, and belongs to the space after the last morpheme.
    for slot in range(MARGIN, word.slots_end + 1):
        allowed = due & kinds[slot].clues[block].at[2]
        if not m.in_middle:
            allowed &= kinds[slot - 2].clues[block].at[0] & kinds[slot - 1].clues[block].at[1]
            allowed &= kinds[slot + 1].clues[block].at[3] & kinds[slot + 2].clues[block].at[4]
        word.by_kinds[slot] = allowed
        anywhere |= allowed
    word.block, word.at_morphemes, word.at_letters = block, anywhere & m.change_blocks[block].at_morphemes, 0
    if anywhere & m.change_blocks[block].at_letters:
        sift_letters(m, word, MARGIN, word.end)
    else:
        memset(word.at_letter, 0, 8 * (word.end + 1))


cdef inline void sift_letters(Machine* m, Draft* word, int first, int last) noexcept:
    """After an edit, only the letters up to two steps from it need asking again."""
    cdef const LetterClues* clues = m.letter_clues + word.block * m.codes
    cdef const uint16_t* letters = word.letters
    cdef ChangeBlock block = m.change_blocks[word.block]
    cdef uint64_t allowed, anywhere = word.at_letters
    cdef int at
    for at in range(first, last + 1):
        allowed = block.at_letters & word.by_kinds[word.owners[at]] & clues[letters[at]].at[2]
        allowed &= clues[letters[at - 2]].at[0] & clues[letters[at - 1]].at[1]
        allowed &= clues[letters[at + 1]].at[3] & clues[letters[at + 2]].at[4]
        if block.doubled_before | block.doubled_after:
            allowed &= ~(block.doubled_before * _differs(letters[at - 1], letters[at]))
            allowed &= ~(block.doubled_after * _differs(letters[at + 1], letters[at]))
        word.at_letter[at] = allowed
        anywhere |= allowed
    word.at_letters = anywhere


cdef inline bint suits_morpheme(Machine* m, const Draft* word, int slot, uint64_t change) noexcept:
    """Whether the clues allow a change, given by its bit, at a morpheme."""
    if not word.by_kinds[slot] & change:
        return False
    cdef const LetterClues* clues = m.letter_clues + word.block * m.codes
    cdef const uint16_t* letters = word.letters
    cdef int start = word.starts[slot], end = word.starts[slot + 1]
    change &= clues[letters[start - 2]].at[0] & clues[letters[start - 1]].at[1]
    change &= clues[letters[end - 1] if end > start else BEYOND].at[2]
    return change & clues[letters[end]].at[3] & clues[letters[end + 1]].at[4] != 0


cdef inline uint64_t _differs(int neighbour, int letter) noexcept:
    return (neighbour != letter) & (neighbour != HIDDEN)
