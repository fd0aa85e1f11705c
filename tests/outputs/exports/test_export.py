"""What holds for every format."""

import errno
import signal
import subprocess
import sys
import time
from zipfile import ZipFile

import pytest

import morphdex
from morphdex import MorphdexError
from morphdex.outputs.exports import FORMATS, export
from morphdex.outputs.exports.selection import Selection
from tests.generator.rules import toy


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    folder = tmp_path_factory.mktemp("toy")
    settings = (
        'name = "test"\ncredit = "Anonymous"\nlicence = "CC0"\n[lexicons.core]\nfiles = ["lexemes.tsv"]\n'
    )
    return morphdex.open(morphdex.build(toy.write(folder, language=settings), folder / "out", jobs=1))


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


@pytest.mark.parametrize("to", FORMATS)
def test_it_is_repeatable_and_carries_its_credits(index, tmp_path, to):
    files = export(index, to, tmp_path / "a")
    export(index, to, tmp_path / "b")
    assert contents(tmp_path / "a") == contents(tmp_path / "b")
    data = (
        ZipFile(files[0]).read("LICENSE.txt") if to == "oxt" else b"".join(contents(tmp_path / "a").values())
    )
    assert b"Anonymous" in data and b"CC0" in data


@pytest.mark.parametrize("to", FORMATS)
def test_a_failure_leaves_the_earlier_files(index, tmp_path, monkeypatch, to):
    def full(self):
        raise OSError(errno.ENOSPC, "No space left on device")

    export(index, to, tmp_path)
    before = contents(tmp_path)
    monkeypatch.setattr(Selection, "notice", full)
    with pytest.raises(MorphdexError, match="No space left"):
        export(index, to, tmp_path, upos=["NOUN"])
    assert contents(tmp_path) == before


@pytest.mark.parametrize("to", FORMATS)
def test_only_our_own_files_are_replaced(index, tmp_path, to):
    for other in FORMATS:
        export(index, other, tmp_path / "all")
    for file in export(index, to, tmp_path / "all", upos="NOUN"):
        folder = tmp_path / file.name
        folder.mkdir()
        (folder / file.name).write_text("zar\n")
        with pytest.raises(MorphdexError, match="no export wrote this file"):
            export(index, to, folder)
        assert contents(folder) == {file.name: b"zar\n"}


def test_a_list_beside_another_export_or_with_added_words_is_kept(index, tmp_path):
    export(index, "hunspell", tmp_path)
    (tmp_path / "test.txt").write_text("zar\n")
    with pytest.raises(MorphdexError, match=r"test\.txt: no export wrote"):
        export(index, "wordlist", tmp_path)
    with (tmp_path / "test.dic").open("a") as file:
        file.write("mine\n")
    with pytest.raises(MorphdexError, match=r"test\.dic: this file has changed"):
        export(index, "hunspell", tmp_path)


def test_exports_of_the_first_release_are_replaced(index, tmp_path):
    for to in FORMATS:
        export(index, to, tmp_path)
    licence = tmp_path / "test.license"
    licence.write_text(licence.read_text("utf-8").partition("\nSHA-256")[0], "utf-8")
    assert all(export(index, to, tmp_path, upos="NOUN") for to in FORMATS)


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_an_interrupted_export_leaves_nothing_for_good(built, index, tmp_path, ending):
    command = [sys.executable, "-m", "morphdex", "export", built("xto"), "--to", "sqlite", "-o", tmp_path]
    with subprocess.Popen(command) as process:
        while not list(tmp_path.glob(".*.partial/*")) and process.poll() is None:
            time.sleep(0.01)
        process.send_signal(ending)
    assert bool(list(tmp_path.iterdir())) == (ending == signal.SIGKILL)
    files = export(index, "wordlist", tmp_path)
    assert sorted(tmp_path.iterdir()) == list(files)


@pytest.mark.parametrize(
    ("to", "filters", "message"),
    [
        ("hunspel", {}, "did you mean 'hunspell'"),
        ("sqlite", {"upos": ["NUON"]}, "did you mean 'NOUN'"),
        ("sqlite", {"variants": ["vers"]}, "did you mean 'verse'"),
        ("sqlite", {"variants": ["verse"], "upos": ["NOUN"]}, "no analysis is verse, and NOUN"),
    ],
)
def test_mistakes_write_nothing(index, tmp_path, to, filters, message):
    with pytest.raises(MorphdexError, match=message):
        export(index, to, tmp_path / "out", **filters)
    assert not (tmp_path / "out").exists()
