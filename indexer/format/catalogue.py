"""The lexemes of an index, and where in it their forms are.

The sorted forms are cut into *zones* of equal length. Each lexeme lists the zones that hold a form of it, so
a search by lemma or gloss reads only those.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cache, cached_property, lru_cache

from morphdex.indexer.format.container import Container
from morphdex.indexer.format.tables import Record, RecordTable
from morphdex.lexicon.model import Lexeme

ZONE_FORMS = 2048


def stored_lemma(name: str, lemma: str) -> str | tuple[int, int]:
    """A lemma that is part of its lexeme's name is stored as the number of characters before and after it."""
    start = name.find(lemma)
    return lemma if start < 0 else (start, len(name) - len(lemma) - start)


def _lexeme(record: Record) -> Lexeme:
    name, lemma, gloss, upos, rank, _, _ = record
    if not isinstance(lemma, str):
        lemma = name[lemma[0] : len(name) - lemma[1]]
    return Lexeme(name, lemma, gloss, upos, rank)


class Catalogue:
    """Lexemes in the order of their names."""

    def __init__(self, file: Container) -> None:
        self._records = RecordTable(file, "lexemes", str, (str, list), str, str, int, list, list)
        self._zones = RecordTable(file, "zones", str)
        self.named = lru_cache(1 << 16)(self._named)
        self._ranks = cache(self._find_ranks)

    def __iter__(self) -> Iterator[Lexeme]:
        return map(_lexeme, self._records)

    def rank(self, name: str) -> int:
        """`named(name).rank`, or 0. Lookups ask for it all over the table, so no whole record is made."""
        if (block := self._records.block_of(name)) < 0:
            return 0
        names, ranks = self._ranks(block)
        place = bisect_right(names, name) - 1
        return ranks[place] if names[place] == name else 0

    @cached_property
    def lemmas(self) -> dict[str, list[str]]:
        """Each lemma, of a lexeme or of a row, with the names of the lexemes that have it."""
        names: dict[str, list[str]] = {}
        for record in self._records:
            for lemma in (_lexeme(record).lemma, *record[5]):
                names.setdefault(lemma, []).append(record[0])
        return names

    def spans(self, names: Iterable[str]) -> Iterator[tuple[str, str | None]]:
        """The zones of some lexemes in order, each as its first form and the first form after it."""
        records = filter(None, map(self._records.find, names))
        for zone in sorted({zone for record in records for zone in record[6]}):
            yield self._zones[zone][0], self._zones[zone + 1][0] if zone + 1 < len(self._zones) else None

    def fences(self) -> list[str]:
        """The first form of each zone: an even sample of the index."""
        return [form for (form,) in self._zones]

    def _find_ranks(self, block: int) -> tuple[tuple[str, ...], tuple[int, ...]]:
        names, *_, ranks = self._records.columns(block, 5)
        return tuple(names), tuple(ranks)

    def _named(self, name: str) -> Lexeme | None:
        record = self._records.find(name)
        return _lexeme(record) if record else None
