"""The columns of a shard."""

from collections.abc import Sequence

import pyarrow as pa

from morphdex.lexicon.model import Analysis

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
