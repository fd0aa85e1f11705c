# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""The runs of letters that a corpus has. A slip of the pen usually makes some that it has not.

A run of 3 to 7 letters hashes to a byte, which has a bit for each fold of the corpus in which it occurs. The
number of bits tells a common run from a rare one, and the learner can hide a fold by masking its bit.
"""

SHORTEST, LONGEST = 3, 7
_BITS = bytes([number.bit_count() for number in range(256)])


class Letters:
    def __init__(self, table: bytearray) -> None:
        self._table, self._size, self._bits = table, len(table), _BITS
        self.shown = 255
        """The folds that count."""

    def note(self, text: bytes, fold: int) -> None:
        for stop in range(len(text)):
            run = 0
            for size in range(1, min(LONGEST, stop + 1) + 1):
                run = _longer(run, text[stop + 1 - size])
                if size >= SHORTEST:
                    self._table[(run ^ run >> 23) & (self._size - 1)] |= 1 << fold

    def familiarity(self, text: bytes, stop: int, place: int, letter: int) -> int:
        """Of the runs that end at `stop`: 3 for each that is common, and less for each that is rare.

        The text is taken to have `letter` at `place`. Longer runs are not tried once one is missing.
        """
        run, total = 0, 0
        for size in range(1, LONGEST + 1):
            at = stop + 1 - size
            if at < 0:
                return total + 3 * (LONGEST + 1 - max(size, SHORTEST))
            run = _longer(run, letter if at == place else text[at])
            if size >= SHORTEST:
                folds = self._bits[self._table[(run ^ run >> 23) & (self._size - 1)] & self.shown]
                if not folds:
                    break
                total += 1 + (folds > 1) + (folds > 3)
        return total

    def lacking(self, text: bytes) -> int:
        """How far a text is from being familiar throughout."""
        total = 0
        for stop in range(len(text)):
            total += 3 * (LONGEST + 1 - SHORTEST) - self.familiarity(text, stop, -1, 0)
        return total

    def around(self, text: bytes, place: int, letter: int) -> int:
        """The familiarity of all runs that hold a place, if it had this letter."""
        total = 0
        for stop in range(place, min(place + LONGEST, len(text))):
            familiar = self.familiarity(text, stop, place, letter)
            if not familiar and stop == place and letter != text[place]:
                return 0
            total += familiar
        return total


def _longer(run: int, letter: int) -> int:
    return ((run + letter + 1) * 1540483477 >> 7) & 0x7FFFFFFF


def thinned(table: bytearray) -> bytes:
    """A table that gives the same familiarity with all folds shown, and compresses better."""
    return bytes(table.translate(bytes([(0, 1, 3, 3, 15)[min(bits, 4)] for bits in _BITS])))
