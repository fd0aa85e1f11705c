"""`sqlite3` gives the analyses back, from an index."""

import json

import pytest

import morphdex
from morphdex.indexer.format import scanning
from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.exports import export


def test_the_view_has_every_analysis_in_order(index, program, tmp_path, monkeypatch):
    monkeypatch.setattr(scanning, "_FORMS", 7)
    (file,) = export(index, "sqlite", tmp_path)
    found = json.loads(program("sqlite3", "-json", file, "SELECT * FROM words ORDER BY form, rank"))
    assert found == [
        {**analysis._asdict(), "rank": rank}
        for form in InnerIndex.of(index).forms()
        for rank, analysis in enumerate(InnerIndex.of(index).get(form), 1)
    ]
    assert program("sqlite3", file, "PRAGMA foreign_key_check; SELECT licence FROM credits") == "CC0\n"


@pytest.mark.parametrize("script", ["tibetan", "wylie"])
def test_queries_use_an_index(built, program, tmp_path, script):
    with morphdex.open(built("bo"), script) as index:
        (file,) = export(index, "sqlite", tmp_path)
    example = program("sqlite3", file, "SELECT value FROM about WHERE name = 'example'")
    assert program("sqlite3", file, example)
    for query in (example, *(f"SELECT * FROM words WHERE {key} = 'ka'" for key in ("lemma", "lexeme"))):
        plan = program("sqlite3", file, f"EXPLAIN QUERY PLAN {query}")
        assert "USING" in plan and "SCAN" not in plan and "AUTOMATIC" not in plan
