"""What a reader of Tibetan gets from the index."""

import io

import pytest

import morphdex


@pytest.fixture(scope="module")
def index(built):
    with morphdex.open(built("bo")) as index:
        yield index


def readings(index, word):
    return [(x.lexeme, x.path, x.lemma) for x in index.lookup(word)]


def test_an_analysis_gives_every_element(index):
    assert index.lookup("བསྒྲུབས") == (
        (
            *("བསྒྲུབས", "བསྒྲ", "བསྒྲུབས"),
            "prefix བ + superscript ས + radical ག + subscript ར; main-stack སྒྲ",
            *("U+B+S2", "X", "SecondSuffix=ས|Suffix=བ|Vowel=u", "standard"),
        ),
    )


def test_the_lemma_has_its_lost_achung(index):
    assert readings(index, "དཔའི") == [("དཔ", "ACHUNG+GEN", "དཔའ")]


def test_ra_is_a_suffix_or_a_particle(index):
    assert readings(index, "བར") == [("བ", "R", "བར"), ("བ", "TERM", "བ")]


@pytest.mark.parametrize(("word", "lemma", "variant"), [("པོའིའོ", "པོ", "standard"), ("དེའིའམ", "དེ", "marginal")])
def test_two_particles(index, word, lemma, variant):
    assert [(x.lemma, x.variant) for x in index.lookup(word)] == [(lemma, variant)]


@pytest.mark.parametrize("word", ["མངས", "མགས", "དངས"])
def test_ambiguous_syllables_whose_first_letter_is_preferred(index, word):
    assert [x.lexeme for x in index.lookup(word)] == [word[0], word[:2], word[:2]]


@pytest.mark.parametrize("word", ["དགས", "དབས", "དམས", "བགས", "འགས", "འབས"])
def test_ambiguous_syllables_whose_second_letter_is_preferred(index, word):
    assert [x.lexeme for x in index.lookup(word)] == [word[:2], word[:2], word[0]]


@pytest.mark.parametrize("written", ["སངས་", "སངས\u0f0c", "སངས།", "ས\u0f35ངས", "སང\u0f37ས", "སངས\u200b"])
def test_marks_and_a_final_tsheg_are_ignored(index, written):
    assert index.lookup(written) == index.lookup("སངས") != ()


@pytest.mark.parametrize(
    ("typed", "form", "lemma"),
    [
        ("dpa'i", "dpa'i", "dpa'"),
        ("dpa’i/", "dpa'i", "dpa'"),
        ("g.yag", "g.yag", "g.yag"),
        ("grwar", "grwar", "grwa"),
    ],
)
def test_wylie_is_answered_in_wylie(index, typed, form, lemma):
    assert [(x.form, x.lemma) for x in index.lookup(typed)] == [(form, lemma)]


def test_wylie_needs_its_vowel(index):
    assert "sngs" not in index
    assert "sangs" in index.suggest("sngs", limit=10)


def test_wildcards_in_wylie(index):
    assert [x.form for x in index.search("bsgr?bs")] == ["bsgribs", "bsgrubs", "bsgrebs", "bsgrobs"]
    assert {"bsgrubs", "grubs"} < {x.form for x in index.search("*ubs")}


def test_check_ignores_marks_and_parts_syllables_at_either_tsheg(run, built, tmp_path):
    (tmp_path / "text.txt").write_text("སངས\u0f0cརྒྱ\u0f35ས་ཀ\u0f37ུན\u0f0cཀདས་དཔའི།\n", "utf-8")
    (line,) = run("check", built("bo"), tmp_path / "text.txt", status=1).stdout.splitlines()
    assert ":1:16: ཀདས (the second suffix" in line


def test_a_users_words(tmp_path):
    (tmp_path / "words.csv").write_text(
        "stem,takes\n\u0f68\u0f7c\u0f7e,\nཤཱཀྱ,particles\nབཀྲ་ཤིས,\n\u0f67\u0f75\u0f83,\n", "utf-8"
    )
    with morphdex.open(morphdex.build("bo", tmp_path, lexicons=[tmp_path / "words.csv"])) as index:
        assert [x.form for x in index.lookup("\u0f00")] == ["\u0f68\u0f7c\u0f7e"]
        assert [x.lemma for x in index.lookup("ཤཱཀྱའི")] == ["ཤཱཀྱ"]
        assert [x.form for x in index.lookup("bkra shis")] == ["bkra shis"]
        assert all(word in index for word in ("བཀྲ\u0f0cཤིས་", "oM", "hU~M", "\u0f67\u0f71\u0f74\u0f83"))


def test_in_wylie_the_vowel_shows_the_main_stack(index):
    assert [(x.form, x.lexeme) for x in index.lookup("dags")] == [("dags", "ད")]
    assert {x.lexeme for x in index.lookup("dgas")} == {"དག"}


@pytest.mark.parametrize(
    ("text", "words"),
    [("thams cad thmas bsa", ["thmas", "bsa"]), ("‘bla ma’ dpa’i", []), ("SANGS RGYAS KADS,", ["KADS"])],
)
def test_check_reads_wylie_and_acip(index, text, words):
    assert [x.word for x in morphdex.Checker(index).check([io.BytesIO(text.encode())])] == words
