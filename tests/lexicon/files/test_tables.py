import datetime
import io

import openpyxl
import pytest

from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.files.tables import read_table
from morphdex.lexicon.files.text import text_blocks

CLEAN = [("käṣṣi", "teacher, master"), ("wäl", '"great" king')]


def cells(data):
    rows = read_table(data.encode() if isinstance(data, str) else data, "t", ["stem"])
    return [(row["stem"], row["gloss"]) for row in rows]


def workbook(*rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["notes on another sheet"])
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        'stem\tgloss\nkäṣṣi\tteacher, master\nwäl\t"great" king\n',
        'stem,gloss\r\nkäṣṣi,"teacher, master"\r\nwäl,"""great"" king"'.encode("utf-8-sig"),
        'sep=;\nMy words;\n;\n Stem ;GLOSS\nka\u0308ṣṣi;teacher, master\n;\nwäl\u00a0;"""great"" king"\n',
        '\tstem\tgloss\r\n\tkäṣṣi\t"teacher, master"\r\n\tstem\tgloss\r\n\twäl\t"""great"" king"'.encode(
            "utf-16"
        ),
        'stem,gloss,note\nkäṣṣi,"teacher, master","two\nlines"\n# a comment\nwäl,"""great"" king"\n',
        workbook(["Title"], [], ["Stem", "gloss"], CLEAN[0], [None, None], CLEAN[1]),
    ],
    ids=["plain", "excel", "title", "utf-16", "notes", "xlsx"],
)
def test_a_table_as_people_save_it(data):
    assert cells(data) == CLEAN


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("stem,gloss\na,b\nc,d, e\n", "t:3:3: this row has more cells"),
        ('stem,gloss\n"a\nb",c\n', "t:2:1: a cell holds a tab, a line break"),
        ('stem,gloss\na,"b\nc,d\n', "t:2:2: .*quote that is not closed"),
        ("stem\tgloss\na\0b\tc\n", "t:2:1: .*NUL"),
        ("stem,gloss,stem\n", "t:1:3: two columns are called 'stem'"),
        ("stem,gloss\n#NAME?,x\n", "t:2:1: the spreadsheet took this cell for a formula"),
        (workbook(["stem", "gloss"], ["mar", datetime.date(2020, 3, 1)]), "t:2:2: .*or a date"),
        ("stem,gloss\nkuş,bird\n".encode("cp1254"), "t:2: this is not Unicode"),
        ('stem,gloss\na,"\nb,"\n', "t:2:2: .*quote that is not closed"),
        (b"PK\x03\x04 cut short", "t: this is not a readable workbook"),
        ("word,gloss\na,b\n", "t:1: no header row with the columns stem"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_what_is_ambiguous_is_refused_with_its_place(data, message):
    with pytest.raises(MorphdexError, match=message):
        cells(data)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_a_stream_comes_in_whole_lines_wherever_its_bytes_are_cut(encoding):
    text = "käṣṣi བོད\r\nwäl\rñom\n" * 20 + "end"
    blocks = list(text_blocks(io.BytesIO(text.encode(encoding)), "t", size=7))
    assert "".join(blocks) == "käṣṣi བོད\nwäl\nñom\n" * 20 + "end"
    assert all(block.endswith("\n") for block in blocks[:-1])


def test_an_endless_line_is_refused():
    with pytest.raises(MorphdexError, match="t:2: a line may have at most"):
        list(text_blocks(io.BytesIO(b"short\n" + b"a" * 1_000_001 + b"\n"), "t"))


def test_a_whole_number_may_have_a_point_but_text_keeps_it():
    (row,) = read_table(b"stem;class;rank;gloss\nlikh;6.0;10,00;2.0\n", "t", ["stem"])
    assert (row["class"], row["rank"], row["gloss"]) == ("6", "10", "2.0")
