"""The formats that list their forms: UniMorph, kaikki, tables, word lists and CoNLL-U."""

import gzip
import io
import json
import lzma
import shutil
import subprocess

import openpyxl
import pytest

import morphdex
from benchmarks.spelling import exported, hunspell, typos_of
from morphdex import MorphdexError
from morphdex.lexicon.imports.unimorph import universal

FIELDS = ("form", "lemma", "upos", "feats", "gloss")
MICE = {("mýs", "mús", "NOUN", "Case=Nom|Number=Plur", "mouse")}


@pytest.mark.parametrize(
    ("labels", "upos", "feats"),
    [
        ("N;INDF;GEN;PL", "NOUN", "Case=Gen|Definite=Ind|Number=Plur"),
        ("V;SBJV;PST;1;SG", "VERB", "Mood=Sub|Number=Sing|Person=1|Tense=Past"),
        ("V;V.PTCP;PRS", "VERB", "Tense=Pres|VerbForm=Part"),
        ("N;IN+ESS;PSS1P;LGSPEC1", "NOUN", "Case=Ine|Number[psor]=Plur|Person[psor]=1"),
        ("ADJ;NOM/ACC;SPRL", "ADJ", "Case=Acc,Nom|Degree=Sup"),
        ("V;NOM(3,SG);ACC(1;PL)", "VERB", "Number=Sing|Number[obj]=Plur|Person=3|Person[obj]=1"),
    ],
)
def test_unimorphs_labels(labels, upos, feats):
    assert universal(labels) == (upos, feats)


@pytest.mark.parametrize("pack", [bytes, gzip.compress, lzma.compress])
def test_unimorph_and_its_unusable_rows(imported, rows, capsys, pack):
    text = 'mús\tmýs\t"N;NOM;PL"\n\n' * 4 + "mús\t--\tN;VOC;PL\nmús\nmús\tm\x07s\tN;DAT;SG\n"
    assert rows(imported({"isl": pack(text.encode())}), "form", "path") == {("mýs", "N;NOM;PL")}
    assert capsys.readouterr().err.splitlines() == [
        "Left out, forms with a control character or an unreadable one: 1 ('m s')",
        "Left out, lines that are not a lemma, a form and labels, with tabs between: 1 (line 10: 'mús')",
        "Left out, rows without a form: 1 (line 9: 'mús -- N;VOC;PL')",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "form\tlemma\tupos\tfeats\tgloss\nmýs\tmús\tNOUN\tCase=Nom|Number=Plur\tmouse\n",
        "My nouns;;;;\r\n\r\nMeaning;Part of speech;Headword;Word;Tags\r\n"
        "mouse;noun;mús;mýs;nom. pl.\r\n;;;;\r\n",
        '"Word form",Lemma,Features,Gloss,Notes\nmy\u0301s , mús,N;NOM;PL,"mouse","two\nlines, here"\n',
        "lemma,form,pos,case,number,english\nmús,mýs,n.,nominative,Pl,mouse\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_columns_are_found_by_their_headings(imported, rows, text, encoding):
    assert rows(imported({"x.csv": text.encode(encoding)}), *FIELDS) == MICE


def test_a_workbook_with_a_column_for_each_form(imported, rows, capsys):
    book = openpyxl.Workbook()
    for row in (["Word", "Plural", "Speaker"], ["cactus", "cacti, cactuses", "Ann"], ["news", "—"]):
        book.active.append(row)
    book.save(data := io.BytesIO())
    assert rows(imported({"x.xlsx": data.getvalue()}), "form", "lemma", "feats") == {
        ("cactus", "cactus", ""),
        ("cacti", "cactus", "Number=Plur"),
        ("cactuses", "cactus", "Number=Plur"),
        ("news", "news", ""),
    }
    assert "Columns that are not read: speaker" in capsys.readouterr().err


def test_lexemes_differ_by_part_of_speech_and_gloss(imported, rows):
    table = (
        "form,lemma,pos,gloss\nbank,bank,n,shore\nbanks,bank,n,\nbank,bank,n,lender\nbank,bank,v,\nox,ox,n,\n"
    )
    assert rows(imported({"x.csv": table}), "form", "lexeme", "gloss") == {
        ("bank", "bank_NOUN", "shore"),
        ("banks", "bank_NOUN", "shore"),
        ("bank", "bank_NOUN_2", "lender"),
        ("bank", "bank_VERB", ""),
        ("ox", "ox", ""),
    }


@pytest.mark.parametrize(
    "text",
    ["cat\r\n\r\n ice cream \r\nword\r\ncat", "cat\t12\nice cream\t3\nword\t1", "9 cat\n3 ice cream\n1 word"],
)
def test_word_lists(imported, rows, text):
    assert rows(imported({"x.txt": text}), "form") == {"cat", "ice cream", "word"}


def test_conllu(imported, rows):
    lines = ["1 Mýs mús NOUN _ Case=Nom|Number=Plur _ _ _ Gloss=mouse", "1.1 er vera AUX _ _ _ _ _ _"]
    lines += ["2 mís mús NOUN _ Typo=Yes _ _ _ _", "3 . . PUNCT _ _ _ _ _ _"]
    assert rows(imported({"x.txt": "# text = Mýs\n" + "\n".join(lines).replace(" ", "\t")}), *FIELDS) == MICE


def kaikki(*entries):
    return {"x.jsonl": "".join(json.dumps({"pos": "noun", "lang_code": "la", **x}) + "\n" for x in entries)}


def test_kaikki(imported, rows):
    forms = {
        "rōsa": "canonical",
        "no-table-tags": "table-tags",
        "la-ndecl": "inflection-template",
        "-": "vocative",
        "rōsae": "genitive singular",
    }
    listed = [{"form": form, "tags": tags.split()} for form, tags in [("rōsae", "genitive"), *forms.items()]]
    index = imported(
        kaikki(
            {"word": "rosae", "senses": [{"form_of": [{"word": "rōsa"}], "tags": ["form-of", "genitive"]}]},
            {"word": "rosa", "forms": listed, "senses": [{"glosses": ["rose"]}, {"glosses": ["dear"]}]},
            {"word": "rosis", "senses": [{"form_of": [{"word": "rōsa"}], "tags": ["dative", "form-of"]}]},
            {"word": "odd", "forms": 3},
        )
    )
    assert rows(index, "lexeme", "gloss") == {("rosa", "rose; dear")}
    assert rows(index, "form", "path") == {
        *((form, "") for form in ("rosa", "rōsa")),
        *((form, "genitive+singular") for form in ("rosae", "rōsae")),
        ("rosis", "dative"),
    }


def test_kaikki_with_two_languages(imported, rows):
    files = kaikki({"word": "rosa"}, {"word": "Rose", "lang_code": "de"})
    with pytest.raises(MorphdexError, match="such as de, la; choose one with --language"):
        imported(files)
    assert rows(imported(files, language="de"), "form") == {"Rose"}


@pytest.mark.skipif(not shutil.which("sdcv"), reason="sdcv is not installed")
@pytest.mark.parametrize(
    ("code", "form", "meaning"),
    [
        ("de", "Füchsen", "fox"),
        ("es", "vivíamos", "to live"),
        ("la", "famarum", "fame"),
        ("ru", "снегами", "snow"),
    ],
)
def test_sdcv_finds_an_entry_of_wiktionary_from_its_form(shared, tmp_path, code, form, meaning):
    with morphdex.open(
        morphdex.import_source(shared / f"reference/imports/kaikki-{code}.jsonl", tmp_path)
    ) as index:
        morphdex.export(index, "stardict", tmp_path / "dic")
    command = ["sdcv", "-nexj", "--utf8-input", "--utf8-output", "--data-dir", tmp_path / "dic", form]
    done = subprocess.run(command, capture_output=True, env={"HOME": str(tmp_path), "PATH": "/usr/bin:/bin"})
    assert meaning in json.loads(done.stdout)[0]["definition"]


@pytest.mark.skipif(not shutil.which("hunspell"), reason="hunspell is not installed")
def test_unimorph_becomes_a_hunspell_dictionary_of_exactly_its_forms(shared, tmp_path, imported, rows):
    source = shared / "reference/imports/unimorph-isl.tsv.xz"
    forms = {
        line.split("\t")[1] for line in lzma.decompress(source.read_bytes()).decode().splitlines() if line
    }
    with morphdex.open(morphdex.import_source(source, tmp_path / "isl")) as index:
        dictionary, typos = exported(index, tmp_path), typos_of(index, 5_000)
    assert hunspell(dictionary, "-l", forms) == []
    assert set(hunspell(dictionary, "-G", [typo for typo in typos if typo.isalpha()])) == set()
    with morphdex.open(morphdex.import_source(f"{dictionary}.dic", tmp_path / "back")) as back:
        assert rows(back, "form") == forms
