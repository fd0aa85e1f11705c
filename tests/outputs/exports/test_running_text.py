"""The real `hunspell` reads sandhi and compounds with a dictionary for running text."""

import pytest

import morphdex
from benchmarks.spelling import hunspell
from morphdex.lexicon.languages.san.writing import System
from morphdex.outputs.exports import export
from tests.indexer.toy import packed, row

WORDS = "rAmaH rAmam vanam gacCati ca iti api tat SrutvA kzetre izwam fziH saMgamaH agniH uvAca"
RIGHT = """rāmaḥ rāmo rāmaś rāma vanaṃ gacchaty gacchatīti ceti cāpi 'pi tad tac chrutvā tadapi tacchrutvā
    agnir agniruvāca dharmakṣetre dharmadharmakṣetre dharmeṣṭaṃ dharmarṣiś rāmaśca saṅgamo covāca
    punar punarapi"""
WRONG = "rāmaṇ rāmar vanaṭ eti c dharm cgacchati gacchatirāmaḥ dharmakṣetru"


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    rows = [*map(row, WORDS.split()), row("Darma", feats="Compound=Yes"), row("punaH", "punar", upos="ADV")]
    return packed(tmp_path_factory.mktemp("running"), rows, writing={"system": "sanskrit"})


@pytest.mark.thorough
@pytest.mark.parametrize("script", ["iast", "devanagari", "slp1"])
def test_sandhi_and_compounds(program, path, tmp_path, script):
    program("hunspell")
    writing = System({})
    right, wrong = (writing.write(writing.read(text, "iast"), script).split() for text in (RIGHT, WRONG))
    files = export(morphdex.open(path, script), "hunspell", tmp_path, running_text=True)
    dictionary = files[0].with_suffix("")
    assert hunspell(dictionary, "-L", right) == []
    assert hunspell(dictionary, "-L", wrong) == wrong
    slip, mended = (writing.write(word, script) for word in ("gacCatu", "gacCati"))
    assert mended in hunspell(dictionary, "-a", [slip])[1].partition(": ")[2].split(", ")


def test_it_is_refused_where_it_would_do_nothing(run, path, index, tmp_path):
    done = run("export", path, "--to", "sqlite", "--running-text", "-o", tmp_path, status=2)
    assert "is for hunspell and oxt" in done.stderr
    with pytest.raises(morphdex.MorphdexError, match="do not change where they meet"):
        export(index, "oxt", tmp_path, running_text=True)
    assert not list(tmp_path.iterdir())
