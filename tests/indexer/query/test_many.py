"""`lookup_many` takes words in any container. `test_finding` compares its rows with those of `lookup`."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import morphdex
from morphdex import Analysis, MorphdexError
from morphdex.indexer.query import batches, many
from tests.indexer.toy import packed, row
from tests.native import both_ways

WORDS = ["zar", None, "xyz", "Käl", "", "zar"]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return packed(tmp_path_factory.mktemp("many"), [row("zar"), row("käl"), row("käl", path="A+B")])


@pytest.fixture(params=both_ways(batches))
def index(request, path, monkeypatch):
    monkeypatch.setattr(many, "columns", request.param.columns)
    return morphdex.open(path)


@pytest.mark.parametrize(
    "contain",
    [
        *(list, tuple, iter, np.array, pa.array, pd.Series, pd.Index),
        lambda words: [float("nan") if word is None else word or "\ud800" for word in words],
        lambda words: pd.Series(words, index=range(6, 0, -1), dtype="category"),
        lambda words: pd.Series(words, dtype="string"),
        lambda words: pd.Series(words, dtype="string").tolist(),
        lambda words: pa.array(["käl", None, "a", *words], pa.large_string())[3:],
        lambda words: pa.array(words, pa.string_view()),
        lambda words: pa.chunked_array([words[:3], [], words[3:]], pa.string()).dictionary_encode(),
    ],
)
def test_any_container_gives_the_same_table(index, contain):
    table = index.lookup_many(contain(WORDS))
    assert table.column_names == ["position", *Analysis._fields]
    assert table["position"].to_pylist() == [0, 3, 3, 5]
    assert list(table.to_pandas()["lemma"]) == ["zar", "käl", "käl", "zar"]


@pytest.mark.parametrize(
    "words", [[], [None], ["xyz"], pd.Series([np.nan]), pa.chunked_array([], pa.string())]
)
def test_no_rows_still_have_their_columns(index, words):
    table = index.lookup_many(words)
    assert (len(table), table.schema) == (0, index.lookup_many("zar").schema)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (None, "a list or one column of words, not NoneType"),
        (pd.DataFrame({"word": ["zar"]}), "one column of words, not DataFrame"),
        (["zar", 7], "at position 1 is 7"),
        ([b"zar"], "at position 0 is b'zar'"),
        (pa.array([7]), "as text, not as int64"),
    ],
)
def test_what_is_no_list_of_words_is_refused(index, words, message):
    with pytest.raises(MorphdexError, match=message):
        index.lookup_many(words)


def test_positions_go_on_from_chunk_to_chunk_while_threads_share_the_index(index, monkeypatch):
    monkeypatch.setattr(many, "_MOST_WORDS", 17_000)
    with ThreadPoolExecutor(2) as pool:
        tables = list(pool.map(index.lookup_many, [["xyz", "zar"] * 9000] * 2))
    assert [table["position"].to_pylist() for table in tables] == [list(range(1, 18_000, 2))] * 2
