# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""The compiled twin of `minimising.py`, by Daciuk's algorithm for sorted input.

Invariant: only the nodes along the last form are *open*. Forms come in order, so when *rAmO* follows
*rAmaH*, nothing more can come below *rAma*: the nodes *rAmaH* and *rAma* are closed, the deepest first. To
close a node is to take the least value below it out of its outputs, to look it up among the nodes that are
known, and to give its parent a transition with that least value.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport free

from morphdex.generator.buffers cimport Buffer, reserve, shared_length
from morphdex.indexer.packing.numbering cimport Numbering, lists_of, number_of, release

from morphdex.indexer.arrays import Lists, text_buffers

cdef enum:
    MOST_TRANSITIONS = 256


cdef struct Transition:
    int64_t value
    uint32_t target
    uint32_t byte

cdef struct OpenNode:
    int64_t value  # Of the form that ends here, or -1
    size_t first  # Its transitions are those on the stack from here on


@cython.final
cdef class _Builder:
    cdef Numbering nodes
    cdef Buffer form, path, stack
    cdef size_t depth, height

    def __cinit__(self):
        cdef uint32_t end[2]
        end[0] = end[1] = 0
        number_of(&self.nodes, end, 2)
        self.make_room(0)
        (<OpenNode*>self.path.data)[0] = OpenNode(-1, 0)

    def __dealloc__(self):
        release(&self.nodes)
        free(self.form.data)
        free(self.path.data)
        free(self.stack.data)

    cdef int make_room(self, size_t length) except -1 nogil:
        reserve(&self.form, length)
        reserve(&self.path, (self.form.room + 1) * sizeof(OpenNode))
        reserve(&self.stack, (self.form.room + 1) * MOST_TRANSITIONS * sizeof(Transition))
        return 0

    cdef inline int add(self, const uint8_t* form, size_t length, int64_t value) except -1 nogil:
        if length >= self.form.room:
            self.make_room(length)
        cdef OpenNode* path = <OpenNode*>self.path.data
        cdef size_t at, shared = shared_length(self.form.data, form, min(self.depth, length))
        self.close_below(shared)
        for at in range(shared, length):
            self.form.data[at], path[at + 1] = form[at], OpenNode(-1, self.height)
        path[length].value, self.depth = value, length
        return 0

    cdef inline int close_below(self, size_t depth) except -1 nogil:
        cdef Transition* stack = <Transition*>self.stack.data
        cdef OpenNode* node
        cdef int64_t least
        cdef uint32_t target
        cdef size_t at
        while self.depth > depth:
            node = <OpenNode*>self.path.data + self.depth
            least, target = node.value, 0
            if self.height > node.first:
                for at in range(node.first, self.height):
                    # As an unsigned number, the -1 of a node that is not final is the greatest.
                    least = <int64_t>min(<uint64_t>least, <uint64_t>stack[at].value)
                target = <uint32_t>self.number(node, least)
            self.depth -= 1
            stack[node.first] = Transition(least, target, self.form.data[self.depth])
            self.height = node.first + 1
        return 0

    cdef inline int64_t number(self, OpenNode* node, int64_t least) except -1 nogil:
        cdef Transition* stack = <Transition*>self.stack.data
        cdef uint32_t items[3 * MOST_TRANSITIONS + 2]
        cdef size_t at, length = 0
        cdef uint64_t output
        for at in range(node.first, self.height):
            output = stack[at].value - least
            items[length], items[length + 1] = stack[at].target, <uint32_t>output
            items[length + 2] = stack[at].byte << 24 | <uint32_t>(output >> 32)
            length += 3
        if node.value >= 0:
            output = node.value - least
            items[length], items[length + 1] = <uint32_t>output, <uint32_t>(output >> 32)
            length += 2
        return number_of(&self.nodes, items, length)


def minimal_nodes(ranges):
    cdef _Builder builder = _Builder()
    cdef const int32_t[::1] starts
    cdef const uint8_t[::1] text
    cdef const int64_t[::1] values
    cdef Py_ssize_t form
    for forms, values in ranges:
        starts, text = text_buffers(forms)
        with nogil:
            for form in range(values.shape[0]):
                builder.add(&text[starts[form]], starts[form + 1] - starts[form], values[form])
    builder.close_below(0)
    builder.number(<OpenNode*>builder.path.data, 0)
    return Lists(*lists_of(&builder.nodes))
