"""`export`, as a user runs it."""

import json


def test_export_names_its_files(run, built, tmp_path):
    options = ["--to", "wordlist", "--script", "wylie", "--variant", "standard", "--json"]
    done = run("export", built("bo"), *options, "-o", tmp_path / "new")
    files = [json.loads(line)["file"] for line in done.stdout.splitlines()]
    assert files == [str(tmp_path / "new" / name) for name in ("bo-wylie.license", "bo-wylie.txt")]
    assert "bsgrubs" in (tmp_path / "new/bo-wylie.txt").read_text("utf-8").split()


def test_the_output_must_be_a_folder(run, built, tmp_path):
    (tmp_path / "file").write_text("mine")
    assert (
        "needs a folder"
        in run("export", built("bo"), "--to", "oxt", "-o", tmp_path / "file", status=2).stderr
    )
    assert (tmp_path / "file").read_text() == "mine"
