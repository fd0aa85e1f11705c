"""A grammar's examples: what holds, what fails, and what is a mistake in the example itself."""

import pytest

from morphdex.generator.backend import load_backend
from morphdex.generator.trial import failing, try_examples
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.examples import read_examples
from morphdex.lexicon.folders import BUNDLED, load_language
from tests.generator.rules import toy

RULES = """
soft marginal: k softens.
    k -> g / _ [SG] [ACC]
glide optional: y parts two vowels.
    ∅ -> y / V _ V
gap: Red nouns have no plural accusative.
    forbid [ACC] / [red] [PL] _
idle: Nothing has uu.
    uu -> u
"""


class Plain:
    """A back end that offers the common interface and no more."""

    def __init__(self, backend):
        for name in ("tasks", "generate", "lexemes", "paradigm", "derive", "notices"):
            setattr(self, name, getattr(backend, name))


@pytest.fixture(params=["rules", "plain"])
def tried(request, tmp_path):
    def tried(row, header="lexeme;path;forms;not"):
        backend = toy.backend(tmp_path, rules=RULES)
        (tmp_path / "examples.csv").write_text(f"{header}\n{row}\n", "utf-8")
        return try_examples(Plain(backend) if request.param == "plain" else backend, read_examples(tmp_path))

    return tried


@pytest.mark.parametrize(
    ("row", "problems"),
    [
        ("asa;SG+ACC;asai asayi", ""),
        ("asa;SG + ACC;asayi, asai;asa", ""),
        ("katak;SG+ACC;kataki", ""),
        ("katak;SG+ACC;kataki katagi:marginal", ""),
        ("katak;PL+ACC;∅", ""),
        ("katak;;;kataklari asa", ""),
        (";;;kataklari", ""),
        ("asa;SG+ACC;asayi", "did not expect asai"),
        ("asa;PL+NOM;asaler", "expected asaler, but got asalar"),
        ("asa;PL+NOM;∅", "did not expect asalar"),
        ("katak;SG+ACC;kataki katagi", "katagi is marginal, not standard"),
        ("katak;SG+ACC;;katagi", "katagi must not exist, but is katak SG+ACC"),
        ("katak;;;kataklar", "kataklar must not exist, but is katak PL+NOM"),
        (";;;asalari", "asalari must not exist, but is asa PL+ACC"),
        ("asa;PL;asalar", "expected asalar, but got no form; unknown path 'PL'; did you mean 'PL+NOM'?"),
        ("asa;ACC+PL;;asailar", "this path has no form at all; if that is right, write ∅ under 'forms'"),
    ],
)
def test_example(tried, row, problems):
    assert "; ".join(problem for failure in tried(row).failures for problem in failure.problems) == problems


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("assa;SG+NOM;asa", "examples.csv:2: unknown lexeme 'assa'; did you mean 'asa'?"),
        ("asa;SG+NOMM;∅", "examples.csv:2: unknown morpheme 'NOMM'; did you mean 'NOM'?"),
        ("asa;SG+NOM", "examples.csv:2:3: this row checks nothing"),
        (";SG+NOM;asa", "examples.csv:2:1: a row with a path or forms needs a lexeme"),
        ("asa;SG+NOM;asa:vers", "examples.csv:2:3: unknown variant 'vers'; did you mean 'verse'?"),
        ("", "there are no examples"),
    ],
)
def test_mistake(tried, row, message):
    with pytest.raises(MorphdexError) as raised:
        tried(row)
    assert message in str(raised.value)


def test_a_misspelt_column_does_not_turn_checks_off(tried):
    with pytest.raises(MorphdexError, match="unknown column 'form'; did you mean 'forms'"):
        tried("asa;SG+NOM;wrong;asaa", header="lexeme;path;form;not")


def test_a_failure_has_its_derivation(tried):
    (failure,) = tried("katak;SG+ACC;;katagi").failures
    assert [step.rule.name for derivation in failure.derivations for step in derivation.steps] == ["soft"]


def test_the_rule_that_forbids_a_word_and_the_one_that_never_fires(tmp_path):
    backend = toy.backend(tmp_path, rules=RULES)
    (tmp_path / "examples.tsv").write_text("lexeme\tpath\tforms\nkatak\tPL+ACC\tkataklari\n")
    report = try_examples(backend, read_examples(tmp_path))
    assert report.failures[0].derivations[0].steps[-1].rule.name == "gap"
    assert [rule.name for rule in report.unused] == ["idle"]


@pytest.mark.parametrize("language", ["xto", "bo", "dz"])
def test_the_bundled_examples_hold(language):
    assert failing(load_backend(load_language(language)), read_examples(BUNDLED / language)) == ()
