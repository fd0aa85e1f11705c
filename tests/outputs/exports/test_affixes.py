"""Stems and classes give back exactly the forms that they were learned from."""

from hypothesis import given
from hypothesis import strategies as st

from morphdex.outputs.exports.affixes import BARE, Paradigms


def learned(paradigms, strictness=1):
    learner = Paradigms()
    for forms in paradigms:
        learner.add("".join(f"\n{form}" for form in sorted(forms)))
    classes = learner.classes(strictness)
    return [(stem, [""] if fork == BARE else classes[fork]) for stem, fork in learner.stems(classes)]


def test_words_that_inflect_alike_share_a_class():
    endings, stems = ["aH", "am", "ena"], ["dev", "gaj", "vfk"]
    assert learned([[stem + x for x in endings] for stem in stems]) == [(stem, endings) for stem in stems]


@given(
    st.lists(st.sets(st.text("abṣ", max_size=3), min_size=1), min_size=1, max_size=3),
    st.lists(st.tuples(st.text("abṣ", max_size=3), st.integers(0, 2)), max_size=30),
    st.integers(1, 2),
)
def test_no_form_is_lost_or_invented(classes, lexemes, strictness):
    paradigms = [{stem + x for x in classes[n % len(classes)]} - {""} for stem, n in lexemes]
    entries = learned(filter(None, paradigms), strictness)
    assert all(stem for stem, _ in entries)
    assert {stem + x for stem, endings in entries for x in endings} == set().union(*paradigms)
