# cython: boundscheck=False, wraparound=False, cdivision=True
"""`assembling.py` in C. The tables are read in place, and texts become objects only for an answer.

Every number comes from the file, so each is tested before it is used. A wrong one raises IndexError.
"""

from cpython.mem cimport PyMem_Calloc, PyMem_Free
from cpython.object cimport PyObject, PyTypeObject
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM
from cpython.unicode cimport PyUnicode_DecodeUTF8
from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memcpy

from morphdex.indexer.format.texts cimport parse, text_at
from morphdex.lexicon.orthography.matching cimport publish

from morphdex.indexer.format import decoding, tables
from morphdex.lexicon.model import Analysis

cdef extern from "Python.h":
    object PyType_GenericAlloc(PyTypeObject* kind, Py_ssize_t size)
    void PyObject_GC_UnTrack(void* thing)

cdef int LIST_BITS = decoding.LIST_BITS, BLOCK_BITS = tables.BLOCK_BITS
cdef object ANALYSIS = Analysis


cdef class Blocks:
    """The blocks of one table that have been needed so far. Only loading one takes the interpreter's lock."""

    def __cinit__(self, table):
        self.table, self.count, self.per_block, self.memory = table, len(table), table.per_block, []
        self.loaded = <void**>PyMem_Calloc(self.count // self.per_block + 1, sizeof(void*))
        if self.loaded == NULL:
            raise MemoryError

    def __dealloc__(self):
        PyMem_Free(self.loaded)

    cdef int numbers(self, Number number, Numbers* found) except -1 nogil:
        if not 0 <= number < self.count:
            raise IndexError
        cdef const int* block = <int*>self.loaded[number >> BLOCK_BITS]
        if block == NULL:
            with gil:
                block = <int*>self._load_numbers(number >> BLOCK_BITS)
        number &= (1 << BLOCK_BITS) - 1
        found.items, found.size = block + block[number], block[number + 1] - block[number]
        return 0

    cdef const TextBlock* texts(self, Number number) except NULL nogil:
        """The block that holds a record."""
        if not 0 <= number < self.count:
            with gil:
                raise IndexError
        cdef const TextBlock* block = <TextBlock*>self.loaded[number // self.per_block]
        if block == NULL:
            with gil:
                block = <TextBlock*>self._load_texts(number // self.per_block)
        return block

    cdef void* _load_numbers(self, Py_ssize_t block) except NULL:
        numbers = self.table.blocks[block] or self.table.load(block)  # `load` has tested the bounds of its lists.
        self.memory.append(numbers)
        return publish(&self.loaded[block], <void*><size_t>numbers.buffer_info()[0])

    cdef void* _load_texts(self, Py_ssize_t block) except NULL:
        cdef bytes json = self.table.content(block)
        cdef Py_ssize_t size = len(json), lists = self.per_block + 1
        cdef TextBlock read
        room = bytearray(4 * (lists + size // 2 + 1) + size)
        read.firsts = <uint32_t*><char*>room
        read.ends = read.firsts + lists
        read.data = <uint8_t*>(read.ends + size // 2 + 1)
        if size >> 31 or not parse(Text(<uint8_t*>json, size), &read, self.per_block):
            raise ValueError
        # Keep only as much of the room as was needed.
        cdef Py_ssize_t numbers = lists + read.count + 1
        memory = bytearray(sizeof(TextBlock) + 4 * numbers + read.ends[read.count])
        cdef TextBlock* kept = <TextBlock*><char*>memory
        kept.count, kept.lists, kept.firsts = read.count, read.lists, <uint32_t*>(kept + 1)
        kept.ends, kept.data = kept.firsts + lists, <uint8_t*>(kept.firsts + numbers)
        memcpy(kept.firsts, read.firsts, 4 * numbers)
        memcpy(kept.data, read.data, read.ends[read.count])
        self.memory.append(memory)
        return publish(&self.loaded[block], kept)


cdef class Assembler:
    def __cinit__(self, decoder):
        self.decoder, self.tags, self.tag_count = decoder, [], len(decoder.tags)
        self.analysis_lists, self.tag_sets = Blocks(decoder.analysis_lists), Blocks(decoder.tag_sets)
        self.head_lists, self.edits = Blocks(decoder.head_lists), Blocks(decoder.edits)

    def analyses(self, str form not None, Number value):
        return self.written(form, form, value, None)

    cdef tuple written(self, str form, str shown, Number value, RuleSet writing):
        """`analyses` with `shown` for the form, and the lemmas converted by `writing` unless that is None."""
        cdef Numbers numbers, tag_set
        cdef Head head
        cdef Py_ssize_t count = 0, n, item
        cdef tuple tag
        self.tag_set_numbers(value, &numbers)
        for n in range(numbers.size):
            self.tag_set(numbers.items[n], &tag_set)
            count += tag_set.size - 2
        cdef tuple found = PyTuple_New(count)
        PyObject_GC_UnTrack(<void*>found)  # Texts form no cycle, so the collector need never look at these.
        count = 0
        for n in range(numbers.size):
            self.tag_set(numbers.items[n], &tag_set)
            self.head(value, tag_set.items[0], tag_set.items[1], &head)
            lexeme, lemma, gloss = _text(head.lexeme), _text(head.lemma), _text(head.gloss)
            if tag_set.items[0] >= 0:
                stem = form[: max(0, len(form) - tag_set.items[1])]
                lexeme, lemma = f"{lexeme}{stem}{_text(head.after)}", stem + lemma
            if writing is not None:
                lemma = writing.convert(lemma)
            for item in range(2, tag_set.size):
                tag = self.tag(tag_set.items[item])
                analysis = PyType_GenericAlloc(<PyTypeObject*>ANALYSIS, 8)
                PyObject_GC_UnTrack(<void*>analysis)
                _put(analysis, 0, shown)
                _put(analysis, 1, lexeme)
                _put(analysis, 2, lemma)
                _put(analysis, 3, gloss)
                _put(analysis, 4, tag[0])
                _put(analysis, 5, tag[1])
                _put(analysis, 6, tag[2])
                _put(analysis, 7, tag[3])
                _put(found, count, analysis)
                count += 1
        return found

    cdef int tag_set_numbers(self, Number value, Numbers* found) except -1 nogil:
        return self.analysis_lists.numbers(value & (1 << LIST_BITS) - 1, found)

    cdef int tag_set(self, int number, Numbers* found) except -1 nogil:
        """An edit, a place, and one tag or more."""
        self.tag_sets.numbers(number, found)
        if found.size < 3 or found.items[1] < 0:
            raise IndexError
        return 0

    cdef int head(self, Number value, int edit, int place, Head* found) except -1 nogil:
        cdef const TextBlock* block
        cdef Py_ssize_t record, first, rows
        if edit < 0:
            block = self.head_lists.texts(value >> LIST_BITS)
            record = (value >> LIST_BITS) % self.head_lists.per_block
            if record >= block.lists or block.firsts[record] + 3 * (<Number>place + 1) > block.firsts[record + 1]:
                raise IndexError
            first = block.firsts[record] + 3 * place
            found.lexeme, found.lemma = text_at(block, first), text_at(block, first + 1)
            found.gloss = text_at(block, first + 2)
            return 0
        # A block has its records by column: all endings, then all that comes before a stem, and so on.
        block = self.edits.texts(edit)
        record, rows = edit % self.edits.per_block, block.count // 4
        if record >= rows:
            raise IndexError
        found.lemma, found.lexeme = text_at(block, record), text_at(block, rows + record)
        found.after, found.gloss = text_at(block, 2 * rows + record), text_at(block, 3 * rows + record)
        return 0

    cdef tuple tag(self, int number):
        """`Decoder.tag`, without the call."""
        if 0 <= number < len(self.tags) and self.tags[number] is not None:
            return <tuple>self.tags[number]
        cdef tuple tag = self.decoder.tag(number)
        if number < 0 or len(tag) != 4:
            raise IndexError
        self.tags += [None] * (number + 1 - len(self.tags))
        self.tags[number] = tag
        return tag


cdef inline str _text(Text text):
    return <str>PyUnicode_DecodeUTF8(<const char*>text.data, text.size, NULL)


cdef inline void _put(object target, Py_ssize_t place, object item) noexcept:
    Py_INCREF(item)
    PyTuple_SET_ITEM(target, place, item)
