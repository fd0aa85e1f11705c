# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""The compiled twin of `engine.py`. Lexemes that inflect alike go through the rules once.

Under vowel harmony no rule sees more of *kitap* than *ap*. So the stem is cut: its *middle*, *kit*, is run by
itself, and the rest, *…ap*, with every path. In each run the other part is HIDDEN letters, and a rule that
would look at one stops the run; then the middle is made shorter on that side. If both runs get through, neither
part has depended on the other, so their outcomes can be put together, and those of *…ap* serve *hesap* too.

What the runner has no room for, such as a path with too many variants, goes to `cascade.py`, which either
manages it or says what is wrong.
"""

from array import array

import numpy as np
import pyarrow as pa

cimport cython
from libc.stdint cimport int32_t, uint8_t, uint16_t
from libc.stdlib cimport free
from libc.string cimport memcmp, memcpy

from morphdex.generator.buffers cimport Buffer, extend, reserve
from morphdex.generator.rules.machine cimport *
from morphdex.generator.rules.runner cimport Outcome, Outcomes, Runner

from morphdex.generator.rules.forms import Forms, composed, layout, make_forms
from morphdex.lexicon import limits

cdef enum:
    MOST_KEPT_BYTES = 100_000_000
    MOST_CUTS = 16  # Tried for one lexeme
    SLACK = 32  # Short texts are copied as 32 bytes, which needs no call and no loop

cdef struct Morpheme:
    Kind* kind
    const uint16_t* letters
    int length


@cython.final
cdef class _Paradigm:
    """A `forms.Layout` for the runner. The first of `morphemes` are those of the lexeme that is at work."""

    cdef const int32_t[:, ::1] cells
    cdef const uint8_t[::1] variants
    cdef Buffer morphemes
    cdef list shapes
    cdef int stopper  # The path that last stopped a run, and is likely to stop the next
    cdef dict rests  # The outcomes, or the trouble, of each rest that has been run

    def __dealloc__(self):
        free(self.morphemes.data)


@cython.final
cdef class Engine:
    cdef object grammar
    cdef Runner runner
    cdef dict codes, paradigms
    cdef Outcomes whole, middle
    cdef Buffer words, variants, offsets, text, joined
    cdef size_t kept

    batch_paths = 60_000

    def __init__(self, grammar):
        self.grammar, self.runner, self.paradigms = grammar, Runner(grammar), {}
        self.codes, self.whole, self.middle = self.runner.program.codes, Outcomes(), Outcomes()

    def __dealloc__(self):
        free(self.words.data)
        free(self.variants.data)
        free(self.offsets.data)
        free(self.text.data)
        free(self.joined.data)

    def forms(self, work):
        if not self.inflect(work, True):
            return make_forms(self.grammar, work)
        buffers = [None, pa.py_buffer(_bytes(&self.offsets)), pa.py_buffer(_bytes(&self.text))]
        forms = pa.Array.from_buffers(pa.string(), self.variants.size, buffers)
        words, variants = np.frombuffer(_bytes(&self.words), np.int32), np.frombuffer(_bytes(&self.variants), np.uint8)
        return composed(Forms(words, forms, variants), self.grammar)

    def matching_rules(self, batches):
        fired, marks = set(), self.runner.program.tables["fired"]
        marks[:] = 0
        for work in batches:
            if not self.inflect(work, False):
                make_forms(self.grammar, work, fired)
        return fired.union([self.runner.program.rule_names[change] for change in marks.nonzero()[0]])

    cdef bint inflect(self, work, bint cut) except -1:
        cdef _Paradigm paradigm
        cdef Outcomes outcomes
        cdef Morpheme* own
        cdef int first_word = 0, variant, number
        self.words.size = self.variants.size = self.offsets.size = self.text.size = 0
        (<int32_t*>extend(&self.offsets, 4))[0] = 0
        if len(self.codes) + 2 > 1 << 16:
            return False
        for headword, paths in work:
            morphs, variant = headword.morphs, headword.variant
            paradigm = self.paradigm(paths, tuple(["prefix" in morph.tags for morph in morphs]))
            own = <Morpheme*>paradigm.morphemes.data
            shapes = [self.coded(morphs[number], own + number) for number in range(len(morphs))]
            outcomes = self.shared(paradigm, shapes, variant) if cut else None
            if outcomes is None:
                self.middle.text.size, outcomes = 0, self.whole
                if self.run_paths(paradigm, variant, NONE, outcomes) != FINE:
                    return False
            self.emit(outcomes, first_word)
            first_word += paradigm.cells.shape[0]
        return True

    cdef _Paradigm paradigm(self, paths, tuple prefixes):
        cdef _Paradigm new = self.paradigms.get((paths, prefixes))
        if new is None:
            new = self.paradigms[paths, prefixes] = _Paradigm()
            new.cells, affixes, new.variants = layout(paths, prefixes)
            extend(&new.morphemes, len(prefixes) * sizeof(Morpheme))
            new.shapes = [self.coded(x, <Morpheme*>extend(&new.morphemes, sizeof(Morpheme))) for x in affixes]
            new.rests = {}
        return new

    cdef bytes coded(self, morph, Morpheme* morpheme):
        """Fill in a morpheme, whose letters are in the bytes that are returned."""
        cdef tuple letters = morph.letters
        cdef bytes shape = array("H", [self.codes[letter] for letter in letters]).tobytes()
        morpheme[0] = Morpheme(self.runner.kind_of(morph.tags), <const uint16_t*><const char*>shape, <int>len(letters))
        return shape

    cdef Outcomes shared(self, _Paradigm paradigm, list shapes, int variant):
        """Find a cut of the longest morpheme. Gives the outcomes of the rest, and leaves its own in `middle`."""
        cdef Morpheme* own = <Morpheme*>paradigm.morphemes.data
        cdef int cut = shapes.index(max(shapes, key=len)), left = 0, right = own[cut].length, trouble, number, _
        cdef Morpheme stem = own[cut]
        cdef bytes shape = shapes[cut], rest, hidden = array("H", [HIDDEN] * MARGIN).tobytes()
        cdef Outcomes outcomes
        others = (variant, cut, *shapes[:cut], *shapes[cut + 1 :], *[own[number].kind.number for number in range(len(shapes))])
        for _ in range(MOST_CUTS):
            if left == right:
                break
            trouble = self.run_middle(stem.kind, hidden + shape[2 * left : 2 * right] + hidden)
            if trouble == FINE:
                rest = shape[: 2 * left] + hidden + shape[2 * right :]
                known = paradigm.rests.get((others, rest))
                if known is None:
                    own[cut].letters, own[cut].length = <const uint16_t*><const char*>rest, <int>len(rest) // 2
                    outcomes = Outcomes()
                    known = self.run_paths(paradigm, variant, cut, outcomes) or outcomes
                    own[cut] = stem
                    self.make_room(outcomes.items.room + outcomes.text.room if known is outcomes else 0)
                    paradigm.rests[others, rest] = known
                if isinstance(known, Outcomes):
                    return known
                trouble = known
            if trouble == TOO_HARD:
                break
            left, right = left + (trouble == NEEDS_LEFT), right - (trouble == NEEDS_RIGHT)
        return None

    cdef int make_room(self, size_t size) except -1:
        self.kept += size + 300
        if self.kept > MOST_KEPT_BYTES:
            self.kept = 0
            for paradigm in self.paradigms.values():
                (<_Paradigm>paradigm).rests.clear()
        return 0

    cdef int run_middle(self, Kind* kind, bytes shape) except -1:
        cdef Machine* m = &self.runner.machine
        m.trouble, m.in_middle, m.cut_slot, m.most_letters = FINE, True, MARGIN, limits.WORD_LETTERS // 2
        self.middle.items.size = self.middle.text.size = 0
        self.runner.begin(0)
        self.runner.append(kind, <const uint16_t*><const char*>shape, <int>len(shape) // 2)
        self.runner.run(0, self.middle)
        return m.trouble or (FINE if self.middle.items.size else TOO_HARD)

    cdef int run_paths(self, _Paradigm paradigm, int variant, int cut, Outcomes outcomes) except -1:
        """Run every path, with hidden letters in the lexeme's morpheme `cut` if there is one. Gives the trouble."""
        cdef Machine* m = &self.runner.machine
        cdef const Morpheme* morphemes = <Morpheme*>paradigm.morphemes.data
        cdef const int32_t* cell
        cdef int turn, path
        m.trouble, m.in_middle, m.cut_slot = FINE, False, NONE
        m.most_letters = limits.WORD_LETTERS if cut == NONE else limits.WORD_LETTERS // 2
        for turn in range(0 if cut == NONE else -1, paradigm.cells.shape[0]):
            if turn <= 0:
                outcomes.items.size = outcomes.text.size = 0
            path = paradigm.stopper if turn < 0 else turn
            self.runner.begin(max(variant, paradigm.variants[path]))
            cell = &paradigm.cells[path, 1]
            while cell[0]:
                if cell[0] - 1 == cut:
                    m.cut_slot = self.runner.stack.slots_end
                self.runner.append(morphemes[cell[0] - 1].kind, morphemes[cell[0] - 1].letters, morphemes[cell[0] - 1].length)
                cell += 1
            self.runner.run(path, outcomes)
            if m.trouble != FINE:
                paradigm.stopper = path
                break
        return m.trouble

    cdef int emit(self, Outcomes outcomes, int first_word) except -1:
        """Add the rows of a lexeme. Those of a path are distinct, and in the order that `forms.Forms` describes."""
        cdef const Outcome* items = <Outcome*>outcomes.items.data
        cdef Py_ssize_t count = outcomes.items.size // sizeof(Outcome), first = 0, end, number, kept, middle = self.middle.text.size
        cdef int32_t* words = <int32_t*>reserve(&self.words, 4 * count)
        cdef int32_t* offsets = <int32_t*>reserve(&self.offsets, 4 * count)
        cdef uint8_t* variants = reserve(&self.variants, count)
        cdef uint8_t* out = reserve(&self.text, outcomes.text.size + count * middle + SLACK)
        cdef Outcome* sorted_ = <Outcome*>reserve(&self.joined, count * sizeof(Outcome))
        cdef Py_ssize_t rows = 0
        reserve(&self.middle.text, SLACK)
        while first < count:
            end = first + 1
            while end < count and items[end].path == items[first].path:
                end += 1
            if end - first > 1:
                kept = _ordered(items + first, end - first, outcomes.text.data, &self.middle.text, sorted_)
            else:
                kept, sorted_[0] = 1, items[first]
            for number in range(kept):
                out = _spell(out, sorted_ + number, outcomes.text.data, &self.middle.text)
                words[rows], variants[rows] = first_word + items[first].path, sorted_[number].variant
                offsets[rows] = <int32_t>(out - self.text.data)
                rows += 1
            first = end
        self.words.size, self.offsets.size = self.words.size + 4 * rows, self.offsets.size + 4 * rows
        self.variants.size, self.text.size = self.variants.size + rows, out - self.text.data
        return 0


cdef Py_ssize_t _ordered(const Outcome* items, Py_ssize_t count, const uint8_t* text, const Buffer* middle, Outcome* out) noexcept:
    """Insertion sort by variant, fork and bytes. Then of equal forms the first is kept."""
    cdef Py_ssize_t number, at, kept = 0
    for number in range(count):
        at = number
        while at and (items[number].variant - out[at - 1].variant or items[number].fork - out[at - 1].fork or _compared(items + number, out + at - 1, text, middle)) < 0:
            out[at] = out[at - 1]
            at -= 1
        out[at] = items[number]
    for number in range(count):
        at = 0
        while at < kept and (out[at].length != out[number].length or _compared(out + at, out + number, text, middle)):
            at += 1
        if at == kept:
            out[kept] = out[number]
            kept += 1
    return kept


cdef inline int _compared(const Outcome* one, const Outcome* other, const uint8_t* text, const Buffer* middle) noexcept:
    cdef int at, order = 0
    if one.hole == other.hole:
        order = memcmp(text + one.start, text + other.start, min(one.length, other.length))
    else:
        for at in range(min(one.length, other.length) + <int>middle.size):
            order = order or _byte(one, at, text, middle) - _byte(other, at, text, middle)
    return order or one.length - other.length


cdef inline int _byte(const Outcome* outcome, int at, const uint8_t* text, const Buffer* middle) noexcept:
    if outcome.hole <= at < outcome.hole + <int>middle.size:
        return middle.data[at - outcome.hole]
    return text[outcome.start + (at if at < outcome.hole else at - <int>middle.size)]


cdef inline uint8_t* _spell(uint8_t* out, const Outcome* outcome, const uint8_t* text, const Buffer* middle) noexcept:
    out = _copy(out, text + outcome.start, outcome.hole)
    out = _copy(out, middle.data, middle.size)
    return _copy(out, text + outcome.start + outcome.hole, outcome.length - outcome.hole)


cdef inline uint8_t* _copy(uint8_t* out, const uint8_t* source, size_t length) noexcept:
    memcpy(out, source, SLACK)
    if length > SLACK:
        memcpy(out, source, length)
    return out + length


cdef bytes _bytes(Buffer* buffer):
    return (<char*>buffer.data)[: buffer.size] if buffer.size else b""
