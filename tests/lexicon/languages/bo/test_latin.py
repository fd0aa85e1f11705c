"""Wylie and ACIP, held against another converter."""

import lzma
import re
import unicodedata

import pytest
from pyewts import pyewts
from pyewts.ACIP import EWTStoACIPContent

import morphdex
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.writing import writing_for

TIBETAN = writing_for({"system": "tibetan"})


@pytest.mark.parametrize(("language", "step"), [("bo", 5), ("dz", 31)])
def test_syllables_are_written_as_pyewts_writes_them_and_read_back(built, language, step):
    with morphdex.open(built(language)) as index:
        writing, forms = InnerIndex.of(index).writing, list(InnerIndex.of(index).forms())[::step]
    theirs = list(map(pyewts().toWylie, forms))
    assert [writing.write(form, "wylie") for form in forms] == theirs
    assert [writing.read(wylie, "wylie") for wylie in theirs] == forms
    assert [writing.read(EWTStoACIPContent(wylie), "acip") for wylie in theirs] == forms
    assert [writing.read(writing.write(form, "acip"), "acip") for form in forms] == forms


@pytest.mark.parametrize("script", ["wylie", "acip"])
def test_the_syllables_of_a_real_text_survive(shared, script):
    text = lzma.decompress((shared / "reference/bo/kangyur-001.txt.xz").read_bytes()).decode()
    syllables = set(re.findall("[\u0f40-\u0fbc]+", unicodedata.normalize("NFC", text)))
    assert {x for x in syllables if TIBETAN.read(TIBETAN.write(x, script), script) != x} == set()


@pytest.mark.parametrize(
    ("typed", "script", "letters"),
    [
        *(("Sangs rgyas/ ", "wylie", "སངས་རྒྱས"), ("Mi la", "wylie", "མི་ལ"), ("’gro", "wylie", "འགྲོ")),
        *(("pad+ma", "wylie", "པདྨ"), ("padma", "wylie", "པདྨ"), ("mantra", "wylie", "མནྟྲ")),
        *(("oM", "wylie", "ཨོཾ"), ("hU~M", "wylie", "ཧ\u0f71\u0f74\u0f83"), ("bcwa", "wylie", "བཅྭ")),
        *(("gyag", "wylie", "གྱག"), ("g.yag", "wylie", "གཡག"), ("gangs", "wylie", "གངས")),
        *(("SANGS RGYAS,", "acip", "སངས་རྒྱས"), ("G-YAG", "acip", "གཡག"), ("TSE", "acip", "ཚེ")),
        *(("RTZA", "acip", "རྩ"), ("SH'AKYA", "acip", "ཤཱཀྱ"), ("BA'I", "acip", "བའི")),
        *(("AOm", "acip", "ཨོཾ"), ("PAndI TA", "acip", "པཎྜི་ཏ"), ("GRVA", "acip", "གྲྭ")),
    ],
)
def test_the_script_is_detected_and_read(typed, script, letters):
    assert TIBETAN.detect(typed) == script
    assert TIBETAN.read(typed, script) == letters


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("thmas", "thams"),
        ("bsa", "bas"),
        ("badg", "bdag"),
        ("dnga", "dang"),
        ("sngs", "sangs"),
        ("bsmsa", "bsams"),
    ],
)
def test_the_vowel_must_follow_the_main_stack(built, wrong, right):
    assert TIBETAN.diagnose(TIBETAN.read(wrong, "wylie")).problem.endswith(f"main stack, as in {right}")
    with morphdex.open(built("bo")) as index:
        assert wrong not in index
        assert right in index
