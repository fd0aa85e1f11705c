"""Text is cut as its script needs."""

from functools import cache
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphdex.lexicon.grammar_files import BUNDLED
from morphdex.lexicon.writing import Writing
from morphdex.outputs.documents.conventions import general_conventions
from morphdex.outputs.reading import slices
from morphdex.outputs.reading.tokens import NUMBER, PUNCTUATION, WORD, Tokeniser
from tests.native import both_ways


@cache
def tokeniser(script=None, characters="", alphabet="", forms=()):
    conventions = general_conventions()
    if script:
        path = BUNDLED / ("bo" if script in ("wylie", "acip", "tibetan") else "san") / "editions.toml"
        conventions.add(path.read_text("utf-8"), path.name)
    writing = Writing({"alphabet": alphabet})
    store = SimpleNamespace(writing=writing, characters=characters, readings=forms.__contains__)
    return Tokeniser(store, script, conventions)


def cut(text, *arguments, **options):
    return tokeniser(*arguments, **options).split(text).in_order()


@pytest.mark.parametrize(
    ("script", "text", "tokens"),
    [
        (None, "पठति द्वारा। सोऽहम्॥१२॥", "पठति द्वारा । सोऽहम् ॥ १२ ॥"),
        (None, "क्\u200dष वाक्\u200c \u200d ka\u0308s\u0323i", "क्\u200dष वाक्\u200c ka\u0308s\u0323i"),
        (None, "༄༅༅། །རྒྱ་ག༵ར༌སྐད།", "༄ ༅༅ ། ། རྒྱ ག༵ར སྐད །"),
        (None, "kä(ṣ)[ṣ]i (kä)ṣ[ṣi] [käṣṣi] kä(ṣṣi nu)", "kä(ṣ)[ṣ]i (kä)ṣ[ṣi] [ käṣṣi ] kä(ṣṣi nu )"),
        (None, "((kä)ṣṣi), a,(b) a.b ... ?! x-y", "( (kä)ṣṣi ) , a , ( b ) a . b ... ? ! x - y"),
        ("iast", "so'ham so 'ham, 'iti' || 1.12 ||", "so'ham so 'ham , ' iti ' || 1.12 ||"),
        ("itrans", "pa~ncha kR^iShNa so.aham.", "pa~ncha kR^iShNa so.aham ."),
        ("velthuis", '"k.r.s.na.h" "siva.h.', '" k.r.s.na.h " "siva.h .'),
        ("wylie", "'gro ba'i dga' g.yag pad+ma k-i/ /", "'gro ba'i dga' g.yag pad+ma k-i / /"),
        (
            None,
            "wä{ṣ}ṣi kä‹ṣ›ṣi k<ä>ṣ⟦ṣ⟧i a[...]b a[··] λόγος·",
            "wä{ṣ}ṣi kä‹ṣ›ṣi k<ä>ṣ⟦ṣ⟧i a[...]b a[··] λόγος ·",
        ),
        ("wylie", "‘bla ma’ dpa’ ’gro", "‘ bla ma ’ dpa’ ’gro"),
        ("acip", "G-YAG 'GRO BA'I, HO:", "G-YAG 'GRO BA'I , HO:"),
        ("tibetan", "བསྐྱུངྈ ཨཱཿཧཱུྃ", "བསྐྱུང ྈ ཨཱཿ ཧཱུྃ"),
        ("devanagari", "राम: वनम् :", "राम: वनम् :"),
        (None, "", ""),
        (None, " \n", ""),
    ],
)
def test_scripts(script, text, tokens):
    assert cut(text, script) == tokens.split()


def test_kinds_and_distinct_tokens():
    tokens = tokeniser().split("ñi, 12 ñi")
    assert tokens.kinds.tolist() == [WORD, PUNCTUATION, NUMBER, WORD]
    assert tokens.numbers.tolist() == [0, 1, 2, 0]
    assert tokens.distinct_kinds.tolist() == [WORD, PUNCTUATION, NUMBER]


def test_signs_of_a_grammar_are_letters():
    assert cut("a-b -a 'ab' - '", characters="-'ab", alphabet="a b '") == ["a-b", "-", "a", "'ab'", "-", "'"]
    assert cut("!!a? a*", characters="!?*a", alphabet="a ! ? *") == ["!!a?", "a*"]
    assert not tokeniser(characters="l·").respeller.is_damaged("col·legi")


def test_digits_of_a_grammar_are_letters_only_in_words():
    assert cut("B12 3rd 12 1.5", characters="B12.") == ["B12", "3rd", "12", "1.5"]
    assert tokeniser(characters="B12.").split("B12 12").kinds.tolist() == [WORD, NUMBER]


def test_a_word_takes_the_sign_at_its_edge_if_that_makes_a_form():
    known = {"characters": "'.+", "forms": ("’tis", "tis", "etc.", "no", "no.", "C++", "dogs", "dogs’")}
    assert cut("’tis etc. no. C++ dogs’ ‘dogs’ x.", **known) == [
        "’tis",
        "etc.",
        "no",
        ".",
        "C++",
        "dogs’",
        "‘",
        "dogs",
        "’",
        "x",
        ".",
    ]


@pytest.mark.parametrize("module", both_ways(slices))
@given(st.lists(st.text("aṣ😀\ud800b", max_size=2)))
def test_slices_are_numbered_as_they_first_come(module, pieces):
    ends = np.cumsum([0, *map(len, pieces)])
    numbers, distinct = module.numbered_slices("".join(pieces), ends[:-1], ends[1:])
    assert distinct == list(dict.fromkeys(pieces)) and [distinct[number] for number in numbers] == pieces


def test_the_word_of_a_token():
    assert tokeniser().word("kä(ṣ)[ṣ]\u00adi") == "käṣṣi"


@given(st.text("aṣ\u0301क्ཀ་། \n([)]'.,1\u200d😀"), st.sampled_from([None, "wylie", "velthuis"]))
def test_tokens_are_slices_that_lose_no_letter(text, script):
    starts, ends, *_ = tokeniser(script).split(text)
    assert cut(text, script) == [text[start:end] for start, end in zip(starts, ends, strict=True)]
    assert [*filter(str.isalnum, "".join(cut(text, script)))] == [*filter(str.isalnum, text)]
