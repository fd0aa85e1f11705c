"""The paper's ordered rules and constraints, held against the grammar that generates the syllables."""

import random
import re
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import morphdex
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.languages.bo.syllable import LETTERS
from morphdex.lexicon.writing import writing_for

TIBETAN = writing_for({"system": "tibetan"})
ROOT = ("prefix", "superscript", "radical", "subscript", "main stack")


@pytest.mark.parametrize(
    ("rule", "syllable", "stack"),
    [
        *((1, "བསྒྲུབས", "སྒྲ"), (1, "དྭངས", "དྭ"), (2, "དཔེ", "པ"), (3, "འོད", "འ"), (4, "དགའི", "ག")),
        *((5, "བའམ", "བ"), (5, "དགའང", "ག"), (6, "ཀ", "ཀ"), (7, "དག", "ད"), (8, "བསམས", "ས")),
        *((9, "བདག", "ད"), (10, "ལགས", "ལ"), (11, "གནས", "ན")),
    ],
)
def test_main_stack_rule(rule, syllable, stack):
    assert TIBETAN.diagnose(syllable).parts[0] == ("main stack", stack)


@pytest.mark.thorough
@pytest.mark.parametrize("language", ["bo", "dz"])
def test_the_rules_find_the_root_of_the_first_reading_of_every_syllable(built, language):
    with morphdex.open(built(language)) as index:
        writing, first = InnerIndex.of(index).writing, {}
        for analysis in index.search():
            first.setdefault(analysis.form, analysis.gloss.replace("main-stack", "main stack"))
    assert len(first) > 20_000
    for form, gloss in first.items():
        generated = dict(re.findall(rf"({'|'.join(ROOT)}) (\S+?)(?=;| |$)", gloss))
        found = {name: letters for name, letters in writing.diagnose(form).parts if name in ROOT}
        # Two loans, ཀརྨ and པདྨ, have a whole syllable before their main stack.
        assert found == generated or (
            "first syllable" in gloss and found["main stack"] == generated["main stack"]
        ), form


@pytest.mark.thorough
@pytest.mark.parametrize("language", ["bo", "dz"])
def test_a_syllable_breaks_no_constraint_just_if_a_regular_root_gives_it(built, language):
    subjoined = [chr(ord(letter) + 0x50) for letter in LETTERS]
    roots = map("".join, product(["", *"གདབམའར"], LETTERS, ["", *subjoined], ["", *"ྱྲླ"]))
    finals = ["", *LETTERS, "འི", "འོ", "འང", "འམ", "འུ", "ནི", "པོ", "བོ", "མོ"]
    with morphdex.open(built(language)) as index:
        regular = {x.lexeme for x in index.search(features="O+D")} - {"ཧྥ"}
        standard = {x.form for x in index.search(features="standard") if x.lexeme in regular}
        diagnose = InnerIndex.of(index).writing.diagnose
    choose, bases = random.Random(4), sorted(standard)
    tried = [f"{root}ོག" for root in roots] + choose.sample(bases, 10_000)
    tried += [choose.choice(bases) + choose.choice(finals) for _ in range(20_000)]
    tried += map("".join, product(LETTERS, repeat=3))
    assert len(regular) == 202
    assert [word for word in tried if (word in standard) == bool(diagnose(word).problem)] == []


@pytest.mark.parametrize(
    ("word", "problem"),
    [
        ("རྑ", "the superscript ར cannot stand over ཁ (2.2.1)"),
        ("ངྱ", "the subscript ཡ cannot stand under ང (2.2.1)"),
        ("ལྐྱ", "ཀ cannot have both ལ over it and ཡ under it (2.2.1)"),
        ("ཎི", "ཎ is not one of the thirty letters (2.2.1)"),
        ("ཀཽ", "◌ཽ is not a Tibetan vowel (2.2.1)"),
        ("ཏྲིག", "the stack ཏྲ occurs only in a few listed syllables (2.2.3)"),
        ("ངྭ", "the wasur occurs only in a few listed syllables (2.2.4)"),
        ("གཀི", "the prefix ག cannot stand before ཀ (2.2.5)"),
        ("དསྐུ", "the prefix ད cannot stand before སྐ (2.2.6)"),
        ("ཀིཀ", "ཀ cannot be a suffix (2.2.1)"),
        ("ཀུནད", "ད cannot be a second suffix; only ས can (2.2.1)"),
        ("ཀུནས", "the second suffix ས follows only ག, ང, བ or མ, not ན (2.2.7)"),
        ("ཀུནའི", "the particle འི cannot be affixed after a suffix (2.2.8)"),
        ("ཅུའུ", "the special suffix འུ occurs only in listed syllables (2.2.9)"),
        ("ཤིསབདེ", "བ cannot be a second suffix; only ས can (2.2.1)"),
        ("ཡིནནོ", "ནོ is left over; a tsheg may be missing before it (2.1.3)"),
        ("བཀྲ་ཤིདས", "in ཤིདས, the second suffix ས follows only ག, ང, བ or མ, not ད (2.2.7)"),
    ],
)
def test_the_constraint_that_a_syllable_breaks(word, problem):
    assert TIBETAN.diagnose(word).problem == problem


def test_a_syllable_that_is_in_no_list_is_still_taken_apart(run, built):
    assert dict(TIBETAN.diagnose("གསྐྱུདས").parts) == {
        **{"main stack": "སྐྱ", "prefix": "ག", "superscript": "ས", "radical": "ཀ", "subscript": "ཡ"},
        **{"vowel": "ུ", "suffix": "ད", "second suffix": "ས"},
    }
    assert "the prefix ག cannot stand before སྐྱ" in run("lookup", built("bo"), "གསྐྱུདས").stdout


def test_dictionary_order():
    words = [
        "ཀ",
        "ཀ་བ",
        "ཀག",
        "ཀགས",
        "ཀང",
        "ཀར",
        "ཀརྨ",
        "ཀི",
        "ཀུ",
        "ཀེ",
        "ཀོ",
        "ཀྭ",
        "ཀྱ",
        "ཀྲ",
        "ཀླུ",
        "དཀའ",
        "དཀར",
        "དཀོན",
        "དཀྱིལ",
        "བཀའ",
        "བཀྲ་ཤིས",
        "རྐང",
        "རྐྱང",
        "ལྐོག",
        "སྐད",
        "སྐྱེ",
        "བརྐོས",
        "བསྐལ",
        "ཁ",
        "མཁའ",
        "འཁོར",
        "ག",
        "དགས",
        "ད",
        "དག",
        "དངས",
        "བ",
        "མངས",
        "ཨ",
    ]
    assert sorted(words, key=TIBETAN.sort_key, reverse=True)[::-1] == words


@given(
    st.text(st.characters(min_codepoint=0xF00, max_codepoint=0xFD4) | st.sampled_from("akgs'+.~-?* \n\\[AM"))
)
def test_any_text_can_be_read_written_sorted_and_diagnosed(text):
    for writing in (TIBETAN, writing_for({"system": "dzongkha"})):
        word = writing.read(text, writing.detect(text))
        assert "\u0f35" not in word
        assert isinstance(writing.write(word, "wylie"), str)
        assert writing.sort_key(word) <= writing.sort_key(f"{word}་ཀ")
        if (diagnosis := writing.diagnose(word)) and not diagnosis.problem:
            assert diagnosis.parts[0][1] in word
