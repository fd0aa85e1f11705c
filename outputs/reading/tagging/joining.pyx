# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""`joining.py`, which explains it, in two passes: one measures the output, and one fills it."""

import numpy as np

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from libc.stdint cimport int64_t
from libc.string cimport memcpy

Column = object


cdef struct Source:
    const int64_t* rows  # A number for each row; NULL if all rows have text 0.
    const int64_t* bounds  # Where each text begins in `data`; NULL if the numbers themselves are written.
    const char* data


def joined(Py_ssize_t count, columns):
    cdef Py_ssize_t width = len(columns), row, at, size = 0
    cdef Source* sources = <Source*>PyMem_Calloc(width + 1, sizeof(Source))
    cdef char* output
    cdef list kept = []
    if not sources:
        raise MemoryError
    try:
        for at in range(width):
            sources[at] = _source(count, columns[at], kept)
            for row in range(count):
                size += _write(&sources[at], row, NULL)
        result = PyBytes_FromStringAndSize(NULL, size)
        output = PyBytes_AS_STRING(result)
        for row in range(count):
            for at in range(width):
                output += _write(&sources[at], row, output)
        return result
    finally:
        PyMem_Free(sources)


cdef Source _source(Py_ssize_t count, column, list kept) except *:
    """`kept` holds on to all that the pointers lead into."""
    cdef Source source = Source(NULL, NULL, NULL)
    cdef const int64_t[::1] view
    texts, numbers = ([column], None) if isinstance(column, str) else column if isinstance(column, tuple) else (None, column)
    if numbers is not None:
        numbers = np.ascontiguousarray(numbers, np.int64)
        if len(numbers) != count or (texts is not None and numbers.max(initial=-1) >= len(texts)):
            raise ValueError("a column does not fit the rows")
        view = numbers
        source.rows = &view[0]
    if texts is not None:
        pieces = [(<str?>text).encode("utf-8", "replace") for text in texts]
        data, bounds = b"".join(pieces), np.cumsum([0, *map(len, pieces)], dtype=np.int64)
        view = bounds
        source.bounds, source.data = &view[0], PyBytes_AS_STRING(data)
        kept += [data, bounds]
    kept.append(numbers)
    return source


cdef inline Py_ssize_t _write(Source* source, Py_ssize_t row, char* output) noexcept:
    """The size of a cell, which is also written unless `output` is NULL."""
    cdef int64_t number = source.rows[row] if source.rows else 0, rest = number
    cdef Py_ssize_t size = 1, at
    if number < 0:
        return 0
    if source.bounds:
        size = source.bounds[number + 1] - source.bounds[number]
        if output:
            memcpy(output, source.data + source.bounds[number], size)
        return size
    while rest > 9:
        size, rest = size + 1, rest // 10
    for at in range(size if output else 0):
        output[size - 1 - at] = 48 + number % 10
        number //= 10
    return size
