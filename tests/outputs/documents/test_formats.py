"""Each kind of file gives its text, and only that."""

import gzip
import io
import lzma
import zipfile
from pathlib import Path

import pytest

import morphdex
from morphdex.outputs.documents import drafts
from morphdex.outputs.documents.formats import open_document
from morphdex.outputs.documents.passages import Settings
from morphdex.outputs.documents.uploads import upload_passages
from tests.outputs.running import flagged, rows, words

SAVED = Path(__file__).with_name("saved")
"""`passage.md` as pandoc 2 and LibreOffice 7 saved it. The docx files and LibreOffice's odt have tracked
deletions, an insertion inside a word, and a comment."""

TEXT = "rāmāyaṇam rāmo vanaṃ gacchati sītā ca tatra vasati rājā ṛṣiḥ kṛṣṇaḥ jñānam namaḥ śivāya gaṅgā vahati"
NOTE = "lakṣmaṇaḥ api"


def tei(body, before=""):
    head = '<teiHeader xml:lang="en"><title>Programme</title></teiHeader>'
    return f'{before}<TEI xmlns="http://www.tei-c.org/ns/1.0">{head}<text><body>{body}</body></text></TEI>'


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize("name", [path.name for path in sorted(SAVED.iterdir()) if path.suffix != ".md"])
def test_saved_files_give_the_words_of_their_plain_text(plain, name):
    data, expected = (SAVED / name).read_bytes(), TEXT if name.endswith(".xml") else f"{TEXT} {NOTE}"
    assert words(plain, data, name=name) == words(plain, data, name="no suffix") == expected.split()
    assert words(plain, gzip.compress(data), name=f"{name}.gz") == expected.split()


@pytest.mark.parametrize("name", ["pandoc.docx", "libreoffice.odt"])
def test_places_in_a_word_processor(plain, name):
    places = dict(words(plain, (SAVED / name).read_bytes(), "token", "place"))
    assert (places["vanaṃ"], places["jñānam"], places["api"]) == (
        "paragraph 2",
        "table 1, row 2",
        "footnote 1",
    )


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('ta<lb break="no"/>d<supplied>v</supplied>ān', "tadvān"),
        ('ta-\n  <pb n="2" break="no"/>\n  d<unclear>v</unclear>ān<lb/>ca', "tadvān ca"),
        (
            "<choice><sic>ida</sic><corr>iti</corr></choice> "
            "<choice><expan>ca</expan><abbr>c</abbr></choice>",
            "iti ca",
        ),
        (
            "i<app><rdg>d</rdg><lem>t</lem><note>B</note></app>i <app><rdg>ca</rdg><rdg>vā</rdg></app>",
            "iti ca",
        ),
        (
            "i<subst><del>d</del><add>t</add></subst>i<note>See <q>this</q></note> <surplus>na</surplus>",
            "iti",
        ),
        ('ta<gap reason="lost" quantity="2" unit="character"/>ān i<gap/>ti', "ta[··]ān i[…]ti"),
        ('iti<foreign xml:lang="en">thus</foreign>ca <!-- no --> &#241;om <![CDATA[ca]]>', "iti ca ñom ca"),
        ("<s><w>iti</w><w>ca</w></s><s>ca</s>", "iti ca ca"),
    ],
)
def test_tei(plain, body, expected):
    assert words(plain, tei(f"<p>{body}</p>")) == expected.split()


def test_tei_in_the_language_of_the_index_by_its_own_numbers(built, capsys):
    text = tei(
        '<div type="canto" n="2" xml:lang="sa-Latn"><p xml:lang="en">A <q xml:lang="sa">ca</q></p>'
        '<pb n="7"/><lg n="5"><l>iti</l></lg></div>'
    )
    assert words(built("san"), text, "token", "place") == [
        ("ca", "canto 2, paragraph 1"),
        ("iti", "canto 2, verse 5, page 7"),
    ]
    assert "passed over 1 passages with xml:lang en" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"r\={a}ma\d{h} % a comment", "rāmaḥ"),
        (
            r"\documentclass{book}\newcommand{\R}{r\=ama}\begin{document}"
            r"\R\d h \~nom $x$ \label{a}\end{document} no",
            "rāmaḥ ñom",
        ),
        (r"\emph{i}ti\cite[p.~3]{key} \edtext{ca}{\Afootnote{v\=a}} k\={\d{r}}", "iti ca kṝ"),
        ("&ntilde;om", "ñom"),
        (
            "<html><title>No</title><script>no</script><p>i<b>t</b>i<br>r&#x101;maḥ<!-- no --><p hidden>",
            "iti rāmaḥ",
        ),
        ('ta<lb break="no"/>dvān', "tadvān"),
        ("i<t>i 5 < 6 & ca", "i<t>i ca"),
    ],
)
def test_markup_is_recognised_by_its_content(plain, text, expected):
    assert words(plain, text) == expected.split()


def test_markup_can_be_named_or_turned_off(plain):
    assert words(plain, "iti % ca", markup="latex") == ["iti"]
    assert words(plain, "&ntilde;om", markup="none") == ["ntilde", "om"]
    with pytest.raises(morphdex.MorphdexError, match="did you mean 'latex'"):
        words(plain, "", markup="tex")


def test_offsets_and_lines_are_those_of_the_file(plain, monkeypatch):
    monkeypatch.setattr(drafts, "PASSAGE_LETTERS", 20)
    text = tei("\n".join(['<p>ā😀 &#241;om\nta<lb break="no"/>dvān qq</p>'] * 9))
    found = [row for row in rows(plain, text) if row["status"] == "known"]
    assert [text[row["start"] : row["end"]] for row in found] == ["&#241;om", 'ta<lb break="no"/>dvān'] * 9
    assert [row["line"] for row in found] == list(range(1, 19))
    assert [(x.line, x.column, x.place) for x in flagged(plain, text) if x.word == "qq"][-1] == (
        18,
        24,
        "paragraph 9",
    )


def test_a_long_stretch_without_text_is_not_held(monkeypatch):
    monkeypatch.setattr(drafts, "SOURCE_LETTERS", 100)
    text = tei(f"<p>iti</p><note>{'<p>ā no</p> ' * 200}</note><p>ca</p>")
    passages = list(open_document(io.BytesIO(text.encode()), "a", Settings(block_bytes=64)).passages)
    assert max(len(x.source) for x in passages) < 300 and "".join(x.source for x in passages) == text
    assert "".join(x.text for x in passages).split() == ["iti", "ca"]


def test_encodings(plain):
    declared = tei("<p>ñom</p>", '<?xml version="1.0" encoding="ISO-8859-1"?>')
    for data in (declared.encode("latin-1"), declared.encode(), declared.encode("utf-16")):
        assert words(plain, data) == ["ñom"]
    assert words(plain, "ñom".encode("cp850"), encoding="cp850") == ["ñom"]


LAUGHS = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 10))
BODY = '<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">'


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"%PDF-1.7", "copy its text into a .txt file"),
        (rb"{\rtf1 a}", "save it as .docx"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "save it as .docx"),
        (zipped({"xl/workbook.xml": ""}), "save its sheet"),
        (zipped({"word/document.xml": BODY})[:-9], "cannot be read"),
        (zipped({"word/document.xml": BODY}), "not well-formed"),
        (lambda: zipped({"word/document.xml": BODY + " " * 40_000_000}), "expands past the limit"),
        (lambda: lzma.compress(b"a\n" * 20_000_000, preset=0), "expands past the limit"),
        (gzip.compress(b"iti " * 9)[:-5], "cannot be read"),
        (tei("<p>a</b>"), "text:1:.* not well-formed"),
        (tei("&e9;", f'<!DOCTYPE TEI [<!ENTITY e0 "ha">{LAUGHS}]>'), "expands past the limit"),
        (tei("&e;" * 500, f'<!DOCTYPE TEI [<!ENTITY e "{"a " * 4000}">]>'), "expand past the limit"),
        (tei("&e;", '<!DOCTYPE TEI [<!ENTITY e SYSTEM "other.xml">]>'), "'other.xml', which is not opened"),
        (tei("<hi>" * 2000), "at most 1,000 elements"),
        (r"\begin{x}\def\a{aaaaaaaaaa}" + r"\def\a{\a\a\a\a\a\a\a\a\a\a}" * 9, "expands past the limit"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_refusals_say_why(plain, data, cause):
    with pytest.raises(morphdex.MorphdexError, match=cause):
        words(plain, data() if callable(data) else data)


def test_a_dtd_is_not_opened(plain, tmp_path):
    (tmp_path / "tei.dtd").write_text('<!ENTITY ntilde "WRONG">')
    assert words(plain, tei("&ntilde;om", f'<!DOCTYPE TEI SYSTEM "{tmp_path / "tei.dtd"}">')) == ["ñom"]


def test_an_upload_is_its_paragraphs(plain):
    found = upload_passages(morphdex.open(plain), b"a1 iti gac-\na2 chati\n\na3 ca\n", "a.txt")
    assert list(found) == [("line a1", "iti gacchati"), ("line a3", "ca")]
