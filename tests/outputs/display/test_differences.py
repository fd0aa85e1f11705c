"""The streaming comparison against the plain one, which holds both indexes in memory."""

import random

import pytest

import morphdex
from morphdex.indexer.format.store import Store
from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.display import differences as module
from morphdex.outputs.display.differences import differences
from tests.indexer.toy import packed, row


def plain(old, new):
    for form in sorted({*old.forms(), *new.forms()}):
        before, after = set(old.get(form)), set(new.get(form))
        if before != after:
            kind = "added" if not before else "removed" if not after else "reanalysed"
            yield form, kind, before - after, after - before


def in_small_batches(store, choose):
    """Cut between forms, as `batches` does, but much more often."""
    for table in Store.batches(store):
        forms, start = table["form"].to_pylist(), 0
        for end in range(1, len(forms) + 1):
            if end == len(forms) or (forms[end] != forms[end - 1] and choose.random() < 0.2):
                yield table[start:end]
                start = end


@pytest.mark.parametrize("seed", range(4))
def test_it_equals_the_plain_comparison(tmp_path, monkeypatch, seed):
    choose = random.Random(seed)
    rows = {
        row("".join(choose.choices("abñ𐰀ཀ", k=3)), choose.choice("xy"), choose.choice(["SG", "PL"]))
        for _ in range(150)
    }
    stores = []
    for name in ("old", "new"):
        (tmp_path / name).mkdir()
        store = Store(packed(tmp_path / name, [x for x in sorted(rows) if choose.random() < 0.8]))
        store.batches = lambda store=store: in_small_batches(store, choose)
        stores.append(store)
    monkeypatch.setattr(module, "_MOST_SORTED", 5)
    found = [(form, kind, set(old), set(new)) for form, kind, old, new in differences(*stores)]
    assert found == list(plain(*stores))
    assert {kind for _, kind, _, _ in found} == set(module.KINDS)


def test_dzongkha_takes_nothing_from_tibetan(built):
    with morphdex.open(built("bo")) as old, morphdex.open(built("dz")) as new:
        changes = list(differences(InnerIndex.of(old), InnerIndex.of(new)))
    assert changes
    assert not any(change.old for change in changes)
