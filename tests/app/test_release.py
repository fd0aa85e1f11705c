"""Files that commit a73e8bf made from the bundled grammars, with a few words each. They are never rebuilt.

Each index carries its grammar as it was then, and must find the language's code wherever that now stands.
"""

import io
import json
from pathlib import Path

import pytest

import morphdex

RELEASE = Path(__file__).parent / "formats" / "release-1"


@pytest.mark.parametrize(
    ("name", "word", "lemma"),
    [
        ("old-san", "नमति", "नम्"),
        ("old-san", "nadīṣu", "nadī"),
        ("old-xto", "tsarā", "zar"),
        ("old-dz", "bod", "bod"),
    ],
)
def test_an_index_opens_whole(name, word, lemma):
    with morphdex.open(RELEASE / f"{name}.mdex") as index:
        analyses = index.lookup(word)
        assert analyses[0].lemma == lemma
        assert tuple(derivation.analysis for derivation in index.derive(word)) == analyses
        assert any(analyses[0] in paradigm.analyses for paradigm in index.paradigm(word))
        assert not list(morphdex.Checker(index).check([io.BytesIO(word.encode())]))


@pytest.mark.thorough
def test_every_stored_form_still_has_a_derivation():
    with morphdex.open(RELEASE / "old-san.mdex", "slp1") as index:
        for analysis in list(index.search())[::150]:
            made = [x for x in index.derive(analysis.form) if x.analysis == analysis]
            assert made and (made[0].steps or made[0].segments), analysis


def test_a_model_chooses_as_it_did():
    index = morphdex.open(RELEASE / "old-san.mdex")
    tokens = morphdex.Reader(index, model=RELEASE / "model.json").explain("devo vanaṃ namati")
    assert [token.readings[0][0].analyses[0].path for token in tokens] == [
        "M+SG+NOM",
        "N+SG+ACC",
        "PRS+3+SG+ACT",
    ]


def test_info_names_the_strays_that_the_release_packed(run):
    done = run("info", RELEASE / "old-san.mdex", "--json")
    assert json.loads(done.stdout)["strays"] == ["fieldnotes.txt"]
    assert "fieldnotes.txt" in done.stderr and "build it again" in done.stderr
