"""The words that texts use are in the standard profile, and the likeliest reading comes first."""

import pytest

import morphdex


@pytest.fixture(scope="module")
def index(built):
    return morphdex.open(built("san"))


def readings(index, word):
    return {(x.lemma, x.path, x.variant) for x in index.lookup(word)}


@pytest.mark.parametrize(
    ("word", "lemma", "path"),
    [
        ("atha", "atha", ""),
        ("padavīm", "padavī", "F+SG+ACC"),
        ("ākarṇya", "ākarṇ", "GER"),
        ("prādurāsīt", "prāduras", "IPF+3+SG+ACT"),
        ("tvattaḥ", "tvattas", ""),
        ("karhicit", "karhicit", ""),
        ("yathākramam", "yathākramam", ""),
        ("cikīrṣati", "kṛ", "DES+PRS+3+SG+ACT"),
        ("dharmataḥ", "dharma", "TAD.tasi"),
        ("siṃhavat", "siṃha", "TAD.vati"),
        ("aśvatvam", "aśva", "TAD.tva+N+SG+NOM"),
        ("nīlatayā", "nīla", "TAD.tal+F+SG+INS"),
        ("śucitamaḥ", "śuci", "SUP+M+SG+NOM"),
        ("adṛṣṭvā", "dṛś", "NEG+GER"),
        ("praṇipatya", "praṇipat", "GER"),
        ("viṣṭabhya", "viṣṭambh", "GER"),
        ("saṃskṛtya", "saṃskṛ", "GER"),
        ("palāyate", "palāy", "PRS+3+SG+MID"),
    ],
)
def test_standard(index, word, lemma, path):
    assert (lemma, path, "standard") in readings(index, word)


@pytest.mark.parametrize(
    ("word", "lemma", "path"),
    [
        ("labhet", "labh", "OPT+3+SG+ACT"),
        ("śṛṇuṣva", "śru", "IMP+2+SG+MID"),
        ("bhavātaḥ", "bhū", "SBJV+3+DU+ACT"),
        ("bhavātha", "bhū", "SBJV+2+PL+ACT"),
        ("nayiṣyati", "nī", "FUT+3+SG+ACT"),
        ("namaskṛtvā", "namaskṛ", "GER"),
        ("samāgacchate", "samāgam", "PRS+3+SG+MID"),
        ("dhāvati", "sṛ", "PRS+3+SG+ACT"),
    ],
)
def test_marginal(index, word, lemma, path):
    assert {variant for *rest, variant in readings(index, word) if rest == [lemma, path]} == {"marginal"}


def test_the_epic_passive_of_slaying(index):
    assert ("vadh", "PTCP.PASS+M+PL+NOM") in {x[:2] for x in readings(index, "vadhyamānāḥ")}


@pytest.mark.parametrize("word", ["prananāma", "nirmītam", "rāgyam", "anadharmam", "gāyakayā"])
def test_no_word(index, word):
    assert not index.lookup(word)


@pytest.mark.parametrize(
    ("word", "lemma"), [("uvāca", "vac"), ("asti", "as"), ("lagnam", "lag"), ("ahani", "ahan")]
)
def test_the_commonest_lexeme_is_first(index, word, lemma):
    assert index.lookup(word)[0].lemma == lemma


def test_a_whole_word_comes_before_a_stem_in_a_compound(index):
    assert [index.lookup(word)[0].path == "CPD" for word in ("kim", "manaḥ")] == [False, False]


def test_phalani_is_a_noun_in_three_cases_and_a_verb(index):
    paths = {x.path for x in index.lookup("phalāni")}
    assert {"N+PL+NOM", "N+PL+ACC", "N+PL+VOC", "IMP+1+SG+ACT"} <= paths


def test_a_root_is_found_in_its_everyday_spelling(index):
    assert "tiṣṭhati" in {x.form for paradigm in index.paradigm("sthā") for x in paradigm.analyses}


@pytest.mark.parametrize(
    ("word", "rule"),
    [("praṇanāma", "reduplicated-n"), ("kṣīṇaḥ", "ksi-participle"), ("labhet", "epic-voice")],
)
def test_a_corrected_step_is_in_the_derivation(index, word, rule):
    assert any(step.rule.name == rule for derivation in index.derive(word) for step in derivation.steps)
