"""Long lists of records or of numbers, stored in compressed blocks so that reading one costs one block."""

import json
import re
import struct
import sys
import zlib
from array import array
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, islice
from typing import Any

from morphdex.indexer.format.container import Container

Record = tuple[Any, ...]

BLOCK_BITS = 9
BLOCK_LISTS = 1 << BLOCK_BITS
_HEAD = struct.Struct("<II")
_FIRST_KEY = re.compile(rb'\[\[("(?:[^"\\]|\\.)*")')


def compressed(value: object) -> bytes:
    """A value as compressed JSON."""
    return zlib.compress(json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode())


def record_table(records: Iterable[Record], per_block: int) -> bytes:
    """The section that holds records of equal length. A block has them by column, which compresses better."""
    blocks, count, remaining = [], 0, iter(records)
    while block := list(islice(remaining, per_block)):
        blocks.append(compressed(list(zip(*block, strict=True))))
        count += len(block)
    return _section(count, per_block, blocks)


def number_table(count: int, blocks: Iterable[bytes]) -> bytes:
    """The section that holds lists of numbers.

    A block is the lengths of `BLOCK_LISTS` lists and then their items, all as little-endian 32-bit integers.
    """
    # Low bytes side by side, then the next ones, compress far better.
    planes = (b"".join(block[byte::4] for byte in range(4)) for block in blocks)
    return _section(count, BLOCK_LISTS, list(map(zlib.compress, planes)))


def _section(count: int, per_block: int, blocks: list[bytes]) -> bytes:
    ends = struct.pack(f"<{len(blocks)}Q", *accumulate(map(len, blocks)))
    return b"".join([_HEAD.pack(count, per_block), ends, *blocks])


class _Blocks:
    def __init__(self, file: Container, name: str) -> None:
        self._file, self._name = file, name
        data = file.section(name)
        self._count: int
        self.per_block: int
        self._count, self.per_block = _HEAD.unpack_from(data)
        self._number = -(-self._count // self.per_block)
        self._bounds = (0, *struct.unpack_from(f"<{self._number}Q", data, _HEAD.size))
        self._start = _HEAD.size + 8 * self._number
        if self._start + self._bounds[-1] != len(data) or self.per_block > 1 << 16:
            raise file.damaged(f"the blocks of its section '{name}' do not add up")

    def __len__(self) -> int:
        return self._count

    def content(self, block: int, most: int = 0) -> bytes:
        """A block, unpacked; or at `most` so many of its first bytes."""
        start, end = self._start + self._bounds[block], self._start + self._bounds[block + 1]
        packed = self._file.section(self._name)[start:end]
        return zlib.decompressobj().decompress(packed, most) if most else zlib.decompress(packed)

    def _size(self, block: int) -> int:
        return min(self.per_block, self._count - block * self.per_block)

    def _wrong(self) -> Exception:
        return self._file.damaged(f"its section '{self._name}' has the wrong records")


class NumberTable(_Blocks):
    """The lists of numbers of a section. None of them is an object until it is asked for."""

    def __init__(self, file: Container, name: str) -> None:
        super().__init__(file, name)
        self.blocks: list[array[int] | None] = [None] * self._number
        """List number `n` of a block that has been loaded is `block[block[n] : block[n + 1]]`."""
        if self.per_block != BLOCK_LISTS:
            raise self._wrong()

    def __getitem__(self, number: int) -> Sequence[int]:
        block, place = (
            self.blocks[number >> BLOCK_BITS] or self.load(number >> BLOCK_BITS),
            number % BLOCK_LISTS,
        )
        if number >= self._count:
            raise self._wrong()
        return block[block[place] : block[place + 1]]

    def __iter__(self) -> Iterator[Sequence[int]]:
        return map(self.__getitem__, range(self._count))

    def load(self, number: int) -> "array[int]":
        """Unpack a block and keep it."""
        with self._file.reading():
            planes, size = self.content(number), self._size(number)
            data, step = bytearray(len(planes)), len(planes) // 4
            for byte in range(4):
                data[byte::4] = planes[byte * step : (byte + 1) * step]
            numbers = array("i", data)
            if sys.byteorder == "big":
                numbers.byteswap()
            lengths = numbers[:size]
            if min(lengths) < 1 or size + sum(lengths) != len(numbers):
                raise self._wrong()
            # Past the end of the last block, a list runs backwards and so is empty.
            starts = array("i", [*accumulate(lengths, initial=BLOCK_LISTS + 1), *[0] * (BLOCK_LISTS - size)])
        block = self.blocks[number] = starts + numbers[size:]
        return block


class RecordTable(_Blocks):
    """The records of a section, by number, with fields of the given kinds.

    A block is decoded when it is first needed, and then kept.
    """

    def __init__(self, file: Container, name: str, *kinds: type | tuple[type, ...]) -> None:
        super().__init__(file, name)
        self._kinds = [set(kind) if isinstance(kind, tuple) else {kind} for kind in kinds]
        self._blocks: list[list[Record] | None] = [None] * self._number
        self._first_keys: dict[int, str] = {}

    def __getitem__(self, number: int) -> Record:
        block, place = divmod(number, self.per_block)
        return (self._blocks[block] or self._kept(block))[place]

    def __iter__(self) -> Iterator[Record]:
        for block, records in enumerate(self._blocks):
            yield from records or self._decoded(block)

    def find(self, key: str) -> Record | None:
        """A record whose first field is the key, in a table that is sorted by that field."""
        if (block := self.block_of(key)) < 0:
            return None
        records = self._blocks[block] or self._kept(block)
        record = records[bisect_right(records, key, key=lambda record: record[0]) - 1]
        return record if record[0] == key else None

    def block_of(self, key: str) -> int:
        """The block in which `find` looks, or -1."""
        with self._file.reading():
            return bisect_right(range(self._number), key, key=self._first_key) - 1

    def columns(self, block: int, count: int) -> list[list[Any]]:
        """The first few columns of a block. The others are not decoded, and nothing is kept."""
        with self._file.reading():
            text, columns, end = self.content(block).decode(), [], 0
            for kinds in self._kinds[:count]:
                column, end = json.JSONDecoder().raw_decode(text, end + 1)
                if len(column) != self._size(block) or not kinds.issuperset(map(type, column)):
                    raise self._wrong()
                columns.append(column)
        return columns

    def _first_key(self, block: int) -> str:
        if block not in self._first_keys:
            start = _FIRST_KEY.match(self.content(block, 256))
            self._first_keys[block] = json.loads(start[1]) if start else self[block * self.per_block][0]
        return self._first_keys[block]

    def _kept(self, block: int) -> list[Record]:
        records = self._blocks[block] = self._decoded(block)
        return records

    def _decoded(self, block: int) -> list[Record]:
        with self._file.reading():
            columns = json.loads(self.content(block))
            records = list(zip(*columns, strict=True))
            typed = all(
                kinds.issuperset(map(type, column))
                for kinds, column in zip(self._kinds, columns, strict=True)
            )
        if not typed or len(records) != self._size(block):
            raise self._wrong()
        return records
