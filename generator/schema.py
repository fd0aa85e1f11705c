"""The columns of a shard, and how they are written."""

from collections.abc import Iterable, Sequence

import pyarrow as pa

from morphdex.lexicon.model import Analysis

_GROUP_ROWS = 250_000
_LARGE_TABLE = 50_000
"""A table of so many rows is written as it is. To join it to others would take longer than it saves."""
_REPEATED = pa.dictionary(pa.int32(), pa.string())

SCHEMA = pa.schema(
    pa.field(name, pa.string() if name == "form" else _REPEATED, nullable=False) for name in Analysis._fields
)
"""The fields of an analysis. All but the form repeat, so in memory they are numbers into a dictionary."""


def table_of(rows: Sequence[Sequence[str]]) -> pa.Table:
    """Analyses as a table."""
    columns = zip(*rows, strict=True) if rows else [()] * len(SCHEMA)
    return pa.table(
        [pa.array(column, f.type) for column, f in zip(columns, SCHEMA, strict=True)], SCHEMA.names
    ).cast(SCHEMA)


def parquet_of(tables: Iterable[pa.Table]) -> tuple[bytes, int]:
    """Rows as zstd Parquet, whose columns every reader sees as plain text; and how many they are."""
    import pyarrow.parquet as pq

    sink, rows, group = pa.BufferOutputStream(), 0, list[pa.Table]()
    with pq.ParquetWriter(
        sink,
        SCHEMA,
        compression="zstd",
        use_dictionary=SCHEMA.names[1:],
        # A form mostly begins as the one before it does. Storing only the rest makes a third of the bytes.
        column_encoding={"form": "DELTA_BYTE_ARRAY"},
        write_batch_size=1 << 15,
        write_statistics=False,
        store_schema=False,
    ) as writer:

        def flush() -> None:
            writer.write_table(pa.concat_tables(group).unify_dictionaries().combine_chunks())
            group.clear()

        for table in filter(len, tables):
            group.append(table)
            rows += len(table)
            if len(group[0]) >= _LARGE_TABLE or sum(map(len, group)) >= _GROUP_ROWS:
                flush()
        if group:
            flush()
    return sink.getvalue().to_pybytes(), rows
