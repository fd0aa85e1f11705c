"""What passes in running text, and the reports."""

import csv
import io
import json

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import morphdex
from morphdex.outputs.spelling import sieve, verdicts
from tests.indexer.toy import packed, row
from tests.native import both_ways, plain
from tests.outputs.running import flagged, stream, words


@pytest.fixture(scope="module")
def english(tmp_path_factory):
    forms = ["o'clock", "'tis", "B12", "cat", "the", "etc.", "a"]
    return packed(tmp_path_factory.mktemp("english"), list(map(row, forms)))


def test_sandhi_is_read_unless_tokens_are_isolated(built):
    assert flagged(built("san"), "rāmo vanaṃ gacchati") == []
    assert flagged(built("san"), "rāmo\n[vanaṃ] gacchatīti") == []
    assert [x.word for x in flagged(built("san"), "rāmo vanaṃ gacchati", isolated=True)] == ["rāmo"]


def test_a_suspect_token_is_mended_or_excused(built):
    (found,) = flagged(built("san"), "rāmo vanaṃ gacchaṭhi")
    assert (found.word, found.column) == ("gacchaṭhi", 12) and "gacchati" in found.suggestions
    assert flagged(built("san"), "rāmo vanaṃ gacchaṭhi", words=["gacchaṭhi"]) == []


def test_a_colon_for_the_visarga(built):
    (found,) = flagged(built("san"), "राम: वनं गच्छति")
    assert found[3:] == ("राम:", ("रामः",), "a colon stands for the visarga")


def test_apostrophes_digits_and_dots(english):
    assert flagged(english, "o’clock and ’tis, ‘the cat’ B12 etc. 12", words="and") == []
    assert [x.word for x in flagged(english, "tis B13 etc o’cloc")] == ["tis", "B13", "etc", "o’cloc"]


def test_a_form_with_spaces_is_found_in_running_text(tmp_path):
    index = packed(tmp_path, list(map(row, ["ad hoc", "an", "idea"])))
    text = "an ad\vhoc idea " + "an " * 20 + "hoc ad hoc"
    assert [x.word for x in flagged(index, text)] == ["hoc"]
    assert [x.word for x in flagged(index, "an ad hoc", isolated=True)] == ["ad", "hoc"]
    assert words(index, "An ad  hoc idea", "token", "start", "end")[1] == ("ad hoc", 3, 10)


def test_a_declared_compound_passes_unless_tokens_are_isolated(tmp_path):
    index = packed(tmp_path, [row("haus"), row("boot")], compounds=[{"first": "NOUN", "last": "NOUN"}])
    assert [x.word for x in flagged(index, "hausboot boot hausbot")] == ["hausbot"]
    assert [x.word for x in flagged(index, "hausboot boot", isolated=True)] == ["hausboot"]


def test_conllu_is_checked_by_its_forms(english):
    text = "# text = no\n1\tthe" + "\tzz" * 8 + "\n2\tcatt" + "\t_" * 8 + "\n"
    assert [x[1:4] for x in flagged(english, text)] == [(3, 3, "catt")]


@pytest.mark.parametrize("module", both_ways(sieve))
def test_the_sieve(module):
    def class_of(x):
        return module.LETTER if x.isalpha() else {" ": module.GAP, "'": module.OTHER}.get(x, module.HARMLESS)

    text = "“The cat's tial, (which) a.b"
    spans = module.Sieve(class_of, lambda word: word != "tial").unsettled(text)
    assert [text[start:end] for start, end in spans] == ["cat's tial,", "a.b"]


@given(st.lists(st.sampled_from(["the", "cat", "etc", "tis", "x", "B12", "😀", "[…]", "ཀ", *" \n .,’‘()-"])))
def test_sieves_change_no_finding(english, pieces):
    class Open(plain(sieve).Sieve):
        def unsettled(self, text):
            return [(0, len(text))]

    found = []
    for kind in (sieve.Sieve, plain(sieve).Sieve, Open):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(verdicts, "Sieve", kind)
            found.append(flagged(english, "".join(pieces), suggestions=0))
    assert found[0] == found[1] == found[2]


def test_reports(english, tmp_path):
    checker = morphdex.Checker(morphdex.open(english), suggestions=1)
    for suffix in ("txt", "html", "csv", "xlsx", "json"):
        assert checker.report(stream("a1 the <catt> &\na2 catt"), tmp_path / f"out.{suffix}") == 2
    assert (tmp_path / "out.txt").read_text().startswith("text:1:9: catt -> cat  [line a1]\n")
    marked = 'the &lt;<mark>catt</mark> <span class="advice">[→ cat]</span>&gt; &amp;'
    assert marked in (tmp_path / "out.html").read_text("utf-8")
    assert json.loads((tmp_path / "out.json").read_text())[1] | {"file": ""} == {
        **{"file": "", "line": 2, "column": 4, "word": "catt", "suggestions": ["cat"], "problem": ""},
        **{"place": "line a2", "start": 19, "end": 23},
    }
    table = list(csv.reader(io.StringIO((tmp_path / "out.csv").read_text("utf-8-sig"))))
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active.values
    assert table == [[str(cell or "") for cell in line] for line in cells] and len(table) == 3
    checker.report(stream("catt catt"), page := io.StringIO(), "html", summary=True)
    assert "2 ×" in page.getvalue()
