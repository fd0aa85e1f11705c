"""What differs between two indexes, found in one pass over both with a batch of each in memory."""

from collections.abc import Callable, Iterator
from itertools import chain, groupby, islice
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.model import Analysis

KINDS = ("added", "removed", "reanalysed")

_MOST_SORTED = 50_000
_TEXT = pa.schema((name, pa.string()) for name in Analysis._fields)


class Change(NamedTuple):
    """A form, one of `KINDS`, and the analyses that only the old and only the new index has for it."""

    form: str
    change: str
    old: tuple[Analysis, ...]
    new: tuple[Analysis, ...]


def differences(old: InnerIndex, new: InnerIndex) -> Iterator[Change]:
    """The forms whose sets of analyses differ, in dictionary order if there are few enough to hold.

    A longer list comes in the order of code points.
    """
    changes = chain.from_iterable(_changes(*pair) for pair in _aligned(_rows(old), _rows(new)))
    first = list(islice(changes, _MOST_SORTED + 1))
    if len(first) <= _MOST_SORTED:
        first.sort(key=lambda change: new.writing.sort_key(change.form))
    yield from chain(first, changes)


def written(change: Change, write: Callable[[str], str]) -> Change:
    """A change with its forms and lemmas in another script."""
    old, new = (
        tuple(x._replace(form=write(x.form), lemma=write(x.lemma)) for x in side) for side in change[2:]
    )
    return Change(write(change.form), change.change, old, new)


def _rows(store: InnerIndex) -> Iterator[pa.Table]:
    return (table.cast(_TEXT) for table in store.batches() if len(table))


def _aligned(*sides: Iterator[pa.Table]) -> Iterator[list[pa.Table]]:
    """The rows that each side has for one range of forms after another."""
    empty = _TEXT.empty_table()
    held = [empty] * len(sides)
    while any(held := [table or next(side, empty) for table, side in zip(held, sides, strict=True)]):
        last = min(table["form"][-1].as_py() for table in held if table)
        cuts = [pc.sum(pc.less_equal(table["form"], last)).as_py() or 0 for table in held]
        yield [table[:cut] for table, cut in zip(held, cuts, strict=True)]
        held = [table[cut:] for table, cut in zip(held, cuts, strict=True)]


def _changes(old: pa.Table, new: pa.Table) -> Iterator[Change]:
    if old.equals(new):
        return
    old_keys, new_keys = (pc.binary_join_element_wise(*table.columns, "\t") for table in (old, new))
    lost = old.filter(pc.invert(pc.is_in(old_keys, new_keys)))
    gained = new.filter(pc.invert(pc.is_in(new_keys, old_keys)))
    changed = pa.chunked_array(lost["form"].chunks + gained["form"].chunks, pa.string()).unique().sort()
    before, after = (pc.is_in(changed, table["form"]).to_pylist() for table in (old, new))
    only_old, only_new = _by_form(lost), _by_form(gained)
    for form, was, still in zip(changed.to_pylist(), before, after, strict=True):
        kind = "added" if not was else "reanalysed" if still else "removed"
        yield Change(form, kind, only_old.get(form, ()), only_new.get(form, ()))


def _by_form(table: pa.Table) -> dict[str, tuple[Analysis, ...]]:
    rows = map(Analysis._make, zip(*table.to_pydict().values(), strict=True))
    return {form: tuple(same) for form, same in groupby(rows, key=lambda row: row.form)}
