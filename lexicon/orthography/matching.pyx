# cython: boundscheck=False, wraparound=False
"""`matching.py` in C. Other compiled modules use the rules without the interpreter's lock."""

from cpython.mem cimport PyMem_Free, PyMem_Malloc

cdef extern from "Python.h":
    Code* PyUnicode_AsUCS4(object text, Code* target, Py_ssize_t room, int with_nul) except NULL
    Code* PyUnicode_AsUCS4Copy(object text) except NULL
    object PyUnicode_FromKindAndData(int kind, const void* data, Py_ssize_t size)


cdef class RuleSet:
    def __cinit__(self, rules=()):
        cdef Rule* made
        cdef CharacterSet* contexts
        cdef Py_ssize_t number, code, filled = 0
        self.rules = tuple(sorted(dict.fromkeys(rules), key=lambda rule: -len(rule.old)))
        self._memory = []
        ordered = sorted(self.rules, key=lambda rule: rule.old[:1])
        self.limit = ord(ordered[len(ordered) - 1].old[0]) + 1 if any([x.old for x in ordered]) else 0
        self.table = <Rule*>self._allocate(len(ordered) * sizeof(Rule))
        self.starts = <int*>self._allocate((self.limit + 1) * sizeof(int))
        self.longest_new = max([1] + [len(rule.new) for rule in ordered])
        sets = {}
        for number, (old, new, before, after) in enumerate(ordered):
            made = &self.table[number]
            made.old_size, made.new_size = len(old), len(new)
            made.before_size, made.after_size = len(before), len(after)
            made.old, made.new = self._codes(old), self._codes(new)
            contexts = <CharacterSet*>self._allocate((len(before) + len(after)) * sizeof(CharacterSet))
            made.contexts = contexts
            for context in (*before, *after):
                if context in sets:
                    contexts[0] = (<CharacterSet*><size_t>sets[context])[0]
                else:
                    contexts[0] = self._character_set(context.characters, context.negated)
                    sets[context] = <size_t>contexts
                contexts += 1
        for code in range(self.limit + 1):
            while filled < len(ordered) and (
                self.table[filled].old_size == 0 or self.table[filled].old[0] < code
            ):
                filled += 1
            self.starts[code] = filled

    cpdef str convert(self, str text):
        cdef Py_ssize_t size = len(text), room = 2 * size + 16, made = -1
        cdef Code* target = NULL
        cdef Code word[64]
        cdef Code converted[256]
        if self.limit == 0:
            return text
        if size <= 64:
            made = self.convert_codes(PyUnicode_AsUCS4(text, word, 64, False), size, converted, 256)
            if made >= 0:
                return PyUnicode_FromKindAndData(4, converted, made)
        cdef Code* codes = PyUnicode_AsUCS4Copy(text)
        try:
            while made < 0:
                PyMem_Free(target)
                target = <Code*>PyMem_Malloc(room * sizeof(Code))
                if target == NULL:
                    raise MemoryError
                made = self.convert_codes(codes, size, target, room)
                room *= 4
            return PyUnicode_FromKindAndData(4, target, made)
        finally:
            PyMem_Free(codes)
            PyMem_Free(target)

    def matches(self, str text not None):
        cdef Py_ssize_t size = len(text), place
        cdef const Rule* rule
        cdef int number
        cdef list found = []
        cdef Code* codes = PyUnicode_AsUCS4Copy(text)
        try:
            for place in range(size + 1):
                for number in range(self.starts[0]):
                    rule = &self.table[number]
                    if fits(rule, codes, size, place):
                        found.append(_match(rule, place))
                if place < size and codes[place] < self.limit:
                    for number in range(self.starts[codes[place]], self.starts[codes[place] + 1]):
                        rule = &self.table[number]
                        if fits(rule, codes, size, place):
                            found.append(_match(rule, place))
            return iter(found)
        finally:
            PyMem_Free(codes)

    def __reduce__(self):
        return RuleSet, (self.rules,)

    cdef Py_ssize_t convert_codes(
        self, const Code* text, Py_ssize_t size, Code* target, Py_ssize_t room
    ) noexcept nogil:
        """`convert` into a buffer. It gives the size, or -1 if there is too little room."""
        cdef Py_ssize_t place = 0, made = 0
        cdef const Rule* rule
        cdef const Rule* last
        cdef Code code
        cdef int n
        while place < size:
            if made + self.longest_new > room:
                return -1
            code = text[place]
            rule = last = NULL
            if code < self.limit:
                rule, last = self.table + self.starts[code], self.table + self.starts[code + 1]
                while rule != last and not fits(rule, text, size, place):
                    rule += 1
            if rule == last:
                target[made] = code
                made += 1
                place += 1
            else:
                for n in range(rule.new_size):
                    target[made + n] = rule.new[n]
                made += rule.new_size
                place += rule.old_size
        return made

    cdef void* _allocate(self, Py_ssize_t size) except NULL:
        """Zeroed memory that lives as long as the rules."""
        block = bytearray(size + 1)
        self._memory.append(block)
        return <char*>block

    cdef const Code* _codes(self, str text) except NULL:
        cdef Code* codes = <Code*>self._allocate(len(text) * sizeof(Code))
        cdef Py_ssize_t n
        for n in range(len(text)):
            codes[n] = ord(text[n])
        return codes

    cdef CharacterSet _character_set(self, str characters, bint negated) except *:
        cdef CharacterSet made
        made.low = ord(min(characters, default="\0"))
        made.span = ord(max(characters, default="\0")) - made.low + 1
        made.negated = negated
        cdef unsigned char* has = <unsigned char*>self._allocate(made.span)
        for character in characters:
            has[ord(character) - made.low] = 1
        made.has = has
        return made


cdef tuple _match(const Rule* rule, Py_ssize_t place):
    return place, place + rule.old_size, PyUnicode_FromKindAndData(4, rule.new, rule.new_size)
