"""A grammar folder as people keep it: with private files beside the grammar, and tables from Excel."""

import json
import lzma

import openpyxl
import pytest
import xlwt

import morphdex
from morphdex.authoring import new_grammar
from morphdex.lexicon.errors import MorphdexError

HEADER = "stem,category,gloss"


@pytest.fixture
def folder(tmp_path):
    new_grammar(tmp_path / "mine")
    return tmp_path / "mine"


def build(folder, words=None, name="words.csv", **options):
    if words is not None:
        (folder.parent / name).write_bytes(words.encode() if isinstance(words, str) else words)
        options["lexicons"] = folder.parent / name
    return morphdex.open(morphdex.build(folder, folder.parent / "out", jobs=1, **options))


def stored(folder):
    return lzma.decompress((folder.parent / "out/shards/_language.xz").read_bytes()).decode()


def test_files_beside_the_grammar_stay_private(folder, run, capsys):
    (folder / "fieldnotes.txt").write_text("SECRET")
    (folder / "speakers.csv").write_bytes(b"name\nSECRET\xfe")
    build(folder)
    assert "fieldnotes.txt, speakers.csv" in capsys.readouterr().err
    assert "SECRET" not in stored(folder) and "fieldnotes" not in stored(folder)
    facts = json.loads(run("info", folder.parent / "out", "--json").stdout)
    parts = ["definitions.txt", "language.toml", "morphemes.tsv", "paths.txt", "rules.txt", "lexemes.tsv"]
    assert (facts["packed"], facts["strays"]) == (parts, [])


def test_unread_cells_and_sheets_stay_private(folder, capsys):
    book = openpyxl.Workbook()
    book.properties.creator = "SECRET"
    for row in (["speaker", "stem", "category", "gloss"], ["SECRET", "yak", "noun", 'the "big"\nox']):
        book.active.append(row)
    for title, rows in {
        "More": [["stem", "category"], ["emu", "noun"]],
        "Slip": [["stems", "category"], ["SECRET", "noun"]],
    }.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(folder.parent / "words.xlsx")
    index = build(folder, lexicons=[folder.parent / "words.xlsx"])
    assert "the sheet 'Slip' is not read: it is headed 'stems, category'" in capsys.readouterr().err
    assert "SECRET" not in stored(folder)
    assert index.derive("yaks")[0].analysis.gloss == index.paradigm("yak")[0].lexeme.gloss == 'the "big" ox'
    assert index.derive("emus") and not capsys.readouterr().err


def test_the_folders_of_the_builder_stay_private(folder):
    child = folder.parent / "child"
    child.mkdir()
    (folder.parent / "more.csv").write_text(f"{HEADER}\nyak,noun,ox\n")
    settings = (
        f"name = 'child'\nextends = '{folder}'\n[lexicons.core]\nfiles = [\n'{folder.parent}/more.csv']"
    )
    (child / "language.toml").write_text(settings)
    assert build(child).derive("yaks")
    assert folder.parent.name not in stored(child)


@pytest.mark.parametrize("name", ["rules", "rules.rtf", "rule.txt"])
def test_a_part_under_a_wrong_name_is_refused(folder, name):
    (folder / "rules.txt").rename(folder / name)
    with pytest.raises(MorphdexError, match=r"is it meant to be rules\.txt"):
        build(folder)


def test_a_second_part_under_a_wrong_name_gets_a_notice(folder, capsys):
    (folder / "rules2").write_text("")
    build(folder)
    assert "rules2 is not read" in capsys.readouterr().err


@pytest.mark.parametrize(
    "words",
    [
        f"id,{HEADER}\n#2,yak,noun,the farmer’s ox\n# emu,noun\n",
        f"#,{HEADER}\n1,yak,noun,the farmer’s ox\n",
        f"#,{HEADER}\n{HEADER}\nyak,noun,the farmer’s ox\n#1, the birds, such as the emu, come later\n",
        f'{HEADER}\r\nyak,noun,"the farmer’s\nox"\r\n',
        f"{HEADER},note\nyak,noun,the farmer’s ox,it’s rare\n".encode("cp1252"),
    ],
)
def test_rows_as_spreadsheets_save_them(folder, words):
    index = build(folder, words)
    assert [x.gloss for x in index.derive("yaks")[0][:1]] == ["the farmer’s ox"] and "emu" not in index


def test_a_line_break_beside_a_separator(folder):
    assert build(folder, f'{HEADER}\nyak,noun,"ox,\ncow"\n').lookup("yak")[0].gloss == "ox, cow"


def test_a_row_that_is_commented_out_stays_so_with_a_notice(folder, capsys):
    assert "emu" not in build(folder, f"{HEADER}\nyak,noun,ox\n#emu,noun,bird\n")
    assert "words.csv:3: the row '#emu' is taken for a comment" in capsys.readouterr().err


def test_an_old_workbook(folder, tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("words")
    for line, cells in enumerate([["stem", "category", "rank"], ["yak", "noun", 2]]):
        for column, cell in enumerate(cells):
            sheet.write(line, column, cell)
    book.save(tmp_path / "words.xls")
    assert build(folder, lexicons=tmp_path / "words.xls").paradigm("yak")[0].lexeme.rank == 2


def test_the_letters_of_the_grammar_decide_a_code_page(folder):
    words = f"{HEADER}\nkuş,noun,bird\n".encode("cp1254")
    with pytest.raises(MorphdexError, match=r"words\.csv:2: .*--encoding"):
        build(folder, words)
    (folder / "definitions-2.txt").write_text("letters ş\n", "utf-8")
    assert "kuş" in build(folder, words)
    assert (
        build(folder, f"{HEADER}\nyak,noun,вол\n".encode("cp1251"), encoding="cp1251").lookup("yak")[0].gloss
        == "вол"
    )


@pytest.mark.parametrize("cell", ["PL: feet, GEN: foot's", "PL: feet,PL+GEN:feet's", "PL: feet gen: foots"])
def test_irregular_paths_need_a_semicolon_between_them(folder, cell):
    with pytest.raises(MorphdexError, match=r"words\.csv:2:3: .*put a semicolon"):
        build(folder, f'stem,category,irregular\nhoof,noun,"{cell}"\n')


def test_wrong_arguments_get_a_message(folder):
    for call in (
        lambda: morphdex.open(None),
        lambda: morphdex.build(None),
        lambda: build(folder, lexicons=[3]),
    ):
        with pytest.raises(MorphdexError):
            call()
    assert "cities" in build(folder, lexicons=None, profile=None)
