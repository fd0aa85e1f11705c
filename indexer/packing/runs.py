"""Sort rows by form in bounded memory. `runs.pyx` is the compiled twin.

Rows are sorted a *run* at a time and wait in a file. Then all runs are merged, a *range* of forms at a time.
"""

from collections.abc import Iterator, Sequence
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.arrays import sort_order
from morphdex.indexer.packing.rows import Rows, SortedRows
from morphdex.indexer.packing.sorting import ROWS, Spill


class Runs:
    """While they are merged, about `block_rows` rows of each run are in memory."""

    def __init__(self, file: IO[bytes], block_rows: int) -> None:
        self._spill = Spill(file, block_rows)

    def add(self, batches: Sequence[Rows]) -> None:
        """Sort and store one run. Several threads may do so at once."""
        run = pa.concat_batches([pa.record_batch(list(rows), schema=ROWS) for rows in batches])
        self._spill.add(run.take(sort_order(run["form"])))

    def ranges(self, rows: int) -> Iterator[SortedRows]:
        """All rows in order, about so many at a time. No form is in two ranges."""
        for table in self._spill.ranges(rows):
            forms = table["form"].combine_chunks()
            order = sort_order(forms)
            distinct = pc.run_end_encode(forms.take(order))
            starts = np.insert(distinct.run_ends.to_numpy(), 0, 0)
            heads, tags = (table[name].to_numpy()[order] for name in ("head", "tag"))
            yield SortedRows(distinct.values, starts, heads, tags)
