"""Run the README's commands as a newcomer would, and follow the manual's links."""

import csv
import re
import shlex
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

ROOT = Path(__file__).parents[2]
README = (ROOT / "README.md").read_text("utf-8")


def test_from_nothing_to_a_dictionary_a_table_and_a_tagged_text(run, built, tmp_path):
    for language in ("xto", "san", "bo"):
        (tmp_path / "home/builds" / language).mkdir(parents=True)
        (tmp_path / f"home/builds/{language}/{language}.mdex").hardlink_to(built(language))
    (tmp_path / "text.txt").write_text(re.search(r"such as \*(.*?)\*", README)[1], encoding="utf-8")
    shown = "".join(
        run(*shlex.split(command), cwd=tmp_path, env={"MORPHDEX_HOME": str(tmp_path / "home")}).stdout
        for command in re.findall(r"^\$ morphdex (.*)", README, re.MULTILINE)
    )
    assert all(text in shown for text in ("PRS+3+PL+ACT", "nadīṣu", "7.3.77", "gacchati + iti"))
    with zipfile.ZipFile(next(tmp_path.glob("spelling/*.oxt"))) as extension:
        assert any(name.endswith(".dic") for name in extension.namelist())
    with closing(sqlite3.connect(next(tmp_path.glob("table/*.sqlite*")))) as table:
        assert table.execute("select count(*) from forms").fetchone()[0] > 30_000
    rows = csv.DictReader((tmp_path / "tagged.tsv").read_text("utf-8").splitlines(), delimiter="\t")
    assert [row["status"] for row in rows] == ["known"] * 6


def test_every_link_leads_somewhere_and_every_page_is_listed():
    pages = sorted(ROOT.glob("docs/*.md"))
    for page in (ROOT / "README.md", *pages):
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
    assert [page.name for page in pages if f"(docs/{page.name})" not in README] == []
