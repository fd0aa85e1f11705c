"""The real `hunspell` accepts the forms and nothing else. `benchmarks/bench_hunspell.py` tries far more."""

import unicodedata
from dataclasses import replace
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest

import morphdex
from benchmarks.spelling import exported, forms_of, hunspell, typos_of
from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.exports import export
from morphdex.outputs.exports import hunspell_files as writer
from tests.indexer.toy import packed, row


@pytest.fixture(autouse=True)
def installed(program):
    program("hunspell")


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("language", "script", "right", "wrong"),
    [
        ("xto", "native", "tsar zar Käṣṣi pälskaṁ", "kässi"),
        ("bo", "tibetan", "བཀྲ་ཤི༵ས༌བདེ", "བཀྲརས"),
        ("bo", "wylie", "g.yag dga'", "Bkra"),
        ("dz", "tibetan", "རྫོང་ཁ", "རྫྫོང"),
        ("san", "devanagari", "पठति द्वारा", "पठतिि"),
        ("san", "iast", "Devaḥ saṁsāraḥ", "devah"),
    ],
)
def test_bundled_languages(built, tmp_path, language, script, right, wrong):
    with morphdex.open(built(language), script) as index:
        dictionary = exported(index, tmp_path)
        forms, typos = forms_of(index, 50_000), sorted({*typos_of(index, 2_000), wrong} - {*forms_of(index)})
    words = right.replace("་", " ").replace("༌", " ").split()
    assert hunspell(dictionary, "-G", [right]) == words
    assert hunspell(dictionary, "-G", forms) == forms
    assert hunspell(dictionary, "-l", [unicodedata.normalize("NFD", form) for form in forms[::20]]) == []
    assert hunspell(dictionary, "-l", typos) == typos
    assert (
        int(dictionary.with_suffix(".dic").read_text("utf-8").partition("\n")[0])
        < InnerIndex.of(index).counts.forms / 10
    )


def test_signs_of_the_format_are_letters(index, rows, tmp_path):
    dictionary, forms = exported(index, tmp_path), [row.form for row in rows]
    assert hunspell(dictionary, "-l", forms) == []
    assert hunspell(dictionary, "-l", ["ka", "a", "b/a", "tark"]) == ["ka", "a", "b/a", "tark"]


def test_other_spellings_go_one_way(index, tmp_path):
    assert hunspell(exported(index, tmp_path), "-l", ["tsarṁ", "lᵤt", "kᵤlā"]) == ["lᵤt"]


def test_a_missing_diacritic_is_suggested_first(index, tmp_path):
    assert hunspell(exported(index, tmp_path), "-a", ["lutaṣ"])[1].partition(": ")[2].startswith("lutäṣ")


def test_classes_are_given_up_when_flags_run_out(index, rows, tmp_path, monkeypatch):
    monkeypatch.setattr(writer, "_LAST_FLAG", writer.FIRST_FLAG)
    dictionary = exported(index, tmp_path)
    assert "SFX" not in dictionary.with_suffix(".aff").read_text("utf-8")
    assert hunspell(dictionary, "-l", [row.form for row in rows]) == []


def test_an_overlong_form_is_left_out_with_a_notice(tmp_path, capsys):
    with morphdex.open(packed(tmp_path, [row("ṣ" * 100), row("ak"), row("ṣṭa")])) as index:
        assert hunspell(exported(index, tmp_path), "-G", ["ak", "ṣṭa", "ṣ"]) == ["ak", "ṣṭa"]
    assert "Left out 1 form:" in capsys.readouterr().err


def test_the_extension_names_its_working_dictionary(index, tmp_path, monkeypatch):
    title = 'A <b> & "c"'
    monkeypatch.setattr(InnerIndex.of(index), "manifest", replace(InnerIndex.of(index).manifest, title=title))
    ZipFile(*export(index, "oxt", tmp_path)).extractall(tmp_path)
    manifest = ElementTree.parse(tmp_path / "META-INF/manifest.xml").getroot()
    settings = tmp_path / manifest[0].get("{http://openoffice.org/2001/manifest}full-path")
    locations, kind, locales = (value.text for value in ElementTree.parse(settings).iter("value"))
    assert (kind, locales) == ("DICT_SPELL", "test")
    # LibreOffice refuses the type xs:string unless its prefix is declared.
    assert "xs" in dict(space for _, space in ElementTree.iterparse(settings, ["start-ns"]))
    dictionary = locations.split()[0].replace("%origin%", str(tmp_path)).removesuffix(".aff")
    assert hunspell(dictionary, "-l", ["zarā", "zara"]) == ["zara"]
    assert title in ElementTree.parse(tmp_path / "description.xml").findtext(".//{*}name")
    assert "CC0" in (tmp_path / "LICENSE.txt").read_text("utf-8")


def test_words_without_spaces_are_checked_by_their_syllables(built, tmp_path):
    dictionary = exported(morphdex.open(built("xct")), tmp_path)
    assert hunspell(dictionary, "-l", ["སངས་རྒྱས་ཀདས་བྱས།"]) == ["ཀདས"]
