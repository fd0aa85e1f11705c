"""A file of each released format. These files are never rebuilt: users keep theirs for years."""

from pathlib import Path

import pytest

import morphdex
from morphdex.indexer.format.container import FORMAT
from morphdex.indexer.query.inner import InnerIndex


@pytest.fixture(params=range(1, FORMAT + 1))
def index(request):
    with morphdex.open(Path(__file__).parent / "formats" / f"{request.param}.mdex") as index:
        yield index


def test_lookup_of_a_listed_head_and_of_a_spelled_one(index):
    assert index.lookup("sokagha") == (
        ("sokağa", "sokak", "sokak", "street", "DAT", "NOUN", "Case=Dat", "marginal"),
    )
    assert index.lookup("bata") == (("bata", "bat", "bat", "", "DAT", "NOUN", "Case=Dat", "standard"),)


def test_search_suggest_and_verify(index):
    assert [analysis.form for analysis in index.search(gloss="street", features="Dat")] == [
        "sokaka",
        "sokağa",
    ]
    assert index.suggest("skoak") == ("sokak",)
    InnerIndex.of(index).verify()


def test_paradigm_and_derive_need_no_other_file(index):
    (paradigm,) = index.paradigm("sokak")
    assert [analysis.form for analysis in paradigm.analyses] == ["sokak", "sokaka", "sokağa"]
    (derivation,) = index.derive("sokağa")
    assert derivation.start == ("sokak", "a")
    assert [(step.rule.name, step.morphemes) for step in derivation.steps] == [("soft", ("sokağ", "a"))]
