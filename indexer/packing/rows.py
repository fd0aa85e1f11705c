"""Rows on their way through the packer. Heads and tags have the numbers that the `Collector` gave them."""

from typing import NamedTuple

import pyarrow as pa

from morphdex.indexer.arrays import Integers


class Rows(NamedTuple):
    """The form, the head and the tag of each row."""

    forms: pa.Array
    heads: Integers
    tags: Integers


class SortedRows(NamedTuple):
    """Distinct forms in order. Form `n` has the rows from `starts[n]` to `starts[n + 1]`, in any order."""

    forms: pa.Array
    starts: Integers
    heads: Integers
    tags: Integers
