# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""The text of the sentence that is being read, with what lets any stretch of it be hashed at once."""

from array import array

_GAP, _PAUSE = 32, 10


class Line:
    """`text` is tokens in UTF-8, with a gap after each and a pause after the last."""

    def __init__(self) -> None:
        self.text, self.tokens = b"", 0
        self._allocate(256)

    def take(self, text: bytes) -> None:
        size = len(text)
        if size + 2 > len(self._hashes):
            self._allocate(2 * size + 2)
        self.text, self.tokens = text, 0
        for place in range(size):
            byte = text[place]
            self._token_at[place] = self.tokens
            self._hashes[place + 1] = (self._hashes[place] * 16777619 + byte + 1) & 0x7FFFFFFF
            if byte in (_GAP, _PAUSE):
                self.tokens += 1
                self._token_starts[self.tokens] = place + 1
        self._token_at[size] = self.tokens

    def token_at(self, place: int) -> int:
        """The number of the token that a place is in, or that it ends."""
        return self._token_at[place]

    def token_start(self, token: int) -> int:
        """Before the first token and after the last, the ends of the text."""
        return self._token_starts[max(0, min(token, self.tokens))]

    def span_hash(self, start: int, stop: int) -> int:
        """A hash of as much of `text[start:stop]` as there is, from those of two beginnings of the text."""
        start, stop = max(start, 0), min(stop, len(self.text))
        if stop <= start:
            return 0
        return (self._hashes[stop] - self._hashes[start] * self._powers[stop - start]) & 0x7FFFFFFF

    def _allocate(self, size: int) -> None:
        self._hashes, self._powers = array("q", [0]) * size, array("q", [1]) * size
        self._token_at, self._token_starts = array("i", [0]) * size, array("i", [0]) * size
        for place in range(1, size):
            self._powers[place] = self._powers[place - 1] * 16777619 & 0x7FFFFFFF
