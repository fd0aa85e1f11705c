"""A long list of records, stored in compressed blocks so that reading one record costs one block."""

import json
import struct
import zlib
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate, islice
from typing import Any

from morphdex.indexer.container import Container

Record = tuple[Any, ...]

_HEAD = struct.Struct("<II")


def compressed(value: object) -> bytes:
    """A value as compressed JSON."""
    return zlib.compress(json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode())


def shelved(records: Iterable[Record], per_block: int) -> bytes:
    """The section that holds records of equal length. A block has them by column, which compresses better."""
    blocks, count, remaining = [], 0, iter(records)
    while block := list(islice(remaining, per_block)):
        blocks.append(compressed(list(zip(*block, strict=True))))
        count += len(block)
    ends = struct.pack(f"<{len(blocks)}Q", *accumulate(map(len, blocks)))
    return b"".join([_HEAD.pack(count, per_block), ends, *blocks])


class Shelf:
    """The records of a section, by number, with fields of the given kinds.

    A block is decoded when it is first needed, and then kept.
    """

    def __init__(self, file: Container, name: str, *kinds: type | tuple[type, ...]) -> None:
        self._file, self._name = file, name
        self._kinds = [set(kind) if isinstance(kind, tuple) else {kind} for kind in kinds]
        data = file.section(name)
        self._count: int
        self._per_block: int
        self._count, self._per_block = _HEAD.unpack_from(data)
        blocks = -(-self._count // self._per_block)
        self._bounds = (0, *struct.unpack_from(f"<{blocks}Q", data, _HEAD.size))
        self._start = _HEAD.size + 8 * blocks
        self._blocks: list[list[Record] | None] = [None] * blocks
        if self._start + self._bounds[-1] != len(data) or self._per_block > 1 << 16:
            raise file.damaged(f"the blocks of its section '{name}' do not add up")

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, number: int) -> Record:
        block, place = divmod(number, self._per_block)
        return (self._blocks[block] or self._kept(block))[place]

    def __iter__(self) -> Iterator[Record]:
        for block, records in enumerate(self._blocks):
            yield from records or self._decoded(block)

    def find(self, key: str) -> Record | None:
        """A record whose first field is the key, on a shelf that is sorted by that field."""
        block = bisect_right(range(0, self._count, self._per_block), key, key=lambda n: self[n][0]) - 1
        if block < 0:
            return None
        records = self._blocks[block] or self._kept(block)
        record = records[bisect_right(records, key, key=lambda record: record[0]) - 1]
        return record if record[0] == key else None

    def _kept(self, block: int) -> list[Record]:
        records = self._blocks[block] = self._decoded(block)
        return records

    def _decoded(self, block: int) -> list[Record]:
        start, end = self._start + self._bounds[block], self._start + self._bounds[block + 1]
        with self._file.reading():
            columns = json.loads(zlib.decompress(self._file.section(self._name)[start:end]))
            records = list(zip(*columns, strict=True))
            typed = all(
                kinds.issuperset(map(type, column))
                for kinds, column in zip(self._kinds, columns, strict=True)
            )
        if not typed or len(records) != min(self._per_block, self._count - block * self._per_block):
            raise self._file.damaged(f"its section '{self._name}' has the wrong records")
        return records
