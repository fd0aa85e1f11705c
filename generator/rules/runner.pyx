# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""Take one word through all rules, in C. It takes the steps of `plain.py`, but skips those that cannot match.

Lay a word out with `begin` and `append`, and `run` it. The outcomes count only without `machine.trouble`.
"""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, uint8_t, uint16_t, uint64_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy

from morphdex.generator.buffers cimport extend, reserve
from morphdex.generator.rules.machine cimport *
from morphdex.generator.rules.passes cimport Span, copy_word, edit, next_match

from morphdex.generator.rules.program import Program
from morphdex.lexicon import limits


@cython.final
cdef class Outcomes:
    def __dealloc__(self):
        free(self.items.data)
        free(self.text.data)


@cython.final
cdef class Runner:
    def __init__(self, grammar):
        program = self.program = Program(grammar)
        cdef Machine* m = &self.machine
        tables = program.tables
        m.nodes, m.tests = <Node*>_address(tables, "nodes"), <Test*>_address(tables, "tests")
        m.sides, m.outputs = <Side*>_address(tables, "sides"), <Output*>_address(tables, "outputs")
        m.pieces, m.changes = <Piece*>_address(tables, "pieces"), <Change*>_address(tables, "changes")
        m.strings, m.classes = <int32_t*>_address(tables, "strings"), <uint8_t*>_address(tables, "classes")
        m.letter_clues = <LetterClues*>_address(tables, "letter_clues")
        m.change_count, m.codes = len(program.rule_names), len(program.codes) + 2
        m.blocks, m.most_variants = (m.change_count + 63) // 64, limits.PATH_VARIANTS
        tables["fired"] = np.zeros(m.change_count, np.uint8)
        m.fired = <uint8_t*>_address(tables, "fired")
        m.change_blocks = <ChangeBlock*>_address(tables, "blocks")

        # An abstract letter has no spelling: it must not be left in a form.
        spelled = [b"", b"", *[b"" if x in grammar.names.abstract else x.encode() for x in program.codes]]
        width = max(8, *map(len, spelled))
        self.spellings = np.array(spelled, f"S{width}").view(np.uint8).reshape(-1, width)
        self.spelling_lengths = np.array(list(map(len, spelled)), np.int32)
        self.stack = <Draft*>_zeros((m.most_variants + 1) * sizeof(Draft))
        self.spans = <Span*>_zeros((len(tables.get("pieces", ())) + 1) * sizeof(Span))
        self.tested, self.kind_numbers, self.kind_tags = grammar.tested_tags, {}, []
        self.no_kind = self.new_kind(None)

    def __dealloc__(self):
        cdef size_t number
        for number in range(self.kinds.size // sizeof(Kind*)):
            free((<Kind**>self.kinds.data)[number])
        free(self.kinds.data)
        free(self.stack)
        free(self.spans)

    cdef Kind* kind_of(self, frozenset tags) except NULL:
        tags &= self.tested
        if tags not in self.kind_numbers:
            self.kind_numbers[tags] = self.new_kind(tags).number
        return (<Kind**>self.kinds.data)[<Py_ssize_t>self.kind_numbers[tags]]

    cdef Kind* new_kind(self, tags) except NULL:
        """Decide every test for a set of tags. `None` is the space beyond a word, which passes none."""
        cdef Machine* m = &self.machine
        cdef Py_ssize_t tests = len(self.program.tables.get("tests", ())), retags = len(self.program.retags)
        cdef Py_ssize_t number, clue
        cdef const Test* test
        cdef uint64_t* bits
        cdef int one, other
        cdef size_t size = sizeof(Kind) + m.blocks * sizeof(KindClues) + retags * sizeof(Kind*) + tests
        cdef Kind* kind = <Kind*>_zeros(size)
        (<Kind**>extend(&self.kinds, sizeof(Kind*)))[0] = kind
        kind.clues = <KindClues*>(kind + 1)
        kind.retagged = <Kind**>(kind.clues + m.blocks)
        kind.verdicts, kind.number = <uint8_t*>(kind.retagged + retags), len(self.kind_tags)
        self.kind_tags.append(tags)
        for tag in tags or ():
            for number in self.program.tagged.get(tag, ()):
                kind.verdicts[number] = YES
        for number in range(0 if tags is None else tests):
            test = m.tests + number
            if test.check == ALWAYS or test.check == SHAPED:
                kind.verdicts[number] = YES if test.check == ALWAYS else MAYBE
            elif test.check == NOT:
                one = kind.verdicts[test.one]
                kind.verdicts[number] = MAYBE if one == MAYBE else 1 - one
            elif test.check != TAGGED:
                one, other = kind.verdicts[test.one], kind.verdicts[test.other]
                clue = NO if test.check == BOTH else YES  # The verdict of a part that decides the whole
                kind.verdicts[number] = clue if one == clue or other == clue else max(one, other)
        for number in range(m.change_count):
            bits = <uint64_t*>(kind.clues + (number >> 6))
            for clue in range(8):
                one = m.changes[number].clues[clue]
                bits[clue] |= <uint64_t>(one == NONE or kind.verdicts[one] != NO) << (number & 63)
        return kind

    cdef void begin(self, int variant) noexcept:
        cdef Draft* word = self.stack
        word.end, word.slots_end, word.variant, word.fork = MARGIN, MARGIN, variant, 0
        word.change, word.site, word.block = 0, NOWHERE, NONE
        word.kinds[0] = word.kinds[1] = self.no_kind

    cdef void append(self, Morpheme morpheme) noexcept:
        cdef Draft* word = self.stack
        cdef int at, length = morpheme.length
        if word.end + length > self.machine.most_letters or word.slots_end == SLOT_ROOM:
            give_up(&self.machine, TOO_HARD)
            return
        word.kinds[word.slots_end], word.starts[word.slots_end] = morpheme.kind, word.end
        for at in range(length):
            word.letters[word.end + at], word.owners[word.end + at] = morpheme.letters[at], word.slots_end
        word.end += length
        word.slots_end += 1

    cdef int run(self, int path, Outcomes outcomes) except -1:
        """Invariant: the top of the stack is the variant at work, and has passed all before its `change` and
        `site`. Each one below it has declined a change, and waits to go on from there.
        """
        cdef Machine* m = &self.machine
        cdef Draft* word = self.stack
        cdef const Change* change
        cdef const Span* last
        cdef int at, growth, variants = 1
        word.starts[word.slots_end], word.owners[word.end] = word.end, word.slots_end
        for at in range(MARGIN + 1):
            word.letters[word.end + at], word.kinds[word.slots_end + at] = BEYOND, self.no_kind

        while word >= self.stack and m.trouble == FINE:
            if not next_match(m, word, self.spans):
                if word.end > MARGIN:
                    self.record(word, path, outcomes)
                word -= 1
                continue
            change = m.changes + word.change
            m.fired[word.change] = True
            if change.declined != NONE:
                variants += 1
                if variants > m.most_variants or m.in_middle:
                    return give_up(m, TOO_HARD)
                copy_word(word + 1, word)
                word.variant, word.fork = max(word.variant, change.declined), word.change + 1
                word.site += change.direction
                word += 1
            if change.forbids:
                word -= 1
                continue
            word.variant = max(word.variant, change.applied)
            growth = edit(m, word, change, self.spans)
            self.retag(word, change)
            if m.in_middle and word.end == 3 * MARGIN:
                give_up(m, TOO_HARD)  # The rest of the word takes it that the middle has letters.
            last = self.spans + change.pieces - 1
            if change.direction == LEFT:
                word.site -= 1
            elif change.site == AT_MORPHEME:
                word.site = last.slot + 1
            else:
                word.site = last.end + growth + (change.site == AT_GAP)
        return 0

    cdef int retag(self, Draft* word, const Change* change) except -1:
        cdef Machine* m = &self.machine
        cdef const Piece* piece
        cdef Kind* old
        cdef int number, slot
        for number in range(change.pieces - 1, -1, -1):
            piece, slot = m.pieces + change.first_piece + number, self.spans[number].slot
            # Neither part of a cut morpheme can see all its letters, or tell the other of new tags.
            if slot == m.cut_slot and (piece.retag != NONE or m.nodes[piece.target].ask == MORPHEME):
                return give_up(m, TOO_HARD)
            if piece.retag != NONE:
                old = word.kinds[slot]
                if old.retagged[piece.retag] == NULL:
                    tags = self.program.retags[piece.retag](self.kind_tags[old.number])
                    old.retagged[piece.retag] = self.kind_of(tags)
                word.kinds[slot], word.block = old.retagged[piece.retag], NONE
        return 0

    cdef int record(self, const Draft* word, int path, Outcomes outcomes) except -1:
        cdef Py_ssize_t width = self.spellings.shape[1]
        cdef uint8_t* start = reserve(&outcomes.text, word.end * width + 32)
        cdef uint8_t* out = start
        cdef int at, letter, hole = 0
        for at in range(MARGIN, word.end):
            letter = word.letters[at]
            if letter == HIDDEN:
                hole = <int>(out - start)
            elif not self.spelling_lengths[letter]:
                return give_up(&self.machine, TOO_HARD)
            elif width == 8:
                memcpy(out, &self.spellings[letter, 0], 8)
            else:
                memcpy(out, &self.spellings[letter, 0], width)
            out += self.spelling_lengths[letter]
        (<Outcome*>extend(&outcomes.items, sizeof(Outcome)))[0] = Outcome(
            path, <int32_t>outcomes.text.size, <int32_t>(out - start), hole, word.variant, word.fork
        )
        outcomes.text.size += out - start
        return 0


cdef size_t _address(dict tables, str name) except? 0:
    return tables[name].ctypes.data if name in tables else 0


cdef void* _zeros(size_t size) except NULL:
    cdef void* memory = calloc(size, 1)
    if memory == NULL:
        raise MemoryError
    return memory
