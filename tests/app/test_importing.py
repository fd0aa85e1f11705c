"""`import` as a whole: its folder, its workers, its refusals, and the commands that follow it."""

import gzip

import pytest

import morphdex
from morphdex import MorphdexError, import_source
from morphdex.generator.imported import sharding
from morphdex.lexicon.imports import streams

TABLE = "mús\tmús\tN;NOM;SG\nmús\tmýs\tN;NOM;PL\nhús\thúsi\tN;DAT;SG\n"


@pytest.fixture
def source(tmp_path):
    (tmp_path / "my words.tsv").write_text(TABLE, "utf-8")
    return tmp_path / "my words.tsv"


@pytest.mark.thorough
def test_the_commands_work_on_an_import(run, source, tmp_path):
    assert "as a UniMorph table" in run("import", source, "--name", "isl").stderr
    assert "nominative  mús       mýs" in run("paradigm", "isl", "mýs").stdout
    assert "N;DAT;SG" in run("derive", "isl", "húsi").stdout
    assert "mýz" in run("check", "isl", stdin="Mýs húsi mýz", status=1).stdout
    assert "\tmús\tNOUN\t" in run("tag", "isl", stdin="mýs").stdout


@pytest.mark.parametrize("to", ["hunspell", "oxt", "wordlist", "unimorph", "sqlite", "stardict", "html"])
@pytest.mark.parametrize("name", ["my words.tsv", "x.dic"])
def test_every_export_works(source, tmp_path, name, to):
    (tmp_path / "x.dic").write_text("1\nmouse/S")
    (tmp_path / "x.aff").write_text("SFX S Y 1\nSFX S ouse ice .")
    with morphdex.open(import_source(tmp_path / name, tmp_path / "out")) as index:
        assert morphdex.export(index, to, tmp_path / to)[0].stat().st_size


def test_the_shards_alone_give_the_same_index(source, tmp_path):
    index = import_source(source, tmp_path / "out")
    assert index.name == "my-words.mdex"
    content = index.read_bytes()
    source.unlink()
    assert morphdex.pack(tmp_path / "out").read_bytes() == content


@pytest.mark.thorough
def test_workers_blocks_and_buckets_leave_no_trace(tmp_path, monkeypatch):
    lines = [f"w{n % 700}\tw{n % 700}-{n % 11}\tN;{('SG', 'PL')[n % 2]}\n" for n in range(90_000)]
    (tmp_path / "x.tsv").write_text("".join(lines))
    whole = import_source(tmp_path / "x.tsv", tmp_path / "one", jobs=1)
    for module, name, value in (
        (sharding, "_ALONE_ROWS", 0),
        (sharding, "_BUCKET_ROWS", 9_000),
        (streams, "_BLOCK", 1),
    ):
        monkeypatch.setattr(module, name, value)
    assert import_source(tmp_path / "x.tsv", tmp_path / "two", jobs=2).read_bytes() == whole.read_bytes()
    assert len(list(tmp_path.glob("two/shards/*.parquet"))) > 3


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"", {}, "has no words"),
        (TABLE.encode(), {"limit": 2}, "more analyses than the limit of 2"),
        (gzip.compress(TABLE.encode())[:-9], {}, "damaged or cut short"),
        (b"cats,cat,noun\ndogs,dog,noun\n", {}, "no column is headed"),
        (b"It was the best of all possible times.\n", {}, "running text"),
        (b"\x7fELF\0\0\0\0\xff", {}, "not Unicode"),
        (b"cat", {"format": "unimorf"}, "did you mean 'unimorph'"),
        (b"cat", {"depth": 1}, "--depth is for hunspell and att"),
        (b"cat", {"limit": "many"}, "limit takes a whole number"),
        (b"cat", {"name": "../x"}, "a name has only letters"),
        (b"cat", {"name": "other"}, "these are the shards of 'my-words'"),
    ],
)
def test_a_failure_leaves_the_earlier_import(source, tmp_path, content, options, message):
    def files():
        return {path: path.read_bytes() for path in (tmp_path / "out").rglob("*") if path.is_file()}

    import_source(source, tmp_path / "out")
    before = files()
    source.write_bytes(content)
    with pytest.raises(MorphdexError, match=message):
        import_source(source, tmp_path / "out", **options)
    assert files() == before


def test_a_bundled_language_is_not_replaced_by_chance(source):
    with pytest.raises(MorphdexError, match="bundled language 'san'"):
        import_source(source, name="san")
