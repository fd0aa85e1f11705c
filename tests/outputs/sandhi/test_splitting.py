import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import morphdex
from benchmarks.sandhi_data import plain, sandhikosh

WORDS = (
    "rAmaH saH ca iti api eva devAH agniH vAk tat punaH gacCan tAn nadI guru vane "
    "tasmE uBO SiSuH hariH CAyA fziH aham atra kzetram"
)


@pytest.fixture(scope="module")
def reader(built):
    return morphdex.Reader(morphdex.open(built("san"), "slp1"))


@pytest.fixture(scope="module")
def sandhi():
    return morphdex.Sandhi()


def joins_back(sandhi, words, text):
    return plain([text]) in {plain([outcome.text]) for outcome in sandhi.join(words, "slp1")}


@pytest.mark.thorough
@given(words=st.lists(st.sampled_from(WORDS.split()), min_size=2, max_size=3), choice=st.integers(0, 5))
def test_split_undoes_join_and_each_split_joins_back(reader, sandhi, words, choice):
    outcomes = sandhi.join(words, "slp1")
    text = outcomes[choice % len(outcomes)].text.replace(" ", "")
    splits = reader.split(text, 300)
    assert tuple(words) in splits
    assert [split for split in splits[:30] if not joins_back(sandhi, split, text)] == []


@pytest.mark.parametrize(
    ("text", "words"), [("mAtardehi", "mAtar dehi"), ("BrAtarehi", "BrAtar ehi"), ("kimkaroti", "kim karoti")]
)
def test_a_final_r_and_a_join_without_sandhi(reader, text, words):
    assert reader.split(text)[0] == tuple(words.split())


def test_the_command(run, built):
    lines = run(
        "sandhi", "split", built("san"), "--json", "--limit", 1, stdin="devo'pi\nराजपुरुषश्च\nqqq\n"
    ).stdout
    assert [json.loads(line)["splits"] for line in lines.splitlines()] == [
        [["devaḥ", "api"]],
        [["राज", "पुरुषः", "च"]],
        [],
    ]
    assert "sandhi is for Sanskrit" in run("sandhi", "split", built("bo"), "a", status=2).stderr


def test_a_long_line(reader, sandhi):
    words = ["rAmaH", "vanam", "gacCati", "sItA", "ca", "nadIm", "paSyati"] * 10
    assert reader.split(sandhi.join(words, "slp1", 1)[0].text, 1) == (tuple(words),)


def test_sandhikosh(built, shared, sandhi):
    reader = morphdex.Reader(morphdex.open(built("san", "full"), "slp1"))
    found = [
        (text, parts, reader.split(text)) for text, parts in list(sandhikosh(shared / "reference/san"))[::7]
    ]
    assert sum(list(map(plain, splits[:1])) == [plain(parts)] for _, parts, splits in found) >= 0.8 * len(
        found
    )
    assert sum(plain(parts) in map(plain, splits) for _, parts, splits in found) >= 0.9 * len(found)
    assert [
        (text, x)
        for text, _, splits in found[::3]
        if text[0] != "'"
        for x in splits[1:]
        if not joins_back(sandhi, x, text)
    ] == []
