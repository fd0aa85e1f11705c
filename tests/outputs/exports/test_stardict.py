"""`sdcv` finds each form, and shows its article as plain text."""

import gzip
import json
import random

import pytest

import morphdex
from benchmarks.spelling import forms_of
from morphdex.outputs.exports import export, lines, stardict
from morphdex.outputs.exports.dictzip import write_dictzip


@pytest.fixture
def articles(program, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))

    def articles(index, words):
        program("sdcv")
        export(index, "stardict", tmp_path)
        found = program("sdcv", "-n", "-e", "-j", "-x", "-2", tmp_path, "--", *words).splitlines()
        return {
            entry["word"]: entry["definition"].strip()
            for line in found
            if line.startswith("[")
            for entry in json.loads(line)
        }

    return articles


def test_a_form_leads_to_lemma_gloss_and_analysis(index, articles):
    article = "zar ‘a zar’ NOUN\n  PER  perlative\n"
    article += "zarlune ‘part’ VERB\n  PRS+3  present indicative 3rd person (verse)"
    assert articles(index, ["zarā", "tsarā", "zara"]) == {"zarā": article, "tsarā": article}


def test_every_form_is_found_whatever_the_batches(index, rows, articles, monkeypatch):
    monkeypatch.setattr(lines, "_BLOCK_LINES", 1)
    monkeypatch.setattr(lines, "_MERGED_LINES", 1)
    rows = [row for row in rows if row.form[0] != "/"]  # To sdcv that is a fuzzy query.
    found = articles(index, [row.form for row in rows])
    assert all(f"{row.lemma} ‘{row.gloss}’" in found[row.form] for row in rows)
    assert "kᵤl ‘" in found["kul"]


@pytest.mark.parametrize("script", ["tibetan", "wylie"])
def test_a_bundled_language(built, articles, script):
    with morphdex.open(built("bo"), script) as index:
        found = articles(index, forms := forms_of(index, 500))
        assert all(index.lookup(form)[0].lemma in found[form] for form in forms)


def test_a_syllable_is_found_with_its_tsheg_or_shad(built, articles):
    found = articles(morphdex.open(built("bo")), words := ["སངས", "སངས་", "སངས།"])
    assert list(found) == words and len(set(found.values())) == 1


def test_too_many_articles_are_refused(index, tmp_path, monkeypatch):
    monkeypatch.setattr(stardict, "CAPACITY", 100)
    with pytest.raises(morphdex.MorphdexError, match="one part of speech"):
        export(index, "stardict", tmp_path)


def test_dictzip_is_gzip(tmp_path):
    pieces = [random.Random(size).randbytes(size) for size in (10, 200_000, 0, 58_315)]
    write_dictzip(pieces, tmp_path / "a.dz")
    assert gzip.decompress((tmp_path / "a.dz").read_bytes()) == b"".join(pieces)
