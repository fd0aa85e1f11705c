# Number the heads in the rows of `batches.pyx`, so that the texts of each are made and converted only once.

from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcmp, memcpy, memset

from morphdex.generator.buffers cimport Buffer, reserve
from morphdex.indexer.format.assembling cimport Assembler, Head, Numbers
from morphdex.indexer.format.forms cimport ROOM
from morphdex.indexer.format.prefetching cimport prefetch
from morphdex.indexer.format.texts cimport decode, encode
from morphdex.indexer.query.abreast cimport Found
from morphdex.indexer.query.arrow cimport Texts, add, add_codes, count, end
from morphdex.indexer.query.shortcut cimport Script
from morphdex.lexicon.orthography.matching cimport Code


cdef struct Known:  # What tells a head, and its number. Most heads come again and again.
    int32_t head  # Plus one.
    uint32_t source  # Its edit, or its head list.
    uint8_t script, size  # `size` is 255 in a head list.
    uint8_t stem[22]  # Or its place in that list.

cdef struct Part:  # The rows of one tag set of one word.
    const Found* found
    const Code* form
    uint32_t head_list
    Numbers tag_set
    Known key
    Known* slot

cdef struct Heads:
    Texts lexemes, lemmas, glosses
    Known* known  # A head takes the place of another with its hash, which then gets a second number.
    size_t mask
    Buffer lemma, scratch


cdef inline void expect_head(Heads* heads, Part* part) noexcept nogil:
    """Set the key of a part's head, and its slot in `known` unless its stem is too long for a key."""
    cdef int edit = part.tag_set.items[0], place = part.tag_set.items[1]
    cdef Py_ssize_t stem = max(0, <Py_ssize_t>part.found.size - place)
    cdef uint8_t letters[4 * 22]
    cdef uint64_t words[4]
    cdef uint64_t golden = 0x9E3779B97F4A7C15ULL
    memset(&part.key, 0, sizeof(Known))
    part.key.script, part.slot = (<Script>part.found.script).number, NULL
    if edit < 0:
        part.key.source, part.key.size = part.head_list, 255
        memcpy(part.key.stem, &place, sizeof(int))
    else:
        stem = encode(part.form, stem, letters) if stem <= sizeof(part.key.stem) else ROOM
        if stem > sizeof(part.key.stem):
            return
        part.key.source, part.key.size = edit, stem
        memcpy(part.key.stem, letters, stem)
    memcpy(words, &part.key, sizeof(Known))
    words[0] = (((words[0] * golden ^ words[1]) * golden ^ words[2]) * golden ^ words[3]) * golden
    part.slot = heads.known + ((words[0] ^ words[0] >> 32) * golden >> 40 & heads.mask)
    prefetch(part.slot)
    prefetch(&part.slot.stem[21])


cdef inline int32_t head_number(Heads* heads, Assembler assembler, const Part* part) except -1 nogil:
    """Number a head, and note its texts when it first comes."""
    if part.slot != NULL:
        if part.slot.head and memcmp(&part.slot.source, &part.key.source, sizeof(Known) - 4) == 0:
            return part.slot.head - 1
        memcpy(part.slot, &part.key, sizeof(Known))
        part.slot.head = count(&heads.lexemes) + 1
    cdef const Found* found = part.found
    cdef const Code* form = part.form
    cdef int edit = part.tag_set.items[0], place = part.tag_set.items[1]
    cdef Py_ssize_t stem = 0 if edit < 0 else max(0, <Py_ssize_t>found.size - place), size
    cdef Head head
    assembler.head(found.value, edit, place, &head)
    add(&heads.lexemes, head.lexeme)
    if edit >= 0:
        add_codes(&heads.lexemes, form, stem, None, NULL)
        add(&heads.lexemes, head.after)
    cdef Code* lemma = <Code*>reserve(&heads.lemma, 4 * (stem + head.lemma.size))
    memcpy(lemma, form, 4 * stem)
    size = decode(head.lemma, lemma + stem)
    if size < 0:
        raise ValueError
    add_codes(&heads.lemmas, lemma, stem + size, (<Script>found.script).writing_rules, &heads.scratch)
    add(&heads.glosses, head.gloss)
    end(&heads.lexemes)
    end(&heads.lemmas)
    end(&heads.glosses)
    return count(&heads.lexemes) - 1
