import json

import pytest

import morphdex
from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.display.paradigms import table_lines, tables


@pytest.fixture(scope="module")
def index(built):
    return morphdex.open(built("san"))


def best(index, text, **options):
    return [word for token in morphdex.Reader(index, **options).explain(text) for word in token.readings[0]]


@pytest.mark.parametrize(
    ("text", "forms", "glosses"),
    [
        ("raamo gachChatiiti", "rAmaH gachChati iti", "Rāma go thus"),
        ("ga~Ngaayaa jalam", "ga~NgAyAH jalam", "Ganges water"),
        ("raamastiiram", "rAmaH tIram", "Rāma shore"),
        ("upaavishat", "upAvishat", "sit"),
        ("sharaddhimaH", "sharat himaH", "autumn cold,"),
        ("phalaani", "phalAni", "fruit"),
        ("so 'pi tac chrutvā", "saḥ api tat śrutvā", "that, also, that, hear"),
    ],
)
def test_sentences(index, text, forms, glosses):
    words = best(index, text)
    assert [word.form for word in words] == forms.split()
    assert [word.analyses[0].gloss.split()[0].strip(",;") for word in words] == glosses.replace(
        ",", ""
    ).split()


def test_levels(index):
    def lemmas(word, level):
        return {analysis.lemma for analysis in best(index, word, level=level)[0].analyses}

    assert (lemmas("phalāni", "beginner"), lemmas("phalāni", "intermediate")) == (
        {"phala"},
        {"phala", "phal"},
    )
    assert best(index, "devebhiḥ", level="intermediate")[0].status == "unknown" and lemmas(
        "devebhiḥ", "advanced"
    ) == {"deva"}


@pytest.mark.parametrize(
    ("text", "lemma"), [("abhyupāviśat", "abhyupaviś"), ("pariṣṭauti", "pariṣṭu"), ("anuhatya", "anuhan")]
)
def test_prefixes_that_the_lexicon_does_not_list(index, text, lemma):
    (word,) = best(index, text)
    assert (word.status, word.analyses[0].lemma) == ("prefixed", lemma)


def test_a_guess_is_marked_and_serves_any_language(index, built, run):
    (word,) = best(index, "ṭebalaiḥ")
    assert (word.status, word.analyses[0].lemma, word.analyses[0].path[2:]) == ("guess", "ṭebala", "PL+INS")
    (token,) = json.loads(run("explain", built("xto"), "--json", "bumbaśśäl").stdout)["tokens"]
    assert (
        token["readings"][0][0]["status"] == "guess"
        and "Case=Com" in token["readings"][0][0]["analyses"][0]["feats"]
    )
    assert "(a guess)" in run("explain", built("xto"), "bumbaśśäl").stdout


def test_a_paradigm_is_laid_out_as_in_a_grammar(index):
    (paradigm,) = [found for found in index.paradigm("sthā") if found.lexeme.upos == "VERB"]
    laid_out = tables(
        [x for x in paradigm.analyses if x.variant == "standard"], InnerIndex.of(index).backend.path_gloss
    )
    assert list(table_lines(laid_out[0])) == [
        "present active",
        "              singular  dual        plural",
        "  3rd person  tiṣṭhati  tiṣṭhataḥ   tiṣṭhanti",
        "  2nd person  tiṣṭhasi  tiṣṭhathaḥ  tiṣṭhatha",
        "  1st person  tiṣṭhāmi  tiṣṭhāvaḥ   tiṣṭhāmaḥ",
    ]
    assert {"future active", "periphrastic future active", "other forms"} <= {
        table.title for table in laid_out
    }


@pytest.mark.thorough
def test_paradigm_and_derive_commands(run, built):
    assert "lkeñc, lkeᵐ" in run("paradigm", built("xto"), "V_läg").stdout
    assert "gatavatī" in run("paradigm", built("san"), "gam", "--stem", "PAP").stdout
    steps = json.loads(run("derive", built("xto"), "lkeñc", "--json").stdout)["steps"]
    assert (steps[0]["rule"], steps[-1]["form"]) == ("III.2.8", "lkeñc")
    assert "did you mean lkeñc" in run("derive", built("xto"), "lkenc", status=2).stderr
