"""Search by prefix, wildcard, lemma, gloss and features."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import morphdex
from morphdex import MorphdexError
from morphdex.indexer.query.inner import InnerIndex
from morphdex.indexer.query.wildcards import Pattern
from morphdex.lexicon.writing import Writing
from tests.indexer.toy import packed, row

WRITING = {"alphabet": "a ä e k l ly m s t y z", "also_written": [["z", "ts"]]}
FILLERS = [row(f"m{number:04}") for number in range(5000)]
ROWS = [
    row("kälyme", gloss="direction", feats="Case=Acc,Nom|Number=Sing", path="NOM+SG"),
    row("kälymeyu", "kälyme", gloss="direction", feats="Case=Nom|Number=Plur", path="NOM+PL"),
    row("kär̥ym", gloss="a good deed", feats="Case=Gen|Number=Sing", variant="verse"),
    row("käsym"),
    row("kalk", "i", gloss="Go, walk", upos="VERB", path="PRT+3+SG", lexeme="V_i"),
    row("yäṣ", "i", gloss="Go, walk", upos="VERB", path="PRS+3+SG=1+SG", lexeme="V_i"),
    row("ymāṃ", "ymāṃ", gloss="Go, walk", upos="ADJ", path="PTCP", lexeme="V_i"),
    row("zar"),
]


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    return morphdex.open(packed(tmp_path_factory.mktemp("search"), ROWS + FILLERS, writing=WRITING))


@pytest.mark.parametrize(
    ("conditions", "forms"),
    [
        ({"pattern": "käl"}, "kälyme kälymeyu"),
        ({"pattern": "Käl*e"}, "kälyme"),
        ({"pattern": "kä?ym*"}, "kälyme kälymeyu kär̥ym käsym"),
        ({"pattern": "käl?me"}, "kälyme"),
        ({"pattern": "kä?me"}, "kälyme"),
        ({"pattern": "kä??me"}, ""),
        ({"pattern": "*ym"}, "kär̥ym käsym"),
        ({"pattern": "ts?r"}, "zar"),
        ({"pattern": "k.l[a-z]*"}, ""),
        ({"pattern": "k", "limit": 2}, "kalk kälyme"),
        ({"pattern": "k", "limit": 0}, ""),
        ({"lemma": "i"}, "kalk yäṣ"),
        ({"lemma": "ymāṃ"}, "ymāṃ"),
        ({"lemma": "V_i"}, "kalk ymāṃ yäṣ"),
        ({"lemma": "kä*e", "pattern": "*u"}, "kälymeyu"),
        ({"lemma": "m2048"}, "m2048"),
        ({"lemma": "nothing"}, ""),
        ({"gloss": "go"}, "kalk ymāṃ yäṣ"),
        ({"gloss": "go*", "pattern": "k"}, "kalk kär̥ym"),
        ({"gloss": "Good  deed"}, "kär̥ym"),
        ({"features": "Case=Nom"}, "kälyme kälymeyu"),
        ({"features": "case=nom|Number=Plur"}, "kälymeyu"),
        ({"features": "Case=Gen,Acc, Number=Sing"}, "kälyme kär̥ym"),
        ({"features": "VERB PRS+3"}, "yäṣ"),
        ({"features": "Sing verse"}, "kär̥ym"),
        ({"features": "Plur VERB"}, ""),
    ],
)
def test_conditions(index, conditions, forms):
    assert [analysis.form for analysis in index.search(**conditions)] == sorted(
        forms.split(), key=InnerIndex.of(index).writing.sort_key
    )


def test_no_condition_gives_every_row(index):
    assert list(index.search()) == sorted(
        ROWS + FILLERS, key=lambda row: (InnerIndex.of(index).writing.sort_key(row.form), row)
    )


@pytest.mark.parametrize(
    ("conditions", "cause"),
    [
        ({"features": "Case=Nomin"}, "unknown feature 'Case=Nomin'; did you mean 'Case=Nom'"),
        ({"limit": -1}, "cannot be negative"),
        ({"pattern": "?" * 1000}, "at most 500 characters"),
    ],
)
def test_a_mistake_is_raised_before_any_result(index, conditions, cause):
    with pytest.raises(MorphdexError, match=cause):
        index.search(**conditions)


@given(st.lists(st.sampled_from(["a", "ch", "?", "*"]), max_size=6), st.lists(st.sampled_from(["a", "ch"])))
def test_a_digraph_is_matched_like_a_letter_of_one_character(pattern, form):
    plain = "".join(pattern).replace("ch", "x").replace("?", ".").replace("*", ".*")
    expected = re.fullmatch(plain, "".join(form).replace("ch", "x"))
    assert Pattern("".join(pattern), Writing({"alphabet": "a ch"})).matches("".join(form)) == bool(expected)


def test_many_stars_do_not_multiply_the_work():
    assert not Pattern("*a?" * 100 + "b", Writing({})).matches("a" * 500)


def test_tibetan_comes_in_dictionary_order(built):
    found = morphdex.open(built("bo")).search("*ག", lemma="*ག")
    forms = [analysis.form for analysis in found if analysis.form in ("ཀག", "བཀག", "སྐག", "ཁག")]
    assert forms == ["ཀག", "བཀག", "སྐག", "ཁག"]
