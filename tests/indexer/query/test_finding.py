"""What a lookup finds, and that the shortcut and `lookup_many` find the same."""

import random
import sys
import unicodedata
from copy import copy

import pytest
from hypothesis import given
from hypothesis import strategies as st

import morphdex
from morphdex.indexer.format import assembling, forms
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.folders import bundled_languages
from morphdex.lexicon.orthography import matching
from morphdex.lexicon.orthography.composing import stays_composed
from tests.indexer.toy import packed, row
from tests.native import plain


def uncompiled(path, script=None):
    """The definition of a lookup, with no compiled part."""
    inner = InnerIndex(path, script)
    inner.form_set = plain(forms).Forms(inner.file.section("forms"))
    inner.assembler = plain(assembling).Assembler(inner.decoder)
    inner.spellings = inner.spellings._make(plain(matching).RuleSet(x.rules) for x in inner.spellings)
    conversions = {script: copy(inner.writing.conversion(script)) for script in inner.writing.scripts}
    for conversion in filter(None, conversions.values()):
        conversion.reading = plain(matching).RuleSet(conversion.reading.rules)
        conversion.writing = plain(matching).RuleSet(conversion.writing.rules)
    inner.writing.conversion = conversions.get
    return inner


def assert_all_ways_agree(path, words, script=None):
    index, expected = morphdex.open(path, script), list(map(uncompiled(path, script).lookup, words))
    for word, analyses in zip(words, expected, strict=True):
        assert (word, index.lookup(word), word in index) == (word, analyses, bool(analyses))
    rows = [(position, *analysis) for position, analyses in enumerate(expected) for analysis in analyses]
    assert [tuple(x.values()) for x in index.lookup_many(words).to_pylist()] == rows
    return expected


def found(index, word):
    assert (word in index) == bool(index.lookup(word))
    return list(dict.fromkeys(analysis.form for analysis in index.lookup(word)))


@pytest.mark.thorough
@pytest.mark.parametrize("language", bundled_languages())
def test_every_way_to_look_up_gives_the_same(built, language):
    inner, chance, words = InnerIndex(built(language)), random.Random(1), []
    writing = inner.writing
    for fence in chance.choices(inner.catalogue.fences(), k=100):
        form = next(inner.forms(start=fence[:3] + chance.choice(inner.characters)), fence)
        rules = [x for rules in inner.spellings for x in rules.rules if x.new in form]
        respelled = [form.replace(x.new, x.old, 1) for x in chance.sample(rules, min(3, len(rules)))]
        for spelling in (form, *respelled, form[:-1]):
            word = writing.write(spelling, chance.choice(writing.scripts[:2]))
            odd = (
                word.upper(),
                word.title(),
                unicodedata.normalize("NFD", word),
                word[:2] + "\u200d" + word[2:],
            )
            words += [word, chance.choice(odd)]
    answers = assert_all_ways_agree(inner.path, [*words, *writing.ruled_out])
    assert 200 < sum(map(bool, answers)) < len(answers)


@pytest.fixture(scope="module")
def tangled(tmp_path_factory):
    """Rules that overlap, undo one another and insert, and heads that edits spell or JSON escapes."""
    chance = random.Random(2)
    words = sorted({"".join(chance.choices("aabá\u0301z𐌰'", k=chance.randint(1, 4))) for _ in range(300)})
    words = [unicodedata.normalize("NFC", word) for word in words]
    rows = {row(word + end, word, end.upper()) for word in words for end in ("", "b")}
    rows |= {row(word * 9 + "z", word * 9) for word in words[:40]}  # Stems too long for a key of `heads.pxd`.
    rows |= {
        row(word, gloss='a "b" \\ \x1f\b é', upos="X", lexeme=f"X{n}") for n, word in enumerate(words[:40])
    }
    writing = {
        "also_written": [["a", "aa"], ["aa", "a"], ["z", "ab"]],
        "optional_marks": "◌́",
        "scribal": [["b ∅", "z b", "V"]],
        "vowels": "a",
    }
    return packed(tmp_path_factory.mktemp("tangled"), sorted(rows), writing=writing)


@given(st.lists(st.text("aabBáÁ\u0301\u0323z𐌰'’\n", max_size=6), min_size=8))
def test_the_ways_agree_on_any_word(tangled, words):
    assert_all_ways_agree(tangled, words)


def test_rules_that_undo_one_another_do_not_take_exponential_time(tmp_path):
    writing = {"also_written": [["a", "aa"], ["aa", "a"]]}
    path = packed(tmp_path, [row("a" * 60), row("a" * 60 + "b")], writing=writing)
    answers = assert_all_ways_agree(path, ["a" * 50, "a" * 50 + "c", "a" * 501, "a" * 600])
    assert list(map(len, answers)) == [1, 0, 0, 0]


def test_what_the_shortcut_takes_for_composed_is_so():
    for code in range(sys.maxunicode + 1):
        parts = unicodedata.decomposition(chr(code)).split()
        if len(parts) == 2 and parts[0][0] != "<" and unicodedata.is_normalized("NFC", chr(code)):
            assert not stays_composed(chr(int(parts[1], 16)))
    assert all(map(stays_composed, "aāक्ཀི")) and not any(map(stays_composed, "\u0958\u212b\u1161\u11a8"))


def test_marks_may_be_left_out_but_not_changed(tmp_path):
    kataba, kutub, kattaba = "كَتَبَ", "كُتُب", unicodedata.normalize("NFC", "كَتَّبَ")
    rows = [row(kataba), row(kutub), row(kattaba), row("gbọ́"), row("rà"), row("rá")]
    index = morphdex.open(packed(tmp_path, rows, writing={"optional_marks": "◌َ ◌ُ ◌ِ ◌ّ ◌́ ◌̀"}))
    assert set(found(index, "كتب")) == {kataba, kutub, kattaba}
    assert found(index, "كُتب") == [kutub] and found(index, "كتّب") == [kattaba] and not found(index, "كِتب")
    assert found(index, "gbọ") == ["gbọ́"] and not found(index, "gbo")
    assert found(index, "ra") == ["rà", "rá"] and found(index, "rá") == ["rá"]


def test_any_sign_is_a_letter_and_apostrophes_are_alike(tmp_path):
    listed = ["o'clock", "'tis", "l’eau", "ʼaʼa", "!xóõ", "a:b", "ad hoc", "b2b", "a*?"]
    index = morphdex.open(packed(tmp_path, list(map(row, listed))))
    typed = ["o’clock", "‘tis", "l'eau", "'a’a", "!xóõ", "a:b", "Ad hoc", "B2B", "a*?"]
    assert [found(index, word) for word in typed] == [[word] for word in listed]


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        *(("patram", "pattra"), ("tatvam", "tattva"), ("gachati", "gam"), ("गछति", "गम्")),
        *(("dharmmaḥ", "dharma"), ("ācāryyaḥ", "ācārya"), ("varttate", "vṛt"), ("puttraḥ", "putra")),
        *(("çivaḥ", "śiva"), ("dāivam", "daiva"), ("राम:", "राम")),
    ],
)
def test_everyday_spellings_of_sanskrit(built, word, lemma):
    assert lemma in [analysis.lemma for analysis in morphdex.open(built("san")).lookup(word)]


def test_an_everyday_spelling_does_not_add_to_a_word_that_is_found(tmp_path):
    path = packed(tmp_path, [row("satva"), row("sattva"), row("tattva")], writing={"system": "sanskrit"})
    index = morphdex.open(path)
    assert found(index, "satva") == ["satva"] and found(index, "tatva") == ["tattva"]


def test_a_declared_compound_is_found_with_its_last_member_as_head(tmp_path):
    rows = [row("Haus"), row("Tür"), row("Türen", "Tür", "PL"), row("Haustier"), row("Tier")]
    path = packed(tmp_path, rows, compounds=[{"first": "NOUN", "last": "NOUN"}])
    doors, listed, unknown = assert_all_ways_agree(path, ["Haustüren", "Haustier", "Haustor"])
    assert [(x.lexeme, x.lemma, x.path) for x in doors] == [("N_Haus+N_Tür", "Haustür", "PL")]
    assert listed == (row("Haustier"),) and not unknown
    assert [lexeme.name for lexeme in InnerIndex(path).find_lexemes("Haustüren")] == ["N_Tür"]


def test_the_ways_agree_on_every_form(tangled):
    assert all(assert_all_ways_agree(tangled, list(InnerIndex(tangled).forms()) * 2))
