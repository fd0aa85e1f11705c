"""A script in which every letter stands by itself, so that a word can be cut between any two.

In Devanagari a consonant and its vowel are one sign: *tad* + *api* is तदपि, with the seam inside द. So the
dictionary has त्अद् and अप्इ, and Hunspell converts what is typed (`ICONV`) and what it suggests (`OCONV`).
"""

from collections.abc import Iterator
from itertools import product

from morphdex.outputs.exports.selection import Selection


class LetterByLetter:
    """`reading` and `writing` convert from and to the script of the export."""

    def __init__(self, selection: Selection, letters: str) -> None:
        writing, script = selection.writing, selection.script
        self._letters = {x: writing.write(x, script) for x in letters}
        self._table = str.maketrans(self._letters)
        self.reading: dict[str, str] = {}
        self.writing: dict[str, str] = {}
        for pair in map("".join, product(self._letters, repeat=2)):
            if (usual := writing.write(pair, script)) != (apart := self.write(pair)):
                self.reading[usual] = apart
                if writing.read(apart, script) == pair:  # The aï of IAST must not come back for every ai.
                    self.writing[apart] = usual
        # The longest entry wins, and this one keeps क् from being read as क and a sign.
        self.reading |= {x: x for x in self._letters.values() if x[:-1] in self.reading}

    def write(self, text: str) -> str:
        """Inner text as the dictionary has it."""
        return text.translate(self._table)

    def never_side_by_side(self, pairs: set[tuple[str, str]]) -> Iterator[tuple[str, str]]:
        """The other pairs of letters, as written. Forbidding h before x would forbid kh before it too."""
        allowed = [(self.write(first), self.write(second)) for first, second in pairs]
        for first, second in product(self._letters.values(), repeat=2):
            if not any(left.endswith(first) and right.startswith(second) for left, right in allowed):
                yield first, second
