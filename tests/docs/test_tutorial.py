"""Follow docs/tutorial.md as a reader would: write its files, run its commands, make its mistakes."""

import re
import shutil
from pathlib import Path

import pytest

import morphdex
from morphdex.authoring import try_grammar

PAGE = (Path(__file__).parents[2] / "docs" / "tutorial.md").read_text("utf-8")
BLOCKS = re.findall(r"(?:(Add to )?`(turkish/[\w.]+)`:\n\n)?```(\w+)\n(.*?)```", PAGE, re.DOTALL)
MISTAKES = re.findall(r"^\| `(.+)` \| `(.+)` \| `(.+)` \| `(.*)` \|$", PAGE, re.MULTILINE)


@pytest.fixture(scope="module")
def followed(tmp_path_factory, run):
    """The reader's folder at the end, and what each block of commands showed on the way."""
    folder, shown = tmp_path_factory.mktemp("tutorial"), []
    (folder / "turkish").mkdir()
    for adds, file, kind, text in BLOCKS:
        if kind != "console":
            with (folder / file).open("a" if adds else "w", encoding="utf-8") as stream:
                stream.write(text)
            continue
        lines = []
        for command in re.findall(r"^\$ morphdex (.*)", text, re.MULTILINE):
            done = run(*command.split(), cwd=folder, status=int(" 1 failed" in text))
            lines += [f"$ morphdex {command}\n", done.stdout]
        shown.append((text, "".join(lines).replace("\\", "/")))
    return folder, shown


@pytest.mark.thorough
def test_the_commands_print_what_the_page_shows(followed):
    _, shown = followed
    assert len(shown) == PAGE.count("```console")
    for promised, printed in shown:
        assert printed == promised


def test_the_whole_paradigm_is_turkish(followed):
    with morphdex.open(followed[0] / "first") as index:
        forms = [analysis.form for analysis in index.paradigm("çocuk")[0].analyses]
    expected = """
        çocuk çocuğu çocuğa çocukta çocuktan çocuğun
        çocuğum çocuğumu çocuğuma çocuğumda çocuğumdan çocuğumun
        çocuğumuz çocuğumuzu çocuğumuza çocuğumuzda çocuğumuzdan çocuğumuzun
        çocuklar çocukları çocuklara çocuklarda çocuklardan çocukların
        çocuklarım çocuklarımı çocuklarıma çocuklarımda çocuklarımdan çocuklarımın
        çocuklarımız çocuklarımızı çocuklarımıza çocuklarımızda çocuklarımızdan çocuklarımızın
    """
    assert forms == expected.split()


def test_the_page_lists_ten_mistakes():
    assert len(MISTAKES) >= 10


@pytest.mark.parametrize(("file", "right", "wrong", "message"), MISTAKES, ids=[row[2] for row in MISTAKES])
def test_mistake(followed, tmp_path, monkeypatch, file, right, wrong, message):
    path = shutil.copytree(followed[0] / "turkish", tmp_path / "turkish") / file
    path.write_text(path.read_text("utf-8").replace(right, wrong, 1), "utf-8")
    monkeypatch.chdir(tmp_path)
    with pytest.raises(morphdex.MorphdexError) as raised:
        try_grammar("turkish")
    assert re.sub(r"turkish[/\\]", "", str(raised.value)) == message
