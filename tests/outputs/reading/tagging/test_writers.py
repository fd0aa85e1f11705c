"""Each format is what its name promises."""

import csv
import io
import json
import re
from xml.etree import ElementTree

import conllu
import numpy as np
import openpyxl
import pytest

import morphdex
from morphdex.outputs.documents import drafts, spreadsheets
from morphdex.outputs.reading.tagging import joining
from tests.indexer.toy import packed, row
from tests.native import both_ways
from tests.outputs.documents.test_formats import tei
from tests.outputs.running import rows, stream, tagged

W = re.compile(r"</?(?:tei:)?w(?: [^<>]*)?/?>")


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    odd = row("ca", gloss='=1+1 <script>"&', feats="Case=Nom/Acc|Suffix=ག")
    return packed(tmp_path_factory.mktemp("index"), [odd, row("iti"), row("tadvān"), row("true")])


def test_the_suffix_chooses_a_real_format(index, tmp_path):
    text = "ca 1.10 007 12 true\nṛ ="
    for suffix in ("csv", "json", "xlsx"):
        morphdex.tag(morphdex.open(index), stream(text), tmp_path / f"out.{suffix}")
    assert json.loads((tmp_path / "out.json").read_bytes()) == rows(index, text)
    data = (tmp_path / "out.csv").read_bytes()
    table = list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))
    assert data.startswith(b"\xef\xbb\xbffile,") and table[0]["gloss"] == "'=1+1 <script>\"&"
    assert [x["token"] for x in table] == ["ca", "'1.10", "'007", "12", "'true", "ṛ", "'="]
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert [(x.value, x.data_type) for x in sheet["F"]] == [(x, "s") for x in ["token", *text.split()]]
    assert (sheet["K2"].value[:4], sheet["K2"].data_type, sheet["C7"].value) == ("=1+1", "s", 2)
    with pytest.raises(morphdex.MorphdexError, match=r"cannot be written; choose one of .*\.xlsx"):
        morphdex.tag(morphdex.open(index), stream(text), tmp_path / "out.docx")


@pytest.mark.parametrize("module", both_ways(joining))
def test_rows_are_joined_from_columns(module):
    numbers, texts = np.array([0, -1, 10**12]), (["ṣ", "😀\ud800"], np.array([1, 0, -1]))
    columns = [numbers, ":", texts, (("", "!"), np.array([True, False, True])), "\n"]
    assert module.joined(3, columns).decode() == "0:😀?!\n:ṣ\n1000000000000:!\n"
    assert module.joined(0, ["a", numbers[:0], ([], numbers[:0])]) == b""
    with pytest.raises((ValueError, IndexError)):
        module.joined(3, [(["a"], numbers)])


def test_a_workbook_goes_on_to_further_sheets(index, monkeypatch):
    monkeypatch.setattr(spreadsheets, "SHEET_ROWS", 3)
    book = openpyxl.load_workbook(io.BytesIO(tagged(index, "ca iti ca", "xlsx")))
    assert [[x.value for x in sheet["F"]] for sheet in book] == [["token", "ca", "iti"], ["token", "ca"]]


@pytest.mark.parametrize("format", ["conllu", "tsv", "csv", "xlsx", "json", "parquet", "html", "tei"])
def test_an_empty_text(index, format):
    assert bool(tagged(index, "", format)) == (format != "conllu")


def test_conllu_has_only_features_that_the_validator_accepts(index, built):
    ((word,),) = conllu.parse(tagged(index, "ca", "conllu").decode())
    assert (word["feats"], word["misc"]["Suffix"]) == ({"Case": "Acc,Nom"}, "ག")
    assert "Suffix=ད" in rows(built("bo"), "བོད")[0]["feats"]
    found = conllu.parse(tagged(built("bo"), "བོད་པའི", "conllu").decode())[0]
    assert [word["feats"] for word in found] == [None, {"Case": "Gen"}] and found[0]["misc"]["Suffix"] == "ད"


def test_an_interlinear_page(index, built):
    page = tagged(index, "a1 ca <img> qq", "html", "<b>.txt", markup="none").decode()
    assert not re.search("<(script|img|b>.txt)", page) and "line a1" in page and "&lt;script&gt;" in page
    shown = re.sub("<[^>]*>", " ", tagged(built("xto"), "wäl", "html").decode().partition("</h1>")[2]).split()
    assert shown[:6] == ["line", "1", "wäl", "wäl", "‘king’", "m."]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            'ta<lb break="no"/>d<supplied>v</supplied>ān, 1',
            '[ta<lb break="no"/>d<supplied>v</supplied>ān], 1',
        ),
        ("<supplied>i</supplied>t<unclear>i</unclear>", "[<supplied>i</supplied>t<unclear>i</unclear>]"),
        ("<supplied>ca i</supplied>ti", "<supplied>[ca] [i]</supplied>[ti]"),
        ("i<app><lem>ti</lem><rdg>va</rdg></app>", "[i]<app><lem>[ti]</lem><rdg>va</rdg></app>"),
        ("<hi>i</hi><hi>t&#105;</hi> <!-- ca -->", "[<hi>i</hi><hi>t&#105;</hi>] <!-- ca -->"),
        ("<![CDATA[ca]]> ca<note>ca</note>", "<![CDATA[ca]]> [ca]<note>ca</note>"),
        ("tad<gap/> i-\n<lb/>ti", "[tad]<gap/> [i-\n<lb/>ti]"),
    ],
)
def test_tei_gets_well_formed_words_and_loses_nothing(index, body, expected):
    output = tagged(index, tei(f"<p>{body}</p>"), "tei").decode()
    assert ElementTree.fromstring(output).find(".//{*}w") is not None
    assert W.sub(lambda tag: "]" if tag[0] == "</w>" else "[", output) == tei(f"<p>{expected}</p>")


def test_tei_keeps_its_prefix_and_line_ends_and_becomes_utf_8(index, monkeypatch):
    monkeypatch.setattr(drafts, "PASSAGE_LETTERS", 5)
    text = (
        '<?xml version="1.0" encoding="UTF-16"?>\r\n<tei:TEI xmlns:tei="x">' + "<tei:p>tadvān</tei:p>\r\n" * 3
    )
    output = tagged(index, f"{text}</tei:TEI>".encode("utf-16"), "tei").decode()
    assert output.count('<tei:w lemma="tadvān" pos="NOUN">tadvān</tei:w>') == 3
    assert W.sub("", output) == f"{text}</tei:TEI>".replace("UTF-16", "UTF-8")


def test_other_texts_become_new_tei(built):
    root = ElementTree.fromstring(tagged(built("san"), "rāmo gacchatīti & || 1 ||", "tei"))
    rama, joined = root.find(".//{*}s").findall("{*}w")
    assert (rama.get("lemma"), rama.get("pos"), "Case=Nom" in rama.get("msd")) == ("rāma", "NOUN", True)
    assert (joined.text, [word.get("norm") for word in joined]) == ("gacchatīti", ["gacchati", "iti"])


def test_several_tei_documents_are_not_run_together(index):
    with pytest.raises(morphdex.MorphdexError, match="one at a time"):
        morphdex.tag(morphdex.open(index), [stream(tei("ca")), stream(tei("ca"))], io.BytesIO(), "tei")


@pytest.mark.parametrize("name", ["jitari-nairatmyasiddhi", "asvaghosa-buddhacarita"])
def test_sarit_comes_back_whole(built, shared, name):
    data = (shared / f"reference/documents/{name}.xml").read_bytes()
    output = tagged(built("san"), data, "tei")
    assert W.sub("", output.decode()).encode() == data
    root = ElementTree.fromstring(output)
    assert len(root.findall(".//{*}w")) > 100 and not root.findall("{*}teiHeader//{*}w")


@pytest.mark.thorough
def test_jobs_give_the_same_output(built):
    sources = [f"rāmo vanaṃ gacchatīti | sītā {n}\n" * 3 for n in range(6)]
    outputs = [io.BytesIO(), io.BytesIO()]
    for jobs, output in enumerate(outputs, 1):
        morphdex.tag(morphdex.open(built("san")), map(stream, sources), output, jobs=jobs)
    assert outputs[0].getvalue() == outputs[1].getvalue() and b"# sent_id = 36\n" in outputs[1].getvalue()
