"""Packing against lookup: every row comes back, in order, and nothing else does."""

import random

import pyarrow as pa
import pyarrow.fs
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import morphdex
from morphdex.generator.schema import SCHEMA
from morphdex.indexer.arrays import joint_key
from morphdex.indexer.format.store import Store
from morphdex.indexer.packing import columns, encoding, minimising, nodes, runs, vocabulary
from morphdex.indexer.packing import pack as packing
from morphdex.indexer.packing.pack import pack
from morphdex.lexicon.model import VARIANTS, Analysis
from tests import native
from tests.indexer.toy import Listed, packed, row

TEXT = st.text("abäᵤཀ𐀀", max_size=4)
ROWS = st.builds(
    Analysis,
    form=TEXT.filter(bool),
    lexeme=st.sampled_from(["N_a", "N_ab", "V_ä", "b"]),
    lemma=TEXT,
    gloss=st.sampled_from(["", 'say "ah"']),
    path=st.sampled_from(["", "SG", "PL+OBL", "PL+OBL=PERL"]),
    upos=st.sampled_from(["NOUN", "VERB"]),
    feats=st.sampled_from(["", "Case=Nom"]),
    variant=st.sampled_from(VARIANTS),
)


def declined(stems):
    """Enough words of one class that their heads are spelled by edits, and not listed."""
    endings = [("a", "SG"), ("ä", "DU"), ("ä", "DU+OBL"), ("", "VOC"), ("abä", "PL+OBL")]
    return [row(stem + ending, stem + "a", path) for stem in stems for ending, path in endings]


def stems(count, seed=1):
    chance = random.Random(seed)
    return sorted({"".join(chance.choices("abäktཀ", k=chance.randint(1, 7))) for _ in range(count)})


def rows_of(store):
    return [Analysis(**fields) for table in store.batches() for fields in table.to_pylist()]


def in_order(rows, ranks):
    def key(a):
        return a.form, VARIANTS.index(a.variant), ranks.get(a.lexeme, 0) + a.path.count("+"), a

    return sorted(set(rows), key=key)


@given(
    rows=st.lists(ROWS, max_size=40),
    regular=st.sampled_from([0, 60]),
    ranks=st.dictionaries(st.sampled_from(["N_a", "V_ä", "b"]), st.integers(-2, 10**9)),
    shards=st.integers(1, 3),
    memory=st.sampled_from([30_000, 10**9]),
    others=st.lists(TEXT),
)
def test_an_index_holds_exactly_its_rows(tmp_path_factory, rows, regular, ranks, shards, memory, others):
    rows = rows + declined(stems(regular))
    store = Store(packed(tmp_path_factory.mktemp("rows"), rows, ranks=ranks, shards=shards, memory=memory))
    expected, forms = in_order(rows, ranks), sorted({row.form for row in rows})
    assert list(store.forms()) == forms
    assert [analysis for form in forms for analysis in store.get(form)] == expected
    assert rows_of(store) == expected
    assert store.counts[:2] == (len(forms), len(expected))
    for text in others:
        assert store.has(text) == bool(store.get(text)) == (text in forms)
        assert list(store.forms(text)) == [form for form in forms if form.startswith(text)]
        assert store.has_prefix(text) == any(form.startswith(text) for form in forms)
        assert next(store.forms(start=text), None) == next((form for form in forms if form >= text), None)
    assert all(store.cost(a) == ranks.get(a.lexeme, 0) + a.path.count("+") for a in rows)
    store.verify()


def test_order_shards_memory_and_jobs_leave_no_trace(tmp_path):
    rows = [
        *declined(stems(3000)),
        *(row(s[::-1], s, "PRS", gloss=s, lexeme=f"V_{s}") for s in stems(500, 2)),
    ]
    plain = packed(tmp_path, rows).read_bytes()
    for shards, memory, jobs in [(7, 300_000, 1), (2, 2_000_000, 3), (30, 10**10, 2)]:
        random.Random(shards).shuffle(rows)
        assert packed(tmp_path, rows, shards=shards, memory=memory, jobs=jobs).read_bytes() == plain
    store = Store(tmp_path / "test.mdex")
    assert rows_of(store) == in_order(rows, {})
    assert list(store.lexemes()) == sorted(Listed(rows, {}).lexemes())


def test_words_that_inflect_alike_share_their_recipes(tmp_path):
    apart = [f"{stem}x" for stem in stems(2000)]
    decoder = Store(packed(tmp_path, declined(apart))).decoder
    assert (len(decoder.edits), len(decoder.analysis_lists), len(decoder.head_lists)) == (1, 4, 1)


def test_a_form_with_more_rows_than_fit_in_memory_stays_whole(tmp_path):
    rows = [row("a", path=f"P{number:03}") for number in range(300)] + [row("b")]
    assert rows_of(Store(packed(tmp_path, rows, memory=20_000))) == rows


def test_keys_too_wide_for_one_number_still_sort():
    chance = random.Random(1)
    rows = [tuple(chance.choice([0, 5, 2**32]) for _ in range(4)) for _ in range(200)]
    keys = joint_key([pa.array(column).to_numpy() for column in zip(*rows, strict=True)]).tolist()
    assert [row for _, row in sorted(zip(keys, rows, strict=True))] == sorted(rows)


def test_progress_rises_to_one(tmp_path):
    shares = []
    packed(tmp_path, declined(stems(300)), memory=200_000, progress=shares.append)
    assert len(shares) > 4 and shares == sorted(shares) and shares[-1] == 1


def test_shards_that_another_tool_rewrote_on_another_file_system(tmp_path):
    rows = declined(stems(50))
    store = Store(packed(tmp_path, rows))
    plain = pa.schema((name, pa.large_string()) for name in reversed(SCHEMA.names))
    pq.write_table(pa.Table.from_pylist([r._asdict() for r in rows], plain), tmp_path / "x", row_group_size=7)
    files = pyarrow.fs.SubTreeFileSystem(str(tmp_path), pyarrow.fs.LocalFileSystem())
    pack(["x"], store.language, Listed(rows, {}), tmp_path / "again.mdex", filesystem=files)
    assert (tmp_path / "again.mdex").read_bytes() == store.path.read_bytes()


@pytest.mark.parametrize("fault", ["missing", "garbage", "columns", "null"])
def test_a_bad_shard_is_named_and_leaves_the_earlier_index(tmp_path, fault):
    rows = [row("a")]
    store, shard = Store(packed(tmp_path, rows)), tmp_path / "bad.parquet"
    before = store.path.read_bytes()
    if fault == "garbage":
        shard.write_bytes(b"PAR1 nothing more")
    elif fault != "missing":
        fields = {"form": "a"} if fault == "columns" else {**rows[0]._asdict(), "lemma": None}
        pq.write_table(pa.Table.from_pylist([fields]), shard)
    with pytest.raises(morphdex.MorphdexError, match=r"bad\.parquet: this shard cannot be read"):
        pack([shard], store.language, Listed(rows, {}), store.path)
    assert store.path.read_bytes() == before
    assert {path.name for path in tmp_path.iterdir()} <= {"0.parquet", "bad.parquet", "test.mdex"}


@pytest.mark.skipif(runs.__file__.endswith(".py"), reason="Morphdex is installed uncompiled")
@settings(max_examples=25)
@given(rows=st.lists(ROWS, max_size=40), regular=st.sampled_from([0, 60]), wide=st.sampled_from([0, 40, 95]))
def test_the_same_bytes_compiled_or_not(tmp_path_factory, rows, regular, wide):
    rows = [*rows, *declined(stems(regular)), *(row(f"x{chr(32 + number)}") for number in range(wide))]
    folder = tmp_path_factory.mktemp("rows")
    compiled = packed(folder, rows, memory=100_000).read_bytes()
    with pytest.MonkeyPatch.context() as patch:
        for user, module, name in [
            (packing, encoding, "Encoder"),
            (packing, minimising, "minimal_nodes"),
            (packing, nodes, "automaton_bytes"),
            (packing, runs, "Runs"),
            (vocabulary, columns, "combinations"),
            (vocabulary, columns, "stem_lengths"),
        ]:
            patch.setattr(user, name, getattr(native.plain(module), name))
        assert packed(folder, rows, memory=100_000).read_bytes() == compiled
