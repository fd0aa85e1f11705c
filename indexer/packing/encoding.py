"""Turn the rows of each form into one number, which `format/decoding.py` turns back.

`encoding.pyx` is the compiled twin. Take the form *devAH*, whose two rows share the head *deva*:

1. The rows are put in the order of lookups, and one that comes twice is dropped.
2. The head is spelled by an edit, here "the stem is the form less 2 letters; add *a*". A head without a
   shared edit goes into the form's *head list* instead, and is named by its place there.
3. Rows in a row with one head make a *tag set*: `[edit, 2, PL+NOM, PL+VOC]`.
4. The numbers of the tag sets make the *analysis list*.
5. The form's value is the number of its head list above that of its analysis list.

Nothing in steps 3 to 5 names *deva*, so *rAmAH* gets the same value, and the automaton stores *AH* once.

Invariant: each kind of list is numbered in the order in which the sorted forms first use it. So the numbers
do not depend on where ranges are cut, and the same rows always give the same file.
"""

import numpy as np
import pyarrow.compute as pc

from morphdex.indexer.arrays import Integers, Lists, changes, joint_key, numbered_lists
from morphdex.indexer.format.decoding import LIST_BITS
from morphdex.indexer.packing.rows import SortedRows
from morphdex.indexer.packing.vocabulary import Vocabulary


class Encoder:
    """Takes the ranges in order. `analyses` counts the distinct rows so far."""

    def __init__(self, words: Vocabulary) -> None:
        self.analyses = 0
        self._words = words
        self._analysis_lists: dict[bytes, int] = {}
        self._tag_sets: dict[bytes, int] = {}
        self._head_lists: dict[bytes, int] = {b"": 0}

    def values(self, rows: SortedRows) -> Integers:
        """The value of each form of the next range."""
        words, count = self._words, len(rows.forms)
        form_of, head_of, tag_of = _best_first(rows, words)
        self.analyses += len(form_of)

        # From here on there is one item for each tag set, not for each row.
        opens = changes(form_of) | changes(head_of)
        firsts = np.flatnonzero(opens)
        form_of, head_of = form_of[firsts], head_of[firsts]
        edits = words.head_edits[head_of]
        places = pc.utf8_length(rows.forms).to_numpy()[form_of] - words.stem_lengths[head_of]
        listed = np.flatnonzero(edits < 0)
        head_lists, places[listed] = self._listed_heads(form_of[listed], head_of[listed], count)

        items = np.insert(tag_of, np.repeat(firsts, 2), np.column_stack([edits, places]).ravel())
        owners = np.repeat(np.arange(len(firsts)), np.diff(firsts, append=len(opens)) + 2)
        tag_sets = _numbers(items, owners, len(firsts), self._tag_sets)
        analysis_lists = _numbers(tag_sets, form_of, count, self._analysis_lists)
        return head_lists.astype(np.int64) << LIST_BITS | analysis_lists

    def lists(self) -> tuple[Lists, Lists, Lists]:
        """All analysis lists, tag sets and head lists, each by its number."""
        return _lists(self._analysis_lists), _lists(self._tag_sets), _lists(self._head_lists)

    def _listed_heads(self, form_of: Integers, head_of: Integers, count: int) -> tuple[Integers, Integers]:
        """The number of each form's head list, which is sorted; and the place of each given head in it."""
        key = joint_key([form_of, head_of])
        order = np.argsort(key, kind="stable")
        new = changes(key[order])
        member = np.cumsum(new, dtype=np.int64)
        first_member = np.maximum.accumulate(member * changes(form_of))
        places = np.empty_like(member)
        places[order] = member - first_member
        return _numbers(head_of[order][new], form_of[new], count, self._head_lists), places


def _best_first(rows: SortedRows, words: Vocabulary) -> tuple[Integers, Integers, Integers]:
    """The form, head and tag of each distinct row, in the order of lookups."""
    form_of = np.repeat(np.arange(len(rows.forms)), np.diff(rows.starts))
    head_of, tag_of = words.head_numbers[rows.heads], words.tag_numbers[rows.tags]
    cost = words.head_ranks[head_of] + words.tag_ranks[tag_of]
    key = joint_key([form_of, words.variants[tag_of], cost - cost.min(), head_of, tag_of])
    order = np.argsort(key, kind="stable")
    order = order[changes(key[order])]
    return form_of[order], head_of[order], tag_of[order]


def _numbers(items: Integers, owners: Integers, count: int, known: dict[bytes, int]) -> Integers:
    """The number of the list of each of `count` owners. New lists are added to those that are known."""
    local = numbered_lists(items, owners, count)
    numbers = [known.setdefault(key, len(known)) for key in local.dictionary.to_pylist()]
    renumbered: Integers = np.array(numbers, np.int32)[local.indices.to_numpy()]
    return renumbered


def _lists(known: dict[bytes, int]) -> Lists:
    return Lists(np.cumsum([0, *map(len, known)]) // 4, np.frombuffer(b"".join(known), np.int32))
