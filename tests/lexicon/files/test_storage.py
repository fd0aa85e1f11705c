import pytest

from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.files.storage import check_output, replacing, scratch_folder


def test_an_input_is_never_the_output_under_any_name(tmp_path):
    text, link = tmp_path / "text.txt", tmp_path / "link.txt"
    text.write_text("mine")
    link.hardlink_to(text)
    with text.open("rb") as stream:
        for source in (text, str(link), tmp_path / "." / "text.txt", stream):
            with (
                pytest.raises(MorphdexError, match="take the place of this input"),
                replacing(text, [None, source]),
            ):
                pass
    assert text.read_text() == "mine"


def test_an_index_is_no_place_for_other_output(tmp_path):
    (tmp_path / "x.mdex").write_bytes(b"\x89MDEX\r\n\x1a")
    with pytest.raises(MorphdexError, match="this is an index"):
        check_output(tmp_path / "x.mdex")


def test_scratch_of_a_dead_run_is_removed_and_that_of_a_live_one_kept(tmp_path):
    for name in (".morphdex-0123456789ab.partial", ".k3_x9abc.partial", ".notes.partial"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "half").write_text("a")
    with scratch_folder(tmp_path) as live:
        with replacing(tmp_path / "out") as partial:
            partial.write_text("new")
        assert live.is_dir()
    assert sorted(path.name for path in tmp_path.iterdir()) == [".notes.partial", "out"]


def test_a_missing_folder_is_reported_by_the_name_of_the_output(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"out\.tsv"), replacing(tmp_path / "slip" / "out.tsv"):
        pass
    assert not list(tmp_path.iterdir())
