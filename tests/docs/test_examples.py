"""Every `console` block of the manual is run, in a folder of its page's own, and must print what it shows.

A line `...` stands for any lines. A block fenced as ```text title="NAME" is a file that later commands read.
"""

import doctest
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from morphdex.lexicon.folders import bundled_languages

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r'^```(\w*)(?: title="([^"]+)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
WITH_EXAMPLES = [x for x in PAGES if "```console" in x.read_text("utf-8") and x.name != "tutorial.md"]


def output_of(command, folder):
    program, *arguments = shlex.split(command)
    assert program == "morphdex"
    done = subprocess.run(
        [sys.executable, "-u", "-m", "morphdex", *arguments],
        cwd=folder,
        env={**os.environ, "MORPHDEX_HOME": str(folder / ".home")},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    text = done.stdout.decode().replace(f"{folder}{os.sep}", "")
    assert "Traceback" not in text, text
    return done.returncode, "".join(line.rstrip() + "\n" for line in text.rstrip().splitlines())


def make_default(index, home):
    (home / "builds" / index.stem).mkdir(parents=True)
    (home / "builds" / index.stem / index.name).hardlink_to(index)


def pattern_of(shown):
    lines = [line.rstrip() for line in shown.rstrip().splitlines()]
    return "".join(r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line) + "\n" for line in lines)


@pytest.mark.thorough
@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.name)
def test_a_page_shows_real_output(page, built, tmp_path):
    text = page.read_text("utf-8")
    for code in bundled_languages():
        if re.search(rf"^\$ .* {code}\b", text, re.MULTILINE):
            make_default(built(code), tmp_path / ".home")
    wrong = []
    for kind, title, content in BLOCK.findall(text):
        if title:
            (tmp_path / title).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / title).write_text(content, "utf-8")
        for example in re.split(r"^\$ ", content, flags=re.MULTILINE)[1:] if kind == "console" else ():
            command, _, shown = example.partition("\n")
            status, printed = output_of(command, tmp_path)
            if not re.fullmatch(pattern_of(shown), printed) or (status == 2 and "Error" not in shown):
                wrong.append(f"$ {command}\n{printed[:3000]}")
    assert not wrong, "\n".join(wrong)


def test_the_python_page_shows_real_answers(built, tmp_path, monkeypatch):
    monkeypatch.setenv("MORPHDEX_HOME", str(tmp_path))
    for code in ("xto", "san"):
        make_default(built(code), tmp_path)
    failed, tried = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8")
    assert (failed, tried > 10) == (0, True)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_work_as_typed_in_powershell(page):
    """It has no `<`, `&&` or `\\` at a line's end, fills in `$x`, and its `>` and `|` spoil these scripts."""
    blocks = [
        content for kind, _, content in BLOCK.findall(page.read_text("utf-8")) if kind in ("", "console")
    ]
    commands = re.findall(r"^(?:\$ )?(.*\bmorphdex [a-z].*)", "".join(blocks), re.MULTILINE)
    for command in (x for x in commands if x.startswith(("morphdex", "cat ", "echo "))):
        bare = re.sub(r'"[^"$`]*"|\s#.*|\[[^][]*\]', "", command)
        assert not re.search(r"[<>|&;$`'(){}@]|\\$", bare), command


def test_every_link_leads_somewhere_and_every_page_is_listed():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
    assert [x.name for x in PAGES[1:] if f"(docs/{x.name})" not in PAGES[0].read_text("utf-8")] == []
