# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""The compiled twin of `engine.py`. Lexemes that inflect alike go through the rules once.

Under vowel harmony no rule sees more of *kitap* than *ap*. So the stem is cut: its *middle*, *kit*, is run by
itself, and the rest, *…ap*, with every path. In each run the other part is HIDDEN letters, and a rule that
would look at one stops the run; then the middle is made shorter on that side. If both runs get through,
neither has depended on the other. So their outcomes can be put together, and those of *…ap* serve *hesap* too.

What the runner has no room for, such as a path with too many variants, goes to `cascade.py`, which either
manages it or says what is wrong.
"""

from array import array

import numpy as np
import pyarrow as pa

cimport cython
from libc.stdint cimport int32_t, uint8_t, uint16_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from morphdex.generator.buffers cimport Buffer, extend, reserve
from morphdex.generator.rules.machine cimport *
from morphdex.generator.rules.output cimport SLACK, Rows, add_rows, clear, release
from morphdex.generator.rules.runner cimport Morpheme, Outcome, Outcomes, Runner

from morphdex.generator.rules.forms import Forms, composed, layout, make_forms
from morphdex.lexicon import limits

cdef enum:
    MOST_KEPT_BYTES = 100_000_000
    MOST_CUTS = 16  # Tried for one lexeme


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
    cdef Rows rows
    cdef size_t kept

    def __init__(self, grammar):
        self.grammar, self.runner, self.paradigms = grammar, Runner(grammar), {}
        self.codes, self.whole, self.middle = self.runner.program.codes, Outcomes(), Outcomes()

    def __dealloc__(self):
        release(&self.rows)

    def forms(self, work):
        self.inflect(work, None)
        buffers = [None, pa.py_buffer(_bytes(&self.rows.offsets)), pa.py_buffer(_bytes(&self.rows.text))]
        forms = pa.Array.from_buffers(pa.string(), self.rows.variants.size, buffers)
        words = np.frombuffer(_bytes(&self.rows.words), np.int32)
        variants = np.frombuffer(_bytes(&self.rows.variants), np.uint8)
        return composed(Forms(words, forms, variants), self.grammar)

    def matching_rules(self, batches):
        fired, program = set(), self.runner.program
        program.tables["fired"][:] = 0
        for work in batches:
            self.inflect(work, fired)
        return fired.union([program.rule_names[change] for change in program.tables["fired"].nonzero()[0]])

    cdef int inflect(self, work, set fired) except -1:
        """Where rules that match are asked for, no stem is cut: a run that stops halfway would mark some."""
        cdef _Paradigm paradigm
        cdef Outcomes outcomes
        cdef Morpheme* own
        cdef int first_word = 0, variant, number
        clear(&self.rows)
        for headword, paths in work:
            morphs, variant = headword.morphs, headword.variant
            paradigm = self.paradigm(paths, tuple(["prefix" in morph.tags for morph in morphs]))
            own = <Morpheme*>paradigm.morphemes.data
            shapes = [self.coded(morphs[number], own + number) for number in range(len(morphs))]
            outcomes = self.shared(paradigm, shapes, variant) if fired is None else None
            if outcomes is None:
                self.middle.text.size, outcomes = 0, self.whole
                if self.run_paths(paradigm, variant, NONE, outcomes) != FINE:
                    _take_over(make_forms(self.grammar, [(headword, paths)], fired), outcomes)
            add_rows(&self.rows, outcomes, &self.middle.text, first_word)
            first_word += paradigm.cells.shape[0]
        return 0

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
        cdef bytes shape = array("H", [self.codes[letter] for letter in morph.letters]).tobytes()
        morpheme[0] = _morpheme(self.runner.kind_of(morph.tags), shape)
        return shape

    cdef Outcomes shared(self, _Paradigm paradigm, list shapes, int variant):
        """Cut the longest morpheme, if it can be. Gives the outcomes of the rest, and sets `middle`."""
        cdef Morpheme* own = <Morpheme*>paradigm.morphemes.data
        cdef int cut = shapes.index(max(shapes, key=len)), left = 0, right = own[cut].length
        cdef int trouble, number, _
        cdef Morpheme stem = own[cut]
        cdef bytes shape = shapes[cut], rest, hidden = array("H", [HIDDEN] * MARGIN).tobytes()
        cdef Outcomes outcomes
        kinds = [own[number].kind.number for number in range(len(shapes))]
        others = (variant, cut, *kinds, *shapes[:cut], *shapes[cut + 1 :])
        for _ in range(MOST_CUTS):
            if left == right:
                break
            trouble = self.run_middle(stem.kind, hidden + shape[2 * left : 2 * right] + hidden)
            if trouble == FINE:
                rest = shape[: 2 * left] + hidden + shape[2 * right :]
                known = paradigm.rests.get((others, rest))
                if known is None:
                    own[cut], outcomes = _morpheme(stem.kind, rest), Outcomes()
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
        self.runner.append(_morpheme(kind, shape))
        self.runner.run(0, self.middle)
        return m.trouble or (FINE if self.middle.items.size else TOO_HARD)

    cdef int run_paths(self, _Paradigm paradigm, int variant, int cut, Outcomes outcomes) except -1:
        """Run every path, and give the trouble. `cut` is the lexeme's morpheme that has hidden letters."""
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
                self.runner.append(morphemes[cell[0] - 1])
                cell += 1
            self.runner.run(path, outcomes)
            if m.trouble != FINE:
                paradigm.stopper = path
                break
        return m.trouble


cdef inline Morpheme _morpheme(Kind* kind, bytes shape) noexcept:
    return Morpheme(kind, <const uint16_t*><const char*>shape, <int>len(shape) // 2)


cdef int _take_over(made, Outcomes outcomes) except -1:
    """The forms that `cascade.py` made, as outcomes. Rising forks keep them in their order."""
    cdef bytes text
    cdef int number = 0
    outcomes.items.size = outcomes.text.size = 0
    for path, form, variant in zip(made.words.tolist(), made.forms.to_pylist(), made.variants.tolist()):
        text, number = form.encode(), number + 1
        (<Outcome*>extend(&outcomes.items, sizeof(Outcome)))[0] = Outcome(
            path, <int32_t>outcomes.text.size, <int32_t>len(text), 0, variant, number
        )
        memcpy(reserve(&outcomes.text, len(text) + SLACK), <const char*>text, len(text))
        outcomes.text.size += len(text)
    return 0


cdef bytes _bytes(Buffer* buffer):
    return (<char*>buffer.data)[: buffer.size] if buffer.size else b""
