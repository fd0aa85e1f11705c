"""Suggestions count edits in letters, and prefer the language's usual confusions."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import morphdex
from morphdex.indexer.query.inner import InnerIndex
from tests.indexer.toy import packed, row

WRITING = {
    "alphabet": "a ā ä c e i k l ly m n ñ p r s ṣ t y z",
    "confusions": ["a ā ä", "n ñ", "s ṣ"],
    "also_written": [["z", "ts"]],
}
WORDS = ["lkeñc", "lkelc", "ṣñāṣṣeñ", "kälyme", "zarampi", "pal", "pat", "par̥k", "mapk"]


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    rows = [*map(row, WORDS), row("pam", variant="marginal")]
    folder = tmp_path_factory.mktemp("suggest")
    return morphdex.open(packed(folder, rows, writing=WRITING, ranks={"N_pal": 9}))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("lkenc", "lkeñc lkelc"),
        ("Lkenc", "lkeñc lkelc"),
        ("snassen", "ṣñāṣṣeñ"),
        ("kämlye", "kälyme"),
        ("käme", "kälyme"),
        ("txsarampi", "zarampi"),
        ("zrampii", "zarampi"),
        ("pax", "pat pal pam"),
        ("pakr̥", "par̥k"),
        ("kälyme", "kälyme"),
        ("qqqqqq", ""),
        ("", ""),
        ("a" * 600, ""),
        ("\ud800", ""),
    ],
    ids=lambda value: ascii(value)[:16],
)
def test_typos(index, typed, meant):
    assert index.suggest(typed) == tuple(meant.split())


def test_limit_and_variants(index):
    assert index.suggest("pax", limit=1) == ("pat",)
    assert index.suggest("pam", variants=["standard"]) == ("pat", "pal")


@given(st.sampled_from(WORDS), st.integers(0, 7), st.integers(0, 1), st.sampled_from(["", "ä", "x", "ly"]))
def test_every_form_one_edit_away_is_found(index, word, place, dropped, added):
    letters = InnerIndex.of(index).writing.letters(word)
    assert word in index.suggest("".join([*letters[:place], added, *letters[place + dropped :]]), limit=20)
