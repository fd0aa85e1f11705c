"""Word lists and UniMorph tables, in the language's own order."""

import pytest

import morphdex
from morphdex.indexer.format import scanning
from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.exports import export, lines
from morphdex.outputs.exports.unimorph_labels import unimorph_labels


def listed(index, to, folder, **filters):
    (file,) = (file for file in export(index, to, folder, **filters) if file.suffix != ".license")
    return file.read_text("utf-8").splitlines()


def test_the_order_is_the_alphabets(index, rows, tmp_path, monkeypatch):
    monkeypatch.setattr(scanning, "_FORMS", 5)
    monkeypatch.setattr(lines, "_BLOCK_LINES", 2)
    monkeypatch.setattr(lines, "_MERGED_LINES", 3)
    words = listed(index, "wordlist", tmp_path)
    stems = ["āk", "kul", "kᵤl", "Tark", "lut", "lyak", "ṣar", "zar"]
    assert [word for word in words if word in stems] == stems
    assert sorted(words) == sorted({row.form for row in rows})


def test_wylie_keeps_the_tibetan_order(built, tmp_path):
    with morphdex.open(built("bo"), "wylie") as index:
        words = listed(index, "wordlist", tmp_path)
    some = ["ka", "dkar", "bkra", "rka", "skad", "kha", "mkha'", "ga"]
    assert [word for word in words if word in some] == some


def test_filters(index, tmp_path):
    assert listed(index, "wordlist", tmp_path, variants=["verse"]) == ["zarā"]
    assert listed(index, "unimorph", tmp_path, upos=["verb"]) == ["zarlune\tzarā\tV;IND;PRS;3"]


def test_unimorph_goes_by_lemma(index, rows, tmp_path):
    table = [line.split("\t") for line in listed(index, "unimorph", tmp_path)]
    assert sorted(line[:2] for line in table) == sorted([row.lemma, row.form] for row in rows)
    keys = [[InnerIndex.of(index).writing.sort_key(text) for text in line[:2]] for line in table]
    assert keys == sorted(keys)


@pytest.mark.parametrize(
    ("upos", "feats", "expected"),
    [
        ("NOUN", "Case=Loc|Gender=Masc|Number=Dual", "N;ESS;MASC;DU"),
        ("VERB", "Case=Nom,Acc|Tense=Past|VerbForm=Part|Voice=Pass", "V.PTCP;PST;NOM/ACC;PASS"),
        ("VERB", "Aspect=Perf|Caus=Yes|Number[obj]=Sing|Person[obj]=1", "V;PFV;CAUS;ARGAC1S"),
        ("VERB", "Voice=Cau,Pass", "V;CAUS;PASS"),
        ("PRON", "Deixis=Remt", "PRO;REMT"),
        ("PART", "Emph=Yes", "PART;LGSPEC_EMPH_YES"),
    ],
)
def test_features(upos, feats, expected):
    assert unimorph_labels(upos, feats) == expected


@pytest.mark.parametrize(
    ("language", "word", "path", "expected"),
    [
        ("san", "jagāma", "PRF+3+SG+ACT", "V;IND;PST;PRF;3;SG;ACT"),
        ("san", "gamat", "INJ+3+SG+ACT", "V;LGSPEC_MOOD_INJ;PST;3;SG;ACT"),
        ("san", "gacchatu", "IMP+3+SG+ACT", "V;IMP;PRS;3;SG;ACT"),
    ],
)
def test_labels_of_real_words(built, language, word, path, expected):
    (found,) = {x[5:7] for x in morphdex.open(built(language)).lookup(word) if x.path == path}
    assert unimorph_labels(*found, path) == expected


def test_tibetan_particles_stay_distinct(built, tmp_path):
    table = [line.split("\t") for line in listed(morphdex.open(built("bo")), "unimorph", tmp_path)]
    first, second = ({labels for _, form, labels in table if form == word} for word in ("ཀའིའོ", "ཀའིའི"))
    assert any("PARTICLE_འི" in labels and "PARTICLE_འོ" in labels for labels in first) and not first & second
