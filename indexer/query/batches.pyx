# cython: boundscheck=False, wraparound=False
"""`batches.py` in C. No object is made for a word or an analysis.

1. Without the lock, `shortcut` finds the form and the value of each word.
2. With it, Python looks up the words that the shortcut left undecided, each once.
3. Without it, each value becomes its rows. A row has the number of its head and that of its tag.
4. Arrow makes the columns from the distinct heads and tags.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t
from libc.stdlib cimport free
from libc.string cimport memcpy, memset

from morphdex.generator.buffers cimport Buffer, extend, reserve
from morphdex.indexer.format.assembling cimport Assembler, Head, Numbers
from morphdex.indexer.format.forms cimport NONE, ONE, ROOM, UNDECIDED, Forms, Search, Word
from morphdex.indexer.format.texts cimport Text, decode
from morphdex.indexer.packing.numbering cimport Numbering, number_of, release
from morphdex.indexer.query.arrow cimport Texts, add, add_codes, append, count, discard, end
from morphdex.indexer.query.shortcut cimport Script, Shortcut
from morphdex.lexicon.orthography.matching cimport Code

import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.format import decoding

cdef int LIST_BITS = decoding.LIST_BITS
cdef int STRETCH = 1 << 14  # Words that go through the first three steps together, while they are in the cache.


cdef struct Found:
    int64_t number, value
    void* script  # NULL if Python has to look.
    size_t start, size  # Its part of `Rows.codes`, which is its form; or else of `Rows.given`.

cdef struct Given:  # An analysis that Python found.
    size_t start, size  # Its form's part of `Rows.given_forms`.
    int32_t head, tag


def columns(Shortcut shortcut not None, words, int64_t first):
    """The position and the eight fields of each analysis. `words` are large strings, from position `first` on."""
    cdef Rows rows = Rows(shortcut)
    ruled_out = pc.is_in(words, pa.array(list(shortcut.ruled_out), words.type)) if shortcut.ruled_out else None
    rows.fill(words, ruled_out, first)
    return rows.columns()


@cython.final
cdef class Rows:
    cdef Shortcut shortcut
    cdef Forms forms
    cdef Assembler assembler
    cdef Buffer found, codes, given, given_forms, key, scratch
    cdef Numbering keys  # What tells a head, and for each the head's number.
    cdef Buffer heads
    cdef Texts lexemes, lemmas, glosses  # Of each head.
    cdef Buffer tag_places, tag_numbers  # From the index's number of a tag to its place here plus one, and back.
    cdef dict given_words, given_tags
    cdef Texts form  # This and the next three have an item for each row.
    cdef Buffer position, head, tag

    def __cinit__(self, Shortcut shortcut):
        self.shortcut, self.forms, self.assembler = shortcut, shortcut.forms, shortcut.assembler
        self.given_words, self.given_tags = {}, {}
        end(&self.lexemes)
        end(&self.lemmas)
        end(&self.glosses)
        end(&self.form)

    def __dealloc__(self):
        cdef Buffer* buffers[12]
        cdef Texts* texts[4]
        buffers[:6] = [&self.found, &self.codes, &self.given, &self.given_forms, &self.key, &self.scratch]
        buffers[6:] = [&self.heads, &self.tag_places, &self.tag_numbers, &self.position, &self.head, &self.tag]
        texts[:] = [&self.lexemes, &self.lemmas, &self.glosses, &self.form]
        for n in range(12):
            free(buffers[n].data)
        for n in range(4):
            discard(texts[n])
        release(&self.keys)

    cdef fill(self, words, ruled_out, int64_t first):
        cdef const uint8_t* valid = _address(words, 0) if words.null_count else NULL
        cdef const uint8_t* special = NULL if ruled_out is None else _address(ruled_out, 1)
        cdef const int64_t* ends = <int64_t*>_address(words, 1)
        cdef const uint8_t* data = _address(words, 2)
        cdef int64_t offset = words.offset, size = len(words), start, number, at
        cdef Found* found
        for start in range(0, size, STRETCH):
            self.found.size = self.codes.size = 0
            with nogil:
                for number in range(start, min(start + STRETCH, size)):
                    at = offset + number
                    if valid == NULL or valid[at >> 3] >> (at & 7) & 1:
                        self.find(
                            number,
                            Text(data + ends[at], ends[at + 1] - ends[at]),
                            special != NULL and special[number >> 3] >> (number & 7) & 1,
                        )
            found = <Found*>self.found.data
            for number in range(self.found.size // sizeof(Found)):
                if found[number].script == NULL:
                    at = offset + found[number].number
                    word = (<const char*>data)[ends[at] : ends[at + 1]].decode()
                    found[number].start, found[number].size = self.given_words.get(word) or self.ask(word)
            with nogil:
                for number in range(self.found.size // sizeof(Found)):
                    self.add_rows(&found[number], first + found[number].number)

    cdef int find(self, int64_t number, Text text, bint special) except -1 nogil:
        cdef Word typed, word
        cdef Search search
        cdef void* script = NULL
        cdef int outcome = UNDECIDED
        typed.size = decode(text, typed.codes) if text.size <= ROOM else -1
        if typed.size >= 0 and self.forms is not None and self.shortcut.usable and not special:
            script = self.shortcut.script_of(&typed)
            if self.shortcut.read(<Script>script, &typed, &word):
                outcome = self.shortcut.find(self.forms, &word, &search)
        if outcome == NONE and not self.shortcut.has_unlisted:
            return 0
        cdef Found* found = <Found*>extend(&self.found, sizeof(Found))
        found.number, found.script = number, script if outcome == ONE else NULL
        if outcome == ONE:
            found.value, found.start, found.size = search.value, self.codes.size, search.form.size
            memcpy(extend(&self.codes, 4 * found.size), search.form.codes, 4 * found.size)
        return 0

    cdef tuple ask(self, str word):
        """Have Python look a word up, and give its part of `given`."""
        cdef size_t start = self.given.size // sizeof(Given)
        cdef bytes data
        cdef Given given
        analyses = self.shortcut.finder.lookup(word)
        for analysis in analyses:
            data = analysis[0].encode()
            given.start, given.size, given.head = self.given_forms.size, len(data), count(&self.lexemes)
            memcpy(extend(&self.given_forms, given.size), <char*>data, given.size)
            append(&self.lexemes, analysis[1])
            append(&self.lemmas, analysis[2])
            append(&self.glosses, analysis[3])
            if analysis[4:] not in self.given_tags:
                self.given_tags[analysis[4:]] = self.new_tag(-1)
            given.tag = self.given_tags[analysis[4:]]
            (<Given*>extend(&self.given, sizeof(Given)))[0] = given
        self.given_words[word] = start, len(analyses)
        return start, len(analyses)

    cdef int add_rows(self, const Found* found, int64_t position) except -1 nogil:
        cdef Numbers numbers, tag_set
        cdef const Given* given
        cdef Py_ssize_t n, item, start = self.form.data.size, size
        cdef int32_t head
        if found.script == NULL:
            for n in range(found.size):
                given = <Given*>self.given.data + found.start + n
                add(&self.form, Text(self.given_forms.data + given.start, given.size))
                self.end_row(position, given.head, given.tag)
            return 0
        cdef const Code* form = <Code*>(self.codes.data + found.start)
        add_codes(&self.form, form, found.size, (<Script>found.script).writing_rules, &self.scratch)
        size = self.form.data.size - start
        self.assembler.tag_set_numbers(found.value, &numbers)
        for n in range(numbers.size):
            self.assembler.tag_set(numbers.items[n], &tag_set)
            head = self.head_number(found, form, tag_set.items[0], tag_set.items[1])
            for item in range(2, tag_set.size):
                if n or item > 2:  # The first row has its form already.
                    reserve(&self.form.data, size)
                    add(&self.form, Text(self.form.data.data + start, size))
                self.end_row(position, head, self.tag_place(tag_set.items[item]))
        return 0

    cdef inline int end_row(self, int64_t position, int32_t head, int32_t tag) except -1 nogil:
        (<int64_t*>extend(&self.position, 8))[0] = position
        (<int32_t*>extend(&self.head, 4))[0] = head
        (<int32_t*>extend(&self.tag, 4))[0] = tag
        return end(&self.form)

    cdef int32_t head_number(self, const Found* found, const Code* form, int edit, int place) except -1 nogil:
        """Number a head, and note its texts when it first comes."""
        cdef Py_ssize_t stem = 0 if edit < 0 else max(0, <Py_ssize_t>found.size - place), size
        cdef uint32_t* key = <uint32_t*>reserve(&self.key, 4 * (stem + 3))
        key[0] = (<Script>found.script).number
        key[1] = <uint32_t>(found.value >> LIST_BITS) if edit < 0 else <uint32_t>edit
        key[2] = <uint32_t>place if edit < 0 else <uint32_t>-1
        memcpy(key + 3, form, 4 * stem)
        cdef size_t number = number_of(&self.keys, key, stem + 3)
        if number < self.heads.size // 4:
            return (<int32_t*>self.heads.data)[number]
        cdef Head head
        self.assembler.head(found.value, edit, place, &head)
        (<int32_t*>extend(&self.heads, 4))[0] = count(&self.lexemes)
        add(&self.lexemes, head.lexeme)
        if edit >= 0:
            add_codes(&self.lexemes, form, stem, None, NULL)
            add(&self.lexemes, head.after)
        cdef Code* lemma = <Code*>reserve(&self.key, 4 * (stem + head.lemma.size))
        memcpy(lemma, form, 4 * stem)
        size = decode(head.lemma, lemma + stem)
        if size < 0:
            raise ValueError
        add_codes(&self.lemmas, lemma, stem + size, (<Script>found.script).writing_rules, &self.scratch)
        add(&self.glosses, head.gloss)
        end(&self.lexemes)
        end(&self.lemmas)
        end(&self.glosses)
        return count(&self.lexemes) - 1

    cdef inline int32_t tag_place(self, int number) except -1 nogil:
        cdef Py_ssize_t more = 4 * (<Py_ssize_t>number + 1) - self.tag_places.size
        if not 0 <= number < self.assembler.tag_count:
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
        tags = [
            next(given) if numbers[n] < 0 else self.assembler.tag(numbers[n])
            for n in range(self.tag_numbers.size // 4)
        ]
        head, tag = _numbers(&self.head, pa.int32()), _numbers(&self.tag, pa.int32())
        found = [_numbers(&self.position, pa.int64()), _strings(&self.form)]
        for texts in (_strings(&self.lexemes), _strings(&self.lemmas), _strings(&self.glosses)):
            texts.validate(full=True)  # These bytes come straight from the file.
            found.append(_spread(texts, head))
        return found + [_spread(pa.array([x[field] for x in tags], pa.string()), tag) for field in range(4)]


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
