"""`lookup`, `info` and `verify`."""

import json
import subprocess
import sys
import unicodedata

import pytest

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


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("a\nlkeñc\n".encode("cp1252"), "standard input:2: this is not Unicode text"),
        (b"a\n" + b"a" * 501, "standard input:2: a word may have at most 500"),
    ],
    ids=["legacy", "long"],
)
def test_bad_input_is_refused_with_its_line(run, index, data, message):
    assert message in run("lookup", index, stdin=data, status=2).stderr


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
