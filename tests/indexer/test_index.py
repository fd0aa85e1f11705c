"""The public index: opening, looking up as people write, and closing."""

import pickle
import subprocess
import sys
import tracemalloc
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from multiprocessing import get_context

import pytest

import morphdex
from morphdex import MorphdexError
from morphdex.indexer.format import container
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
    searches = (lambda word: list(index.search(word)), lambda word: list(index.search("*" + word)))
    for ask in (index.lookup, index.lookup_many, index.__contains__, index.suggest, *searches):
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


def test_a_pool_of_processes_may_look_up(index):
    with get_context("spawn").Pool(1) as pool:
        assert pool.map(index.lookup, ["tsar", "xyz"]) == [index.lookup("tsar"), ()]


def test_a_copy_is_of_the_same_file_wherever_the_program_goes(tmp_path, monkeypatch):
    monkeypatch.chdir(packed(tmp_path, [row("a")], writing={"system": "sanskrit"}).parent)
    pickles = [pickle.dumps(morphdex.open("test.mdex", script)) for script in ("slp1", "iast")]
    monkeypatch.chdir(tmp_path.parent)
    with pickle.loads(pickles[0]) as copy:
        assert copy.script == "slp1"
    assert "a" in pickle.loads(pickles[0])
    packed(tmp_path, [row("b")], writing={"system": "sanskrit"})
    with pytest.raises(MorphdexError, match="rebuilt since it was opened"):
        pickle.loads(pickles[1])


@pytest.mark.parametrize("maps_files", [True, False], ids=["elsewhere", "as on Windows"])
def test_an_open_index_may_be_rebuilt(tmp_path, monkeypatch, maps_files):
    monkeypatch.setattr(container, "_MAPS_FILES", maps_files and sys.platform != "win32")
    old = morphdex.open(path := packed(tmp_path, [row("old")]))
    if not maps_files:  # Nothing of the file is held, so it may even be written in place.
        path.write_bytes(b"")
    assert "new" in morphdex.open(packed(tmp_path, [row("new")])) and old.lookup("old") == (row("old"),)


@pytest.mark.parametrize("wrong", [None, 5, b"zar", ["zar"]])
def test_what_is_no_word_is_refused(index, wrong):
    for ask in (index.lookup, index.__contains__, index.suggest, index.paradigm, index.derive):
        with pytest.raises(MorphdexError, match=f"expected a word as text, not {type(wrong).__name__}"):
            ask(wrong)


def test_one_variant_may_be_given_for_a_list(index):
    assert index.suggest("käk", variants="verse") == index.suggest("käk", variants=["verse"]) == ("käl",)


@pytest.mark.parametrize(
    ("cited", "name"),
    [("läk", "V_läg"), ("läkā-", "V_läg"), ("tsäk", "V_zäk"), ("rit", "V_räyt"), ("spārtw", "V_spārtv")],
)
def test_a_tocharian_root_is_found_as_dictionaries_cite_it(built, cited, name):
    index = morphdex.open(built("xto"))
    assert name in [lexeme.name for lexeme in InnerIndex.of(index).find_lexemes(cited)]
    assert name in {analysis.lexeme for analysis in index.search(lemma=cited)}


def test_a_long_word_does_not_make_all_its_spellings_and_slips(built):
    index, word = morphdex.open(built("xto")), "tsu" * 133
    tracemalloc.start()
    assert index.lookup(word) == () == index.suggest(word)
    assert tracemalloc.get_traced_memory()[1] < 10e6
    tracemalloc.stop()
