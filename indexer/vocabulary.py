"""What the rows of shards have in common, and the numbers that stand for it while they are packed.

A row is a form, a *head* (lexeme, lemma, gloss) and a *tag* (path, part of speech, features, variant).
"""

from collections import Counter
from collections.abc import Callable, Mapping
from threading import Lock
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.arrays import Integers, joint_key, numbered
from morphdex.indexer.sorting import ROWS
from morphdex.lexicon.errors import unknown
from morphdex.lexicon.model import VARIANTS

Head = tuple[str, ...]
Tag = tuple[str, ...]

_HEAD = ("lexeme", "lemma", "gloss")
_TAG = ("path", "upos", "feats", "variant")

_SHARERS = 32
"""An edit that fewer heads share would add more recipes than it saves groups."""


class Edit(NamedTuple):
    """How to spell a head from the stem that all its forms begin with."""

    ending: str
    before: str
    after: str
    gloss: str


class Collector:
    """Gathers the heads and tags of all rows. Its numbers depend on the order in which rows come."""

    def __init__(self) -> None:
        self.heads: dict[Head, int] = {}
        self.tags: dict[Tag, int] = {}
        self.stems: list[str] = []
        """For each head, what its lemma and all its forms begin with."""
        self._lock = Lock()

    def sorted_run(self, table: pa.Table) -> pa.RecordBatch:
        """Rows of shards as `sorting.ROWS`, by form. Several threads may call this at once."""
        table = table.unify_dictionaries().combine_chunks()
        order = pc.sort_indices(table["form"].chunk(0))
        forms, order = table["form"].chunk(0).take(order), order.to_numpy().view(np.int64)
        head_of, heads = _distinct(table, _HEAD)
        tag_of, tags = _distinct(table, _TAG)
        head_of, tag_of = head_of[order], tag_of[order]
        # What the first and the last form of a head begin with, all its forms begin with.
        first, last, rows = np.full(len(heads), len(forms)), np.zeros(len(heads), int), np.arange(len(forms))
        np.minimum.at(first, head_of, rows)
        np.maximum.at(last, head_of, rows)
        bounds = zip(heads, forms.take(first).to_pylist(), forms.take(last).to_pylist(), strict=True)
        with self._lock:
            head_numbers = np.array([self._add_head(*bound) for bound in bounds], np.int32)
            tag_numbers = np.array([self.tags.setdefault(tag, len(self.tags)) for tag in tags], np.int32)
        return pa.record_batch([forms, head_numbers[head_of], tag_numbers[tag_of]], schema=ROWS)

    def _add_head(self, head: Head, first: str, last: str) -> int:
        number = self.heads.setdefault(head, len(self.heads))
        if number == len(self.stems):
            self.stems.append(head[1])
        stem = self.stems[number]
        while not (first.startswith(stem) and last.startswith(stem)):
            stem = stem[:-1]
        self.stems[number] = stem
        return number


class Vocabulary:
    """Heads, tags and edits in sorted order, which depends on the rows alone, with facts about them."""

    def __init__(self, found: Collector, ranks: Mapping[str, int], path_rank: Callable[[str], int]) -> None:
        self.heads, self.head_numbers = _sorted(found.heads)
        self.tags, self.tag_numbers = _sorted(found.tags)
        self.path_ranks = {path: path_rank(path) for path in dict.fromkeys(tag[0] for tag in self.tags)}
        for variant in {tag[3] for tag in self.tags}.difference(VARIANTS):
            raise unknown("variant", variant, VARIANTS)
        self.variants = np.array([VARIANTS.index(tag[3]) for tag in self.tags], np.int32)
        self.tag_ranks = np.array([self.path_ranks[tag[0]] for tag in self.tags], np.int64)
        self.head_ranks = np.array([ranks.get(head[0], 0) for head in self.heads], np.int64)

        stems = [found.stems[found.heads[head]] for head in self.heads]
        edits = list(map(_edit, self.heads, stems))
        self.edits = sorted(Edit(*edit) for edit, uses in Counter(edits).items() if edit and uses >= _SHARERS)
        numbers: dict[tuple[str, ...], int] = {edit: number for number, edit in enumerate(self.edits)}
        self.head_edits = np.array([numbers.get(edit, -1) for edit in edits], np.int32)
        """The edit that spells each head, or -1 for a head that has to be listed."""
        self.stem_lengths = np.array(list(map(len, stems)), np.int32)


def _distinct(table: pa.Table, names: tuple[str, ...]) -> tuple[Integers, list[tuple[str, ...]]]:
    """The number of each row's values in some columns, and the values that have each number."""
    columns = [table[name].chunk(0) for name in names]
    numbers, examples = numbered(joint_key([column.indices.to_numpy() for column in columns]))
    # Through NumPy, rows with the same text share one string.
    values = [column.take(examples).to_numpy(zero_copy_only=False).tolist() for column in columns]
    return numbers, list(zip(*values, strict=True))


def _sorted(numbers: dict[tuple[str, ...], int]) -> tuple[list[tuple[str, ...]], Integers]:
    """The keys in order, and the new number for each old one."""
    keys = sorted(numbers)
    return keys, np.argsort(np.array([numbers[key] for key in keys])).astype(np.int32)


def _edit(head: Head, stem: str) -> tuple[str, ...]:
    name, lemma, gloss = head
    if not stem or (start := name.rfind(stem)) < 0:
        return ()
    return lemma[len(stem) :], name[:start], name[start + len(stem) :], gloss
