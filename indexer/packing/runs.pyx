# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""The compiled twin of `runs.py`.

A run is sorted by putting its forms into a trie. Shards have the forms of a lexeme side by side, so each form
enters the trie where it parts from the one before it, and the stem is not walked again.

In the file a form is a record: how many bytes it shares with the form before it, how many follow, those
bytes, and then its rows. So *rAmaH* after *rAmaByAm* is `4 1 H`. A row is its tag plus one, and its head's
difference (by XOR) from the head before it; a 0 ends the rows. Numbers take seven bits a byte.
"""

from threading import Lock

import numpy as np
import pyarrow as pa

cimport cython
from libc.stdint cimport int32_t, uint8_t, uint32_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy, memset

from morphdex.generator.buffers cimport Buffer, extend, reserve, shared_length

from morphdex.indexer.arrays import text_buffers
from morphdex.indexer.packing.rows import SortedRows

cdef enum:
    ROW_BYTES = 8  # About what a row takes in the file
    SLACK = 16  # Short texts are copied as 16 bytes, which needs no call and no loop


# Nodes and rows are linked by their numbers. Number 0 is the root, or an unused row, and so ends a list.
cdef struct Node:
    uint32_t child
    uint32_t sibling  # The next child of the same parent, by rising byte
    uint32_t row  # The last row whose form ends here
    uint32_t byte

cdef struct Row:
    uint32_t head
    uint32_t tag
    uint32_t earlier


@cython.final
cdef class _Trie:
    cdef Buffer nodes, rows, path, form, out

    def __dealloc__(self):
        free(self.nodes.data)
        free(self.rows.data)
        free(self.path.data)
        free(self.form.data)
        free(self.out.data)

    cdef int clear(self) except -1 nogil:
        self.nodes.size = self.rows.size = self.out.size = 0
        memset(extend(&self.nodes, sizeof(Node)), 0, sizeof(Node))
        extend(&self.rows, sizeof(Row))
        return 0

    cdef int insert(
        self, const int32_t[::1] starts, const uint8_t* text,
        const int32_t[::1] heads, const int32_t[::1] tags,
    ) except -1 nogil:
        """Invariant: `path[n]` is the node of the first `n` bytes of the form before."""
        cdef Py_ssize_t number
        cdef size_t length, depth, before = 0
        cdef const uint8_t* form
        cdef uint32_t* path
        cdef uint32_t* link
        cdef uint32_t node, byte
        cdef uint32_t count = <uint32_t>(self.nodes.size // sizeof(Node))
        cdef uint32_t row = <uint32_t>(self.rows.size // sizeof(Row))
        cdef Node* nodes
        extend(&self.rows, heads.shape[0] * sizeof(Row))
        cdef Row* rows = <Row*>self.rows.data
        for number in range(heads.shape[0]):
            form, length = text + starts[number], starts[number + 1] - starts[number]
            path = <uint32_t*>reserve(&self.path, 4 * (length + 1))
            reserve(&self.nodes, length * sizeof(Node))
            nodes, path[0] = <Node*>self.nodes.data, 0
            depth = shared_length(form - before, form, min(before, length))
            node = path[depth]
            while depth < length:
                byte, link = form[depth], &nodes[node].child
                while link[0] and nodes[link[0]].byte < byte:
                    link = &nodes[link[0]].sibling
                if not link[0] or nodes[link[0]].byte != byte:
                    nodes[count] = Node(0, link[0], 0, byte)
                    link[0] = count
                    count += 1
                depth += 1
                node = path[depth] = link[0]
            rows[row] = Row(heads[number], tags[number], nodes[node].row)
            nodes[node].row = row
            row += 1
            before, self.nodes.size = length, count * sizeof(Node)
        return 0

    cdef int write(self, size_t block_bytes, list cuts) except -1 nogil:
        """Walk the trie in order, and write the records into `out`. `cuts` gets the ends of blocks."""
        cdef Node* nodes = <Node*>self.nodes.data
        cdef Row* rows = <Row*>self.rows.data
        cdef uint32_t* path = <uint32_t*>self.path.data
        cdef uint8_t* form = reserve(&self.form, self.path.room // 4 + SLACK)
        cdef uint8_t* out
        cdef uint32_t node = 0, row, head = 0
        cdef size_t depth = 0, shared = 0, cut = 0
        while True:
            row = nodes[node].row
            if row:
                out = reserve(&self.out, depth + SLACK + 16)
                out = _put(_put(out, <uint32_t>shared), <uint32_t>(depth - shared))
                _copy(out, form + shared, depth - shared)
                self.out.size = out + (depth - shared) - self.out.data
                while row:
                    out = _put(_put(reserve(&self.out, 16), rows[row].tag + 1), rows[row].head ^ head)
                    head, row, self.out.size = rows[row].head, rows[row].earlier, out - self.out.data
                self.out.data[self.out.size] = 0
                self.out.size += 1
                shared = depth
                if self.out.size - cut >= block_bytes:
                    cut = self.out.size
                    with gil:
                        cuts.append(cut)
            if nodes[node].child:
                node = nodes[node].child
                depth += 1
            else:
                while depth and not nodes[node].sibling:
                    depth -= 1
                    node = path[depth]
                if not depth:
                    return 0
                node, shared = nodes[node].sibling, min(shared, depth - 1)
            path[depth], form[depth - 1] = node, <uint8_t>nodes[node].byte


# A run while it is merged: its present form, and its place in a block, which is at that form's rows.
cdef struct Cursor:
    Buffer form
    Buffer block
    const uint8_t* at
    uint32_t head
    size_t run


@cython.final
cdef class _Merge:
    """`heap` has the cursors of the runs that are not used up, with the least form at the top."""

    cdef list blocks
    cdef Cursor* cursors
    cdef Cursor** heap
    cdef size_t runs, live
    cdef Buffer offsets, text, starts, heads, tags

    def __cinit__(self, list blocks):
        self.blocks = blocks
        self.cursors = <Cursor*>calloc(len(blocks) + 1, sizeof(Cursor))
        self.heap = <Cursor**>calloc(len(blocks) + 1, sizeof(Cursor*))
        if self.cursors == NULL or self.heap == NULL:
            raise MemoryError
        self.runs = len(blocks)
        cdef size_t run
        for run in range(self.runs):
            self.cursors[run].run = run
            if self.advance(&self.cursors[run]) >= 0:
                self.heap[self.live] = &self.cursors[run]
                self.live += 1
        for run in reversed(range(self.live)):
            self.sink(run)

    def __dealloc__(self):
        cdef size_t run
        for run in range(self.runs):
            free(self.cursors[run].form.data)
            free(self.cursors[run].block.data)
        free(self.cursors)
        free(self.heap)
        free(self.offsets.data)
        free(self.text.data)
        free(self.starts.data)
        free(self.heads.data)
        free(self.tags.data)

    cdef object take(self, size_t rows):
        self.offsets.size = self.text.size = self.starts.size = self.heads.size = self.tags.size = 0
        with nogil:
            self.fill(rows)
            self.mark()
        buffers = [None, pa.py_buffer(_bytes(&self.offsets)), pa.py_buffer(_bytes(&self.text))]
        forms = pa.Array.from_buffers(pa.string(), self.offsets.size // 4 - 1, buffers)
        numbers = _bytes(&self.starts), _bytes(&self.heads), _bytes(&self.tags)
        return SortedRows(forms, *[np.frombuffer(data, np.int32) for data in numbers])

    cdef int fill(self, size_t rows) except -1 nogil:
        """Take forms from the top run for as long as they come before the *rival*, the least of the others.

        If the form just taken parts from the rival at byte `parting`, and the next one of its run shares
        more bytes than that with it, then that one comes before the rival too, and nothing is compared.
        """
        cdef Cursor* top
        cdef Cursor* rival
        cdef Py_ssize_t shared, parting
        cdef bint repeats = False
        while self.live and (repeats or self.heads.size < 4 * rows):
            top, rival, parting = self.heap[0], NULL, -1
            if self.live > 1:
                rival = self.heap[2 if self.live > 2 and _before(self.heap[2], self.heap[1]) else 1]
                parting = shared_length(top.form.data, rival.form.data, min(top.form.size, rival.form.size))
            while True:
                if not repeats:
                    self.mark()
                    _copy(reserve(&self.text, top.form.size + SLACK), top.form.data, top.form.size)
                    self.text.size += top.form.size
                repeats = rival != NULL and <size_t>parting == top.form.size == rival.form.size
                self.copy_rows(top)
                shared = self.advance(top)
                if shared <= parting or self.heads.size >= 4 * rows:
                    break
            if shared < 0:
                self.live -= 1
                self.heap[0] = self.heap[self.live]
            self.sink(0)
        return 0

    cdef inline int mark(self) except -1 nogil:
        """Note where the bytes and the rows of the next form begin."""
        (<int32_t*>extend(&self.offsets, 4))[0] = <int32_t>self.text.size
        (<int32_t*>extend(&self.starts, 4))[0] = <int32_t>(self.heads.size // 4)
        return 0

    cdef inline int copy_rows(self, Cursor* cursor) except -1 nogil:
        cdef const uint8_t* at = cursor.at
        cdef uint32_t tag = _get(&at)
        while tag:
            cursor.head ^= _get(&at)
            (<uint32_t*>extend(&self.heads, 4))[0] = cursor.head
            (<uint32_t*>extend(&self.tags, 4))[0] = tag - 1
            tag = _get(&at)
        cursor.at = at
        return 0

    cdef inline Py_ssize_t advance(self, Cursor* cursor) except -2 nogil:
        """Read the next form of a run. Gives the bytes that it shares with the last, or -1 at the end."""
        cdef size_t shared, more
        if cursor.at == cursor.block.data + cursor.block.size and not self.load(cursor):
            return -1
        shared = cursor.form.size = _get(&cursor.at)
        more = _get(&cursor.at)
        _copy(reserve(&cursor.form, more + SLACK), cursor.at, more)
        cursor.form.size += more
        cursor.at += more
        return shared

    cdef int load(self, Cursor* cursor) except -1 with gil:
        cdef bytes block = next(self.blocks[cursor.run], b"")
        cursor.block.size = 0
        cursor.at = reserve(&cursor.block, len(block) + SLACK)
        cursor.block.size = len(block)
        memcpy(cursor.block.data, <const char*>block, cursor.block.size)
        return cursor.block.size > 0

    cdef void sink(self, size_t at) noexcept nogil:
        cdef size_t child = 2 * at + 1
        while child < self.live:
            child += child + 1 < self.live and _before(self.heap[child + 1], self.heap[child])
            if not _before(self.heap[child], self.heap[at]):
                return
            self.heap[at], self.heap[child] = self.heap[child], self.heap[at]
            at, child = child, 2 * child + 1


class Runs:
    def __init__(self, file, block_rows):
        self._file, self._block_bytes = file, block_rows * ROW_BYTES
        self._bounds, self._idle_tries, self._lock = [], [], Lock()

    def add(self, batches):
        cdef _Trie trie
        cdef const int32_t[::1] starts, heads, tags
        cdef const uint8_t[::1] text
        cdef size_t block_bytes = self._block_bytes
        cdef list cuts = [0]
        # Memory that has been used once is quicker than fresh memory, so tries are kept for later runs.
        with self._lock:
            trie = self._idle_tries.pop() if self._idle_tries else _Trie()
        trie.clear()
        for forms, heads, tags in batches:
            starts, text = text_buffers(forms)
            with nogil:
                trie.insert(starts, &text[0], heads, tags)
        with nogil:
            trie.write(block_bytes, cuts)
        with self._lock:
            start = self._file.tell()
            self._file.write(<uint8_t[: trie.out.size]>trie.out.data)
            self._bounds.append(start + np.unique([*cuts, trie.out.size]))
            self._idle_tries.append(trie)

    def ranges(self, rows):
        self._idle_tries.clear()
        cdef _Merge merge = _Merge([self._blocks(bounds) for bounds in self._bounds])
        while merge.live:
            yield merge.take(rows)

    def _blocks(self, bounds):
        for start, end in zip(bounds, bounds[1:]):
            self._file.seek(start)
            yield self._file.read(end - start)


cdef inline bint _before(Cursor* one, Cursor* other) noexcept nogil:
    cdef size_t most = min(one.form.size, other.form.size)
    cdef size_t shared = shared_length(one.form.data, other.form.data, most)
    if shared == most:
        return one.form.size < other.form.size
    return one.form.data[shared] < other.form.data[shared]


cdef inline void _copy(uint8_t* target, const uint8_t* source, size_t length) noexcept nogil:
    memcpy(target, source, SLACK)
    if length > SLACK:
        memcpy(target, source, length)


cdef inline uint8_t* _put(uint8_t* out, uint32_t number) noexcept nogil:
    while number >= 128:
        out[0] = <uint8_t>(number | 128)
        number >>= 7
        out += 1
    out[0] = <uint8_t>number
    return out + 1


cdef inline uint32_t _get(const uint8_t** at) noexcept nogil:
    cdef uint32_t number = 0, shift = 0, byte = 128
    while byte >= 128:
        byte = at[0][0]
        at[0] += 1
        number |= (byte & 127) << shift
        shift += 7
    return number


cdef bytes _bytes(Buffer* buffer):
    return (<char*>buffer.data)[: buffer.size] if buffer.size else b""
