import io

import pytest

from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.files.text import decode, text_blocks


@pytest.mark.parametrize(
    ("text", "page", "letters"),
    [
        ("dog,the farmer’s – “best”…", "cp1252", ""),
        ("cup,café", "cp1252", ""),
        ("wäl,king\nñom,name", "cp1252", "äñ"),
        ("kuş,bird\nkız,girl", "cp1254", "çğıöşü"),
        ("þing,assembly", "cp1252", "þðæ"),
        ("było,was\nręka,hand", "cp1250", "ąęłńóśźż"),
        ("собака,dog\nкот,cat", "cp1251", "абвкост"),
        ("wäl,king", "mac-roman", "äñ"),
    ],
)
def test_the_letters_decide_the_code_page(text, page, letters, capsys):
    assert decode(text.encode(page), "t", letters=letters) == text
    assert "t is not Unicode, and is read as" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("data", "letters", "message"),
    [
        ("a\nkuş".encode("cp1254"), "", "t:2: .*'kuþ' .windows-1252.*--encoding"),
        ("som,собака".encode("cp1251"), "äñ", "t:1: .*--encoding"),
        ("käṣṣi\nwäl".encode() + b"\xe4", "ä", "t:2: this is not Unicode"),
    ],
)
def test_what_stays_ambiguous_is_refused(data, letters, message):
    with pytest.raises(MorphdexError, match=message):
        decode(data, "t", letters=letters)


def test_a_named_encoding_counts_unless_the_file_has_a_mark():
    assert decode("kuş".encode("cp1254"), "t", "windows-1254") == "kuş"
    assert decode("kuş".encode("utf-16"), "t", "windows-1254") == "kuş"
    with pytest.raises(MorphdexError, match="t:1: this is not utf-8 text"):
        decode(b"ku\xfe", "t", "utf8")
    for name in ("klingon", "zip"):
        with pytest.raises(MorphdexError, match=f"unknown encoding '{name}'"):
            decode(b"a", "t", name)


@pytest.mark.parametrize("size", [1, 5, 11, 1000])
def test_a_stream_may_show_its_code_page_late(size):
    text = "plain line\n" * 3 + "wäl ñom\n"
    assert "".join(text_blocks(io.BytesIO(text.encode("cp1252")), "t", size, letters="äñ")) == text


def test_a_text_stream_is_read_too():
    assert list(text_blocks(io.StringIO("wäl\r\nñom"), "t")) == ["wäl\n", "ñom"]
