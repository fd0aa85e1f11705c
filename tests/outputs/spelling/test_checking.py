"""Unknown words, their places, and what lets a word pass."""

import lzma
import unicodedata
from collections import Counter
from io import BytesIO

import pytest

import morphdex
from benchmarks.spelling import hunspell
from morphdex.outputs.spelling.checking import Checker, Unknown, read_word_list
from tests.indexer.toy import packed, row

TEXT = "Käṣṣi, 12 kä(ṣ)[ṣ]i\n\nkäṣṣi lkenc. xyzzy lkenc\n"


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    rows = [row("käṣṣi"), row("lkeñc"), row("kāsu", variant="verse"), row("kāsū", variant="marginal")]
    return morphdex.open(packed(tmp_path_factory.mktemp("check"), rows, writing={"confusions": ["n ñ"]}))


def unknown(index, text, **options):
    return [found.word for found in Checker(index, **options).check([BytesIO(text.encode())])]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("text", [TEXT, unicodedata.normalize("NFD", TEXT).replace("\n", "\r\n")])
def test_places_and_suggestions(index, text, encoding):
    assert list(Checker(index).check([BytesIO(text.encode(encoding))])) == [
        Unknown("text", 3, 7, "lkenc", ("lkeñc",), ""),
        Unknown("text", 3, 14, "xyzzy", (), ""),
        Unknown("text", 3, 20, "lkenc", ("lkeñc",), ""),
    ]


def test_lines_are_counted_across_blocks(index):
    text = ("käṣṣi\n" * 150_000 + " xyzzy\n") * 2
    found = Checker(index).check([BytesIO(text.encode())])
    assert [(word.line, word.column) for word in found] == [(150_001, 2), (300_002, 2)]


def test_summary(index):
    summary = Checker(index).summary([BytesIO(b"xyzzy lkenc"), BytesIO(b"lkenc")])
    assert [(count, found.word, found.column) for count, found in summary] == [
        (2, "lkenc", 7),
        (1, "xyzzy", 1),
    ]


def test_variants(index):
    assert unknown(index, "kāsu kāsū") == []
    assert unknown(index, "kāsu kāsū", variants=["standard", "verse"]) == ["kāsū"]
    assert unknown(index, "kāsu kāsū", variants=["standard"]) == ["kāsu", "kāsū"]


def test_personal_words(index, tmp_path):
    (tmp_path / "mine.txt").write_text("xyzzy # not lkenc\nÄnanda\n", "utf-16")
    words = read_word_list(tmp_path / "mine.txt")
    assert unknown(index, "Xyzzy lkenc Änanda änanda", words=words) == ["lkenc", "änanda"]


def test_an_endless_word_is_only_unknown(index):
    (found,) = Checker(index).check([BytesIO(b"a" * 100_000)])
    assert "at most 500" in found.problem


def test_tibetan_marks_are_ignored_and_both_tshegs_separate(built):
    assert unknown(morphdex.open(built("bo")), "[1a.1]བཀྲ༌ཤི༵ས་བ༷དེ་ལེགསས།") == ["ལེགསས"]


def test_the_kangyur_is_flagged_as_by_hunspell_bo(built, shared):
    lines = lzma.decompress((shared / "reference/bo/kangyur-001.txt.xz").read_bytes()).decode().splitlines()
    index = morphdex.open(built("bo"))
    ours = Counter(unknown(index, "\n".join(lines), suggestions=0))
    theirs = Counter(word for word in hunspell("bo", "-l", lines) if not word.isascii())
    assert ours and not ours - theirs
    assert all({row.variant for row in index.lookup(word)} == {"marginal"} for word in theirs - ours)
