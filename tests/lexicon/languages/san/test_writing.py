import pytest
from hypothesis import given
from hypothesis import strategies as st

import morphdex
from morphdex.lexicon.languages.san.writing import System


@pytest.fixture(scope="module")
def index(built):
    return morphdex.open(built("san"))


def readings(analyses):
    return [(analysis.lexeme, analysis.path) for analysis in analyses]


@pytest.mark.parametrize(
    ("lexeme", "path", "words"),
    [
        ("N_rAma", "M+SG+NOM", "रामः rāmas Rāmaḥ RĀMAḤ ra\u0304mah\u0323 rā́maḥ रा॒मः"),
        ("I_punar", "", "पुनः punar punaḥ"),
        ("P_etad", "F+SG+ACC", "etām etāṃ etāṁ"),
        ("N_rAma", "M+SG+ABL", "rāmāt rāmād"),
        ("N_BujaMga", "M+SG+NOM", "bhujaṃgaḥ bhujaṅgaḥ"),
        ("N_kzetra", "N+SG+ACC", "क्षेत्रम् क्\u200dषेत्रम् क्\u200cषेत्रम्"),
        ("V_Iq_2", "PRS+1+SG+MID", "īḍe īḷe ईळे"),
        ("N_fzi", "M+SG+NOM", "ṛṣiḥ r̥ṣiḥ"),
        ("I_om", "", "om oṃ ॐ"),
        ("I_aTa", "", "atha"),
    ],
)
def test_spellings_of_one_word(index, lexeme, path, words):
    found = [readings(index.lookup(word)) for word in words.split()]
    assert (lexeme, path) in found[0]
    assert all(other == found[0] for other in found)


@pytest.mark.parametrize(
    ("script", "word"),
    [
        ("itrans", "kRiShNaH"),
        ("itrans", "kR^iShNaH"),
        ("hk", "kRSNaH"),
        ("slp1", "kfzRaH"),
        ("wx", "kqRNaH"),
        ("velthuis", "k.r.s.na.h"),
    ],
)
def test_other_schemes(built, script, word):
    assert ("N_kfzRa", "M+SG+NOM") in readings(morphdex.open(built("san"), script).lookup(word))


def test_the_answer_is_in_the_script_of_the_question(index):
    assert [index.lookup(word)[0].lemma for word in ("āgacchati", "आगच्छति")] == ["āgam", "आगम्"]


def test_phalani_is_a_noun_in_three_cases_and_an_imperative(index):
    assert {(analysis.lemma, analysis.path) for analysis in index.lookup("phalāni")} == {
        *(("phala", f"N+PL+{case}") for case in ("NOM", "ACC", "VOC")),
        ("phal", "IMP+1+SG+ACT"),
    }


@pytest.mark.parametrize("word", ["devāsaḥ", "devebhiḥ", "smasi", "bhavāti"])
def test_vedic_forms_are_marginal(index, word):
    assert index.lookup(word) and {analysis.variant for analysis in index.lookup(word)} == {"marginal"}


@given(
    st.lists(
        st.sampled_from(["ka", "zwrI", "aM", "Bu", "iH", "fc", "CE", "GnO", "jYA", "u", "go", "U"]),
        min_size=1,
        max_size=6,
    )
)
def test_what_is_written_reads_back(syllables):
    writing, word = System({}), "".join(syllables)
    assert writing.write("goajane", "devanagari") == "गोअजने"
    assert [writing.read(writing.write(word, script), script) for script in ("devanagari", "iast")] == [
        word,
        word,
    ]


def test_dictionary_order():
    words = ["aMSa", "aMsa", "akza", "aMga", "aNgAra", "agni", "Aji"]
    assert sorted(words, key=System({}).sort_key) == ["aMSa", "aMsa", "akza", "agni", "aMga", "aNgAra", "Aji"]
