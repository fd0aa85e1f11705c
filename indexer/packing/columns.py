"""What the packer's first pass finds out about whole columns. `columns.pyx` is the compiled twin."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from morphdex.indexer.arrays import Integers, joint_key, numbered


def combinations(columns: Sequence[Integers]) -> tuple[Integers, Integers]:
    """A number for each row that is the same where all its columns are, and a row that has each number."""
    return numbered(joint_key(columns))


def stem_lengths(lemmas: pa.Array, forms: pa.Array, head_of: Integers) -> Integers:
    """For each head, how many characters its lemma and all its forms begin with. Each head has a form."""
    # What the first and the last form in sorted order begin with, all forms begin with.
    by_head = pa.table({"head": head_of, "form": forms}).group_by("head", use_threads=False)
    ends = by_head.aggregate([("form", "min"), ("form", "max")]).sort_by("head")
    texts = (column.to_pylist() for column in (lemmas, ends["form_min"], ends["form_max"]))
    return np.fromiter(map(_shared_length, *texts), np.int32, len(lemmas))


def _shared_length(stem: str, first: str, last: str) -> int:
    while not (first.startswith(stem) and last.startswith(stem)):
        stem = stem[:-1]
    return len(stem)
