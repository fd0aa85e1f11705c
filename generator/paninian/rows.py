"""Sets of forms as a table: Arrow joins each stem to its endings, so no row is ever a Python object."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.generator.paninian.forms import Endings, FormSet, joined
from morphdex.generator.schema import SCHEMA
from morphdex.lexicon.languages.san.entries import LexiconEntry
from morphdex.lexicon.model import VARIANTS

_ROWS = 250_000
Describe = Callable[[str, str, str], tuple[str, str]]
"""From a lexeme's part of speech and features, and a path, to those of the row."""


def tables(work: Iterable[tuple[LexiconEntry, Iterable[FormSet]]], describe: Describe) -> Iterator[pa.Table]:
    batch = _Batch()
    for entry, form_sets in work:
        batch.add(entry, form_sets)
        if batch.rows >= _ROWS:
            yield batch.table(describe)
            batch = _Batch()
    if batch.rows:
        yield batch.table(describe)


class _Batch:
    def __init__(self) -> None:
        self.rows = 0
        self._entries: list[LexiconEntry] = []
        self._fronts: list[str] = []
        self._form_sets: list[int] = []
        """Five numbers for each: its entry, its kind, its first ending, how many it has, and its variant."""
        self._kinds: dict[tuple[str, str, str], int] = {}
        self._starts: dict[Endings, int] = {}
        self._size = 0

    def add(self, entry: LexiconEntry, form_sets: Iterable[FormSet]) -> None:
        number, upos, feats = len(self._entries), entry.upos, getattr(entry, "feats", "")
        self._entries.append(entry)
        kinds, starts = self._kinds, self._starts
        for path, front, endings, variant, _ in form_sets:
            if (start := starts.get(endings)) is None:
                start = starts[endings] = self._size
                self._size += len(endings)
            self._fronts.append(front)
            self._form_sets += (
                number,
                kinds.setdefault((upos, feats, path), len(kinds)),
                start,
                len(endings),
                variant,
            )
            self.rows += len(endings)

    def table(self, describe: Describe) -> pa.Table:
        entry, kind, start, size, variant = np.array(self._form_sets, np.int32).reshape(-1, 5).T
        form_set = np.repeat(np.arange(len(size), dtype=np.int32), size)
        ending = (
            np.arange(self.rows, dtype=np.int32) + (start - np.cumsum(size, dtype=np.int32) + size)[form_set]
        )
        paths, ends, variants, _ = zip(*(word for endings in self._starts for word in endings), strict=True)
        forms = pc.binary_join_element_wise(
            pa.array(self._fronts).take(form_set), pa.array(ends).take(ending), ""
        )
        cells = pa.array(paths).dictionary_encode()
        names, kinds = cells.dictionary.to_pylist(), list(self._kinds)
        tags = pa.array(kind[form_set] * len(names) + cells.indices.to_numpy()[ending]).dictionary_encode()
        described = []
        for number in tags.dictionary.to_pylist():
            upos, feats, first = kinds[number // len(names)]
            path = joined(first, names[number % len(names)])
            described.append((path, *describe(upos, feats, path)))
        heads = zip(*(entry[:3] for entry in self._entries), strict=True)
        columns = [
            forms,
            *(_column(values, entry[form_set]) for values in heads),
            *(_column(values, tags.indices) for values in zip(*described, strict=True)),
            _column(VARIANTS, np.maximum(variant[form_set], np.array(variants, np.int32)[ending])),
        ]
        return pa.Table.from_arrays(columns, schema=SCHEMA)


def _column(values: Iterable[str], index: object) -> pa.DictionaryArray:
    return pa.array(values, pa.string()).dictionary_encode().take(index)
