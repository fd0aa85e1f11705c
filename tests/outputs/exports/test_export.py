"""What holds for every format."""

import errno
from zipfile import ZipFile

import pytest

from morphdex import MorphdexError
from morphdex.outputs.exports import FORMATS, export
from morphdex.outputs.exports.selection import Selection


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
        export(index, to, tmp_path, upos=["VERB"])
    assert contents(tmp_path) == before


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
