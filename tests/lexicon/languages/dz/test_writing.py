"""The particles that Dzongkha writes into a syllable."""

import pytest

import morphdex
from morphdex.lexicon.writing import writing_for

DZONGKHA = writing_for({"system": "dzongkha"})


def test_the_lemma_is_the_syllable_without_its_particle(built):
    with morphdex.open(built("dz")) as index:
        assert [(x.lemma, x.path) for x in index.lookup("ལེགསཔོ")] == [("ལེགས", "E+G+S2+PO")]
        assert [(x.lemma, x.path) for x in index.lookup("གནི")] == [("གནི", "I"), ("ག", "NI")]


@pytest.mark.parametrize(
    ("word", "problem"),
    [
        ("ལགཝ", "the particle ཝ cannot follow the suffix ག (3.4.2)"),
        ("པའིཔ", "པ cannot follow another particle (3.4.2)"),
        ("གཀིནི", "the prefix ག cannot stand before ཀ (2.2.5)"),
    ],
)
def test_the_constraint_that_a_syllable_breaks(word, problem):
    assert DZONGKHA.diagnose(word).problem == problem


def test_a_particle_does_not_move_a_word_in_the_dictionary():
    words = ["ཀ", "ཀགནི", "ཀི", "ཁ", "ནི", "ལགཔ"]
    assert sorted(words, key=DZONGKHA.sort_key, reverse=True)[::-1] == words
