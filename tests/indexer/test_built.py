"""The indexes of the bundled languages, against their shards."""

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import morphdex
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.folders import bundled_languages
from morphdex.lexicon.model import Analysis

PLAIN = pa.schema((name, pa.large_string()) for name in Analysis._fields)


def in_order(tables):
    table = pa.concat_tables(table.cast(PLAIN) for table in tables).combine_chunks()
    return table.sort_by([(name, "ascending") for name in PLAIN.names])


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("language", "lexicon"), [*((code, "core") for code in bundled_languages()), ("xto", "full")]
)
def test_every_row_of_the_shards_comes_back_and_nothing_else(built, language, lexicon):
    path = built(language, lexicon)
    store = InnerIndex.of(morphdex.open(path))
    assert in_order(store.batches()).equals(
        in_order(map(pq.read_table, path.parent.glob("shards/*.parquet")))
    )
    for table in store.batches():
        rows = [Analysis(**fields) for fields in table.slice(0, 500).to_pylist()]
        found = [analysis for form in dict.fromkeys(row.form for row in rows) for analysis in store.get(form)]
        assert found[: len(rows)] == rows
