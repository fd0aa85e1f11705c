"""`build --glossary`: each format, the matching of headwords, and what reaches the index."""

import gzip
import lzma
import struct
import unicodedata
from functools import cache

import openpyxl
import pytest

import morphdex
from morphdex.generator.backend import load_backend
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.folders import load_language
from morphdex.lexicon.glossaries.meanings import with_meanings
from morphdex.lexicon.glossaries.prose import html_text, one_line, shortened
from morphdex.lexicon.language import Language
from morphdex.lexicon.model import Lexeme

WORDS = [
    Lexeme("N_deva", "deva", "", "NOUN"),
    Lexeme("N_aSva", "aSva", "", "NOUN"),
    Lexeme("N_kAla", "kAla", "", "NOUN"),
    Lexeme("A_kala", "kala", "", "ADJ"),
    Lexeme("N_kfzRa", "kfzRa", "", "PROPN"),
    Lexeme("N_manas", "manas", "", "NOUN"),
    Lexeme("N_saMgama", "saMgama", "", "NOUN"),
    Lexeme("A_Bagavat", "Bagavat", "", "ADJ"),
    Lexeme("N_vid", "vid", "", "NOUN"),
    Lexeme("V_vid_2", "vid", "know", "VERB"),
    Lexeme("V_vid_6", "vid", "find", "VERB"),
    Lexeme("V_vid_7", "vid", "consider", "VERB"),
    Lexeme("V_upa-i_2", "upe", "", "VERB"),
]
HORSE_AND_GOD = {"N_aSva": "horse", "N_deva": "god, deity"}
language = cache(load_language)


def glossed(*paths, encoding=None):
    return with_meanings(language("san"), WORDS, paths, encoding)


def meanings(folder, content, name="words.txt"):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return dict(glossed(folder / name).meanings)


def stardict(folder, articles, about="sametypesequence=m", synonyms=(), packed=False, offset="I"):
    index, texts = b"", b""
    for word, text in articles.items():
        text = text.encode() if isinstance(text, str) else text
        index += word.encode() + struct.pack(f">x{offset}I", len(texts), len(text))
        texts += text
    head = f"StarDict's dict ifo file\nversion=3.0.0\nbookname=Kośa\nwordcount={len(articles)}\n"
    (folder / "a.b.ifo").write_text(f"{head}{about}\n", "utf-8")
    (folder / ("a.b.idx" + ".gz" * packed)).write_bytes(gzip.compress(index) if packed else index)
    (folder / ("a.b.dict" + ".dz" * packed)).write_bytes(gzip.compress(texts) if packed else texts)
    if synonyms:
        (folder / "a.b.syn").write_bytes(b"".join(x.encode() + struct.pack(">xI", n) for x, n in synonyms))
    return folder / "a.b.ifo"


@pytest.mark.parametrize(
    "content",
    [
        "aśva\thorse\ndeva\tgod, deity\n",
        'aśva,horse\r\n\r\ndeva,"god, deity"',
        "aśva, horse\ndeva, god, deity\n",
        "aśva;horse\ndeva;god, deity\n",
        "aśva | horse\ndeva | god, deity\n",
        "sep=;\nMy words;\n;\nWord;Meaning\naśva;horse\ndeva;god, deity\n",
        "Meanings\tNote\tLemma\nhorse\tmine\taśva\ngod, deity\t\tdeva\n",
        "Sanskrit\tPOS\tEnglish\naśva\tm.\thorse\ndeva\tm.\tgod, deity\n",
        "#\tSanskrit\tDeutsch\n1\taśva\thorse\n2\tdeva\tgod, deity\n",
        "# a note, with, commas\n\taśva\thorse\t\n\tdeva\tgod, deity\t\n",
        'aśva\thorse\ndeva\t"god,\ndeity"\n',
        "aśva\thorse\ndeva\tgod, deity\n".encode("utf-16"),
        "\ufeff" + unicodedata.normalize("NFD", "aśva\thorse\ndeva\tgod, deity\n"),
        "aśva\thorse\ndeva\tgod, deity\n".encode("cp1250").replace(b"\x9c", b"z"),
    ],
)
def test_a_table_as_people_save_it(content, tmp_path):
    assert meanings(tmp_path, content) == HORSE_AND_GOD


def test_a_workbook_and_a_compressed_table(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["aśva", "horse"])
    book.create_sheet().append(["deva", "god, deity"])
    book.save(tmp_path / "words.xlsx")
    assert dict(glossed(tmp_path / "words.xlsx").meanings) == HORSE_AND_GOD
    assert meanings(tmp_path, lzma.compress(b"deva\tgod"), "words.tsv.xz") == {"N_deva": "god"}


def test_a_code_page(tmp_path):
    (tmp_path / "de.csv").write_bytes("deva;Götter\n".encode("cp1252"))
    assert dict(glossed(tmp_path / "de.csv", encoding="cp1252").meanings) == {"N_deva": "Götter"}


@pytest.mark.parametrize(
    "words",
    [
        "अश्व काल कृष्ण",
        "aśva Kāla Kṛṣṇa",
        "áśva kālá kr̥ṣṇá",
        "aSva kAla kfzRa",
        "azva kAla kRSNa",
        "ashva kaala kRRiShNa",
        'a"sva kaala k.r.s.na',
        "azva काल kfzRa",
    ],
)
def test_headwords_in_any_script(words, tmp_path):
    found = meanings(tmp_path, "".join(f"{word}\t{n}x\n" for n, word in enumerate(words.split())))
    assert found == {"N_aSva": "0x", "N_kAla": "1x", "N_kfzRa": "2x"}


@pytest.mark.parametrize(
    ("headword", "lexemes"),
    [
        ("aśvaḥ", "N_aSva"),
        ("manaḥ", "N_manas"),
        ("bhagavant", "A_Bagavat"),
        ("saṅgama", "N_saMgama"),
        ("saṃ-gama", "N_saMgama"),
        ("deva-", "N_deva"),
        ("2. deva (m.)", "N_deva"),
        ("kāla²", "N_kAla"),
        ("kAla", "N_kAla"),
        ("upa-√i", "V_upa-i_2"),
        ("√vid", "V_vid_2 V_vid_6 V_vid_7"),
        ("V_vid_6", "V_vid_6"),
        ("sura, deva", "N_deva"),
        ("-deva", ""),
        ("kalaḥ", ""),
    ],
)
def test_headwords_as_dictionaries_cite_them(headword, lexemes, tmp_path):
    assert list(meanings(tmp_path, f"{headword}\tx")) == lexemes.split()


def test_the_own_gloss_stays_and_the_first_dictionary_wins(tmp_path, capsys):
    (tmp_path / "a.tsv").write_text(
        "deva\tgod\ndeva\tking\nV_vid_2\twissen\nV_vid_6\tfind, get\nxyz\tq\nkala"
    )
    (tmp_path / "b.tsv").write_text("deva\tGott\nmanas\tSinn\n")
    assert dict(glossed(tmp_path / "a.tsv", tmp_path / "b.tsv").meanings) == {
        "N_deva": "god; king",
        "N_manas": "Sinn",
        "V_vid_2": "know; wissen",
        "V_vid_6": "find, get",
    }
    told = capsys.readouterr().err
    assert "a.tsv: matched 4 of 5 entries" in told and "added: 3 (1 for words that had none)" in told
    assert "Not in the lexicon: xyz" in told and "a.tsv:6: this row lacks a word or a meaning" in told


@pytest.mark.parametrize(
    ("about", "horse", "god"),
    [
        ("sametypesequence=m", "horse", "god,\ndeity"),
        ("sametypesequence=m", "<b>अश्व</b><br>horse", "god, deity"),
        ("sametypesequence=h", "<style>p{}</style><p>hor<i>se</i></p>", "<b>देव</b> god,&nbsp;deity"),
        ("sametypesequence=x", "<k>अश्व</k>\nhorse", "<k>देव</k><dtrn>god, deity</dtrn>"),
        ("sametypesequence=tm", b"aSva\0horse", b"\0god, deity"),
        ("", b"W\0\0\0\2\0\xffmhorse\0", b"tdeva\0hgod, deity\0"),
    ],
)
@pytest.mark.parametrize("packed", [False, True])
def test_stardict(about, horse, god, packed, tmp_path):
    path = stardict(tmp_path, {"अश्व": horse, "देव": god}, about, packed=packed)
    assert dict(glossed(path).meanings) == HORSE_AND_GOD


def test_stardict_by_any_of_its_files_with_synonyms_and_long_offsets(tmp_path):
    articles = {"काल": "time", "तुरग": "horse", "देव": "god, deity", "सुर": "a god"}
    synonyms = [("kala", 0), ("अश्व", 1), ("देव", 3)]
    stardict(tmp_path, articles, "sametypesequence=m\nidxoffsetbits=64", synonyms, offset="Q")
    for path in (tmp_path, tmp_path / "a.b.dict", tmp_path / "a.b.syn"):
        assert dict(glossed(path).meanings) == HORSE_AND_GOD | {"N_kAla": "time"}


def test_credits_name_no_folder(tmp_path):
    about = "author=Apte\ndescription=From C:\\Users\\Ann Lee\\a.txt<br>and /home/ann/b.txt, m/f/n"
    path = stardict(tmp_path, {"deva": "god"}, f"{about}\nwebsite=https://a.org/b/c\nsametypesequence=m")
    (tmp_path / "b.csv").write_text("# credit: Ann Lee, 2020\n# licence: CC BY\nmanas,mind\n")
    (tmp_path / "c.csv").write_text("kala,soft\n")
    (tmp_path / "unused.csv").write_text("xyz,nothing\n")
    made = glossed(path, *(tmp_path / name for name in ("b.csv", "c.csv", "unused.csv")))
    assert made.credits[len(language("san").credits) :] == (
        ("meanings of a.b.ifo", "Kośa; Apte; From a.txt; and b.txt, m/f/n", "", "https://a.org/b/c"),
        ("meanings of b.csv", "Ann Lee, 2020", "CC BY", ""),
        ("meanings of c.csv", "c.csv", "", ""),
    )
    assert Language.from_bytes(made.to_bytes()).meanings == made.meanings


COLOGNE = """% A preamble
<L>1<pc>1<k1>aSva<k2>a/Sva
{@áśva,@}¦ {%<ab>m.</ab>%} {{horde->horse||2021|Ann|}}, <ls n="x">16<sup>4</sup></ls>;
[Page2-a+ 38]
steed. [<ab>cf.</ab> {%equus.%}]
<LEND>
<L>2<pc>1<k1>vid<k2>vid<h>1
{@√1vid@}¦ ({@vétti@} [<ls>613]</ls>). <div n="2"/>{@—1.@} know; <div n="2"/>{@—2.@} learn.
<LEND>
<L>3<pc>1<k1>vid<k2>vid<h>2
{@√2vid@}¦ ({@vindáti@}). find, get.
<LEND>
<L>4<pc>1<k1>vid<k2>vid<h>3
{@víd,@}¦ {%<ab>f.</ab>%} knowledge.
<LEND>
<L>5<pc>1<k1>i<k2>i
{@√i@}¦ go. <div n="p"/>{@+ upa,@} go unto.
<LEND>
<L>6<pc>1<k1>deva<k2>deva/<e>1
<s>deva/</s> ¦ <lex>m.</lex> a god, <ls>RV.</ls> &c.<info lex="m"/>
<LEND>
<L>7<pc>1<k1>deva<k2>deva/<e>1A
¦ a <s>rA/jan</s>, <ls>MBh.</ls><info lex="inh"/>
<LEND>
<L>8<pc>1<k1>manaH<k2>manaH
{{Lbody=9}}
<LEND>
<L>9<pc>1<k1>cetaH<k2>cetaH
{#cetaH#}¦ mind
<LEND>
"""


def test_cologne(tmp_path):
    assert meanings(tmp_path, COLOGNE) == {
        "N_aSva": "horse; steed",
        "N_deva": "a god; a rājan",
        "N_manas": "mind",
        "N_vid": "knowledge",
        "V_upa-i_2": "go unto",
        "V_vid_2": "know; learn",
        "V_vid_6": "find, get",
    }


def test_a_whole_dictionary(shared):
    lexemes = list(load_backend(language("san")).lexemes())
    lanman = shared / "reference/san/cologne-lanman.txt.xz"
    found = dict(with_meanings(language("san"), lexemes, [lanman], None).meanings)
    assert len(found) > 3_000 and not [x for x in found.values() if set(x) & set("<>{}¦@%")]
    assert "a die for playing" in found["N_akza"] and "go after" in found["V_anu-gam_1"]
    assert "august" in found["A_Bagavat"]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.tsv", "", "no word with a meaning"),
        ("a.tsv", "deva\naśva\n", "no word with a meaning"),
        ("a.tsv", "deva\tm.\tgod\n", r"a.tsv:1: this table has 3 columns"),
        ("a.tsv", "deva\tgod\nkala\t#NAME?\n", r"a.tsv:2:2: the spreadsheet took this cell for a formula"),
        ("a.txt", COLOGNE[:-8], r"a.txt:28: this record has no <LEND>"),
        ("a.txt.xz", lzma.compress(COLOGNE.encode())[:-20], "damaged or cut short"),
        ("a.tar.gz", "", "unpack it"),
        ("a.pdf", "%PDF", "a .pdf file is not read"),
        ("a.ifo", "deva\tgod", "not the description of a StarDict"),
        ("a.ifo", "StarDict's dict ifo file\n", "a.idx is missing"),
        ("a.dict", "god", "a.ifo is missing"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "bytes",
)
def test_a_bad_file_is_named(name, content, message, tmp_path):
    with pytest.raises(MorphdexError, match=message):
        meanings(tmp_path, content, name)


@pytest.mark.parametrize(("part", "cut"), [("idx", 3), ("idx", 13), ("dict", 1)])
def test_a_stardict_that_is_cut_short(part, cut, tmp_path):
    path = stardict(tmp_path, {"aśva": "horse", "deva": "god"})
    file = tmp_path / f"a.b.{part}"
    file.write_bytes(file.read_bytes()[:-cut])
    with pytest.raises(MorphdexError, match=f"a.b.{part}: this file is damaged"):
        glossed(path)


def test_an_article_becomes_one_short_line():
    html = "<ol><li>a &lt; b<li>c\0<script>x</script></ol><![if x]>d"
    assert one_line(html_text(html)) == "a < b; c; d"
    assert shortened("the first sense; a second, long one", 28) == "the first sense …"
    assert len(shortened("x" * 99, 20)) == 20


def test_verbs_are_cited_by_their_root_or_with_a_suffix(tmp_path):
    def found(code, headword, *lexemes):
        (tmp_path / "a.tsv").write_text(f"{headword}\tmeant\n", "utf-8")
        return [
            name for name, _ in with_meanings(language(code), lexemes, [tmp_path / "a.tsv"], None).meanings
        ]

    go, being = Lexeme("VERB_འགྲོ", "འགྲོ", "", "VERB"), Lexeme("NOUN_འགྲོ་བ", "འགྲོ་བ", "", "NOUN")
    assert found("xct", "'gro ba", go, being) == found("xct", "འགྲོ་བ།", go, being) == [being.name, go.name]
    assert found("xto", "knās-", Lexeme("V_knās", "kñāñlune", "", "VERB")) == ["V_knās"]


def test_a_syllable_has_a_meaning_that_others_of_its_stack_lack(tmp_path):
    (tmp_path / "a.tsv").write_text("chu\twater\ncha\tpart\n")
    with morphdex.open(morphdex.build("dz", tmp_path, glossaries=[tmp_path / "a.tsv"], jobs=1)) as index:
        glosses = [index.lookup(word)[0].gloss.split("; ")[-1] for word in ("ཆུ", "ཆུའི", "ཆ", "ཆོས")]
        assert glosses == ["water", "water", "part", "main-stack ཆ"]
        assert index.derive("ཆུ")[0].analysis.gloss.endswith("water")


def test_the_index_has_the_meanings_and_needs_no_dictionary(run, tmp_path):
    grammar, out, words = tmp_path / "mine", tmp_path / "out", tmp_path / "de.tsv"
    run("new", grammar)
    words.write_text("# credit: Ann Lee\ncat\tKatze\nunicorn\tEinhorn\n")
    other = stardict(tmp_path, {"go": "gehen"})
    told = run("build", grammar, "-o", out, "--glossary", words, "--glossary", other, "-j", 2).stderr
    assert "de.tsv: matched 1 of 2 entries" in told
    assert "Ann Lee" in run("info", out / "mine.mdex").stdout

    words.write_text("cat\tKater\n")
    morphdex.generate(grammar, out, glossaries=[words, other], jobs=1)
    words.unlink()
    with morphdex.open(morphdex.pack(out)) as index:
        glosses = [x.gloss for word in ("cats", "went", "foxes") for x in index.lookup(word)]
        assert glosses == ["small feline; Kater", "move; gehen", "wild canine"]
        assert {x.form for x in index.search(gloss="Kater")} >= {"cat", "cats"}
        assert set(index.paradigm("cat")[0].analyses) >= set(index.lookup("cats"))
        assert index.derive("went")[0].analysis.gloss == "move; gehen"
    stored = lzma.decompress(next((out / "shards").glob("_language*")).read_bytes())
    assert b"Kater" in stored and tmp_path.name.encode() not in stored
