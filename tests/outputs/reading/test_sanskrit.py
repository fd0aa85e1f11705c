"""Sanskrit as it is printed, with the model that comes with it."""

import io
import json

import pytest

import morphdex
from benchmarks.dcs import checked, corpus, lines, with_text_in
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.languages.san.productive import derived


@pytest.fixture(scope="module")
def index(built):
    return morphdex.open(built("san"))


@pytest.fixture(scope="module")
def reader(index):
    return morphdex.Reader(index)


def best(reader, text):
    return [word for token in reader.explain(text) for word in token.readings[0]]


def flagged(index, text, **options):
    return {x.word: x.suggestions for x in morphdex.Checker(index, **options).check([io.StringIO(text)])}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("राम: वनं गच्छति", "रामः वनम् गच्छति"),
        ("सोsपि", "सः अपि"),
        ("कᳵकरोति", "कः करोति"),
        ("कᳲकरोति", "कः करोति"),
        ("कᳶपश्यति", "कः पश्यति"),
        ("तच्छ्रुत्वा राजाब्रवीत्", "तत् श्रुत्वा राजा अब्रवीत्"),
        ("akṣaradvayam", "akṣara dvayam"),
        ("sa kamalānanaḥ", "saḥ kamala ānanaḥ"),
        ("nāvidvāṃs tu kadācana", "na avidvān tu kadācana"),
        ("tad bhavaty alpamedhasām", "tat bhavati alpa medhasām"),
        ("ऽपि गच्छति", "अपि गच्छति"),
        ("tathā'pi", "tathā api"),
        ("rāja-puruṣaḥ", "rāja puruṣaḥ"),
        ("rāmaḥ vanam gacchati", "rāmaḥ vanam gacchati"),
    ],
)
def test_words(reader, text, words):
    assert [word.form for word in best(reader, text)] == words.split()


@pytest.mark.parametrize(
    ("text", "place", "form", "lemma", "path"),
    [
        ("devā gacchanti", 0, "devāḥ", "deva", "M+PL+NOM"),
        ("राम: वनं गच्छति", 0, "रामः", "राम", "M+SG+NOM"),
        ("tena kṛtam", 1, "kṛtam", "kṛ", "PPP+N+SG+NOM"),
        ("sa kamalānanaḥ", 2, "ānanaḥ", "ānana", "END+M+SG+NOM"),
        ("dharmakṣetre kurukṣetre samavetā yuyutsavaḥ", -2, "samavetāḥ", "samave", "PPP+M+PL+NOM"),
        ("dharmakṣetre kurukṣetre samavetā yuyutsavaḥ", -1, "yuyutsavaḥ", "yuyutsu", "M+PL+NOM"),
    ],
)
def test_first_analyses(reader, text, place, form, lemma, path):
    word = best(reader, text)[place]
    assert (word.form, word.analyses[0].lemma, word.analyses[0].path) == (form, lemma, path)


def test_the_first_line_of_the_gita_has_its_glosses(reader):
    assert all(word.analyses[0].gloss for word in best(reader, "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ"))


def test_a_guess_does_not_take_in_the_next_word(reader):
    guess, verb = best(reader, "ṭebale āgacchati")
    assert (guess.form, guess.status, verb.form) == ("ṭebale", "guess", "āgacchati")


@pytest.mark.parametrize(
    ("word", "lemma", "path"),
    [
        ("aśaṅkhasya", "aśaṅkha", "M+SG+GEN"),
        ("anudyānam", "anudyāna", "N+SG+ACC"),
        ("kapotatvena", "kapotatva", "TAD.tva+N+SG+INS"),
        ("kapotatayā", "kapotatā", "TAD.tal+F+SG+INS"),
        ("kapotavadbhiḥ", "kapotavat", "TAD.matup+M+PL+INS"),
        ("sukapotaiḥ", "sukapota", "M+PL+INS"),
        ("udyānāyāḥ", "udyāna", "F+SG+GEN"),
    ],
)
def test_any_stem_makes_words(index, word, lemma, path):
    inner = InnerIndex.of(index)
    word, lemma = (inner.writing.read(text, "iast") for text in (word, lemma))
    assert (lemma, path) in [
        (x.lemma, x.path) for made in derived(word, inner.spelled) for x in made.analyses
    ]


def test_a_compound_of_the_dictionary_is_offered_whole_and_split(reader):
    for text, parts in (("rājaputraḥ", "rāja putraḥ"), ("mahārājaḥ", "mahā rājaḥ")):
        (token,) = reader.explain(text)
        assert {text, parts} <= {" ".join(word.form for word in words) for words in token.readings}


@pytest.mark.parametrize("model", [None, "none"])
def test_a_poor_reading_is_never_plainly_known(index, model):
    assert {word.status for word in best(morphdex.Reader(index, model=model), "rākhagaṭamiṣu")} & {
        "known"
    } == set()


def test_doubt_is_shown(built, run):
    (sure,), (unsure,) = (
        json.loads(run("explain", built("san"), "--json", text).stdout)["tokens"]
        for text in ("gacchāmi", "phale")
    )
    assert sure["readings"][0][0]["confidence"] > 0.95 and unsure["readings"][0][0]["confidence"] < 0.95


def test_check_reads_sandhi_and_mends_the_whole_token(index):
    assert flagged(index, "rāmo vanaṃ gacchati। tacchrutvā rājābravīt") == {}
    assert set(flagged(index, "rāmo vanaṃ gacchati", isolated=True)) == {"rāmo"}
    assert flagged(index, "rāmo vanaṃ gacchatītyuvāpha")["gacchatītyuvāpha"][0] == "gacchatītyuvāca"
    assert flagged(index, "राम: वनं गच्छति")["राम:"] == ("रामः",)


def test_a_reading_does_not_depend_on_what_was_read_before(index, reader):
    text = "tato rājā vanaṃ gatvā munīn apaśyat"
    first = morphdex.Reader(index).explain(text)
    reader.explain("rājā munayaś ca vane 'paśyan")
    assert reader.explain(text) == first


@pytest.mark.parametrize("script", ["iast", "devanagari"])
def test_texts_that_the_model_has_not_seen(built, shared, tmp_path, script):
    sample = "\n\n".join(corpus(shared / "reference/san/dcs-dev.conllu.xz").split("\n\n")[::5])
    (tmp_path / "gold.conllu").write_text(with_text_in(sample, script), encoding="utf-8")
    with morphdex.open(built("san", "full")) as index:
        scores = morphdex.evaluate(index, [tmp_path / "gold.conllu"])
        found = checked(index, lines(sample), script, tmp_path, 30)
    assert scores.word_f1 > 0.945 and scores.sentences_split > 0.72 and scores.lemma_and_features > 0.84
    assert found.false_alarms < 0.04 and found.caught > 0.65


def test_an_adjective_has_its_own_meaning_and_not_that_of_a_name(reader):
    first, *others = best(reader, "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ")[-1].analyses
    assert (first.upos, first.gloss) == ("ADJ", "eager to fight")
    assert ("N_yuyutsu", "M+PL+NOM") in [(x.lexeme, x.path) for x in others]
