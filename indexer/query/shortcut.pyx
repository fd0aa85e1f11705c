# cython: boundscheck=False, wraparound=False
"""`lookup` and `in` in one call of C: detect the script, read it, try the spellings, write the answer.

It takes the usual word: composed already, without capitals that matter, and a spelling of one form or none.
Any other goes to `finding`, which defines the answers. The tests compare the two.
"""

from cpython.mem cimport PyMem_Calloc, PyMem_Free

from morphdex.indexer.format.forms cimport NONE, ONE, ROOM, UNDECIDED, fill, text_of
from morphdex.lexicon.orthography.matching cimport publish

from morphdex.lexicon import limits
from morphdex.lexicon.orthography.composing import stays_composed

COMPILED = True

cdef enum:
    # A character's description: the character that it is read as, its combining class above that, and these.
    KNOWN = 1 << 24
    IGNORED = 1 << 25
    UNUSUAL = 1 << 26
    CAPITAL = 1 << 27

cdef Py_ssize_t WORD_LETTERS = limits.WORD_LETTERS


cdef class Script:
    """`Conversion.read` for texts that need no composing. Python is asked about each character once."""

    def __cinit__(self, writing, int number):
        name = writing.scripts[number]
        self.writing, self.number, self.conversion = writing, number, writing.conversion(name)
        if self.conversion is not None:
            self.reading_rules = self.conversion.reading if self.conversion.reading.rules else None
            if name != writing.inner and self.conversion.writing.rules:
                self.writing_rules = self.conversion.writing
        self.characters = <uint32_t*>PyMem_Calloc(0x10000, sizeof(uint32_t))
        if self.characters == NULL:
            raise MemoryError

    def __dealloc__(self):
        PyMem_Free(self.characters)

    def describe(self, str character):
        from unicodedata import combining

        flags = KNOWN | (CAPITAL if self.writing.lowered(character) != character else 0)
        if character in self.conversion.ignored:
            return flags | IGNORED
        read = character.lower() if self.conversion.caseless else character
        # The small sigma depends on its place in the word.
        if len(read) != 1 or not stays_composed(read) or (character == "Σ" and self.conversion.caseless):
            return flags | UNUSUAL
        return flags | combining(read) << 16 | ord(read)

    cdef int read(self, Word* typed, Word* word) except -1 nogil:
        """Fill `word`, and say whether that was possible. `typed` is used up."""
        cdef Py_ssize_t place, size = 0
        cdef uint32_t known, combining, last = 0
        cdef Code* tidy = &word.codes[0] if self.reading_rules is None else &typed.codes[0]
        for place in range(typed.size):
            known = _known(self, typed.codes[place])
            if known & IGNORED:
                continue
            combining = known >> 16 & 0xFF
            if known & UNUSUAL or 0 < combining < last:
                return False
            tidy[size], last = known & 0xFFFF, combining
            size += 1
        if self.reading_rules is not None:
            size = self.reading_rules.convert_codes(tidy, size, word.codes, ROOM)
        word.size = size
        return 0 <= size <= WORD_LETTERS

    cdef int has_capital(self, const Word* word) except -1 nogil:
        cdef Py_ssize_t place
        for place in range(word.size):
            if _known(self, word.codes[place]) & CAPITAL:
                return True
        return False

    cdef uint32_t _learn(self, Code code) except 0 nogil:
        with gil:
            self.characters[code] = self.describe(chr(code))
        return self.characters[code]


cdef inline uint32_t _known(Script script, Code code) except 0 nogil:
    if code > 0xFFFF:
        return KNOWN | UNUSUAL | CAPITAL
    return script.characters[code] or script._learn(code)


cdef class Shortcut:
    def __cinit__(self, finder):
        writing, spellings = finder.writing, finder.spellings
        self.finder, self.forms, self.assembler, self._kept = finder, finder.form_set, finder.assembler, []
        self.exact, self.everyday = spellings.exact, spellings.everyday if spellings.everyday.rules else None
        self.ruled_out, self.has_capitals = writing.ruled_out or None, writing.has_capitals
        self.has_unlisted = bool(spellings.scribal.rules or finder.manifest.compounds)
        signs = () if finder.script else writing.script_signs
        in_code = ["spellings", "bases", "lowered"] + ([] if finder.script else ["detect"])
        self.usable = len(signs) <= 16 and len(writing.scripts) <= 16 and not any(map(writing.overrides, in_code))
        self.usual_script = writing.scripts.index(finder.script or writing.usual_script or writing.scripts[0])
        for script, first, last in signs[:16]:
            self.signs[self.sign_count] = Sign(ord(first), ord(last), writing.scripts.index(script))
            self.sign_count += 1

    cpdef tuple lookup(self, word):
        cdef Word typed, inner
        cdef Search search
        cdef Forms forms = self.forms
        if not _is_usual(self, forms, word, &typed):
            return self.finder.lookup(word)
        script = <Script>self.script_of(&typed)
        cdef int outcome = self.find(forms, &inner, &search) if self.read(script, &typed, &inner) else UNDECIDED
        if outcome == NONE and not self.has_unlisted:
            return ()
        if outcome != ONE:
            return self.finder.lookup(word)
        form = shown = text_of(search.form.codes, search.form.size)
        if script.writing_rules is not None:
            shown = script.writing_rules.convert(form)
        try:
            return self.assembler.written(form, shown, search.value, script.writing_rules)
        except Exception as error:
            raise self.finder.file.explained(error) from None

    cpdef bint contains(self, word) except -1:
        cdef Word typed, inner
        cdef Search search
        cdef Forms forms = self.forms
        cdef int outcome = UNDECIDED
        if _is_usual(self, forms, word, &typed) and self.read(<Script>self.script_of(&typed), &typed, &inner):
            # The everyday rules include the exact ones, and any form will do.
            search.found, search.one_will_do = NULL, True
            outcome = forms.search(&search, &inner, self.exact if self.everyday is None else self.everyday, False)
        if outcome == UNDECIDED or (outcome == NONE and self.has_unlisted):
            return bool(self.finder.readings(word))
        return outcome != NONE

    def close(self):
        self.forms = None

    cdef void* script_of(self, const Word* typed) except NULL nogil:
        """`Writing.detect`."""
        cdef int number = self.usual_script, sign
        cdef Py_ssize_t place
        for sign in reversed(range(self.sign_count)):
            for place in range(typed.size):
                if self.signs[sign].first <= typed.codes[place] <= self.signs[sign].last:
                    number = self.signs[sign].script
                    break
        if self.scripts[number] == NULL:
            with gil:
                script = Script(self.finder.writing, number)
                self._kept.append(script)
                publish(&self.scripts[number], <void*>script)
        return self.scripts[number]

    cdef int read(self, Script script, Word* typed, Word* word) except -1 nogil:
        """Whether a word could be read, and is its own only base."""
        if script.conversion is None or not script.read(typed, word):
            return False
        return not (self.has_capitals and script.has_capital(word))

    cdef int find(self, Forms forms, const Word* word, Search* search) except -1 nogil:
        """`Finder.listed`, as an `Outcome`."""
        search.found, search.one_will_do = NULL, False
        if forms.search(search, word, self.exact, False) == NONE and self.everyday is not None:
            forms.search(search, word, self.everyday, False)
        return search.outcome


cdef inline bint _is_usual(Shortcut shortcut, Forms forms, object word, Word* typed) except -1:
    if forms is None or not shortcut.usable or type(word) is not str:
        return False
    return (shortcut.ruled_out is None or word not in shortcut.ruled_out) and fill(typed, <str>word)
