"""Text is cut as its script needs."""

from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphdex.lexicon.writing import Writing
from morphdex.outputs.reading.tokens import NUMBER, PUNCTUATION, WORD, Tokeniser


def tokeniser(script=None, characters="", alphabet=""):
    return Tokeniser(SimpleNamespace(writing=Writing({"alphabet": alphabet}), characters=characters), script)


@pytest.mark.parametrize(
    ("script", "text", "tokens"),
    [
        (None, "पठति द्वारा। सोऽहम्॥१२॥", "पठति द्वारा । सोऽहम् ॥ १२ ॥"),
        (None, "क्\u200dष वाक्\u200c \u200d ka\u0308s\u0323i", "क्\u200dष वाक्\u200c ka\u0308s\u0323i"),
        (None, "[1b.1]{D1-1}༄༅༅། །རྒྱ་ག༵ར༌སྐད།", "༄ ༅༅ ། ། རྒྱ ག༵ར སྐད །"),
        (None, "kä(ṣ)[ṣ]i (kä)ṣ[ṣi] [käṣṣi] kä(ṣṣi nu)", "kä(ṣ)[ṣ]i (kä)ṣ[ṣi] [ käṣṣi ] kä(ṣṣi nu )"),
        (None, "((kä)ṣṣi), a,(b) a.b ... ?! x-y", "( (kä)ṣṣi ) , a , ( b ) a . b ... ? ! x - y"),
        ("iast", "so'ham so 'ham, 'iti' || 1.12 ||", "so'ham so 'ham , ' iti ' || 1.12 ||"),
        ("itrans", "pa~ncha kR^iShNa so.aham.", "pa~ncha kR^iShNa so.aham ."),
        ("velthuis", '"k.r.s.na.h" "siva.h.', '" k.r.s.na.h " "siva.h .'),
        ("wylie", "'gro ba'i dga' g.yag pad+ma k-i/ /", "'gro ba'i dga' g.yag pad+ma k-i / /"),
        (None, "", ""),
        (None, " \n", ""),
    ],
)
def test_scripts(script, text, tokens):
    assert tokeniser(script).split(text).texts.to_pylist() == tokens.split()


def test_kinds_and_distinct_tokens():
    tokens = tokeniser().split("ñi, 12 ñi")
    assert tokens.kinds.tolist() == [WORD, PUNCTUATION, NUMBER, WORD]
    assert tokens.numbers.tolist() == [0, 1, 2, 0]
    assert tokens.distinct_kinds.tolist() == [WORD, PUNCTUATION, NUMBER]


def test_signs_of_a_grammar_are_letters():
    tokens = tokeniser(characters="-'ab", alphabet="a b '").split("a-b -a 'ab' - '")
    assert tokens.texts.to_pylist() == ["a-b", "-", "a", "'ab'", "-", "'"]


def test_the_word_of_a_token():
    assert tokeniser().word("kä(ṣ)[ṣ]\u00adi") == "käṣṣi"


@given(st.text("aṣ\u0301क्ཀ་། \n([)]'.,1\u200d😀"), st.sampled_from([None, "wylie", "velthuis"]))
def test_tokens_are_slices_that_lose_no_letter(text, script):
    starts, ends, _, texts = tokeniser(script).split(text)
    assert texts.to_pylist() == [text[start:end] for start, end in zip(starts, ends, strict=True)]
    assert [*filter(str.isalnum, "".join(texts.to_pylist()))] == [*filter(str.isalnum, text)]
