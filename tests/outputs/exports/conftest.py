"""The real programs that read our exports, and a small index with text that their formats could misread."""

import os
import shutil
import subprocess

import pytest

import morphdex
from tests.indexer.toy import packed, row

WRITING = {
    "alphabet": "a ā ä i u ᵤ k t r l ly ṣ s z",
    "confusions": ["a ā ä", "l ly"],
    "also_written": [["z", "ts"], ["ᵤ", "u"], ["ṃ", "ṁ"]],
}
GLOSS = """=SUM(A1) <b>"it's"</b> & a/b'); DROP TABLE forms;--"""
ODD_FORMS = ["=ka", "a/b", "/ka", "<i>ka", "k'a", 'k"a', "ka0", "#ka", "ka\\"]
ENDINGS = {"": "Nom", "ṃ": "Acc", "ā": "Per", "äṣ": "Abl"}


@pytest.fixture(scope="session")
def program():
    """`program(name, ...)` runs it and gives its output; with no more arguments it only requires it."""

    def program(name, *arguments):
        if not shutil.which(name) and not os.environ.get("MORPHDEX_SHARED"):
            pytest.skip(f"install {name} to test its export")
        if not arguments:
            return None
        environment = {**os.environ, "LC_ALL": "C.UTF-8"}
        command = [name, *map(str, arguments)]
        return subprocess.run(
            command, capture_output=True, encoding="utf-8", env=environment, check=True
        ).stdout

    return program


@pytest.fixture(scope="session")
def rows():
    nouns = [
        row(stem + ending, stem, case.upper(), f"Case={case}", gloss=f"a {stem}")
        for stem in ("zar", "kᵤl", "kul", "lyak", "lut", "āk", "ṣar", "Tark")
        for ending, case in ENDINGS.items()
    ]
    verb = row("zarā", "zarlune", "PRS+3", "Mood=Ind|Person=3|Tense=Pres", "verse", "part", "VERB", "V_zar")
    return [*nouns, verb, *(row(form, gloss=GLOSS, upos="X") for form in ODD_FORMS)]


@pytest.fixture(scope="session")
def index(rows, tmp_path_factory):
    with morphdex.open(packed(tmp_path_factory.mktemp("exports"), rows, writing=WRITING)) as index:
        yield index
