"""A writing system with two scripts and two spellings, all given as code and not as rules."""

import sys
from types import SimpleNamespace

import pytest

import morphdex
from morphdex.lexicon import writing
from tests.indexer.toy import packed, row


class System(writing.Writing):
    """Inner `K` is *kh* in the roman script, and `M` is another way to write `N`."""

    scripts, inner = ("roman", "code"), "code"

    def read(self, text, script):
        return text if script == "code" else text.replace("kh", "K")

    def write(self, text, script):
        return text if script == "code" else text.replace("K", "kh")

    def spellings(self, word):
        return tuple(dict.fromkeys([word, word.replace("M", "N"), word.replace("N", "M")]))


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "two_scripts", SimpleNamespace(System=System))
    monkeypatch.setitem(writing.SYSTEMS, "two", "two_scripts")
    rows = [row("saNga"), row("saMga", path="A+B"), row("aNKas", "aNKa"), row("suKam", "suKa")]
    return packed(tmp_path, rows, writing={"system": "two"})


@pytest.mark.parametrize("script", [None, "code"])
def test_two_spellings_find_each_other(path, script):
    index = morphdex.open(path, script)
    assert (
        [a.form for a in index.lookup("saMga")]
        == [a.form for a in index.lookup("saNga")]
        == ["saNga", "saMga"]
    )


def test_the_answer_is_in_the_script_of_the_question(path):
    roman, code = morphdex.open(path), morphdex.open(path, "code")
    assert roman.lookup("aNkhas") == roman.lookup("aMkhas") == (row("aNkhas", "aNkha", lexeme="N_aNKa"),)
    assert code.lookup("aNKas") == code.lookup("aMKas") == (row("aNKas", "aNKa"),)
    assert "aMkhas" in roman and "aMKas" in code and "aMkhas" not in code
    assert [a.form for a in roman.search("su?am", lemma="sukha")] == ["sukham"]


def test_a_keystroke_within_a_letter_is_one_slip(path):
    assert morphdex.open(path).suggest("sukxham") == ("sukham",)
