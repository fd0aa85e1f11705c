"""The core lexicon has the words that texts use, with their meanings."""

import lzma
import re
from collections import Counter

import pytest

import morphdex


@pytest.fixture(scope="module")
def core(built):
    with morphdex.open(built("san")) as index:
        yield index


def test_the_first_verse_of_the_gita(core):
    verse = {
        "kṣetre": "field",
        "kurukṣetre": "field of the Kurus",
        "samavetāḥ": "come together",
        "yuyutsavaḥ": "eager to fight",
        "māmakāḥ": "my",
        "pāṇḍavāḥ": "son of Pāṇḍu",
        "akurvata": "do, make",
        "saṃjaya": "Saṃjaya",
    }
    assert [word for word, gloss in verse.items() if gloss not in {x.gloss for x in core.lookup(word)}] == []


@pytest.mark.parametrize(
    ("right", "wrong"), [("sāttvikīm", "sāttvikayā"), ("āsurīm", "āsurayā"), ("bhayānakām", "bhayānikām")]
)
def test_an_adjective_has_only_its_own_feminine(core, right, wrong):
    assert core.lookup(right) and not core.lookup(wrong)


def test_most_words_of_held_out_texts_have_a_gloss(core, shared):
    text = lzma.decompress((shared / "reference/san/dcs-dev.conllu.xz").read_bytes()).decode()
    words = Counter(re.findall(r"\bUnsandhied=([^|\n]+)", text))
    glossed = sum(count for word, count in words.items() if any(x.gloss for x in core.lookup(word)))
    assert glossed / words.total() > 0.95
