"""Folders, streams, and the guard of the inputs."""

import gzip
import io
import shutil

import pytest

import morphdex
from tests.outputs.documents.test_formats import SAVED


def test_a_folder_names_what_it_passes_over(plain, tmp_path, capsys):
    (tmp_path / ".git").mkdir()
    for name in ("a.TXT", "notes.md", "scan.pdf", "~$b.docx", ".git/c.txt"):
        (tmp_path / name).write_text("iti")
    (tmp_path / "c.txt.gz").write_bytes(gzip.compress(b"qq"))
    shutil.copy(SAVED / "pandoc.docx", tmp_path / "without suffix")
    assert morphdex.tag(morphdex.open(plain), tmp_path, io.BytesIO()).words == 20
    assert "as no documents: .git/, notes.md, scan.pdf, ~$b.docx" in capsys.readouterr().err
    assert next(morphdex.Checker(morphdex.open(plain)).check(tmp_path)).file.endswith("c.txt.gz")


def test_no_input_is_written_over(plain, tmp_path):
    index, text, model = morphdex.open(plain), tmp_path / "a.txt", tmp_path / "model.json"
    text.write_text("iti")
    model.write_text("{}")
    (tmp_path / "link.conllu").symlink_to(text)
    with text.open("rb") as opened:
        for sources, output in (
            (text, text),
            (tmp_path, text),
            (opened, text),
            (text, tmp_path / "link.conllu"),
        ):
            with pytest.raises(morphdex.MorphdexError, match="take the place of this input"):
                morphdex.tag(index, sources, output)
            with pytest.raises(morphdex.MorphdexError, match="take the place of this input"):
                morphdex.Checker(index).report(sources, output, "text")
    with pytest.raises(morphdex.MorphdexError, match="take the place of this input"):
        morphdex.tag(index, text, model, model=model)
    with pytest.raises(morphdex.MorphdexError, match="this is an index"):
        morphdex.tag(index, text, plain)
    assert (text.read_text(), model.read_text()) == ("iti", "{}")


@pytest.mark.parametrize("name", ["out.html", "out.xml", "out.conllu", "out.xlsx"])
def test_our_own_earlier_output_in_the_folder_is_replaced_and_not_read(plain, tmp_path, name):
    (tmp_path / "a.txt").write_text("iti")
    assert [morphdex.tag(morphdex.open(plain), tmp_path, tmp_path / name).words for _ in range(2)] == [1, 1]


def test_text_streams_and_slips_of_programs(plain):
    index, output = morphdex.open(plain), io.StringIO()
    assert (
        morphdex.tag(index, io.StringIO("ñom"), output, "tsv").known == 1 and "\tñom\t" in output.getvalue()
    )
    checker = morphdex.Checker(index, words="Ananda", variants=None)
    assert [x.word for x in checker.check(io.StringIO("Ananda A ñom"))] == ["A"]
    for call in (checker.check, checker.summary, lambda given: morphdex.tag(index, given, output)):
        for given in (None, [None], b"text", 3):
            with pytest.raises(morphdex.MorphdexError, match="expected the path of a file"):
                call(given)
    with pytest.raises(morphdex.MorphdexError, match="not None"):
        morphdex.tag(index, io.StringIO("a"), None)
    with pytest.raises(morphdex.MorphdexError, match="opened with 'wb'"):
        morphdex.tag(index, io.StringIO("a"), output, "xlsx")
