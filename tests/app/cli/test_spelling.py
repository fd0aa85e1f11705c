"""`check` and `search`, as a user runs them."""

import json


def test_check(run, built, tmp_path):
    (tmp_path / "a.txt").write_text("käṣṣi tsar\n  lkenc lkenc\n", "utf-8")
    done = run("check", built("xto"), "a.txt", "--suggestions", 1, cwd=tmp_path, status=1)
    assert done.stdout == "a.txt:2:3: lkenc -> lkeñc\na.txt:2:9: lkenc -> lkeñc\n"
    found = json.loads(run("check", built("xto"), tmp_path / "a.txt", "--summary", "--json", status=1).stdout)
    assert (found["count"], found["word"], found["suggestions"][0]) == (2, "lkenc", "lkeñc")
    assert run("check", built("xto"), "--words", tmp_path / "a.txt", stdin="lkenc").stdout == ""


def test_check_names_the_cause(run, built, tmp_path):
    assert "none.txt: cannot be read" in run("check", built("xto"), tmp_path / "none.txt", status=2).stderr
    assert (
        "this is not Unicode" in run("check", built("xto"), stdin=b"tsar\nk\x81\x8d\x00\n", status=2).stderr
    )
    assert "'verse'" in run("check", built("xto"), "--variant", "vers", status=2).stderr


def test_search(run, built):
    done = run("search", built("xto"), "kä?ym*", "--limit", 3)
    assert [line[:6] for line in done.stdout.splitlines()] == ["kälyme"] * 3
    assert "first 3" in done.stderr
    done = run("search", built("xto"), "--gloss", "hand", "--features", "NOUN Nom Sing", "--json")
    assert "zar" in [json.loads(line)["form"] for line in done.stdout.splitlines()]
    assert "Nothing" in run("search", built("xto"), "qq").stderr
    assert "PATTERN" in run("search", built("xto"), status=2).stderr
