"""Whole stretches of an index as Arrow tables: what `Assembler.analyses` does, a column at a time."""

from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.generator.schema import SCHEMA
from morphdex.indexer.arrays import Integers, changes
from morphdex.indexer.format.decoding import LIST_BITS, LIST_MASK, Decoder
from morphdex.indexer.format.tables import BLOCK_LISTS, NumberTable

_FORMS = 100_000


def form_arrays(keys: Iterator[bytes]) -> Iterator[pa.Array]:
    """Keys of the automaton as arrays of text."""
    while batch := list(islice(keys, _FORMS)):
        yield pa.array(batch, pa.binary()).cast(pa.string())


def row_tables(keys: Iterator[bytes], values: Iterator[int], decoder: Decoder) -> Iterator[pa.Table]:
    """Entries of the automaton as tables of rows."""
    tables = _Tables(decoder)
    for forms in form_arrays(keys):
        yield tables.rows(forms, np.fromiter(values, np.int64, len(forms)))


class _Tables:
    """The decoder's tables as arrays."""

    def __init__(self, decoder: Decoder) -> None:
        self._analysis_lists, tag_sets = _lists(decoder.analysis_lists), _lists(decoder.tag_sets)
        self._edit_of, self._places = (pc.list_element(tag_sets, field).to_numpy() for field in range(2))
        self._tag_sets = pc.list_slice(tag_sets, 2)
        head_lists = pa.array((heads for (heads,) in decoder.head_lists), pa.list_(pa.list_(pa.string())))
        self._head_starts = head_lists.offsets.to_numpy()
        self._heads = [pc.list_element(head_lists.flatten(), field) for field in range(3)]
        self._edits = _columns(decoder.edits, 4)
        self._tags = [column.dictionary_encode() for column in _columns(decoder.tags, 4)]

    def rows(self, forms: pa.Array, values: Integers) -> pa.Table:
        """The rows of forms with these numbers."""
        form_of, tag_sets = _flattened(self._analysis_lists.take(values & LIST_MASK))
        edits, places = self._edit_of[tag_sets], self._places[tag_sets]
        listed, spelled = np.flatnonzero(edits < 0), np.flatnonzero(edits >= 0)
        members, head_of_listed = np.unique(
            self._head_starts[values[form_of[listed]] >> LIST_BITS] + places[listed], return_inverse=True
        )
        heads, head_of_spelled = self._spelled(forms.take(form_of[spelled]), edits[spelled], places[spelled])
        head_of = np.empty(len(tag_sets), np.int64)
        head_of[listed], head_of[spelled] = head_of_listed, head_of_spelled + len(members)
        tag_set_of, tag_of = _flattened(self._tag_sets.take(tag_sets))
        columns = [
            pa.concat_arrays([named.take(members), edited]).dictionary_encode().take(head_of[tag_set_of])
            for named, edited in zip(self._heads, heads, strict=True)
        ]
        lexeme, lemma, gloss = columns
        tags = [column.take(tag_of) for column in self._tags]
        return pa.table([forms.take(form_of[tag_set_of]), lexeme, lemma, gloss, *tags], schema=SCHEMA)

    def _spelled(self, forms: pa.Array, edits: Integers, cuts: Integers) -> tuple[list[pa.Array], Integers]:
        """The distinct heads that edits make of forms, and the head of each form."""
        if not len(forms):
            return [forms] * 3, edits
        order = np.argsort(cuts.astype(np.int16), kind="stable")
        pieces = [
            pc.utf8_slice_codeunits(forms.take(same), 0, -int(cuts[same[0]]) or None)
            for same in np.split(order, np.flatnonzero(changes(cuts[order]))[1:])
        ]
        stems = pa.concat_arrays(pieces).dictionary_encode()
        key = np.empty(len(forms), np.int64)
        key[order] = stems.indices.to_numpy()
        distinct, head_of = np.unique(key << 32 | edits, return_inverse=True)
        stem = stems.dictionary.take(distinct >> 32)
        ending, before, after, gloss = (column.take(distinct & 0xFFFFFFFF) for column in self._edits)
        join = pc.binary_join_element_wise
        return [join(before, stem, after, ""), join(stem, ending, ""), gloss], head_of


def _lists(table: NumberTable) -> pa.Array:
    blocks = [
        np.frombuffer(block or table.load(number), np.int32) for number, block in enumerate(table.blocks)
    ]
    lists = (
        pa.LargeListArray.from_arrays(_starts(x, len(table) - n * BLOCK_LISTS), x)
        for n, x in enumerate(blocks)
    )
    return pa.chunked_array(lists, pa.large_list(pa.int32())).combine_chunks()


def _starts(block: Integers, left: int) -> Integers:
    return block[: min(left, BLOCK_LISTS) + 1]


def _columns(records: Iterable[tuple[str, ...]], count: int) -> list[pa.Array]:
    rows = list(records)
    return [pa.array([row[field] for row in rows], pa.string()) for field in range(count)]


def _flattened(lists: pa.Array) -> tuple[Integers, Integers]:
    """For each item of some lists, the number of its list and the item."""
    return pc.list_parent_indices(lists).to_numpy(), lists.flatten().to_numpy()
