"""The tables that the values of the automaton point into, as sections of the file."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from morphdex.indexer.arrays import Lists
from morphdex.indexer.format.decoding import LIST_BITS
from morphdex.indexer.format.tables import BLOCK_LISTS, Record, number_table, record_table
from morphdex.indexer.packing.encoding import Encoder
from morphdex.indexer.packing.vocabulary import Vocabulary
from morphdex.lexicon.errors import MorphdexError


def value_sections(encoder: Encoder, words: Vocabulary) -> dict[str, bytes]:
    """Each section under its name in the file, once all forms are encoded."""
    analysis_lists, tag_sets, head_lists = encoder.lists()
    if len(analysis_lists.starts) - 1 > 1 << LIST_BITS:
        raise MorphdexError(f"an index holds at most {1 << LIST_BITS:,} different sets of readings")
    return {
        "recipes": _number_table(analysis_lists),
        "bundles": _number_table(tag_sets),
        "groups": record_table(_head_records(head_lists, words), 256),
        "edits": record_table(words.edits, 1024),
        "tags": record_table(((*tag, words.path_ranks[tag[0]]) for tag in words.tags), 256),
    }


def _blocks(lists: Lists, size: int) -> Iterator[Lists]:
    """So many lists at a time."""
    for first in range(0, len(lists.starts) - 1, size):
        starts = lists.starts[first : first + size + 1]
        yield Lists(starts - starts[0], lists.items[starts[0] : starts[-1]])


def _number_table(lists: Lists) -> bytes:
    blocks = (np.concatenate([np.diff(starts), items]) for starts, items in _blocks(lists, BLOCK_LISTS))
    return number_table(len(lists.starts) - 1, (block.astype("<i4").tobytes() for block in blocks))


def _head_records(head_lists: Lists, words: Vocabulary) -> Iterator[Record]:
    for starts, items in _blocks(head_lists, 10_000):
        columns = words.heads.take(items).columns[:3]
        heads = list(zip(*(column.to_pylist() for column in columns), strict=True))
        yield from ((heads[start:end],) for start, end in pairwise(starts.tolist()))
