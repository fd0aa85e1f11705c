"""Each feature of the format, with the words that it gives."""

import io
import zipfile

import pytest

from morphdex import MorphdexError

PLURAL = "SFX S Y 2\nSFX S 0 s [^y]\nSFX S y ies [^aeiou]y\n"
UN = "PFX U Y 1\nPFX U 0 un .\n"


def files(aff, dic, encoding="utf-8"):
    stems = dic.split("|")
    return {"x.dic": "\n".join([str(len(stems)), *stems]).encode(encoding), "x.aff": aff.encode(encoding)}


@pytest.mark.parametrize(
    ("aff", "dic", "words"),
    [
        (PLURAL + UN, "tie/SU|fly/S|boy/S", "tie ties untie unties fly flies boy"),
        (PLURAL + UN.replace("Y", "N"), "tie/SU", "tie ties untie"),
        (PLURAL + UN + "SFX A Y 1\nSFX A 0 able/SU .", "do/A", "do doable doables undoable undoables"),
        ("FLAG long\nSFX Aa Y 1\nSFX Aa 0 s .", "cat/BbAa|dog/aAaA", "cat cats dog"),
        (
            "FLAG num\nSFX 0 Y 1\nSFX 0 0 s .\nSFX 12 Y 1\nSFX 12 0 y .",
            "cat/0,12|dog/1,2",
            "cat cats caty dog",
        ),
        ("SET UTF-8\nFLAG UTF-8\nSFX é Y 1\nSFX é 0 s .", "cat/é|dog/è", "cat cats dog"),
        ("AF 2\nAF U\nAF SU # 2\n" + PLURAL + UN, "do/1|tie/2", "do undo tie ties untie unties"),
        ("NEEDAFFIX N\n" + PLURAL, "scissor/SN", "scissors"),
        ("FORBIDDENWORD F\n" + PLURAL, "sheep/S|sheeps/F", "sheep"),
        ("ONLYINCOMPOUND O\n" + PLURAL, "cran/OS|berry/S", "berry berries"),
        ("FULLSTRIP\nSFX W Y 1\nSFX W go went go", "go/W", "go went"),
        ("SFX W Y 1\nSFX W go went go", "go/W|forgo/W", "go forgo forwent"),
        (
            "CIRCUMFIX X\nPFX G Y 1\nPFX G 0 ge/XN .\nSFX T Y 1\nSFX T en t/GX en\nNEEDAFFIX N",
            "sagen/T",
            "sagen gesagt",
        ),
        (UN, "NiCd/U", "NiCd unNiCd unNicd"),
        ("", "and\\/or|# a comment|\ta note", "and/or"),
    ],
)
def test_words(imported, rows, aff, dic, words):
    assert rows(imported(files(aff, dic)), "form") == set(words.split())


@pytest.mark.parametrize(
    ("name", "encoding", "word"),
    [("ISO8859-2", "iso8859-2", "żółw"), ("KOI8-R", "koi8-r", "ёж"), ("microsoft-cp1251", "cp1251", "ёж"),
     ("UTF-8", "utf-8-sig", "ёж"), ("ISO8859-2", "utf-16", "żółw")],
)  # fmt: skip
def test_encodings(imported, rows, name, encoding, word):
    assert rows(imported(files(f"SET {name}\r\n{PLURAL}", f"{word}/S\r", encoding)), "form") == {
        word,
        f"{word}s",
    }


def test_the_index_holds_what_is_typed(imported, rows):
    aff = "SET UTF-8\nIGNORE \u0301\nICONV 3\nICONV ij ĳ\nICONV IJ Ĳ\nICONV ﬁ fi\n"
    aff += "OCONV 2\nOCONV ĳ ij\nOCONV Ĳ IJ\n"
    index = imported(files(aff, "ĳs|fit|снег|bij|Ĳssel"))
    assert rows(index, "form") == {"ijs", "IJssel", "fit", "снег"}
    assert all(word in index for word in ("ĳs", "IJs", "IJSSEL", "ﬁt", "сне\u0301г"))
    assert "Ijs" not in index and "bij" not in index


def test_capitals(imported):
    aff = f"SET UTF-8\nKEEPCASE K\nFORBIDDENWORD F\nCHECKSHARPS\n{PLURAL}"
    index = imported(files(aff, "cat/S|London|McDonald/S|kg/K|Straße|may|May/F"))
    assert all(word in index for word in ["Cats", "CATS", "LONDON", "MCDONALDS", "kg", "STRASSE", "may"])
    assert not any(word in index for word in ["cAts", "london", "Mcdonald", "Kg", "KG", "Strasse", "May"])


def test_fields_are_kept_and_name_the_lemma(imported, rows):
    aff = "SFX + Y 1\nSFX + 0 s . is:plural # regular"
    index = imported(files(aff, "cat/+ po:noun|mice\tst:mouse po:noun is:pl"))
    assert rows(index, "form", "lemma", "path", "upos", "feats") == {
        ("cat", "cat", "po:noun", "NOUN", ""),
        ("cats", "cat", "po:noun+%2B is:plural", "NOUN", "Number=Plur"),
        ("mice", "mouse", "po:noun is:pl", "NOUN", "Number=Plur"),
    }


def test_derive_shows_the_rules(imported):
    (made,) = imported(files(PLURAL + UN, "try/SU")).derive("untries")
    assert made.start == ("try",)
    assert [(step.rule.name, step.morphemes) for step in made.steps] == [
        ("SFX S y ies [^aeiou]y", ("tr", "ies")),
        ("PFX U 0 un .", ("un", "tr", "ies")),
    ]


def test_an_extension_with_two_dictionaries(imported, rows):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, text in {
            "aa.dic": "1\ncat/S",
            "aa.aff": PLURAL,
            "bb.dic": "1\nx",
            "bb.aff": "",
            "hyph.dic": "",
        }.items():
            archive.writestr(f"dictionaries/{name}", text)
    with pytest.raises(MorphdexError, match=r"choose with --language from aa, bb$"):
        imported({"x.oxt": data.getvalue()})
    assert rows(imported({"x.oxt": data.getvalue()}, language="aa"), "form") == {"cat", "cats"}


def test_too_many_words_are_refused_before_the_work(imported, rows, tmp_path):
    aff = "".join(
        f"{kind} {flag} Y 600\n" + "".join(f"{kind} {flag} 0 {flag}{n}{more} .\n" for n in range(600))
        for kind, flag, more in (("PFX", "P", ""), ("SFX", "A", "/B"), ("SFX", "B", ""))
    )
    with pytest.raises(MorphdexError, match=r"past the limit of 100,000,000; .* --depth 1"):
        imported(files(aff, "x/PA"))
    assert not (tmp_path / "index-0").exists()
    assert len(rows(imported(files(aff, "x/A"), depth=1), "form")) == 601


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (files("SFX S Y 2\nSFX S 0 s .\n" + UN, "a"), "x.aff:3: line 1 announces 2 rules"),
        (files("SFX S Y 1\nSFX S 0 s .\nSFX S 0 es .", "a"), "x.aff:3: expected a heading"),
        (files("SET ISCII-DEVANAGARI", "a"), "x.aff:1: the encoding 'iscii-devanagari' is unknown"),
        (files("SET UTF-8", "café", "latin-1"), "x.dic:2: 1 lines are not in utf-8"),
        ({"x.dic": "1\ncat/S"}, "needs x.aff beside it"),
    ],
)
def test_faults(imported, given, message):
    with pytest.raises(MorphdexError, match=message):
        imported(given)
