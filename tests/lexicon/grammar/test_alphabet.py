"""Spaces, signs, tone marks and apostrophes as letters."""

import pytest

import morphdex
from morphdex.authoring import try_grammar
from morphdex.lexicon.errors import MorphdexError
from tests.generator.rules import toy

GRAVE, ACUTE, DOT = "\u0300", "\u0301", "\u0323"


def files(letters, stem, rule=""):
    return {
        "definitions": f"{toy.FILES['definitions.txt']}letters {letters}\n",
        "lexemes": f"lexeme\tstem\tcategory\nx\t{stem}\tnoun\n",
        "rules": rule and f"r:\n {rule}\n",
    }


@pytest.mark.parametrize(
    ("letters", "stem", "rule", "form"),
    [
        ("", "ise  kata", "", "ise katai"),
        ("", "ise kata", "k -> g / ␣ _", "ise gatai"),
        ("", "kata", "∅ -> ␣ / _ i:[ACC]", "kata i"),
        (": !", "!ka:ta", "", "!ka:tai"),
        (": !", "!ka:ta", r"\: -> ∅ / \! C V _", "!katai"),
        ("a: !", "!ka:ta", r"{a\: \!} -> {e k}", "kketai"),
        (
            r"? * / | ( ) [ ] { } + ~ \= \# \, _",
            "k?*/|()[]{}+~=#,_",
            r"\, -> \_ / \=\# _",
            "k?*/|()[]{}+~=#__i",
        ),
        (". &", "k.t", r"\. -> &\&", "k.&ti"),
        ("r\\ :", "kar\\a:", r"{r\} -> l / _ a\:", "kala:i"),
        (f"b ọ ◌{GRAVE} ◌{ACUTE}", "rà", f"{{◌{GRAVE} ◌{ACUTE}}} -> ∅", "rai"),
        (f"b ọ {GRAVE} {ACUTE}", f"gbọ{ACUTE}", f"{{ {GRAVE} {ACUTE} }} -> ∅", "gbọi"),
        (f"◌{GRAVE} ◌{ACUTE}", "ràlá", f"◌{GRAVE} -> ◌{ACUTE} / _ C á", "rálái"),
        (f"â ◌{DOT}", "tật", f"◌{DOT} -> ∅", "tâti"),
        (f"â ◌{DOT}", "tật", "", "tậti"),
        (f"à ◌{GRAVE}", "ràlè", f"◌{GRAVE} -> ∅", "ràlei"),
        ("'", "k’at", "' -> ’’", "k''ati"),
        ("’", "k'at", "", "k’ati"),
        ("' ’", "k’a't", "’ -> ∅", "ka'ti"),
    ],
)
def test_a_form(tmp_path, letters, stem, rule, form):
    assert toy.forms(toy.backend(tmp_path, **files(letters, stem, rule)), "x", "SG+ACC") == form


def test_a_lemma_is_composed_again(tmp_path):
    assert [x.lemma for x in toy.backend(tmp_path, **files(f"◌{GRAVE}", "rà")).lexemes()] == ["rà"]


def test_a_letter_that_hides_its_mark_from_the_rules_is_named(tmp_path):
    (notice,) = toy.backend(tmp_path, **files(f"à ◌{GRAVE}", "rà", f"◌{GRAVE} -> ∅")).notices()
    assert "definitions.txt:8:9: 'à' is a letter of its own" in notice


@pytest.mark.parametrize(
    ("letters", "stem", "message"),
    [
        ("# a note", "ka", "8:9: a comment must stand on a line of its own"),
        ("= b c", "ka", "letters follow without '='"),
        (f"◌{GRAVE}", "rá", r"'á' \(U\+00E1\) in 'rá' is not among"),
        ("", "k’a", "'’' .* is not among"),
    ],
)
def test_a_mistake(tmp_path, letters, stem, message):
    with pytest.raises(MorphdexError, match=message):
        toy.backend(tmp_path, **files(letters, stem))


def test_such_forms_are_looked_up_and_can_be_examples(tmp_path):
    folder = toy.write(tmp_path / "grammar", **files(": !", "!ka: ta:la"))
    (folder / "examples.tsv").write_text("lexeme\tpath\tforms\nx\tSG+ACC\t!ka:␣ta:lai\n", encoding="utf-8")
    assert not try_grammar(folder).failures
    with morphdex.open(morphdex.build(folder, tmp_path / "build")) as index:
        assert [analysis.path for analysis in index.lookup("!ka: ta:lai")] == ["SG+ACC"]
