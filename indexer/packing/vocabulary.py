"""What the rows of shards have in common, and the numbers that stand for it while they are packed.

A row is a form, a *head* (lexeme, lemma, gloss) and a *tag* (path, part of speech, features, variant). Heads
may run into millions, so they stay in Arrow; tags are few.
"""

from collections.abc import Callable, Iterable
from threading import Lock

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.arrays import Integers
from morphdex.indexer.packing.columns import combinations, stem_lengths
from morphdex.indexer.packing.rows import Rows
from morphdex.lexicon.errors import unknown
from morphdex.lexicon.model import VARIANTS, Lexeme

_HEAD = ("lexeme", "lemma", "gloss")
_TAG = ("path", "upos", "feats", "variant")
_HEADS = pa.schema([*((name, pa.string()) for name in _HEAD), ("stem", pa.int32())])
"""`stem` counts the characters that the lemma and all forms of a head begin with."""

_LEXEMES = pa.schema((name, pa.int64() if name == "rank" else pa.string()) for name in Lexeme._fields)

_SEPARATOR = b"\xff"
"""No text in UTF-8 has this byte."""

_SHARERS = 32
"""An edit that fewer heads share would add more analysis lists than it saves head lists."""


class Collector:
    """Gathers the heads and tags of all rows. Its numbers depend on the order in which rows come."""

    def __init__(self) -> None:
        self.heads: list[pa.RecordBatch] = []
        """The heads of one batch after another, so a head may come more than once."""
        self.tags: dict[bytes, int] = {}
        """The fields of each tag, joined."""
        self._head_count = 0
        self._lock = Lock()

    def numbered(self, batch: pa.RecordBatch) -> Rows:
        """Rows of a shard, with numbers for all but their forms. Several threads may call this at once."""
        head_of, heads = _distinct(batch, _HEAD)
        tag_of, tags = _distinct(batch, _TAG)
        stems = stem_lengths(heads[1], batch["form"], head_of)
        keys = pc.binary_join_element_wise(*(x.view(pa.binary()) for x in tags), _SEPARATOR).to_pylist()
        with self._lock:
            first = self._head_count
            self._head_count += len(stems)
            self.heads.append(pa.record_batch([*heads, stems], schema=_HEADS))
            numbers = np.array([self.tags.setdefault(key, len(self.tags)) for key in keys], np.int32)
        return Rows(batch["form"], head_of + np.int32(first), numbers.take(tag_of))


class Vocabulary:
    """Lexemes, heads, edits and tags in sorted order, which depends on the rows alone."""

    def __init__(self, found: Collector, lexemes: Iterable[Lexeme], path_rank: Callable[[str], int]) -> None:
        listed = list(lexemes)
        columns = [[lexeme[field] for lexeme in listed] for field in range(len(_LEXEMES))]
        self.lexemes = pa.table(columns, schema=_LEXEMES).sort_by("name")

        self.heads, self.head_numbers = _merged(pa.Table.from_batches(found.heads, _HEADS))
        """The heads, and the number among them of each head of the collector."""
        self.owners = pc.index_in(self.heads["lexeme"], self.lexemes["name"])
        self.head_ranks = self.lexemes["rank"].take(self.owners).fill_null(0).to_numpy()
        self.stem_lengths = self.heads["stem"].to_numpy()
        self.edits, self.head_edits = _shared_edits(self.heads)
        """The edits, and the one that spells each head; -1 for a head that has to be listed."""

        tags = {tuple(map(bytes.decode, key.split(_SEPARATOR))): number for key, number in found.tags.items()}
        self.tags = sorted(tags)
        self.tag_numbers = np.argsort(np.array([tags[tag] for tag in self.tags])).astype(np.int32)
        for variant in {tag[3] for tag in self.tags}.difference(VARIANTS):
            raise unknown("variant", variant, VARIANTS)
        self.variants = np.array([VARIANTS.index(tag[3]) for tag in self.tags], np.int32)
        self.path_ranks = {path: path_rank(path) for path in dict.fromkeys(tag[0] for tag in self.tags)}
        self.tag_ranks = np.array([self.path_ranks[tag[0]] for tag in self.tags], np.int64)


def _distinct(batch: pa.RecordBatch, names: tuple[str, ...]) -> tuple[Integers, list[pa.Array]]:
    """The number of each row's values in some columns, and the values that have each number."""
    columns = [batch[name] for name in names]
    numbers, examples = combinations([column.indices.to_numpy() for column in columns])
    return numbers, [column.take(examples).dictionary_decode() for column in columns]


def _merged(heads: pa.Table) -> tuple[pa.Table, Integers]:
    """Each head once, with its shortest stem."""
    order = pc.sort_indices(heads.combine_chunks(), [(name, "ascending") for name in _HEADS.names]).to_numpy()
    heads, new = heads.take(order), np.zeros(len(heads), np.bool_)
    new[:1] = True
    for name in _HEAD:
        new[1:] |= pc.not_equal(heads[name][1:], heads[name][:-1]).to_numpy()
    numbers = np.empty(len(heads), np.int32)
    numbers[order] = np.cumsum(new) - 1
    return heads.filter(new).combine_chunks(), numbers


def _shared_edits(heads: pa.Table) -> tuple[list[tuple[str, ...]], Integers]:
    numbers: dict[tuple[str, ...], int] = {(): 0}
    edits = (
        edit
        for batch in heads.to_batches(50_000)
        for edit in map(_edit, *(c.to_pylist() for c in batch.columns))
    )
    edit_of = np.fromiter((numbers.setdefault(edit, len(numbers)) for edit in edits), np.int32, len(heads))
    shared = np.bincount(edit_of, minlength=1) >= _SHARERS
    shared[0] = False
    kept = [edit for edit, keep in zip(numbers, shared.tolist(), strict=True) if keep]
    return kept, np.where(shared, np.cumsum(shared) - 1, -1).astype(np.int32)[edit_of]


def _edit(name: str, lemma: str, gloss: str, stem: int) -> tuple[str, ...]:
    """What follows the stem in the lemma, what comes before and after it in the name, and the gloss."""
    if not stem or (start := name.rfind(lemma[:stem])) < 0:
        return ()
    return lemma[stem:], name[:start], name[start + stem :], gloss
