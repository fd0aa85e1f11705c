"""What a reader of Tibetan gets from the index of words."""

import pytest

import morphdex


@pytest.fixture(scope="module")
def index(built):
    with morphdex.open(built("xct")) as index:
        yield index


def words(index, word):
    """The standard readings, without those as a mere syllable."""
    return [(x.lemma, x.path) for x in index.lookup(word) if x.upos != "X" and x.variant == "standard"]


def forms(index, lexeme, stem=""):
    """The standard forms of each path that has no affixed particle."""
    found = {}
    for x in index.paradigm(lexeme, stem)[0].analyses:
        if x.variant == "standard" and "=" not in x.path:
            found.setdefault(x.path, set()).add(x.form)
    return found


@pytest.mark.parametrize("word", ["སངས་རྒྱས", "སངས་རྒྱས་", "སངས\u0f0cརྒྱས།", "sangs rgyas", "SANGS RGYAS"])
def test_a_word_of_two_syllables_is_one_noun(index, word):
    assert [(x.lexeme, x.upos, x.gloss) for x in index.lookup(word)] == [("NOUN_སངས་རྒྱས", "NOUN", "buddha")]


def test_a_stem_is_found_under_its_verb(index):
    first = index.lookup("བསྒྲུབས")[0]
    assert (first.lemma, first.upos, first.feats) == ("སྒྲུབ", "VERB", "Tense=Past")


@pytest.mark.parametrize(
    "stems", ["སྒྲུབ བསྒྲུབས བསྒྲུབ སྒྲུབས", "བྱེད བྱས བྱ བྱོས", "འགྲོ སོང,ཕྱིན འགྲོ སོང", "འཇོག བཞག གཞག ཞོག", "འདའ འདས འདའ"]
)
def test_the_paradigm_of_a_verb_is_its_stems(index, stems):
    listed = [set(stem.split(",")) for stem in stems.split()]
    assert forms(index, f"VERB_{stems.split()[0]}") == dict(
        zip(("PRES", "PAST", "FUT", "IMP"), listed, strict=False)
    )


@pytest.mark.parametrize(
    ("word", "lemma", "path"),
    [
        *(("བསྒྲུབས་པ", "སྒྲུབ", "PAST+NMLZ"), ("འགྲོ་བའི", "འགྲོ", "PRES+NMLZ=GEN"), ("བྱ་བར", "བྱེད", "FUT+NMLZ=TERM")),
        *(("གྱུར་པ", "འགྱུར", "PAST+NMLZ"), ("བྱེད་མཁན", "བྱེད", "PRES+AGENT"), ("བྱའོ", "བྱེད", "FUT=FIN")),
        *(("ངས", "ང", "=ERG"), ("རྒྱལ་པོའིའོ", "རྒྱལ་པོ", "=GEN+FIN2"), ("བཀས", "བཀའ", "=ERG")),
        *(("ནམ་མཁའི", "ནམ་མཁའ", "=GEN"), ("ཀྱི", "གྱི", "AFTER_D_B_S"), ("ཏོ", "འོ", "AFTER_DA")),
    ],
)
def test_nominalisers_and_particles(index, word, lemma, path):
    assert (lemma, path) in words(index, word)


@pytest.mark.parametrize("word", ["སངས་རྒྱསའི", "བྱས་བ", "འགྲོ་པ", "བྱོས་པ", "ནམ་མཁའའི", "ནམ་མཁ"])
def test_what_is_no_standard_word(index, word):
    assert words(index, word) == []


def test_a_particle_has_its_case(index):
    assert {x.feats for x in index.lookup("ཀྱིས") if x.upos == "ADP"} == {"Case=Agn"}


@pytest.mark.thorough
def test_every_syllable_of_bo_is_kept_as_a_last_reading(index, built):
    with morphdex.open(built("bo")) as syllables:
        assert {x.form for x in syllables.search()} == {x.form for x in index.search(features="SYL")}
    assert [x.upos for x in index.lookup("ལ")][::-3] == ["X", "ADP"]


def test_every_word_of_the_core_has_a_meaning(index):
    glosses = {x.lexeme: x.gloss for x in index.search() if x.upos != "X"}
    assert len(glosses) > 3000
    assert [lexeme for lexeme, gloss in glosses.items() if not gloss] == []


def test_the_full_lexicon_has_more_words_and_hills_meanings(built):
    with morphdex.open(built("xct", "full")) as full:
        assert [(x.lemma, x.upos) for x in full.lookup("spyang khyis")] == [("spyang khyi", "NOUN")]
        (past,) = (x for x in full.lookup("བསྒགས") if x.lemma == "སྒོག")
        assert past.path == "PAST"
        assert "oath" in past.gloss
        assert "to complete" in full.lookup("བསྒྲུབས")[0].gloss
        assert forms(full, "VERB_འགྱུར")["PAST"] == {"གྱུར"}
        assert ("འགྲོ", "PAST") in words(full, "སོང")
        assert [x.lexeme for x in full.lookup("སངས་རྒྱས")] == ["NOUN_སངས་རྒྱས"]
