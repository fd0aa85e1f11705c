"""Running text: its words, and the particles that do not agree."""

import io
import json

import pytest

import morphdex
from benchmarks import tibetan_scoring as scoring
from benchmarks.tibetan_core import sentences
from morphdex.lexicon.languages.xct.particles import FAMILIES, LOST_DA

WRONG = "བདག་ཀྱི་ཁྱིམ་གི་ནང་སུ་སོང་ཏོ།"


@pytest.fixture(scope="module")
def index(built):
    with morphdex.open(built("xct")) as index:
        yield index


@pytest.fixture(scope="module")
def checker(index):
    return morphdex.Checker(index)


def tagged(index, text):
    output = io.StringIO()
    morphdex.tag(index, [io.BytesIO(text.encode())], output, "jsonl")
    return [row for row in map(json.loads, output.getvalue().splitlines()) if row["upos"] != "PUNCT"]


def flagged(checker, text):
    return [(x.word, *x.suggestions[:1]) for x in checker.check([io.BytesIO(text.encode())])]


@pytest.mark.parametrize(
    ("text", "tokens"), [("ངས་བྱས།", ["ང", "ས", "བྱས"]), ("ngas byas/", ["nga", "s", "byas"])]
)
def test_an_affixed_particle_is_a_token(index, text, tokens):
    rows = tagged(index, text)
    assert [row["token"] for row in rows] == tokens
    assert [(row["upos"], row["feats"]) for row in rows[1:]] == [("ADP", "Case=Agn"), ("VERB", "Tense=Past")]
    assert rows[2]["lemma"] in ("བྱེད", "byed")


def test_a_word_has_its_own_letters_and_its_whole_lemma(index):
    rows = tagged(index, "སངས་རྒྱས་ཀྱི་བཀའི་དོན།")
    assert [(row["token"], row["lemma"]) for row in rows[::2]] == [
        *(("སངས་རྒྱས", "སངས་རྒྱས"), ("བཀ", "བཀའ"), ("དོན", "དོན"))
    ]


def test_an_unknown_name_is_one_word(index):
    assert "ཧ་རི་ཤྩནྡྲ" not in index
    rows = tagged(index, "རྒྱལ་པོ་ཧ་རི་ཤྩནྡྲ་ཞེས་བྱ་བ་བྱུང་ངོ།")
    assert (rows[1]["token"], rows[1]["upos"]) == ("ཧ་རི་ཤྩནྡྲ", "PROPN")


def test_wrong_particles_get_the_right_ones(checker):
    assert flagged(checker, WRONG) == [("ཀྱི", "གི"), ("གི", "གྱི"), ("སུ", "དུ"), ("ཏོ", "ངོ")]
    first = next(iter(checker.check([io.BytesIO(WRONG.encode())])))
    assert (first.column, first.problem) == (5, "after ག, the genitive particle is གི (rule gyi)")
    assert flagged(checker, "bdag kyi khyim/") == [("kyi", "gi")]
    assert flagged(checker, "ཆོས་བྱས་བ་ཡིན།") == [("བྱས་བ", "བྱས་པ")]


@pytest.mark.parametrize(
    "text",
    [
        "བདག་གི་ཁྱིམ་གྱི་ནང་དུ་སོང་ངོ།",
        "རྒྱལ་པོར་གྱུར་ཏོ། ཤིན་ཏུ་དགའོ། ཀུན་ཏུ་བསྟན་ཅིང་། ཕྱི་རོལ་ཏུ་སོང་།",  # The lost ད.
        "འདིར་ཤོག་ཤིག ཁ་ཅིག་ན་རེ།",
        "རྒྱལ་པོ་དེ་ལོ་བཅུ་ལོན། ཁྱོད་སུ་ཡིན། ཤིང་གི་དྲུང་གི་ལམ་དུ།",  # Homonyms of particles.
        "ཨོཾ་མ་ཎི་པདྨེ་ཧཱུྃ། ཤཱཀྱ་ཐུབ་པ།",
    ],
)
def test_what_is_right_passes(checker, text):
    assert flagged(checker, text) == []


def test_an_impossible_syllable_is_flagged_as_in_bo(checker):
    (found,) = checker.check([io.BytesIO("སངས་རྒྱས་ཀདས་ཀྲོབ།".encode())])
    assert (found.word, found.problem) == (
        "ཀདས",
        "the second suffix ས follows only ག, ང, བ or མ, not ད (2.2.7)",
    )


def test_the_table_of_particles_is_the_grammars(index):
    letters = dict(zip(("G", "NG", "D", "N", "B", "M", "R", "L", "S"), "གངདནབམརལས", strict=True))
    letters |= {"VOWEL": "འ", "DA": LOST_DA}
    for lemma, family in FAMILIES.items():
        analyses = [x for x in index.paradigm(lemma)[0].analyses if x.variant == "standard"]
        listed = {x.path: x.form for x in analyses if x.path.startswith("AFTER") and "=" not in x.path}
        by_ending = {letters.get(name): form for path, form in listed.items() for name in path.split("_")[1:]}
        for end, form in family.forms.items():
            # Where the grammar has only the affixed form, the table has it apart.
            assert (
                end == LOST_DA or form[0] == "འ" or form == by_ending.get(end, listed.get("AFTER_OTHERS"))
            ), (lemma, end)


def test_the_particles_of_a_real_text(checker, shared):
    gold = list(sentences("mdzangs_blun"))[::8]
    assert scoring.false_alarms(checker, gold) < 1
    assert scoring.swaps_found(checker, gold[::2]) > 90


def test_a_model_of_one_text_reads_another(built, shared, tmp_path):
    """A small copy of the benchmark: the bundled model has seen all three texts."""
    with morphdex.open(built("xct", "full")) as full:
        morphdex.learn(full, [shared / "reference/bo/soas-marpa.conllu.xz"], tmp_path / "model.mdm")
        gold = list(sentences("mdzangs_blun"))[::10]
        scores = scoring.scores(gold, scoring.tagged(full, scoring.text_of(gold), tmp_path / "model.mdm"))
    assert scores.words > 95 and scores.tagged > 90
