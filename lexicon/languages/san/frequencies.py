"""How common each lexeme and path is, by the counts of `frequencies.tsv`.

A rank is a natural logarithm, rounded: what is one rank higher is 2.7 times as rare. So the ranks of a lexeme
and of a path add up to that of the word.
"""

from math import log

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.language import Language, Lexicon, SourceFile

FILE = "frequencies.tsv"
KINDS = ("lexeme", "stem", "verb path", "nominal path")
_COMMONEST = 150_000
"""The count that has rank 0: about that of *ca*."""
_USERS_RANK, _CORE_RANK, _DICTIONARY_RANK = 3, 10, 13
_DICTIONARY_RANK_WITHOUT_COUNTS = 9


class Frequencies:
    """Empty for a grammar that has no such table."""

    def __init__(self, language: Language) -> None:
        self._counts: dict[str, dict[str, int]] = {kind: {} for kind in KINDS}
        for file in language.files(FILE):
            self._read(file)
        self.lexemes = self._counts["lexeme"]
        self.stems: dict[str, list[str]] = {}
        """By lexeme, the further stems that the corpus shows, such as DES."""
        for name in self._counts["stem"]:
            lexeme, _, stem = name.partition("+")
            self.stems.setdefault(lexeme, []).append(stem)
        self._totals = {kind: sum(counts.values()) for kind, counts in self._counts.items()}

    def lexeme_rank(self, name: str, unseen: int) -> int:
        count = self.lexemes.get(name)
        return max(0, round(log(_COMMONEST / count))) if count else unseen

    def unseen_rank(self, source: Lexicon) -> int:
        """The rank of a word that the corpus lacks. A user who adds a word expects to meet it."""
        if source.reader == "monier-williams":
            return _DICTIONARY_RANK if self.lexemes else _DICTIONARY_RANK_WITHOUT_COUNTS
        return _CORE_RANK if source.name == "core" and self.lexemes else _USERS_RANK

    def path_rank(self, path: str, guess: int) -> int:
        """A path's rank among those of verbs, or of nominals. `guess` orders those that the corpus lacks."""
        if not path or not self.lexemes:
            return guess
        for kind in ("verb path", "nominal path"):
            if count := self._counts[kind].get(path):
                return round(log(self._totals[kind] / count))
        return round(log(self._totals["verb path"] + 1)) + guess // 4

    def _read(self, file: SourceFile) -> None:
        # `read_table` would take longer than all the rest of loading the core lexicon.
        for number, line in enumerate(file.data.decode().splitlines(), 1):
            cells = line.split("\t")
            if len(cells) == 3 and cells[0] in KINDS and cells[2].isdecimal():
                self._counts[cells[0]][cells[1]] = int(cells[2])
            elif line.strip() and not line.startswith(("#", "kind\t")):
                cause = f"expected a kind ({', '.join(KINDS)}), a name and a count, with tabs between them"
                raise MorphdexError(cause, Place(file.label, number))
