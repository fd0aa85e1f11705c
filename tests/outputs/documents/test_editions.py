"""What editors add to a text is not read as words, and names their places."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import morphdex
from morphdex.outputs.documents.passages import Settings, passed
from morphdex.outputs.documents.plain import plain_passages
from tests.generator.rules import toy
from tests.outputs.running import flagged, rows, words


def test_a_broken_word_has_both_places(built):
    found = words(built("san"), "rāmo gac-\n  chati", "form", "start", "end", "place")
    assert found[1] == ("gacchati", 5, 17, "line 1 – line 2")
    found = words(built("san"), "a6 gac-\n[2b]\nb1 chati", "form", "place")
    assert found == [("gacchati", "line a6 – line b1")]


def test_a_hyphen_at_the_end_of_a_line_may_be_the_words_own(plain):
    assert words(plain, "well-\nknown gac-\nchati iti -\nca", "form", "status") == [
        (form, "known") for form in ("well-known", "gacchati", "iti", "ca")
    ]
    assert flagged(plain, "iti well-\nknown gac-\nchati") == []


@given(st.lists(st.integers(0, 9), max_size=3), st.lists(st.integers(0, 9), min_size=13))
def test_the_quick_way_to_places_is_a_binary_search(bounds, positions):
    bounds, positions = np.array(sorted(bounds), int), np.array(sorted(positions))
    for side in ("left", "right"):
        assert passed(bounds, positions, side).tolist() == np.searchsorted(bounds, positions, side).tolist()


def test_no_passage_ends_inside_a_word():
    passages = plain_passages("a", ["iti\n", "gac-\n", "chati\n", "ca-\n"], Settings())
    assert [x[1:4] for x in passages] == [("iti\n", 0, 1), ("gac-\nchati\n", 4, 2), ("ca-\n", 15, 4)]


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("rāmo 'gacchat // Rām_1,1.1 //", "Rām_1,1.1"),
        ("RV_1,001.01a rāmo 'gacchat", "RV_1,001.01a"),
        ("rāmo\n'gacchat ||1|2||", "verse 1.2"),
        ("रामो\nऽगच्छत् ॥ १२ ॥", "verse १२"),
        ("1.2.3a rāmo 'gacchat", "line 1.2.3a"),
        ("rāmo 'gacchat || BhG 2.47 ||", "BhG 2.47"),
        ("rāmo 'gacchat // hit_1.3 //", "hit_1.3"),
        ("2.47 rāmo\n 'gacchat", "line 2.47"),
        ("[fol. 3v] rāmo 'gacchat", "folio 3v"),
    ],
)
def test_a_reference_is_a_place_and_no_word(built, text, place):
    assert words(built("san"), text, "status", "place") == [("known", place)] * 2


def test_a_verse_reaches_back_to_an_empty_line(built):
    text = "atha\n\nrāmaḥ |\nsītā || 1 ||\nvanam || 2 ||\niti"
    assert words(built("san"), text, "place") == ["line 1", "verse 1", "verse 1", "verse 2", "line 6"]


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("SAM\\ ṢAK\\ pāKAr SAM", "säm ṣäk pākär säm"),
        ("KAṣṣi WRASOM Käṣṣi", "käṣṣi wrasom käṣṣi"),
        ("ḵaṣṣi ḵa̱ṣṣi s̱a̱m̱⸜ pùK\\ lāñcÄ\\", "käṣṣi käṣṣi säm puk lāñc"),
        ("wä{ṣ}ṣi, kä‹ṣ›ṣi (kā)su1 [T]AM\\", "wäṣṣi käṣṣi kāsu täm"),
        ("a1 ñom\nA 1 b 2 wäl.", "ñom wäl"),
    ],
)
def test_tocharian(built, text, forms):
    assert [form.replace("ᵤ", "u") for form in words(built("xto"), text, "form")] == forms.split()


@pytest.mark.parametrize(
    "token", ["tsra·iśśi", "tsra.iśśi", "tsra[·]iśśi", "_raṣiśśi", "tsraṣiś///", "ts[…]iśśi"]
)
def test_lost_letters_make_one_damaged_word_with_the_forms_that_fit(built, token):
    (row,) = rows(built("xto"), token)
    assert (row["token"], row["status"]) == (token, "damaged")
    assert "zraṣiśśi" in [x["form"] for x in (row, *row["others"])]
    assert flagged(built("xto"), token) == []


def test_one_lost_letter_may_have_two_characters_and_several_fits_stay_open(built):
    assert words(built("xto"), "kä·me", "form") == ["kälyme"]
    (row,) = rows(built("xto"), "käṣṣi_")
    assert row["lemma"] == "" and {"käṣṣis", "käṣṣiñ"} <= {other["form"] for other in row["others"]}


def test_what_is_no_word_beside_a_gap_is_a_fragment(built, capsys):
    text = "wäl _ _ ṣṣiñ wäl qqq"
    assert words(built("xto"), text, "status")[:3] == ["known", "damaged", "known"]
    assert [x.word for x in flagged(built("xto"), text)] == ["qqq"]
    assert "lost letters are not checked (1 here)" in capsys.readouterr().err


def test_a_derge_variant_is_one_word_with_two_readings(built):
    found = rows(built("bo"), "[1a.2]ངན་(འདས,འདའ)། {ཡི་དགས་,ཡི་དྭགས་}#དང")
    assert [row["token"] for row in found] == ["ངན", "འདས", "།", "ཡི", "དགས", "དང"]
    assert {x["form"] for x in (found[1], *found[1]["others"])} == {"འདས", "འདའ"}
    assert "དྭགས" in [x["form"] for x in found[4]["others"]] and found[1]["place"] == "folio 1a, line 2"


@pytest.mark.parametrize("text", ["‘bla ma’", "@001A SANGS RGYAS NA, G-YAG", "བསྐྱུངྈ", "’gro dpa’"])
def test_tibetan_that_passes(built, text):
    assert flagged(built("bo"), text) == []


def test_a_grammar_has_conventions_of_its_own(tmp_path):
    folder = toy.write(tmp_path / "toy")
    (folder / "editions.toml").write_text("spellings = [['q', 'k']]\nmarks = [['§(\\d+)', 'section \\1']]\n")
    index = morphdex.build(folder, tmp_path / "out")
    assert words(index, "§4 qataq", "form", "place") == [("katak", "section 4")]
    (folder / "editions.toml").write_text("\nlost = [['(', '?']]\n")
    with pytest.raises(morphdex.MorphdexError, match=r"editions.toml\)?:2:1: in 'lost'"):
        words(morphdex.build(folder, tmp_path / "out"), "a")


def test_titus(built, shared):
    statuses = words(
        built("xto", "full"), (shared / "reference/documents/titus-lines.txt").read_bytes(), "status"
    )
    damaged = statuses.count("damaged")
    assert 40 < damaged < 100 and statuses.count("known") > 0.92 * (len(statuses) - damaged)
