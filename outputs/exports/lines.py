"""Lines of text in Arrow arrays: join them, and sort more of them than memory holds."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryFile

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.arrays import Flags
from morphdex.indexer.packing.sorting import ROWS, Spill
from morphdex.outputs.exports.selection import Selection

_BLOCK_LINES, _MERGED_LINES = 1_000, 100_000


def joined(*parts: pa.Array | str) -> pa.Array:
    """The parts of each row, one after the other."""
    return pc.binary_join_element_wise(*parts, "")


def differs(texts: pa.Array) -> Flags:
    """Whether each text differs from the one before it."""
    flags = np.ones(len(texts), np.bool_)
    flags[1:] = pc.not_equal(texts[1:], texts[:-1]).to_numpy(zero_copy_only=False)
    return flags


def gathered(texts: pa.Array, firsts: Flags, separator: str = "") -> pa.Array:
    """One text for each run of rows that begins where `firsts` is true."""
    offsets = np.append(np.flatnonzero(firsts), len(texts)).astype(np.int32)
    return pc.binary_join(pa.ListArray.from_arrays(offsets, texts), pa.scalar(separator, texts.type))


def content(texts: pa.Array) -> bytes:
    """The bytes of all rows."""
    whole = pa.ListArray.from_arrays([0, len(texts)], texts.cast(pa.binary()))
    data: bytes = pc.binary_join(whole, b"")[0].as_py()
    return data


def in_order(selection: Selection, batches: Iterable[pa.Array], folder: Path) -> Iterator[pa.Array]:
    """The distinct lines of all batches, in the order of their bytes. They wait in a file in `folder`."""
    with TemporaryFile(dir=folder) as file:
        spill, count = Spill(file, _BLOCK_LINES), 0
        for lines in batches:
            unused = np.zeros(len(lines), np.int32)
            spill.add(pa.record_batch([lines.sort(), unused, unused], schema=ROWS))
            count += len(lines)
        for table in selection.counted(spill.ranges(_MERGED_LINES), "Writing", count):
            lines = table["form"].combine_chunks().sort()
            yield lines.filter(differs(lines))


def write_in_order(selection: Selection, batches: Iterable[pa.Array], path: Path) -> None:
    """Write lines that each begin with a sort key and a tab, in order and without the key."""
    with path.open("wb") as file:
        for lines in in_order(selection, batches, path.parent):
            file.write(content(joined(pc.list_element(pc.split_pattern(lines, "\t", max_splits=1), 1), "\n")))
