import pytest

import morphdex
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.model import Rule, split_feats
from morphdex.outputs.display.labels import described, short_gloss
from morphdex.outputs.display.terms import Terms


@pytest.mark.parametrize(
    ("feats", "path", "long", "short"),
    [
        ("Case=Ter|Number=Sing", "", "terminative singular", "term. sg."),
        ("Case=Acc,Dat", "", "accusative or dative", "acc./dat."),
        ("Mood=Ind|Person=3|Tense=Past", "AOR+3", "aorist indicative 3rd person", "aor. 3"),
        ("Aspect=Perf|Tense=Past", "PRF", "perfect", "perf."),
        ("Aspect=Perf|Tense=Past", "V;PFV;PST", "past perfective", "past pfv."),
        ("Number[obj]=Sing|Person[obj]=1", "", "object 1st person singular", "object 1 sg."),
        ("Foreign=Yes|NounClass=Wol", "", "foreign noun class Wol", "foreign noun class Wol"),
    ],
)
def test_features_in_words(feats, path, long, short):
    assert (described(split_feats(feats), path), described(split_feats(feats), path, True)) == (long, short)


def test_a_gloss_is_cut_between_meanings():
    glosses = ["see, look at", "law, religious obligation", "bow (of reed, or horn); arch", ""]
    assert list(map(short_gloss, glosses)) == ["see, look at", "law", "bow (of reed, or horn)", ""]


def test_a_sutra_follows_the_script(built):
    terms = Terms(InnerIndex.of(morphdex.open(built("san"))))
    rule = Rule("1.3.9", "tasya lopaḥ — Markers are dropped.", "tasya lopaḥ")
    assert terms.rule(rule, "devanagari").statement == "तस्य लोपः — Markers are dropped."
    assert terms.rule(rule, "iast") == rule
