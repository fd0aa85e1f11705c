"""The full lexicon against the answers of Candrayantra, Malyshev's own engine."""

import lzma
import random

import duckdb
import pyarrow as pa
import pytest

import morphdex
from morphdex.generator.backend import load_backend
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.folders import load_language


def read(file):
    with lzma.open(file, "rt", encoding="utf-8") as lines:
        return [tuple(line.rstrip("\n").split("\t")) for line in lines][1:]


@pytest.fixture(scope="module")
def full(shared):
    return load_backend(load_language("xto", ["full"], shared / "sources"))


@pytest.fixture(scope="module")
def shards(built):
    database = duckdb.connect()
    database.read_parquet(str(built("xto", "full").parent / "shards" / "*.parquet")).create_view("shards")
    return database


def test_the_paths_are_exactly_those_of_the_reference(shared, full):
    ours = {
        (x.name, path.name) for x in full.lexemes() for path in full.paths(x.name) if "=" not in path.name
    }
    assert ours == set(read(shared / "reference/xto/paths.tsv.xz"))


def test_a_path_is_missing_from_the_shards_only_where_chapter_two_forbids_it(shared, full, shards):
    stored = set(shards.sql("select distinct lexeme, path from shards where path not like '%=%'").fetchall())
    reference = set(read(shared / "reference/xto/paths.tsv.xz"))
    assert stored <= reference
    for word in random.Random(1).sample(sorted(reference - stored), 100):
        assert {x.steps[-1].rule.name[:5] for x in full.derivations(*word)} == {"II.4."}


def test_forms_and_labels(shared, shards):
    reference = read(shared / "reference/xto/forms.tsv.xz")
    shards.register(
        "asked", pa.table([[x[0] for x in reference], [x[1] for x in reference]], ["lexeme", "path"])
    )
    query = (
        "select lexeme, path, list(form || ':' || variant) from shards semi join asked using (lexeme, path)"
    )
    ours = {
        (lexeme, path): set(forms) for lexeme, path, forms in shards.sql(f"{query} group by all").fetchall()
    }
    different = [row[:2] for row in reference if ours.get(row[:2], set()) != set(row[2].split())]
    assert different == [("V_pär", "PRS+3+SG+MID")]


def test_the_plain_engine_gives_the_same(shared, full):
    for lexeme, path, forms in random.Random(2).sample(read(shared / "reference/xto/forms.tsv.xz"), 300):
        made = (x.analysis for x in full.derivations(lexeme, path))
        assert {f"{x.form}:{x.variant}" for x in made if x.form} == set(forms.split())


@pytest.mark.thorough
def test_the_index_holds_the_rows_of_the_shards_and_no_others(built, shards):
    summary = "select count(*), sum(hash(form, lexeme, lemma, gloss, path, upos, feats, variant)) from {}"
    counts = []
    with morphdex.open(built("xto", "full")) as index:
        for table in InnerIndex.of(index).batches():
            shards.register("stored", table)
            counts.append(shards.sql(summary.format("stored")).fetchall()[0])
        for row in shards.sql("from shards using sample 5000 rows (reservoir, 1)").fetchall():
            assert row in index.lookup(row[0])
    assert tuple(map(sum, zip(*counts, strict=True))) == shards.sql(summary.format("shards")).fetchall()[0]


def test_the_core_lexicon_gives_the_forms_of_the_full_one(built, shards):
    shards.read_parquet(str(built("xto").parent / "shards" / "*.parquet")).create_view("core")
    rows = "select * exclude (gloss) from"
    same = f"{rows} shards where lexeme in (select lexeme from core)"
    assert shards.sql(f"({rows} core except {same}) union all ({same} except {rows} core)").fetchall() == []


@pytest.mark.parametrize(("lexicon", "share"), [("core", 0.80), ("full", 0.94)])
def test_corpus_coverage(shared, built, lexicon, share):
    lines = (shared / "reference/xto/corpus.tsv").read_text(encoding="utf-8").splitlines()[1:]
    words = [word for line in lines for word in line.split("\t")[2].split()]
    with morphdex.open(built("xto", lexicon)) as index:
        assert sum(word in index for word in words) / len(words) >= share
