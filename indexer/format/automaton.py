# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False
"""Walk the automaton of forms node by node, which ducer, its writer, cannot do.

The automaton maps each form, in UTF-8, to a *value*. A walk starts at `root`, follows one transition for each
byte, and adds up the outputs on its way. If it ends on a final node, that node's output completes the value:

    node, value = automaton.root, 0
    for byte in b"rAmaH":
        node, output = automaton.step(node, byte)
        value += output
    value += automaton.final(node)

A node is named by the offset of its highest byte, and its fields lie below that byte; `docs/formats.md` has
them. Any number may be passed as a node, and the bytes may be nonsense: each offset is tested before it is
read, and what does not fit leads to -1. A transition always leads to a lower offset, so every walk ends.

`automaton.pxd` gives the C types. Compiled, no method but the constructor needs the interpreter's lock.
"""

_HEADER, _FOOTER = 16, 20
COMMON_INPUTS = b" te/oasripcnw.hlm-du012g=:bf3y5&_4v9678k%?xCDASFIBEjPTzRNM+LOqHG"
"""A node with one transition names these bytes by their place here, in its own highest byte."""


class Automaton:
    """The bytes of a map that ducer wrote. Threads may share one. The node -1 is nowhere."""

    def __init__(self, data: bytes | memoryview) -> None:
        if len(data) < _HEADER + _FOOTER or int.from_bytes(data[:8], "little") != 3:
            raise ValueError("this is no automaton of version 3")
        self._data = data
        self._common = COMMON_INPUTS
        # No node lies in the footer, so eight bytes can be read from anywhere in a node.
        self._end = len(data) - _FOOTER
        self.size = int.from_bytes(data[self._end : self._end + 8], "little")
        """The number of forms, as the footer states it."""
        root = int.from_bytes(data[self._end + 8 : self._end + 16], "little")
        if root >= self._end or self.size >> 62:
            raise ValueError("the footer of this automaton is wrong")
        self.root = root

    def step(self, node: int, byte: int) -> tuple[int, int]:
        """The node to which a byte leads and the output on the way, or (-1, 0)."""
        if node < 16 or node >= self._end or byte < 0 or byte > 255:
            return -1, 0
        if self._data[node] >= 0x80:
            only, target, output = self._only_transition(node)
            if only != byte:
                return -1, 0
            return target, output
        count, top, sizes, bottom = self._layout(node)
        if count > 32:
            number = self._data[top + byte]
        else:
            number = 0
            while number < count and self._data[top - 1 - number] != byte:
                number += 1
        if number >= count:
            return -1, 0
        return self._follow(number, count, top, sizes, bottom)

    def step_character(self, node: int, code: int) -> tuple[int, int]:
        """`step` over all the bytes of the character with this code point."""
        if code < 0x80:
            return self.step(node, code)
        # UTF-8: the first byte says how many follow, and each of those holds six bits.
        if code < 0x800:
            shift, first = 6, 0xC0
        elif code < 0x10000:
            shift, first = 12, 0xE0
        else:
            shift, first = 18, 0xF0
        node, total = self.step(node, first | code >> shift)
        while shift:
            shift -= 6
            node, output = self.step(node, 0x80 | code >> shift & 0x3F)
            total += output
        if node < 0:
            return -1, 0
        return node, total

    def final(self, node: int) -> int:
        """What a form that ends at a node adds to its value, or -1 if none ends there."""
        if node == 0:
            return 0
        if node < 16 or node >= self._end or self._data[node] >> 6 != 1:
            return -1
        _count, _top, sizes, bottom = self._layout(node)
        return -1 if bottom < 0 else self._number(bottom, sizes & 15)

    def transition_count(self, node: int) -> int:
        """How many transitions leave a node."""
        if node < 16 or node >= self._end:
            return 0
        if self._data[node] >= 0x80:
            return 1
        count, _top, _sizes, _bottom = self._layout(node)
        return count

    def transition(self, node: int, number: int) -> tuple[int, int, int]:
        """The byte, the node that it leads to, and the output. Transitions are numbered by rising byte."""
        if node < 16 or node >= self._end or number < 0:
            return 0, -1, 0
        if self._data[node] >= 0x80:
            if number:
                return 0, -1, 0
            return self._only_transition(node)
        count, top, sizes, bottom = self._layout(node)
        if number >= count:
            return 0, -1, 0
        target, output = self._follow(number, count, top, sizes, bottom)
        return self._data[top - 1 - number], target, output

    def walk(self, node: int, key: bytes, start: int, stop: int) -> tuple[int, int]:
        """`step` over `key[start:stop]`, which must lie within the key."""
        total = 0
        while start < stop and node >= 0:
            node, output = self.step(node, key[start])
            total += output
            start += 1
        return node, total

    def get(self, key: bytes) -> int:
        """The value of a form in UTF-8, or -1."""
        node, total = self.walk(self.root, key, 0, len(key))
        last = self.final(node)
        return -1 if last < 0 else total + last

    def _only_transition(self, node: int) -> tuple[int, int, int]:
        state, at = self._data[node], node
        if state & 63:
            byte = self._common[state & 63]
        else:
            at -= 1
            byte = self._data[at]
        if state >= 0xC0:  # It leads to the node just below, with no output.
            return byte, at - 1, 0
        at -= 1
        distance_width, output_width = self._data[at] >> 4, self._data[at] & 15
        bottom = at - distance_width - output_width
        if bottom < 16 or distance_width > 7 or output_width > 7:
            return 0, -1, 0
        distance = self._number(at - distance_width, distance_width)
        return byte, _below(bottom, distance), self._number(bottom, output_width)

    def _layout(self, node: int) -> tuple[int, int, int, int]:
        """Of a list of transitions: their count, the offset above it, the widths, the lowest byte."""
        state, top = self._data[node], node - 1
        count = state & 63
        if count == 0:
            count = 256 if self._data[top] == 1 else self._data[top]
            top -= 1
        sizes = self._data[top]
        if count > 32:  # A table from byte to transition comes first.
            top -= 256
        bottom = top - count * (1 + (sizes >> 4) + (sizes & 15)) - (state >> 6) * (sizes & 15)
        if bottom < 16 or sizes & 0x88:
            return 0, 0, 0, -1
        return count, top, sizes, bottom

    def _follow(self, number: int, count: int, top: int, sizes: int, bottom: int) -> tuple[int, int]:
        distance_width, output_width = sizes >> 4, sizes & 15
        distances = top - count
        outputs = distances - count * distance_width
        distance = self._number(distances - (number + 1) * distance_width, distance_width)
        return _below(bottom, distance), self._number(outputs - (number + 1) * output_width, output_width)

    def _number(self, at: int, width: int) -> int:
        """A little-endian number. A compiler makes one load of the first four bytes, which saves a loop."""
        low = self._data[at] | self._data[at + 1] << 8 | self._data[at + 2] << 16
        number, one = self._data[at + 3], 1
        number = low | number << 24
        if width > 4:
            high = self._data[at + 4] | self._data[at + 5] << 8 | self._data[at + 6] << 16
            number |= high << 32
        return number & (one << 8 * width) - 1


def _below(bottom: int, distance: int) -> int:
    """Where a transition leads. Node 0 is the final node that has no transitions."""
    if distance == 0:
        return 0
    return bottom - distance if bottom - distance >= 16 else -1
