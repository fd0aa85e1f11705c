# The first step of `batches.pyx`: from the words of an Arrow array to their forms and values.

from libc.stdint cimport int64_t, uint8_t
from libc.string cimport memcpy

from morphdex.generator.buffers cimport Buffer, extend
from morphdex.indexer.format.automaton cimport Number
from morphdex.indexer.format.forms cimport ABREAST, NONE, ONE, ROOM, UNDECIDED, Forms, Search, Word
from morphdex.indexer.format.texts cimport Text, decode
from morphdex.indexer.query.shortcut cimport Script, Shortcut
from morphdex.lexicon.orthography.matching cimport RuleSet, fits


cdef struct Questions:  # An Arrow array of large strings.
    const uint8_t* data
    const int64_t* ends
    const uint8_t* valid  # Bits from `offset` on, or NULL.
    int64_t offset
    const uint8_t* special  # A bit for each word that `Writing.ruled_out` has, or NULL.

cdef struct Found:
    int64_t number, value
    void* script  # NULL if Python has to look.
    size_t start, size  # Its part of `Findings.codes`, which is its form; or else of `Rows.given`.

cdef struct Findings:
    Buffer found  # A `Found` for each word but those that are null or certainly unknown.
    Buffer codes
    Word words[ABREAST]  # Those in hand, once read.


cdef inline int find(
    Shortcut shortcut, Forms forms, const Questions* asked, int64_t start, int64_t stop, Findings* findings
) except -1 nogil:
    """Add what is found for up to `ABREAST` words. `forms` is None if the index has been closed."""
    cdef void* scripts[ABREAST]
    cdef Number values[ABREAST]
    cdef Search search
    cdef const Word* form
    cdef Found* found
    cdef int n, outcome
    for n in range(stop - start):
        scripts[n] = _read(shortcut, forms, asked, start + n, &findings.words[n])
    if forms is not None:
        forms.values(findings.words, stop - start, values)
    for n in range(stop - start):
        form, outcome = &findings.words[n], UNDECIDED
        if asked.valid != NULL and not _bit(asked.valid, asked.offset + start + n):
            continue
        if scripts[n] != NULL and values[n] >= 0 and not _any_fits(shortcut.exact, form):
            outcome, search.value = ONE, values[n]
        elif scripts[n] != NULL:
            form, outcome = &search.form, shortcut.find(forms, form, &search)
        if outcome == NONE and not shortcut.has_unlisted:
            continue
        found = <Found*>extend(&findings.found, sizeof(Found))
        found.number, found.script = start + n, scripts[n] if outcome == ONE else NULL
        if outcome == ONE:
            found.value, found.start, found.size = search.value, findings.codes.size, form.size
            memcpy(extend(&findings.codes, 4 * found.size), form.codes, 4 * found.size)
    return 0


cdef inline void* _read(
    Shortcut shortcut, Forms forms, const Questions* asked, int64_t number, Word* word
) except? NULL nogil:
    """Fill `word` and give its script; or else leave it empty."""
    cdef Word typed
    cdef Text text = Text(asked.data + asked.ends[number], asked.ends[number + 1] - asked.ends[number])
    cdef void* script
    typed.size = decode(text, typed.codes) if text.size <= ROOM else -1
    if typed.size >= 0 and forms is not None and shortcut.usable:
        script = shortcut.script_of(&typed)
        if not (asked.special and _bit(asked.special, number)):
            if shortcut.read(<Script>script, &typed, word):
                return script
    word.size = 0
    return NULL


cdef inline bint _bit(const uint8_t* bits, int64_t number) noexcept nogil:
    return bits[number >> 3] >> (number & 7) & 1


cdef inline bint _any_fits(RuleSet rules, const Word* word) noexcept nogil:
    """If no rule fits, a word is its own only spelling."""
    cdef Py_ssize_t place
    cdef int number
    for place in range(word.size):
        if word.codes[place] < rules.limit:
            for number in range(rules.starts[word.codes[place]], rules.starts[word.codes[place] + 1]):
                if fits(&rules.table[number], word.codes, word.size, place):
                    return True
    return rules.starts[0] > 0
