"""The walks for wildcards and suggestions, compiled and plain, against a look at every form."""

import random
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphdex.indexer.format.store import Store
from morphdex.indexer.query import sifting, slips
from tests.indexer.toy import packed, row
from tests.native import both_ways

LETTERS = "abäཀ𐌰"


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    chance = random.Random(4)
    words = {"".join(chance.choices(LETTERS, k=chance.randint(1, 5))) for _ in range(300)} | {"ab" * 50}
    return Store(packed(tmp_path_factory.mktemp("walks"), list(map(row, sorted(words)))))


@pytest.mark.parametrize("module", both_ways(sifting))
@given(pattern=st.text(LETTERS + "??**", min_size=1, max_size=6) | st.just("a?" * 50))
def test_a_sieve_gives_the_forms_that_fit(store, module, pattern):
    sieve, fits = (
        module.Sieve(store.automaton, pattern, ()),
        re.compile(pattern.replace("?", ".").replace("*", ".*")),
    )
    found = [entry for some in iter(lambda: sieve.take(7), []) for entry in some]
    assert found == [entry for entry in store.entries() if fits.fullmatch(entry[0])]


@pytest.mark.parametrize("module", both_ways(slips))
@given(word=st.text(LETTERS, min_size=1, max_size=5))
def test_the_room_for_one_edit_finds_the_forms_one_edit_away(store, module, word):
    found, letters = {}, module.Letters(store.automaton, store.writing, store.characters)
    module.Slips(letters, list(word), found, 0.0, 1.0).walk(slips.EDIT)
    cuts = [(word[:n], word[n:]) for n in range(len(word) + 1)]
    near = {head + new + tail[gone:] for head, tail in cuts for new in ("", *LETTERS) for gone in (0, 1)}
    near |= {head + tail[1::-1] + tail[2:] for head, tail in cuts}
    assert set(found) == set(filter(store.has, near))
