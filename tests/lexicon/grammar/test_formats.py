"""A grammar written for an earlier release goes on giving the same words."""

from pathlib import Path

from morphdex.generator.backend import load_backend
from morphdex.lexicon.folders import load_language
from tests.generator.rules import toy

HERE = Path(__file__).parent


def test_format_1():
    rows = toy.rows(load_backend(load_language(HERE / "format-1")))
    expected = (HERE / "format-1.tsv").read_text("utf-8").splitlines()
    assert sorted("\t".join(row.values()) for row in rows) == expected
