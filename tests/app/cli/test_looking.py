"""`lookup`, `info` and `verify`."""

import json
import subprocess
import sys
import unicodedata

import pytest

import morphdex
from tests.indexer.toy import packed, row

ROWS = [
    row("lkeñc", "läk", "PRS+3+PL", "Number=Plur", gloss="see", upos="VERB"),
    row("lkeñc", "lka", "PL", variant="verse"),
    row("ad hoc"),
]


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    return packed(tmp_path_factory.mktemp("Ārśi käntu"), ROWS)


def test_analyses_stand_in_columns_and_an_unknown_word_gets_suggestions(run, index):
    assert run("lookup", index, "lkeñc", "lkenc", "xyz").stdout.splitlines() == [
        "lkeñc",
        "  läk  ‘see’  VERB  PRS+3+PL           Number=Plur  N_läk",
        "  lka         NOUN  PL        (verse)               N_lka",
        "lkenc: not found; did you mean lkeñc?",
        "xyz: not found",
    ]


@pytest.mark.parametrize(
    ("encoding", "newline"),
    [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-le", "\r"), ("utf-32", "\n")],
)
def test_words_from_standard_input_however_they_were_saved(run, index, encoding, newline):
    text = unicodedata.normalize("NFD", newline.join([" lkeñc\txyz", "", "ad hoc"]))
    lines = run("lookup", index, "--json", stdin=text.encode(encoding)).stdout.splitlines()
    assert list(map(json.loads, lines)) == [
        {"word": "lkeñc", "analyses": [ROWS[0]._asdict(), ROWS[1]._asdict()]},
        {"word": "xyz", "analyses": []},
        {"word": "ad hoc", "analyses": [ROWS[2]._asdict()]},
    ]


def test_too_long_a_word_is_refused_with_its_line(run, index):
    done = run("lookup", index, stdin="xyz\n" + "a" * 501, status=2)
    assert (
        "standard input:2: a word may have at most 500" in done.stderr and done.stdout == "xyz: not found\n"
    )


def test_each_line_is_answered_before_the_next_is_read(index):
    command = [sys.executable, "-m", "morphdex", "lookup", index, "--json"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
    ) as process:
        for word in ("lkeñc", "xyz"):
            print(word, file=process.stdin, flush=True)
            assert json.loads(process.stdout.readline())["word"] == word


def test_info_gives_counts_and_credits(run, index):
    assert "Licence: CC0" in run("info", index).stdout
    facts = json.loads(run("info", index, "--json").stdout)
    assert (facts["language"], facts["forms"], facts["analyses"], facts["lexemes"]) == ("test", 2, 3, 3)
    assert facts["bytes"] == index.stat().st_size


def test_verify(run, index, tmp_path):
    assert "intact, 3 analyses of 2 forms" in run("verify", index).stdout
    (tmp_path / "cut.mdex").write_bytes(index.read_bytes()[:-9])
    assert "cut.mdex: this index is damaged" in run("verify", tmp_path / "cut.mdex", status=2).stderr


def test_a_long_list_is_answered_as_its_words_are_one_by_one(run, tmp_path):
    index = packed(tmp_path, [*ROWS, row('a"\\', gloss='x\x1f"y')])
    words = ["lkeñc", "xyz", "ad hoc", 'a"\\', "Lkeñc", "\x01"]
    piped = run("lookup", index, "--json", stdin="\n".join(words * 400)).stdout
    assert piped == run("lookup", index, "--json", *words).stdout * 400


def test_tocharian_is_shown_as_editions_write_it_and_a_root_is_known(run, built):
    tsar, *lines = run("lookup", built("xto"), "tsar", "läk").stdout.splitlines()
    assert lines[0].split()[:2] == [tsar, "‘hand’"] and "  the root of pälkālune ‘see, look at’" in "\n".join(
        lines
    )
    assert json.loads(run("lookup", built("xto"), "tsar", "--json").stdout)["analyses"][0]["form"] == "zar"


def test_a_declared_compound_is_derived_as_its_last_member(run, tmp_path):
    run("new", tmp_path / "toy")
    with (tmp_path / "toy/language.toml").open("a", encoding="utf-8") as manifest:
        manifest.write('\n[[compounds]]\nfirst = "NOUN"\nlast = "NOUN"\n')
    with morphdex.open(morphdex.build(tmp_path / "toy", tmp_path / "built", jobs=1)) as index:
        (made,) = index.derive("catfoxes")
    assert made.analysis.lemma == "catfox" and made.segments[0].letters == "cat"
    assert "".join(made.steps[-1].morphemes) == "".join(x.letters for x in made.segments) == "catfoxes"
