"""Paths are counted before they are listed, and are those that the statements allow."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from morphdex.generator.rules.history import Histories
from morphdex.generator.rules.paths import Paths, word_of
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.grammar import syntax as s
from morphdex.lexicon.grammar.entries import Morph
from tests.generator.rules import toy
from tests.generator.rules.test_cascade import ITEMS

LOOP = "n:\n after [noun|number] add number\n end after [number]\n at most {} [number]\n"


def slots(count, paths):
    names = [f"s{slot}" for slot in range(count)]
    return {
        "definitions": f"{toy.FILES['definitions.txt']}category {' '.join(names)}\n",
        "morphemes": "morpheme\tshape\tcategory\n"
        + "".join(f"{x}m{n}\tk\t{x}\n" for x in names for n in range(6)),
        "paths": f"n:\n{paths} end after [{names[-1]}]\n",
    }


@pytest.mark.parametrize(
    "files",
    [
        slots(8, " after [noun] add s0 s1 s2 s3 s4 s5 s6 s7\n"),
        slots(8, " after [noun] add s0\n" + "".join(f" after [s{n}] add s{n + 1}\n" for n in range(7))),
        slots(14, " after [noun] add s0 s1 s2 s3 s4 s5 s6\n after [s6] add s7 s8 s9 s10 s11 s12 s13\n"),
        slots(8, " after [noun] add s0 s1 s2 s3 s4 s5 s6\n end after [s6]\n after [s6] postfix s7\n"),
        {"paths": LOOP.format(30)},
    ],
)
def test_too_many_paths_are_refused_before_any_is_listed(tmp_path, monkeypatch, files):
    monkeypatch.delattr(Paths, "_listed")
    with pytest.raises(MorphdexError, match="more than 1,000,000 paths"):
        toy.backend(tmp_path, **files).notices()


def test_thousands_of_long_paths(tmp_path):
    backend = toy.backend(tmp_path, paths=LOOP.format(11))
    assert len(backend.paths("asa")) == 4094
    assert backend.paths("asa") is backend.paths("katak")
    assert len(toy.rows(backend)) == 2 * 4094


def test_ways_that_lead_to_no_word_are_not_walked(tmp_path):
    paths = LOOP.format(35).replace("end after [number]", "end after [case]\n after [noun] add case")
    assert [path.name for path in toy.backend(tmp_path, paths=paths).paths("asa")] == ["NOM", "ACC"]


SWAHILI = {
    "definitions": "letters a e i k m n o s u\ncategory verb = VERB\ncategory subject tense object mood\n",
    "morphemes": (
        "morpheme\tshape\tcategory\nS1\tni-\tsubject\nPRS\tna\ttense\nSBJV\t\ttense\n"
        "O7\tki-\tobject\nIND\ta\tmood\nNEG\tsi-\n"
    ),
    "lexemes": "stem\tcategory\nsom\tverb\n",
    "paths": "v:\n after [verb] add subject tense object? _ mood\n after [mood] add NEG\n"
    " end after [mood|NEG]\n",
}


@pytest.mark.parametrize(
    ("path", "rule", "form"),
    [
        ("S1+PRS+O7+IND", "", "ninakisoma"),
        ("S1+PRS+IND", "", "ninasoma"),
        ("S1+PRS+O7+IND+NEG", "", "sininakisoma"),
        ("S1+SBJV+O7+IND", "r:\n [SBJV] -> u / [S1] _ [O7 prefix] [verb]", "niukisoma"),
    ],
)
def test_prefix_slots_stand_in_spoken_order(tmp_path, path, rule, form):
    assert toy.forms(toy.backend(tmp_path, **SWAHILI, rules=rule), "som", path) == form


def test_prefixes_without_a_place_for_the_word_go_outwards(tmp_path):
    paths = "v:\n after [verb] add object subject mood\n end after [mood]\n"
    assert toy.forms(toy.backend(tmp_path, **SWAHILI | {"paths": paths}), "som", "O7+S1+IND") == "nikisoma"


@settings(max_examples=60, suppress_health_check=list(HealthCheck))
@given(
    tails=st.lists(st.lists(ITEMS, min_size=1, max_size=3).map(" ".join), min_size=4, max_size=4),
    names=st.lists(st.sampled_from(["SG", "PL", "ACC", "ACC"]), min_size=4, max_size=4),
)
def test_a_history_has_the_statements_that_match_the_whole_path(tmp_path, tails, names):
    grammar = toy.backend(tmp_path, paths="n:\n" + "".join(f" end after ({x})\n" for x in tails)).grammar
    histories = Histories(grammar)
    history, morphs = histories.start, []
    for morph in [grammar.affixes["SG"], *grammar.headwords["asa"].morphs, *map(grammar.affixes.get, names)]:
        morphs.append(morph)
        history = histories.after(history, morph)
        # An empty morpheme after the last one is a place to look back from.
        word = word_of((*morphs, Morph("", (), frozenset())))
        end = len(word.letters), len(morphs)
        assert list(history.holding) == [x for x in grammar.statements if word.ends(x.tail, end, s.LEFT)]
