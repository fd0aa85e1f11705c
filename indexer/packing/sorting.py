"""Sort rows by form in bounded memory: sorted blocks go to a temporary file, and come back merged."""

from collections.abc import Iterator
from threading import Lock
from typing import IO, NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

ROWS = pa.schema([("form", pa.string()), ("head", pa.int32()), ("tag", pa.int32())])


class _Block(NamedTuple):
    first: str
    start: int
    stored: int
    size: int


class Spill:
    """Sorted runs of rows, cut into blocks. Memory holds only the first form and the place of each block."""

    def __init__(self, file: IO[bytes], block_rows: int) -> None:
        self._file, self._block_rows = file, block_rows
        self._blocks: list[_Block] = []
        self._lock = Lock()

    def add(self, run: pa.RecordBatch) -> None:
        """Store rows that are sorted by form. Several threads may do so at once."""
        for start in range(0, len(run), self._block_rows):
            block = run.slice(start, self._block_rows)
            data = block.serialize()
            stored = pa.compress(data, "lz4")
            with self._lock:
                self._blocks.append(_Block(block[0][0].as_py(), self._file.tell(), len(stored), len(data)))
                self._file.write(stored)

    def ranges(self, rows: int) -> Iterator[pa.Table]:
        """Tables of about so many rows, each with all rows of its forms, and all before those of the next.

        Blocks are read in the order of their first forms. So whatever sorts before the first form of the next
        block is complete, and what must wait is at most one block of each run.
        """
        waiting: list[pa.RecordBatch] = []
        fresh = 0
        for block in sorted(self._blocks):
            if fresh >= rows:
                table = pa.Table.from_batches(waiting, ROWS).combine_chunks()
                complete = pc.less(table["form"], block.first)
                waiting, fresh = table.filter(pc.invert(complete)).to_batches(), 0
                if len(table := table.filter(complete)):
                    yield table
            self._file.seek(block.start)
            data = pa.decompress(self._file.read(block.stored), block.size, "lz4")
            waiting.append(pa.ipc.read_record_batch(data, ROWS))
            fresh += len(waiting[-1])
        if waiting:
            yield pa.Table.from_batches(waiting, ROWS)
