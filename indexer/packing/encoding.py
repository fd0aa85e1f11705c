"""Turn the rows of each form into one number. `decoding` explains that number, and turns it back."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.arrays import Integers, changes, joint_key, numbered_lists, sort_order
from morphdex.indexer.format.decoding import RECIPE_BITS
from morphdex.indexer.format.tables import RACK_BLOCK, Record, racked, shelved
from morphdex.indexer.packing.vocabulary import Vocabulary
from morphdex.lexicon.errors import MorphdexError


class Range(NamedTuple):
    """Forms in order, each with its recipe and group; and for each row its form and its head."""

    forms: pa.Array
    recipes: pa.DictionaryArray
    groups: pa.DictionaryArray
    form_of: Integers
    head_of: Integers


def encode_range(table: pa.Table, words: Vocabulary) -> Range:
    """Encode all rows of some forms. Nothing here depends on other ranges, so threads may share the work."""
    forms, form_of, head_of, tag_of = _best_first(table, words)
    edit_of = words.head_edits[head_of]
    listed = np.flatnonzero(edit_of < 0)
    groups, slots = _groups(form_of[listed], head_of[listed], len(forms))
    readings = np.empty((len(form_of), 3), np.int32)
    readings[:, 0] = edit_of
    readings[:, 1] = pc.utf8_length(forms).to_numpy()[form_of] - words.stem_lengths[head_of]
    readings[listed, 1] = slots
    readings[:, 2] = tag_of
    recipes = numbered_lists(readings.view("V12").ravel(), form_of, len(forms))
    return Range(forms, recipes, groups, form_of, head_of)


def _best_first(table: pa.Table, words: Vocabulary) -> tuple[pa.Array, Integers, Integers, Integers]:
    """The distinct forms, and the form, head and tag of each distinct row, in the order of lookups."""
    forms = table["form"].combine_chunks()
    by_form = sort_order(forms)
    runs = pc.run_end_encode(forms.take(by_form))
    form_of = np.repeat(np.arange(len(runs.values)), np.diff(runs.run_ends.to_numpy(), prepend=0))
    head_of = words.head_numbers[table["head"].to_numpy()[by_form]]
    tag_of = words.tag_numbers[table["tag"].to_numpy()[by_form]]
    cost = words.head_ranks[head_of] + words.tag_ranks[tag_of]
    key = joint_key([form_of, words.variants[tag_of], cost - cost.min(), head_of, tag_of])
    order = np.argsort(key, kind="stable")
    order = order[changes(key[order])]
    return runs.values, form_of[order], head_of[order], tag_of[order]


def _groups(form_of: Integers, head_of: Integers, forms: int) -> tuple[pa.DictionaryArray, Integers]:
    """The sorted heads of each form, and the place of each row's head among them."""
    key = joint_key([form_of, head_of])
    order = np.argsort(key, kind="stable")
    new = changes(key[order])
    member = np.cumsum(new, dtype=np.int64)
    slots = np.empty_like(member)
    slots[order] = member - np.maximum.accumulate(member * changes(form_of))
    return numbered_lists(head_of[order][new], form_of[new], forms), slots


class Encoder:
    """Numbers recipes and groups in the order in which forms first use them, wherever ranges are cut."""

    def __init__(self, words: Vocabulary) -> None:
        self._words = words
        self._recipes: dict[bytes, int] = {}
        self._groups: dict[bytes, int] = {b"": 0}

    def values(self, part: Range) -> Integers:
        """The number of each form of the next range."""
        recipes, groups = _renumbered(part.recipes, self._recipes), _renumbered(part.groups, self._groups)
        if len(self._recipes) > 1 << RECIPE_BITS:
            raise MorphdexError(f"an index holds at most {1 << RECIPE_BITS:,} different sets of readings")
        return groups << RECIPE_BITS | recipes

    def sections(self) -> dict[str, bytes]:
        """The tables that the numbers point into."""
        words, bundles = self._words, dict[bytes, int]()
        recipes = racked(len(self._recipes), (_recipe_block(x, bundles) for x in _blocks(self._recipes)))
        return {
            "recipes": recipes,
            "bundles": racked(len(bundles), map(_bundle_block, _blocks(bundles))),
            "groups": shelved(self._group_records(), 256),
            "edits": shelved(words.edits, 1024),
            "tags": shelved(((*tag, words.path_ranks[tag[0]]) for tag in words.tags), 256),
        }

    def _group_records(self) -> Iterator[Record]:
        remaining = iter(self._groups)
        while groups := list(islice(remaining, 10_000)):
            members = self._words.heads.take(np.frombuffer(b"".join(groups), np.int32))
            heads = zip(*(column.to_pylist() for column in members.columns[:3]), strict=True)
            yield from ((list(islice(heads, len(group) // 4)),) for group in groups)


def _renumbered(local: pa.DictionaryArray, numbers: dict[bytes, int]) -> Integers:
    known = np.array(
        [numbers.setdefault(key, len(numbers)) for key in local.dictionary.to_pylist()], np.int64
    )
    renumbered: Integers = known[local.indices.to_numpy()]
    return renumbered


def _blocks(lists: Iterable[bytes]) -> Iterator[tuple[Integers, Integers]]:
    """Some lists at a time: all their readings, each an edit, a place and a tag; and the list of each."""
    remaining = iter(lists)
    while some := list(islice(remaining, RACK_BLOCK)):
        owners = np.repeat(np.arange(len(some)), [len(readings) // 12 for readings in some])
        yield np.frombuffer(b"".join(some), np.int32).reshape(-1, 3), owners


def _recipe_block(block: tuple[Integers, Integers], bundles: dict[bytes, int]) -> bytes:
    """Recipes as lists of bundles, which are their runs of readings with one head."""
    readings, recipe_of = block
    new = changes(recipe_of) | changes(readings[:, 0]) | changes(readings[:, 1])
    runs = numbered_lists(readings.view("V12").ravel(), np.cumsum(new) - 1, int(new.sum()))
    return np.concatenate([np.bincount(recipe_of[new]), _renumbered(runs, bundles)]).astype("<i4").tobytes()


def _bundle_block(block: tuple[Integers, Integers]) -> bytes:
    """Of all readings but a bundle's first, only the tag is kept."""
    readings, bundle_of = block
    kept = changes(bundle_of)[:, None] | np.array([False, False, True])
    return np.concatenate([np.bincount(bundle_of) + 2, readings[kept]]).astype("<i4").tobytes()
