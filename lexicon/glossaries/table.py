"""A table of words and their meanings. Unlike a lexicon it needs no header, since it has two columns."""

import re
from collections.abc import Iterable
from pathlib import Path

from morphdex.lexicon.errors import MorphdexError, Place, notice
from morphdex.lexicon.files.cells import SEPARATORS, Lines, Sheet, split_cells
from morphdex.lexicon.files.tables import Row, trimmed
from morphdex.lexicon.glossaries.articles import Article, Glossary, credit_of

_WORDS = ("lexeme", "lemma", "headword", "word", "stem", "root", "term", "entry")
_MEANINGS = ("gloss", "meaning", "definition", "translation", "sense", "english")
_ABOUT = re.compile(r"#+\s*(credit|name|title|author|licen[cs]e|copyright|url|website)\s*[:\t](.*)", re.I)
_COMMENT = re.compile(r"#(?!$|\d|[A-Z/0]+[?!A]$)")
"""Not `#` or `#2` in a column of numbers, nor a spreadsheet's `#NAME?`."""

_GLOSS_LETTERS = 1_000
"""A cell was written to be a gloss, so it is cut only if it is a whole article."""

_Rows = list[tuple[int, list[str]]]


def from_text(text: str, path: Path) -> Glossary:
    """A table with tabs, commas, semicolons or bars."""
    start = re.sub(r"(?m)^#\D.*", "", text[:100_000])
    separator = max(SEPARATORS, key=lambda separator: _fitness(start, separator))
    return _glossary([split_cells(text, separator)], path, separator)


def from_sheets(sheets: Iterable[Sheet], path: Path) -> Glossary:
    """All the visible sheets of a workbook."""
    visible = []
    for name, hidden, lines in sheets:
        if hidden:
            notice(f"{path}: the sheet '{name}' is hidden, and so is not read")
        else:
            visible.append(lines)
    return _glossary(visible, path, "\t")


def _fitness(text: str, separator: str) -> tuple[bool, bool, int, int]:
    """Meanings hold commas and semicolons too. In `dog;hound, cur` the one that comes first separates."""
    rows = [cells for _, cells in trimmed(split_cells(text, separator))]
    divided = [cells for cells in rows if len(cells) > 1]
    most = 2 * len(divided) >= len(rows) > 0
    return most, most and separator == "\t", -sum(len(cells[0]) for cells in rows), len(divided)


def _glossary(sheets: Iterable[Lines], path: Path, separator: str) -> Glossary:
    articles, about = [], dict[str, list[str]]()
    for lines in sheets:
        rows = []
        for line, cells in trimmed(lines):
            if said := _ABOUT.match(f"{separator} ".join(filter(None, cells))):
                about.setdefault(said[1].lower(), []).append(said[2].strip())
            elif not _COMMENT.match(cells[0]):
                rows.append((line, cells))
        articles += _articles(rows, str(path), separator)

    def told(*keys: str) -> str:
        return "; ".join(value for key in keys for value in about.get(key, ()))

    who, licence = told("credit", "name", "title", "author"), told("licence", "license", "copyright")
    credit = credit_of(path, who, licence, told("url", "website"))
    return Glossary(articles, credit, lambda article: article.text, _GLOSS_LETTERS, has_homonyms=False)


def _articles(rows: _Rows, file: str, separator: str) -> list[Article]:
    word, meaning, rows, width = _columns(rows, file, separator)
    articles, halves = [], []
    for line, cells in rows:
        if meaning == width - 1 and separator != "\t":
            # Typed by hand, the last cell has no quotes around its commas.
            cells = [*cells[:meaning], f"{separator} ".join(filter(None, cells[meaning:]))]
        row = Row({str(at): cell for at, cell in enumerate(cells)}, file, line)
        if not (headword := row[str(word)]) or not row[str(meaning)]:
            halves.append(line)
        elif not _header([cells]):
            others = [x.strip() for x in re.split("[|,;]", headword) if x.strip() not in ("", headword)]
            articles.append(Article((headword, *others), row[str(meaning)]))
    if halves and articles:
        more = f", like {len(halves) - 1:,} more" * (len(halves) > 1)
        notice(f"{file}:{halves[0]}: this row lacks a word or a meaning and is passed over{more}")
    return articles


def _columns(rows: _Rows, file: str, separator: str) -> tuple[int, int, _Rows, int]:
    """The columns of the word and of the meaning, the rows under any title and header, and their width."""
    if found := _header(cells for _, cells in rows[:20]):
        at, word, meaning = found
        return word, meaning, rows[at + 1 :], max(n for n, cell in enumerate(rows[at][1], 1) if cell)
    first = next((at for at, (_, cells) in enumerate(rows) if sum(map(bool, cells)) > 1), len(rows))
    rows = rows[first:]
    # A column that is empty, or only numbers the rows, is neither. Its first cell may be a heading.
    worded = sorted(
        {at for _, cells in rows[1:] or rows for at, cell in enumerate(cells) if re.search(r"[^\W\d]", cell)}
    )
    if len(worded) < 2:
        return 0, 1, rows, 2
    if len(worded) > 2 and separator == "\t":
        named = [at for at in worded[1:] if _name("".join(rows[0][1][at : at + 1])) in _MEANINGS]
        if not named:
            cause = f"this table has {len(worded)} columns; head two of them 'word' and 'meaning'"
            raise MorphdexError(cause, Place(file, rows[0][0]))
        return worded[0], named[0], rows[1:], len(worded)
    return worded[0], worded[1], rows, worded[1] + 1


def _header(rows: Iterable[list[str]]) -> tuple[int, int, int] | None:
    """The first row that names both columns, and which they are. One name is not enough: `artha, meaning`."""
    for at, cells in enumerate(rows):
        names = [_name(cell) for cell in cells]
        words, meanings = ([names.index(x) for x in known if x in names] for known in (_WORDS, _MEANINGS))
        if words and meanings:
            return at, words[0], meanings[0]
    return None


def _name(cell: str) -> str:
    """`Meanings` is `meaning`."""
    return re.sub("(?<=ss)es$|(?<!s)s$", "", cell.lower())
