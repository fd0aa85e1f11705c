"""Tocharian A as editions print it and as scribes wrote it."""

import unicodedata

import pytest

import morphdex
from morphdex.generator.backend import load_backend
from morphdex.lexicon.folders import load_language


@pytest.fixture(scope="module")
def index(built):
    with morphdex.open(built("xto")) as index:
        yield index


def test_they_see(index):
    assert index.lookup("lkeñc")[0] == (
        *("lkeñc", "V_läg", "pälkālune", "see, look at", "PRS+3+PL+ACT", "VERB"),
        *("Mood=Ind|Number=Plur|Person=3|Tense=Pres|VerbForm=Fin|Voice=Act", "standard"),
    )


@pytest.mark.parametrize(
    ("printed", "form"),
    [
        ("tsraṣi", "zraṣi"),
        ("Tsraṣi", "zraṣi"),
        ("KÄṢṢI", "käṣṣi"),
        (unicodedata.normalize("NFD", "käṣṣi"), "käṣṣi"),
        ("kuli", "kᵤli"),
        ("pukis", "pᵤkis"),
    ],
)
def test_the_spelling_of_editions(index, printed, form):
    assert index.lookup(printed) == index.lookup(form) != ()


@pytest.mark.parametrize(
    ("written", "form"),
    [("pūk", "puk"), ("mäṃt", "mänt"), ("lāts", "lāṃz"), ("knāṃmune", "knānmune"), ("wäll", "wäl")],
)
def test_a_scribal_variant_is_marginal(index, written, form):
    assert (form, "marginal") in {(x.form, x.variant) for x in index.lookup(written)}
    assert {x.variant for x in index.lookup(written)} == {"marginal"}


def test_a_user_adds_a_verb(tmp_path):
    words = tmp_path / "words.csv"
    words.write_text("stem,morphemes,category,color,voices,stems\nmälk,V,verb,blue,active,V-stem\n", "utf-8")
    paradigm = load_backend(load_language("xto", [words])).paradigm("mälk")
    assert paradigm.lexeme.lemma == "mälkālune"
    assert next(x.form for x in paradigm.analyses if x.path == "PRT+3+PL+ACT") == "malkar"
