"""The public index: opening, looking up as people write, and closing."""

import subprocess
import sys
import unicodedata
from concurrent.futures import ThreadPoolExecutor

import pytest

import morphdex
from morphdex import MorphdexError
from morphdex.indexer.query.inner import InnerIndex
from tests.indexer.toy import packed, row

WRITING = {"also_written": [["z", "ts"], ["ᵤ", "u"]]}
ROWS = [
    row("käl", path="A+B"),
    row("käl", path="A", variant="marginal"),
    row("käl", path="A", variant="verse"),
    row("käl", "kal", path="A"),
    row("käl", path="A"),
    row("kälyme"),
    row("zar", path="A+B"),
    row("tsar"),
    row("kᵤli"),
]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return packed(tmp_path_factory.mktemp("Ārśi käntu ཀ"), ROWS, writing=WRITING, ranks={"N_kal": 5})


@pytest.fixture
def index(path):
    with morphdex.open(path) as index:
        yield index


def test_readings_come_by_variant_and_then_by_rank(index):
    assert index.lookup("käl") == (ROWS[4], ROWS[0], ROWS[3], ROWS[2], ROWS[1])


@pytest.mark.parametrize(
    ("word", "known"),
    [
        *((word, True) for word in ("käl", "kälyme", "KÄL", "Kuli", unicodedata.normalize("NFD", "käl"))),
        *((word, False) for word in ("", "kä", "käly", "kälymes", "käl\0", "\ud800", "u" * 100_000)),
    ],
    ids=lambda value: ascii(value)[:12],
)
def test_in_and_lookup_agree(index, word, known):
    assert (word in index) == bool(index.lookup(word)) == known


def test_the_readings_of_all_spellings_are_merged_best_first(index):
    assert [analysis.form for analysis in index.lookup("tsar")] == ["tsar", "zar"]
    assert [analysis.form for analysis in index.lookup("zar")] == ["zar"]


def test_a_folder_stands_for_its_only_index(path, tmp_path):
    assert "käl" in morphdex.open(str(path.parent))
    with pytest.raises(MorphdexError, match="holds no index"):
        morphdex.open(tmp_path)
    for name in ("a.mdex", "b.mdex"):
        (tmp_path / name).write_bytes(path.read_bytes())
    with pytest.raises(MorphdexError, match=r"name one of a\.mdex, b\.mdex"):
        morphdex.open(tmp_path)


def test_a_missing_file_and_an_unknown_script_are_named(path):
    with pytest.raises(MorphdexError, match=r"none\.mdex: there is no such index"):
        morphdex.open("none.mdex")
    with pytest.raises(MorphdexError, match="unknown script 'runes'"):
        morphdex.open(path, script="runes")


def test_a_closed_index_says_so(index):
    index.close()
    for ask in (index.lookup, index.__contains__, index.suggest, lambda word: list(index.search(word))):
        with pytest.raises(MorphdexError, match="has been closed"):
            ask("käl")


def test_threads_may_share_an_index(index):
    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(index.lookup, ["käl", "tsar"] * 200))
    assert answers == [index.lookup("käl"), index.lookup("tsar")] * 200


def test_a_lexeme_is_found_by_name_lemma_or_form(index):
    assert [lexeme.name for lexeme in InnerIndex.of(index).find_lexemes("N_kal")] == ["N_kal"]
    assert [lexeme.name for lexeme in InnerIndex.of(index).find_lexemes("Kuli")] == ["N_kᵤli"]
    with pytest.raises(MorphdexError, match="unknown lemma 'kälymi'; did you mean 'kälyme'"):
        InnerIndex.of(index).find_lexemes("kälymi")


def test_a_lookup_imports_nothing_heavy(path):
    code = "import sys, morphdex; assert morphdex.open(sys.argv[1]).lookup('zar'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code, path], capture_output=True, check=True, text=True)
    assert not {"pyarrow", "numpy", "tomllib", "vidyut", "click"} & set(loaded.stdout.split())
