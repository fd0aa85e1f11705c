# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False
"""Write the nodes of `minimising.py` in the bytes that `format/automaton.py` and ducer read.

A node is read from its highest byte downwards, so its fields are written here last one first.
`docs/formats.md` has the layout, and `nodes.pxd` the C types.
"""

import numpy as np

from morphdex.indexer.arrays import Lists
from morphdex.indexer.format.automaton import COMMON_INPUTS

_VERSION = 3
_MOST_NODE_BYTES = 5_000


def automaton_bytes(nodes: Lists, forms: int) -> bytes:
    """The `forms` section of an index that has these nodes and so many forms."""
    return _Writer(nodes).write(forms)


def characters(nodes: Lists) -> str:
    """Each character that occurs in a form, once and in order."""
    counts = np.diff(nodes.starts) // 3

    def transitions(numbers: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The bytes and the targets of all transitions of some nodes."""
        sizes = counts[numbers]
        skips = nodes.starts[numbers] - 3 * (np.cumsum(sizes) - sizes)
        at = np.repeat(skips, sizes) + 3 * np.arange(sizes.sum())
        return nodes.items[at + 2] >> 24 & 0xFF, nodes.items[at]

    inputs, targets = transitions(np.arange(len(counts)))
    codes = np.flatnonzero(np.bincount(inputs, minlength=0x80)[:0x80]).tolist()
    # In UTF-8 a first byte from 0xC0 says how many follow, and each of those brings six bits.
    for following, low, high in ((1, 0xC0, 0xE0), (2, 0xE0, 0xF0), (3, 0xF0, 0xF8)):
        opening = (low <= inputs) & (inputs < high)
        begun, reached = inputs[opening].astype(np.int64) - low, targets[opening]
        for _ in range(following):
            begun, reached = np.divmod(np.unique(begun << 32 | reached), 1 << 32)
            begun = np.repeat(begun, counts[reached])
            further, reached = transitions(reached)
            begun = begun << 6 | further & 0x3F
        codes += np.unique(begun).tolist()
    return "".join(map(chr, codes))


class _Writer:
    def __init__(self, nodes: Lists) -> None:
        self._starts = nodes.starts.data
        self._items = nodes.items.view(np.uint32).data
        self._addresses = np.zeros(len(nodes.starts), np.int64).data
        self._codes = bytes(max(0, COMMON_INPUTS.find(byte, 1)) for byte in range(256))
        self._node = bytearray(_MOST_NODE_BYTES)
        self._size = 0
        """The node that is being written is the first `_size` bytes of `_node`."""

    def write(self, forms: int) -> bytes:
        out = bytearray(_VERSION.to_bytes(16, "little"))
        address = 0
        for number in range(1, len(self._starts) - 1):
            start, end = self._starts[number], self._starts[number + 1]
            self._size = 0
            if end - start == 3:
                self._single(start, len(out))
            else:
                self._several(start, end, len(out))
            out += self._node[: self._size]
            address = len(out) - 1
            self._addresses[number] = address
        out += np.array([forms, address], "<u8").tobytes()
        return bytes(out + _checksum(out).to_bytes(4, "little"))

    def _single(self, at: int, bottom: int) -> None:
        """A node with one transition, at which no form ends."""
        byte, output, distance = self._items[at + 2] >> 24, self._output(at + 1), self._distance(at, bottom)
        state = 0xC0  # It leads to the node just below, with no output.
        if output or distance != 1:
            state, output_width, distance_width = 0x80, _width(output), _width(distance | 1)
            self._put(output, output_width)
            self._put(distance, distance_width)
            self._put(distance_width << 4 | output_width, 1)
        if not self._codes[byte]:
            self._put(byte, 1)
        self._put(state | self._codes[byte], 1)

    def _several(self, start: int, end: int, bottom: int) -> None:
        count = (end - start) // 3
        final = start + 3 * count < end
        outputs, distances = self._output(end - 2) if final else 0, 0
        for number in range(count):
            outputs |= self._output(start + 3 * number + 1)
            distances |= self._distance(start + 3 * number, bottom)
        output_width, distance_width = _width(outputs), _width(distances | 1) if count else 0
        if final:
            self._put(self._output(end - 2), output_width)
        for number in range(count - 1, -1, -1):
            self._put(self._output(start + 3 * number + 1), output_width)
        for number in range(count - 1, -1, -1):
            self._put(self._distance(start + 3 * number, bottom), distance_width)
        for number in range(count - 1, -1, -1):
            self._put(self._items[start + 3 * number + 2] >> 24, 1)
        if count > 32:
            for _ in range(32):
                self._put(-1, 8)
            for number in range(count):
                self._node[self._size - 256 + (self._items[start + 3 * number + 2] >> 24)] = number
        self._put(distance_width << 4 | output_width, 1)
        if not 0 < count < 64:
            self._put(1 if count == 256 else count, 1)
        self._put((0x40 if final else 0) | (count if count < 64 else 0), 1)

    def _output(self, at: int) -> int:
        high = self._items[at + 1] & 0xFFFFFF
        return high << 32 | self._items[at]

    def _distance(self, at: int, bottom: int) -> int:
        """From the lowest byte of a node down to the target of a transition; 0 stands for node 0."""
        target = self._items[at]
        return bottom - self._addresses[target] if target else 0

    def _put(self, number: int, width: int) -> None:
        for _ in range(width):
            self._node[self._size] = number & 0xFF
            self._size += 1
            number >>= 8


def _width(number: int) -> int:
    """The bytes that a number needs."""
    width = 0
    while number:
        number >>= 8
        width += 1
    return width


def _checksum(data: bytearray) -> int:
    """CRC-32C, turned and shifted as the format asks."""
    steps = np.arange(256, dtype=np.int64)
    for _ in range(8):
        steps = steps >> 1 ^ (steps & 1) * 0x82F63B78
    table, crc = steps.data, 0xFFFFFFFF
    for at in range(len(data)):
        crc = table[(crc ^ data[at]) & 0xFF] ^ crc >> 8
    crc ^= 0xFFFFFFFF
    return int(((crc >> 15 | crc << 17) + 0xA282EAD8) & 0xFFFFFFFF)
