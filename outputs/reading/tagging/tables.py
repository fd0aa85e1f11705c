"""Rows as TSV, CSV, JSON Lines, JSON, Parquet and Excel workbooks."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from json.encoder import encode_basestring as quoted
from math import isnan
from typing import Any, BinaryIO

import numpy as np

from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.documents.spreadsheets import csv_cell, tsv_cell, write_workbook
from morphdex.outputs.reading.tagging.blocks import COLUMNS, RowBlock, WordEntry, json_fields, spread
from morphdex.outputs.reading.tagging.joining import Column, joined
from morphdex.outputs.reading.tagging.writers import Writer, formatted

_NUMBERS = ("sentence", "line", "start", "end")


class Tsv(Writer):
    separator, line_end = "\t", "\n"
    head = "\t".join(COLUMNS) + "\n"
    cell = staticmethod(tsv_cell)

    def __init__(self, index: InnerIndex) -> None:
        super().__init__(index)
        self._common_cell = lru_cache(1 << 16)(self.cell)

    def render(self, block: RowBlock) -> bytes:
        cells = _columns(block, "", self._common_cell, self._cells)
        columns = [column for cell in cells for column in (cell, self.separator)]
        return joined(len(block.entry), [*columns, block.confidences("{}", ""), self.line_end])

    def _cells(self, entry: WordEntry) -> str:
        return self.separator.join(
            [*map(self._common_cell, entry.best), entry.status, self.cell(entry.others_json)]
        )


class Csv(Tsv):
    """The byte-order mark tells Excel that this is UTF-8."""

    separator, line_end = ",", "\r\n"
    head = "\ufeff" + ",".join(COLUMNS) + "\r\n"
    cell = staticmethod(csv_cell)


class JsonLines(Writer):
    def render(self, block: RowBlock) -> bytes:
        names = (*COLUMNS[:7], "", "place")
        keys = [("{" if name == "file" else ", ") + f'"{name}": ' * bool(name) for name in names]
        columns = [x for pair in zip(keys, _columns(block, "null", quoted, _json), strict=True) for x in pair]
        return joined(
            len(block.entry), [*columns, ', "confidence": ', block.confidences("{}", "null"), "}\n"]
        )


class Json(JsonLines):
    """One array of the rows."""

    def write(self, pieces: Iterable[bytes], file: BinaryIO) -> None:
        file.write(b"[")
        for number, piece in enumerate(filter(None, pieces)):
            file.write((b",\n" if number else b"\n") + piece[:-1].replace(b"\n", b",\n"))
        file.write(b"\n]\n")


class Parquet(Writer):
    needs_file = "Parquet"

    def render(self, block: RowBlock) -> Any:
        import pyarrow as pa

        def column(values: Iterable[str], numbers: Any) -> Any:
            # Parquet wants no value twice in a dictionary.
            return pa.array(values, pa.string()).dictionary_encode().take(pa.array(numbers))

        if not (rows := len(block.entry)):
            return None
        offsets = [pa.nulls(rows, pa.int64())] * 2 if block.source else [block.start, block.end]
        name = column([block.origin.file.encode(errors="replace").decode()], np.zeros(rows, np.int32))
        token, part = column(block.tokens, block.token), block.part.astype(np.int32)
        words = [column(values, block.entry) for values in zip(*formatted(block, _fields), strict=True)]
        last = column(block.places, block.place), pa.array(block.confidence, mask=np.isnan(block.confidence))
        return pa.table(
            [name, block.sentence, block.line, *offsets, token, part, *words, *last], schema=_schema()
        )

    def write(self, pieces: Iterable[Any], file: BinaryIO) -> None:
        from concurrent.futures import ThreadPoolExecutor

        import pyarrow.parquet as pq

        options: dict[str, Any] = {
            "use_dictionary": [name for name in COLUMNS if name not in _NUMBERS],
            "column_encoding": dict.fromkeys(_NUMBERS, "DELTA_BINARY_PACKED"),
            "dictionary_pagesize_limit": 1 << 28,
        }
        options |= {"compression": "zstd", "write_statistics": False, "store_schema": False}
        # Arrow writes one block while the next is tagged.
        with pq.ParquetWriter(file, _schema(), **options) as writer, ThreadPoolExecutor(1) as pool:
            writing = pool.submit(lambda: None)
            for table in pieces:
                if table is not None:
                    writing.result()
                    writing = pool.submit(writer.write_table, table)
            writing.result()


class Workbook(Writer):
    needs_file = "A workbook"

    def render(self, block: RowBlock) -> list[tuple[Any, ...]]:
        offsets = (
            [[None] * len(block.entry)] * 2 if block.source else [block.start.tolist(), block.end.tolist()]
        )
        tokens, places = spread(block.tokens, block.token), spread(block.places, block.place)
        before = zip(
            block.sentence.tolist(), block.line.tolist(), *offsets, tokens, block.part.tolist(), strict=True
        )
        after = zip(places, (None if isnan(x) else x for x in block.confidence.tolist()), strict=True)
        rows = zip(before, spread(formatted(block, _fields), block.entry), after, strict=True)
        return [(block.origin.file, *first, *word, *last) for first, word, last in rows]

    def write(self, pieces: Iterable[list[tuple[Any, ...]]], file: BinaryIO) -> None:
        write_workbook(COLUMNS, (row for rows in pieces for row in rows), file)


def _columns(
    block: RowBlock, no_offset: str, cell: Callable[[str], str], word: Callable[[WordEntry], str]
) -> list[Column]:
    """The columns up to `place`, with all those of a word as one."""
    offsets: list[Column] = [no_offset, no_offset] if block.source else [block.start, block.end]
    token, place = ([*map(cell, block.tokens)], block.token), ([*map(cell, block.places)], block.place)
    words = formatted(block, word), block.entry
    return [cell(block.origin.file), block.sentence, block.line, *offsets, token, block.part, words, place]


def _fields(entry: WordEntry) -> tuple[str, ...]:
    return (*entry.best, entry.status, entry.others_json)


def _json(entry: WordEntry) -> str:
    return f'{json_fields(entry.best)}, "status": "{entry.status}", "others": {entry.others_json}'


def _schema() -> Any:
    import pyarrow as pa

    kinds = {"part": pa.int32(), "confidence": pa.float64()} | dict.fromkeys(_NUMBERS, pa.int64())
    return pa.schema((name, kinds.get(name, pa.dictionary(pa.int32(), pa.string()))) for name in COLUMNS)
