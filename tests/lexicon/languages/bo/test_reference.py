"""Tibetan and Dzongkha against the syllables that Élie Roux's spelling dictionaries accept, and a text."""

import lzma
import re

import pytest

import morphdex
from morphdex.indexer.query.inner import InnerIndex


@pytest.mark.parametrize(("language", "count"), [("bo", 20_458), ("dz", 114_061)])
def test_the_standard_syllables_are_those_of_the_reference(shared, built, language, count):
    (file,) = (shared / "reference" / "bo").glob(f"syllables-{language}.*")
    data = lzma.decompress(file.read_bytes()) if file.suffix == ".xz" else file.read_bytes()
    expected = set(data.decode().split())
    with morphdex.open(built(language)) as index:
        assert {analysis.form for analysis in index.search(features="standard")} == expected
    assert len(expected) == count


def test_a_volume_of_the_kangyur(shared, built):
    text = lzma.decompress((shared / "reference" / "bo" / "kangyur-001.txt.xz").read_bytes()).decode()
    syllables = re.findall("[\u0f00\u0f35\u0f37\u0f39\u0f40-\u0fbc]+", text)
    with morphdex.open(built("bo")) as index:
        assert sum(syllable in index for syllable in syllables) >= 0.995 * len(syllables) > 240_000


def test_roots_sort_as_in_the_appendix_of_the_paper(shared, built):
    entries = (shared / "reference" / "bo" / "root.txt").read_text("utf-8").split()
    syllables = [entry.replace("/NB", "འ").removesuffix("/A") for entry in entries]
    with morphdex.open(built("bo")) as index:
        assert sorted(syllables, key=InnerIndex.of(index).writing.sort_key, reverse=True)[::-1] == syllables
