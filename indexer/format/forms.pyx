# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""`forms.py` in C. A spelling is dropped at the first letter that no form has, so few are ever made."""

from libc.string cimport memcmp, memcpy

from morphdex.indexer.format.prefetching cimport prefetch
from morphdex.lexicon.orthography.matching cimport Rule, fits

from morphdex.lexicon.orthography.variants import variants

cdef enum:
    # Rules that undo one another reach the same place in many ways. `variants` remembers where it has been,
    # which is slower but bounded, so it takes over after this many replacements.
    MOST_BRANCHES = 2000


cdef struct Place:
    # Where a walk stands: characters of the word that are read and of the path that are made.
    Py_ssize_t read, made
    Number node, value


cdef class Forms:
    def __cinit__(self, data):
        self.automaton = Automaton(data)

    cpdef Number value(self, str form) except -2:
        cdef Number node, value, last
        node, value = self._follow(form)
        last = self.automaton.final(node)
        return -1 if last < 0 else value + last

    cpdef bint begins(self, str prefix) except -1:
        return self._follow(prefix)[0] >= 0 and self.automaton.size > 0

    def spelled(self, str word not None, RuleSet rules not None, bint once=False):
        cdef Word codes
        cdef Search search
        cdef dict found = {}
        if fill(&codes, word):
            search.found, search.one_will_do = <void*>found, False
            if self.search(&search, &codes, rules, once) != UNDECIDED:
                return found
        for form in variants(word, rules, once=once, begins=self.begins):
            if self.value(form) >= 0:
                found[form] = self.value(form)
        return found

    cdef void values(self, const Word* words, int count, Number* values) noexcept nogil:
        """`value` for up to `ABREAST` words. They take a step each in turn, so that their waits overlap."""
        cdef Number nodes[ABREAST]
        cdef int walking[ABREAST]
        cdef Number output
        cdef Py_ssize_t place = 0
        cdef int n, word, left
        for n in range(count):
            nodes[n], values[n], walking[n] = self.automaton.root, 0, n
        while count:
            left = 0
            for n in range(count):
                word = walking[n]
                if place < words[word].size and nodes[word] >= 0:
                    nodes[word], output = _step(self.automaton, nodes[word], words[word].codes[place])
                    values[word] += output
                    walking[left] = word
                    left += 1
                else:
                    output = self.automaton.final(nodes[word])
                    values[word] = -1 if output < 0 else values[word] + output
            count, place = left, place + 1

    cdef int search(self, Search* search, const Word* word, RuleSet rules, bint once) except -1 nogil:
        """`spelled` without Python's objects. The caller sets `found` and `one_will_do`, and gets an `Outcome`."""
        cdef Place start
        start.read, start.made, start.node, start.value = 0, 0, self.automaton.root, 0
        search.outcome, search.branches = NONE, MOST_BRANCHES
        _walk(self.automaton, search, word, rules, start, 1 if once else -1)
        return search.outcome

    cdef (Number, Number) _follow(self, str text) except *:
        cdef Number node = self.automaton.root, value = 0, output
        cdef Py_UCS4 character
        for character in text:
            node, output = _step(self.automaton, node, character)
            if node < 0:
                break
            value += output
        return node, value


cdef inline (Number, Number) _step(Automaton automaton, Number node, Code code) noexcept nogil:
    cdef Number output
    node, output = automaton.step(node, code) if code < 0x80 else automaton.step_character(node, code)
    # A node is read downwards from its highest byte.
    cdef size_t top = <size_t>&automaton._data[0] + node
    prefetch(<void*>top)
    prefetch(<void*>(top - 64))
    return node, output


cdef int _walk(
    Automaton automaton, Search* search, const Word* word, RuleSet rules, Place at, int due
) except -1 nogil:
    """Follow the rest of the word, and branch at each rule that fits.

    `due` is how many replacements are still to be made, or -1 for any number.
    """
    cdef Number output
    cdef Code code
    cdef int number
    while True:
        if due:
            for number in range(rules.starts[0]):
                _branch(automaton, search, word, rules, at, due, &rules.table[number])
        if at.read == word.size:
            break
        code = word.codes[at.read]
        if due and code < rules.limit:
            for number in range(rules.starts[code], rules.starts[code + 1]):
                _branch(automaton, search, word, rules, at, due, &rules.table[number])
        at.node, output = _step(automaton, at.node, code)
        if at.node < 0:
            return 0
        if at.made == ROOM:
            search.outcome = UNDECIDED
            return 0
        search.path[at.made] = code
        at.read, at.made, at.value = at.read + 1, at.made + 1, at.value + output
    output = automaton.final(at.node)
    if output >= 0 and due <= 0:
        _note(search, at.made, at.value + output)
    return 0


cdef inline int _branch(
    Automaton automaton, Search* search, const Word* word, RuleSet rules, Place at, int due, const Rule* rule
) except -1 nogil:
    cdef Number output
    cdef int n
    if not fits(rule, word.codes, word.size, at.read) or (search.one_will_do and search.outcome == ONE):
        return 0
    for n in range(rule.new_size):
        at.node, output = _step(automaton, at.node, rule.new[n])
        if at.node < 0:
            return 0
        at.value += output
    if search.branches == 0 or at.made + rule.new_size > ROOM:
        search.outcome = UNDECIDED
        return 0
    search.branches -= 1
    memcpy(&search.path[at.made], rule.new, rule.new_size * sizeof(Code))
    at.read, at.made = at.read + rule.old_size, at.made + rule.new_size
    return _walk(automaton, search, word, rules, at, 0 if due > 0 else due)


cdef int _note(Search* search, Py_ssize_t size, Number value) except -1 nogil:
    if search.found != NULL:
        with gil:
            (<dict>search.found)[text_of(search.path, size)] = value
    if search.outcome == NONE:
        search.outcome, search.value, search.form.size = ONE, value, size
        memcpy(search.form.codes, search.path, size * sizeof(Code))
    elif search.outcome == ONE and (
        size != search.form.size or memcmp(search.form.codes, search.path, size * sizeof(Code))
    ):
        search.outcome = SEVERAL
    return 0
