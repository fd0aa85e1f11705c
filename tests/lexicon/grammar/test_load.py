"""Each mistake in a grammar is one message that says where and what."""

import random

import pytest

from morphdex.generator.backend import load_backend
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.folders import load_language
from tests.generator.rules import toy

DEFINITIONS = toy.FILES["definitions.txt"]


@pytest.mark.parametrize(
    ("file", "text", "message"),
    [
        (
            "rules",
            "r:\n  k -> g / _ [PLL]",
            "rules.txt:2:15: unknown morpheme, category or group 'PLL'; did you mean 'PL'?",
        ),
        ("rules", "r:\n  k g", "rules.txt:2:3: a change needs an arrow"),
        ("rules", "r:\n  k -> g / V V", "rules.txt:2:15: expected '_'"),
        ("rules", "r:\n  k -> g / V_V", "rules.txt:2:12: '_' needs a space on each side"),
        ("rules", "r:\n  k -> g / _ PL", "rules.txt:2:14: a morpheme goes in brackets: [PL]"),
        ("rules", "r:\n  k -> g / _ Vv", "rules.txt:2:14: unknown class or pattern 'Vv'; did you mean 'V'?"),
        ("rules", "r:\n  k -> z", "rules.txt:2:8: 'z' (U+007A) in 'z' is not among the grammar's letters"),
        ("rules", "r:\n  k ->", "rules.txt:2:7: expected what it becomes"),
        ("rules", "r:\n  k -> g # soft", "rules.txt:2:10: a comment must stand on a line of its own"),
        ("rules", "r:\n  {k t} -> {g}", "rules.txt:2:12: a class of 1 after the arrow"),
        ("rules", "r:\n  k -> g / _ [noun", "rules.txt:2:19: expected ']'"),
        ("rules", "k -> g", "rules.txt:1:1: indent this line"),
        (
            "rules",
            "r optinal:\n  k -> g",
            "rules.txt:1:3: unknown option 'optinal'; did you mean 'optional'?",
        ),
        ("rules", "r:\n  k -> g\nr:\n  t -> d", "rules.txt:3:1: rule r already stands at"),
        ("rules", "r:\n  k -> g / _ " + "a " * 1000, "rules.txt:2:3: a rule may be at most 2,000 characters"),
        ("rules", "r:\n  k -> g / _ " + "(" * 99, "nested too deeply"),
        ("definitions", DEFINITIONS + "pattern P = a P", "defined in terms of itself"),
        ("definitions", DEFINITIONS + "clas X = a", "definitions.txt:8:1: a rule's heading needs a colon"),
        (
            "definitions",
            DEFINITIONS + "abstract k",
            "definitions.txt:8:10: no rule replaces the abstract letter k",
        ),
        (
            "paths",
            "n:\n after [noun] add numbr\n end after [case]",
            "paths.txt:2:19: unknown morpheme, category or group 'numbr'",
        ),
        ("paths", "n:\n after noun add case", "paths.txt:2:8: expected a [morpheme] in brackets"),
        ("paths", "n:\n after [noun] add case", "paths.txt:1: no word can end"),
        (
            "lexemes",
            "stem\tcategory\nasa\tnoun\nasa\tnoun",
            "lexemes.tsv:3: the lexeme 'asa' already stands at",
        ),
        (
            "lexemes",
            "stem\tcategory\nasa\tnuon",
            "lexemes.tsv:2:2: unknown category 'nuon'; did you mean 'noun'?",
        ),
        ("lexemes", "stem\tcatgory\nasa\tnoun", "lexemes.tsv:1:2: unknown column 'catgory'"),
        (
            "lexemes",
            "stem\tmorphemes\nasa\tPLL",
            "lexemes.tsv:2:2: unknown morpheme 'PLL'; did you mean 'PL'?",
        ),
        (
            "lexemes",
            "stem\tcategory\tirregular\nasa\tnoun\tPL: us",
            "lexemes.tsv:2: unknown path of 'asa' 'PL'",
        ),
        ("lexemes", "stem\tcategory\na\0a\tnoun", "lexemes.tsv:2:1: "),
        ("language", 'name = "toy"\nformat = 2', "language.toml:2:1: this grammar has format 2"),
        ("language", 'name = "toy"\n[writing]\nscribal = ["a"]', "language.toml:3:1: each item of 'scribal'"),
        ("language", "name = toy", "language.toml:1:8: "),
        (
            "language",
            'name = "toy"\n[grammar]\ncitation = ["SG+NOMM"]',
            "language.toml:3:1: unknown morpheme 'NOMM'; did you mean 'NOM'?",
        ),
        ("lexemes", "morphemes\nPL|SGG", "lexemes.tsv:2:1: unknown morpheme 'SGG'"),
        ("rules", "r:\n  k -> g\0", "rules.txt:2:9: this line has the invisible character U+0000"),
        ("morphemes", "morpheme\tshape\n\ta\n\te", "morphemes.tsv:2:1: a morpheme needs a name"),
        ("lexemes", "morphemes\nPL?", "lexemes.tsv:2:1: this row has no stem"),
        ("lexemes", "morphemes\n" + "PL|SG|ACC+" * 20, "this row stands for more than 100,000 lexemes"),
        ("lexemes", "stem\tmorphemes\nlar\n\tPL", "lexemes.tsv:3: the lexeme 'lar' already stands at"),
    ],
)
def test_mistake(tmp_path, file, text, message):
    with pytest.raises(MorphdexError) as raised:
        toy.rows(toy.backend(tmp_path, **{file: text}))
    assert message in str(raised.value)


def test_a_misnamed_file_is_not_passed_over(tmp_path):
    (toy.write(tmp_path) / "rules.txt").rename(tmp_path / "rule.txt")
    with pytest.raises(
        MorphdexError, match=r"rule\.txt: this file is not read; is it meant to be rules\.txt"
    ):
        load_backend(load_language(tmp_path))


def mutated(text, choose):
    pieces = [*'[](){}|!*?,/+~#=:"_&$.∅ \t\n', "->", "...", "$1", "not", "in", "PL", "V", "\0", "0", "-", ";"]
    for _ in range(choose.randint(1, 3)):
        at = choose.randrange(len(text) + 1)
        text = text[:at] + choose.choice(["", *pieces]) + text[at + choose.choice([0, 1, 1, 4]) :]
    return text


def fuzz(folder, seed):
    """Damage one file of a grammar, and say whether it still builds."""
    choose = random.Random(seed)
    files = {name.split(".")[0]: text for name, text in toy.FILES.items()}
    files["language"] += '[grammar]\ncitation = ["SG+NOM"]\n[writing]\nscribal = [["a", "e", "V"]]\n'
    files["definitions"] += 'group big = "... V"\npattern P = C* V\nposition end = _ #\nfeatures red = A=B\n'
    files["lexemes"] = "stem,morphemes,category,irregular,rank\nkat,,noun,PL+NOM: us,1\n,kat+PL,noun,,\n"
    files["rules"] = (
        "r optional: x\n {k t} V -> {g d} &a in [noun] / P _ !([PL] | #), not end\n [big] -> $1:[red]\n"
    )
    name = choose.choice([*files, "rules", "rules"])
    try:
        toy.rows(toy.backend(folder, **files | {name: mutated(files[name], choose)}))
    except MorphdexError:
        return False
    return True


@pytest.mark.thorough
def test_a_damaged_grammar_builds_or_gives_a_message(tmp_path):
    assert {fuzz(tmp_path, seed) for seed in range(300)} == {True, False}
