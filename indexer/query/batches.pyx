# cython: boundscheck=False, wraparound=False, cdivision=True
"""`batches.py` in C. No object is made for a word or an analysis.

1. Without the lock, `abreast.pxd` finds the form and the value of each word.
2. With it, Python looks up the words that were left undecided, each once.
3. Without it, each value becomes its rows. A row has the number of its head (`heads.pxd`) and that of its tag.
4. Arrow makes the columns from the distinct heads and tags.

Steps 1 and 3 take `ABREAST` words through each stage together, so that their waits for memory overlap.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy, memset

from morphdex.generator.buffers cimport Buffer, extend, reserve
from morphdex.indexer.format.assembling cimport Assembler, Numbers
from morphdex.indexer.format.forms cimport ABREAST, Forms
from morphdex.indexer.format.texts cimport Text
from morphdex.indexer.query.abreast cimport Findings, Found, Questions, find
from morphdex.indexer.query.arrow cimport Texts, add, add_codes, append, count, discard, end
from morphdex.indexer.query.heads cimport Heads, Known, Part, expect_head, head_number
from morphdex.indexer.query.shortcut cimport Script, Shortcut
from morphdex.lexicon.orthography.matching cimport Code

import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.format import decoding

cdef int LIST_BITS = decoding.LIST_BITS
cdef int STRETCH = 1 << 14  # Words that go through the first three steps together, while they are in the cache.


cdef struct Given:  # An analysis that Python found.
    size_t start, size  # Its form's part of `Rows.given_forms`.
    int32_t head, tag


def columns(Shortcut shortcut not None, words, int64_t first):
    """The position and the eight fields of each analysis. `words` are large strings, from position `first` on."""
    cdef Rows rows = Rows(shortcut, len(words))
    ruled_out = pc.is_in(words, pa.array(list(shortcut.ruled_out), words.type)) if shortcut.ruled_out else None
    rows.fill(words, ruled_out, first)
    return rows.columns()


@cython.final
cdef class Rows:
    cdef Shortcut shortcut
    cdef Forms forms
    cdef Assembler assembler
    cdef Findings findings
    cdef Heads heads
    cdef Buffer given, given_forms, parts, scratch
    cdef Buffer tag_places, tag_numbers  # From the index's number of a tag to its place here plus one, and back.
    cdef dict given_words, given_tags
    cdef Texts form  # This and the next three have an item for each row.
    cdef Buffer position, head, tag

    def __cinit__(self, Shortcut shortcut, Py_ssize_t size):
        self.shortcut, self.forms, self.assembler = shortcut, shortcut.forms, shortcut.assembler
        self.given_words, self.given_tags = {}, {}
        self.heads.mask = (1 << min(19, (<object>size).bit_length())) - 1
        self.heads.known = <Known*>calloc(self.heads.mask + 1, sizeof(Known))
        if self.heads.known == NULL:
            raise MemoryError
        end(&self.heads.lexemes)
        end(&self.heads.lemmas)
        end(&self.heads.glosses)
        end(&self.form)

    def __dealloc__(self):
        cdef void* blocks[14]
        blocks[:] = [
            self.findings.found.data, self.findings.codes.data, self.given.data, self.given_forms.data,
            self.heads.known, self.heads.lemma.data, self.heads.scratch.data, self.parts.data, self.scratch.data,
            self.tag_places.data, self.tag_numbers.data, self.position.data, self.head.data, self.tag.data,
        ]
        for n in range(14):
            free(blocks[n])
        discard(&self.heads.lexemes)
        discard(&self.heads.lemmas)
        discard(&self.heads.glosses)
        discard(&self.form)

    cdef fill(self, words, ruled_out, int64_t first):
        cdef Questions asked
        asked.valid = _address(words, 0) if words.null_count else NULL
        asked.special = NULL if ruled_out is None else _address(ruled_out, 1)
        asked.ends = <int64_t*>_address(words, 1) + <int64_t>words.offset
        asked.data, asked.offset = _address(words, 2), words.offset
        cdef int64_t size = len(words), start, stop, n, total
        cdef Found* found
        for start in range(0, size, STRETCH):
            self.findings.found.size = self.findings.codes.size = 0
            stop = min(start + STRETCH, size)
            with nogil:
                n = start
                while n < stop:
                    find(self.shortcut, self.forms, &asked, n, min(n + ABREAST, stop), &self.findings)
                    n += ABREAST
            found, total = <Found*>self.findings.found.data, self.findings.found.size // sizeof(Found)
            for n in range(total):
                if found[n].script == NULL:
                    word = (<const char*>asked.data)[asked.ends[found[n].number] : asked.ends[found[n].number + 1]]
                    found[n].start, found[n].size = self.given_words.get(word) or self.ask(word)
            with nogil:
                for n in range((total + ABREAST - 1) // ABREAST):
                    self.add_rows(found + n * ABREAST, min(ABREAST, total - n * ABREAST), first)

    cdef tuple ask(self, bytes word):
        """Have Python look a word up, and give its part of `given`."""
        cdef size_t start = self.given.size // sizeof(Given)
        cdef bytes data
        cdef Given given
        analyses = self.shortcut.finder.lookup(word.decode())
        for analysis in analyses:
            data = analysis[0].encode()
            given.start, given.size, given.head = self.given_forms.size, len(data), count(&self.heads.lexemes)
            memcpy(extend(&self.given_forms, given.size), <char*>data, given.size)
            append(&self.heads.lexemes, analysis[1])
            append(&self.heads.lemmas, analysis[2])
            append(&self.heads.glosses, analysis[3])
            if analysis[4:] not in self.given_tags:
                self.given_tags[analysis[4:]] = self.new_tag(-1)
            given.tag = self.given_tags[analysis[4:]]
            (<Given*>extend(&self.given, sizeof(Given)))[0] = given
        self.given_words[word] = start, len(analyses)
        return start, len(analyses)

    cdef int add_rows(self, const Found* words, int size, int64_t first) except -1 nogil:
        cdef Numbers lists[ABREAST]
        cdef Part* part
        cdef Py_ssize_t n, item, parts = 0
        for n in range(size):
            if words[n].script != NULL:
                self.assembler.analysis_lists.expect(words[n].value & (1 << LIST_BITS) - 1)
        for n in range(size):
            lists[n].size = 0
            if words[n].script != NULL:
                self.assembler.tag_set_numbers(words[n].value, &lists[n])
        for n in range(size):
            parts += lists[n].size
            for item in range(lists[n].size):
                self.assembler.tag_sets.expect(lists[n].items[item])
        cdef Part* start = <Part*>reserve(&self.parts, parts * sizeof(Part))
        part = start
        for n in range(size):
            for item in range(lists[n].size):
                part.found, part.head_list = &words[n], words[n].value >> LIST_BITS
                part.form = <Code*>(self.findings.codes.data + words[n].start)
                self.assembler.tag_set(lists[n].items[item], &part.tag_set)
                part += 1
        for n in range(parts):
            expect_head(&self.heads, start + n)
        for n in range(size):
            if words[n].script == NULL:
                self.add_given(&words[n], first + words[n].number)
            else:
                self.add_parts(start, lists[n].size, first + words[n].number)
                start += lists[n].size
        return 0

    cdef int add_given(self, const Found* found, int64_t position) except -1 nogil:
        cdef const Given* given
        cdef size_t n
        for n in range(found.size):
            given = <Given*>self.given.data + found.start + n
            add(&self.form, Text(self.given_forms.data + given.start, given.size))
            self.end_row(position, given.head, given.tag)
        return 0

    cdef int add_parts(self, const Part* parts, Py_ssize_t size, int64_t position) except -1 nogil:
        cdef const Found* found = parts.found
        cdef Py_ssize_t n, item, start = self.form.data.size, length
        cdef int32_t head
        add_codes(&self.form, parts.form, found.size, (<Script>found.script).writing_rules, &self.scratch)
        length = self.form.data.size - start
        for n in range(size):
            head = head_number(&self.heads, self.assembler, &parts[n])
            for item in range(2, parts[n].tag_set.size):
                if n or item > 2:  # The first row has its form already.
                    reserve(&self.form.data, length)
                    add(&self.form, Text(self.form.data.data + start, length))
                self.end_row(position, head, self.tag_place(parts[n].tag_set.items[item]))
        return 0

    cdef inline int end_row(self, int64_t position, int32_t head, int32_t tag) except -1 nogil:
        (<int64_t*>extend(&self.position, 8))[0] = position
        (<int32_t*>extend(&self.head, 4))[0] = head
        (<int32_t*>extend(&self.tag, 4))[0] = tag
        return end(&self.form)

    cdef inline int32_t tag_place(self, int number) except -1 nogil:
        cdef Py_ssize_t more = 4 * (<Py_ssize_t>number + 1) - self.tag_places.size
        if not 0 <= number < self.assembler.tags.count:
            raise IndexError
        if more > 0:
            memset(extend(&self.tag_places, more), 0, more)
        cdef int32_t* place = <int32_t*>self.tag_places.data + number
        if place[0] == 0:
            place[0] = self.new_tag(number) + 1
        return place[0] - 1

    cdef int32_t new_tag(self, int number) except -1 nogil:
        (<int32_t*>extend(&self.tag_numbers, 4))[0] = number
        return self.tag_numbers.size // 4 - 1

    cdef list columns(self):
        cdef const int32_t* numbers = <int32_t*>self.tag_numbers.data
        given = iter(self.given_tags)
        fields = [], [], [], []
        for n in range(self.tag_numbers.size // 4):
            other = next(given) if numbers[n] < 0 else None
            for field in range(4):
                fields[field].append(other[field] if other else <object>self.assembler.tag(numbers[n])[field])
        head, tag = _numbers(&self.head, pa.int32()), _numbers(&self.tag, pa.int32())
        found = [_numbers(&self.position, pa.int64()), _strings(&self.form)]
        for texts in (_strings(&self.heads.lexemes), _strings(&self.heads.lemmas), _strings(&self.heads.glosses)):
            texts.validate(full=True)  # These bytes come straight from the file.
            found.append(_spread(texts, head))
        return found + [_spread(pa.array(texts, pa.string()), tag) for texts in fields]


@cython.final
cdef class _Memory:
    """Frees a buffer when Arrow has done with it."""

    cdef void* data

    def __dealloc__(self):
        free(self.data)


cdef _given_away(Buffer* buffer):
    cdef _Memory owner = _Memory()
    reserve(buffer, 0)
    owner.data, buffer.data = buffer.data, NULL
    return pa.foreign_buffer(<size_t>owner.data, buffer.size, owner)


cdef _numbers(Buffer* buffer, kind):
    return pa.Array.from_buffers(kind, buffer.size // kind.byte_width, [None, _given_away(buffer)])


cdef _strings(Texts* texts):
    return pa.StringArray.from_buffers(count(texts), _given_away(&texts.ends), _given_away(&texts.data))


cdef _spread(texts, numbers):
    """`texts[n]` for each number, as a dictionary column in which no text stands twice."""
    distinct = texts.dictionary_encode()
    indices = pc.take(distinct.indices, numbers, boundscheck=False)
    return pa.DictionaryArray.from_arrays(indices, distinct.dictionary, safe=False)


cdef const uint8_t* _address(array, int number) except? NULL:
    buffer = array.buffers()[number]
    return NULL if buffer is None else <uint8_t*><size_t>buffer.address
