"""`new`, `test` and `diff`."""

import json
import shutil

import openpyxl
import pytest

from morphdex.authoring import compare, new_grammar


@pytest.fixture
def grammar(tmp_path):
    return new_grammar(tmp_path / "mine")[0].parent


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def test_a_new_grammar_passes_its_examples_and_builds(run, tmp_path):
    folder = tmp_path / "deep" / "Öld English"
    run("new", folder)
    assert run("test", folder).stdout.splitlines() == ["9 passed, 0 failed"]
    run("build", folder, "-o", tmp_path / "out")
    assert "leaf" in run("lookup", tmp_path / "out" / "Öld-English.mdex", "leaves").stdout


def test_new_overwrites_nothing(run, grammar):
    (grammar / "rules.txt").write_text("mine")
    assert "needs a new or empty folder" in run("new", grammar, status=2).stderr
    assert "needs a new or empty folder" in run("new", grammar / "rules.txt", status=2).stderr
    assert (grammar / "rules.txt").read_text() == "mine"


def test_a_failure_and_a_rule_that_never_fires(run, grammar):
    edit(grammar / "rules.txt", "[PL] -> es / Hiss _", "[PL] -> es / q _")
    assert run("test", "mine", cwd=grammar.parent, status=1).stdout.replace("\\", "/").splitlines() == [
        "mine/examples.tsv:4: fox PL: expected foxes, but got foxs; foxs must not exist, but is fox PL",
        "  fox-s  fox + PL",
        "",
        "Rules that never fire:",
        "  hiss  The plural is es after a hissing sound.",
        "8 passed, 1 failed",
    ]
    failure, unused, total = map(json.loads, run("test", grammar, "--json", status=1).stdout.splitlines())
    assert (failure["line"], failure["derivations"][0]["form"], unused["rule"]) == (4, "foxs", "hiss")
    assert total == {"kind": "total", "passed": 8, "failed": 1}


def test_a_word_without_forms_is_pointed_out(run, grammar):
    edit(grammar / "lexemes.tsv", "walk\t", "dog\nwalk\t")
    assert "check the category of 'dog'" in run("test", grammar).stderr


@pytest.mark.thorough
def test_diff_of_an_index_and_a_folder(run, grammar, tmp_path):
    run("build", grammar, "-o", tmp_path / "old")
    edit(grammar / "lexemes.tsv", "PL: feet", "PL: feet, foots")
    edit(grammar / "lexemes.tsv", "PAST: went", "PAST:")
    edit(grammar / "lexemes.tsv", "wild canine", "vixen or dog\t\tPL: fox")
    done = run("diff", tmp_path / "old" / "mine.mdex", grammar)
    assert done.stdout.splitlines() == [
        "+ foots  foot PL",
        "~ fox",
        "    was fox SG, gloss ‘wild canine’",
        "    now fox PL",
        "    now fox SG, gloss ‘vixen or dog’",
        "- foxes  fox PL",
        "- went  go PAST",
    ]
    assert done.stderr.strip() == "1 added, 2 removed, 1 reanalysed"
    added = json.loads(run("diff", tmp_path / "old", grammar, "--json").stdout.splitlines()[0])
    assert (added["form"], added["change"], added["old"], added["new"][0]["path"]) == (
        "foots",
        "added",
        [],
        "PL",
    )
    assert "there is no such index" in run("diff", grammar, tmp_path / "nowhere", status=2).stderr


def test_a_workbook_and_a_semicolon_file_give_the_same_words(grammar, tmp_path):
    other = shutil.copytree(grammar, tmp_path / "other")
    book = openpyxl.Workbook()
    for line in (other / "lexemes.tsv").read_text("utf-8").splitlines():
        book.active.append(line.split("\t"))
    book.save(other / "words.xlsx")
    edit(other / "language.toml", "lexemes.tsv", "words.xlsx")
    endings = (other / "morphemes.tsv").read_text("utf-8").replace("\t", ";").replace("\n", "\r\n")
    (other / "morphemes.csv").write_bytes(endings.encode("utf-8-sig"))
    for name in ("lexemes.tsv", "morphemes.tsv"):
        (other / name).unlink()
    assert list(compare(grammar, other)) == []
