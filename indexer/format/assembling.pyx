# cython: boundscheck=False, wraparound=False, cdivision=True
"""`assembling.py` in C. The tables are read in place, and texts become objects only for an answer.

Every number comes from the file, so each is tested before it is used. A wrong one raises IndexError.
"""

from cpython.mem cimport PyMem_Calloc, PyMem_Free
from cpython.object cimport PyTypeObject
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM
from cpython.unicode cimport PyUnicode_DecodeUTF8
from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memcpy

from morphdex.indexer.format.prefetching cimport prefetch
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

    cdef inline int numbers(self, Number number, Numbers* found) except -1 nogil:
        if not 0 <= number < self.count:
            raise IndexError
        cdef const int* block = <int*>self.loaded[number >> BLOCK_BITS]
        if block == NULL:
            with gil:
                block = <int*>self._load_numbers(number >> BLOCK_BITS)
        number &= (1 << BLOCK_BITS) - 1
        found.items, found.size = block + block[number], block[number + 1] - block[number]
        prefetch(found.items)
        return 0

    cdef void expect(self, Number number) noexcept nogil:
        """Have the processor fetch what `numbers` will read first."""
        if 0 <= number < self.count:
            prefetch(<void*>(<size_t>self.loaded[number >> BLOCK_BITS] + 4 * (number & (1 << BLOCK_BITS) - 1)))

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
        """As `NumberTable.load`: the bounds of the lists, and then their items."""
        cdef bytes content = self.table.content(block)
        cdef const uint8_t* low = content
        cdef Py_ssize_t total = len(content) // 4, lists = min(self.per_block, self.count - block * self.per_block)
        cdef Py_ssize_t n, end = lists + 1
        if total < lists or total >> 30:
            raise ValueError
        memory = bytearray(4 * (total + 1))
        cdef uint32_t* numbers = <uint32_t*><char*>memory
        for n in range(total):
            numbers[n + 1] = low[n] | low[total + n] << 8 | low[2 * total + n] << 16
            numbers[n + 1] |= <uint32_t>low[3 * total + n] << 24
        numbers[0] = end
        for n in range(1, lists + 1):
            if not 0 < numbers[n] <= total + 1 - end:
                raise ValueError
            end += numbers[n]
            numbers[n] = end
        self.memory.append(memory)
        return publish(&self.loaded[block], numbers)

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
        self.analysis_lists, self.tag_sets = Blocks(decoder.analysis_lists), Blocks(decoder.tag_sets)
        self.head_lists, self.edits = Blocks(decoder.head_lists), Blocks(decoder.edits)
        self.tags, self.texts = Blocks(decoder.tags), {}
        self.tag_fields = <PyObject**>PyMem_Calloc(self.tags.count + 1, 4 * sizeof(PyObject*))
        if self.tag_fields == NULL:
            raise ValueError

    def __dealloc__(self):
        PyMem_Free(self.tag_fields)

    def analyses(self, str form not None, Number value):
        return self.written(form, form, value, None)

    cdef tuple written(self, str form, str shown, Number value, RuleSet writing):
        """`analyses` with `shown` for the form, and the lemmas converted by `writing` unless that is None."""
        cdef Numbers numbers, tag_set
        cdef Head head
        cdef Py_ssize_t count = 0, n, item
        cdef PyObject** tag
        # Each pass asks for the memory that the next one reads.
        self.tag_set_numbers(value, &numbers)
        for n in range(numbers.size):
            self.tag_sets.expect(numbers.items[n])
        for n in range(numbers.size):
            self.tag_sets.numbers(numbers.items[n], &tag_set)
        for n in range(numbers.size):
            self.tag_set(numbers.items[n], &tag_set)
            count += tag_set.size - 2
            for item in range(2, tag_set.size):
                prefetch(<void*>(<size_t>self.tag_fields + 4 * sizeof(PyObject*) * <size_t>tag_set.items[item]))
            self.head(value, tag_set.items[0], tag_set.items[1], &head)
            prefetch(head.lexeme.data)
        cdef tuple found = PyTuple_New(count)
        PyObject_GC_UnTrack(<void*>found)  # Texts form no cycle, so the collector need never look at these.
        count = 0
        for n in range(numbers.size):
            self.tag_set(numbers.items[n], &tag_set)
            for item in range(2, tag_set.size):
                tag = self.tag(tag_set.items[item])
                prefetch(tag[0])
                prefetch(tag[2])
            self.head(value, tag_set.items[0], tag_set.items[1], &head)
            lexeme, lemma, gloss = _text(head.lexeme), _text(head.lemma), _text(head.gloss)
            if tag_set.items[0] >= 0:
                stem = form[: max(0, len(form) - tag_set.items[1])]
                lexeme, lemma = lexeme + stem + _text(head.after), stem + lemma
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
                _put(analysis, 4, <object>tag[0])
                _put(analysis, 5, <object>tag[1])
                _put(analysis, 6, <object>tag[2])
                _put(analysis, 7, <object>tag[3])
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

    cdef inline PyObject** tag(self, int number) except NULL:
        """The four fields of `Decoder.tag`."""
        if not 0 <= number < self.tags.count:
            raise IndexError
        if self.tag_fields[4 * <Py_ssize_t>number + 3] == NULL:
            self._load_tag(number)
        return self.tag_fields + 4 * <Py_ssize_t>number

    cdef int _load_tag(self, int number) except -1:
        cdef const TextBlock* block = self.tags.texts(number)
        cdef Py_ssize_t record = number % self.tags.per_block, rows = block.count // 4, field
        if record >= rows:
            raise IndexError
        for field in range(4):
            text = _text(text_at(block, field * rows + record))
            text = self.texts.setdefault(text, text)
            self.tag_fields[4 * <Py_ssize_t>number + field] = <PyObject*>text
        return 0


cdef inline str _text(Text text):
    return <str>PyUnicode_DecodeUTF8(<const char*>text.data, text.size, NULL)


cdef inline void _put(object target, Py_ssize_t place, object item) noexcept:
    Py_INCREF(item)
    PyTuple_SET_ITEM(target, place, item)
