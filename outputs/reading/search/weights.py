# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""The weights of a model: one table of numbers, in which a feature finds its place by a hash.

No feature has a name, so the table loads at once, and two that share a place merely share a weight.
"""

from array import array
from zlib import crc32

_START, _RATE = 0.5, 0.15
"""AdaGrad: a weight moves by `_RATE` times its gradient, over the root of `_START` and their squares."""


class Weights:
    """While `gradient` is not 0, to weigh a feature is also to learn: so features are stated once."""

    def __init__(self, values: "array[float] | memoryview[float]", step: float = 0) -> None:
        """With a `step`, the values are bytes that count in it, and nothing can be learned.

        Without, they are pairs of floats: a weight, and the sum of its squared gradients.
        """
        if len(values) & (len(values) - 1) or not len(values):
            raise ValueError("the number of weights must be a power of two")
        self._step, self._mask = step, len(values) // (1 if step else 2) - 1
        self._bytes = values if step else array("b", [0])
        self._values = array("f", [0]) if step else values
        self.gradient, self.rate = 0.0, _RATE

    def weigh(self, feature: int) -> float:
        place = feature & self._mask
        if self._step:
            return self._bytes[place] * self._step
        place *= 2
        if self.gradient != 0:
            squares = self._values[place + 1] + self.gradient * self.gradient
            self._values[place + 1] = squares
            self._values[place] += self.rate * self.gradient / (_START + squares) ** 0.5
        return self._values[place]


def mix(one: int, other: int) -> int:
    """A hash of two numbers, in 31 bits, so that no step overflows in C."""
    product = ((one ^ (other * 40503 + 12345)) & 0x7FFFFFFF) * 1540483477
    return (product ^ (product >> 29)) & 0x7FFFFFFF


def mix3(first: int, second: int, third: int) -> int:
    return mix(mix(mix(first, 0), second), third)


def text_hash(text: str) -> int:
    return crc32(text.encode("utf-8", "replace")) >> 1


def magnitude(count: int) -> int:
    """Counts in steps that grow by halves: 0, 1, 2, 3, 4 to 5, 6 to 7, 8 to 11, 12 to 15, and so on."""
    steps = 0
    while count >= 4:
        count >>= 1
        steps += 2
    return steps + count
