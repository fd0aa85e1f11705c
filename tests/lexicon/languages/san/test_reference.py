"""The full lexicon against other people's answers. docs/sanskrit.md explains what is missed."""

import pytest

import morphdex
from benchmarks import heritage
from benchmarks.sanskrit_coverage import classical_as_printed, irregular, shares, unimorph, vedic
from morphdex.indexer.query.inner import InnerIndex


@pytest.fixture(scope="module")
def index(built):
    return morphdex.open(built("san", "full"))


def test_held_out_classical_texts(index, shared):
    slp1 = morphdex.open(InnerIndex.of(index).path, "slp1")
    found, right = shares(slp1, classical_as_printed(shared / "reference/san"))
    assert found >= 0.993 and right >= 0.985


def test_vedic_tokens(index, built, shared):
    rows = vedic(shared / "reference/san")
    found, right = shares(index, rows)
    assert found >= 0.96 and right >= 0.94
    assert shares(morphdex.open(built("san")), rows)[0] >= 0.70


def test_declension_tables(index, shared):
    folder, slp1 = shared / "reference/san", morphdex.open(InnerIndex.of(index).path, "slp1")
    assert shares(index, unimorph(folder))[1] >= 0.94
    assert shares(slp1, irregular(folder, "pronouns-*"))[1] >= 0.99
    assert shares(slp1, irregular(folder))[1] >= 0.94


def test_heritage_verbs(index, shared):
    cells = list(
        heritage.compared(InnerIndex.of(index).backend, shared / "reference/san/heritage-verbs.txt.xz")
    )
    figures = {name: rest for name, _, *rest in heritage.shares(cells)}
    assert all(share >= least for share, least in zip(figures["PRS"], (0.75, 0.93, 0.8), strict=True))


def test_a_sutra_shows_its_text_and_our_step_says_that_it_is_ours(index):
    steps = index.derive("haviṣaḥ")[0].steps
    assert any(step.rule.name == "4.1.2" and step.rule.statement.startswith("svaujasam") for step in steps)
    assert steps[-1].rule.statement.startswith("Morphdex:") and steps[-1].morphemes == ("haviṣaḥ",)


def test_the_index_takes_under_a_byte_an_analysis(index):
    assert InnerIndex.of(index).file.size < InnerIndex.of(index).counts.analyses > 20_000_000
