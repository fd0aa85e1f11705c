"""A normalised, indexed database, with a view that gives the analyses back as they were."""

import sqlite3
from collections.abc import Sequence
from contextlib import closing
from itertools import count
from pathlib import Path

import numpy as np
import pyarrow as pa

from morphdex.indexer.arrays import joint_key, numbered
from morphdex.outputs.exports.lines import differs
from morphdex.outputs.exports.selection import Selection, encoded

EXAMPLE = "SELECT lemma, gloss, upos, feats FROM words WHERE form = {} ORDER BY rank;"

# The file is thrown away if anything fails, so it needs no journal.
_TABLES = """
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
PRAGMA cache_size = -64000;
PRAGMA user_version = 1;
CREATE TABLE about (name TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE credits (part TEXT NOT NULL, credit TEXT NOT NULL, licence TEXT NOT NULL, url TEXT NOT NULL);
CREATE TABLE forms (id INTEGER PRIMARY KEY, form TEXT NOT NULL);
CREATE TABLE lexemes (id INTEGER PRIMARY KEY, lexeme TEXT NOT NULL, lemma TEXT NOT NULL, gloss TEXT NOT NULL);
CREATE TABLE tags (
    id INTEGER PRIMARY KEY, path TEXT NOT NULL, upos TEXT NOT NULL, feats TEXT NOT NULL, variant TEXT NOT NULL
);
CREATE TABLE analyses (
    form_id INTEGER NOT NULL REFERENCES forms,
    rank INTEGER NOT NULL,
    lexeme_id INTEGER NOT NULL REFERENCES lexemes,
    tag_id INTEGER NOT NULL REFERENCES tags,
    PRIMARY KEY (form_id, rank)
) WITHOUT ROWID;
CREATE VIEW words AS
    SELECT form, lexeme, lemma, gloss, path, upos, feats, variant, rank
    FROM analyses
    JOIN forms ON forms.id = form_id
    JOIN lexemes ON lexemes.id = lexeme_id
    JOIN tags ON tags.id = tag_id;
"""
_INDEXES = """
CREATE INDEX forms_by_form ON forms (form);
CREATE INDEX lexemes_by_lemma ON lexemes (lemma);
CREATE INDEX lexemes_by_name ON lexemes (lexeme);
CREATE INDEX analyses_by_lexeme ON analyses (lexeme_id);
"""
_MOST_VALUES = 999
"""The parameters that every version of SQLite allows in one statement."""

_Ids = dict[tuple[str, ...], int]


def write(selection: Selection, folder: Path) -> None:
    """Write NAME.sqlite."""
    try:
        with closing(sqlite3.connect(folder / f"{selection.name}.sqlite")) as database:
            database.executescript(_TABLES)
            _add_analyses(database, selection)
            _describe(database, selection)
            database.executescript(_INDEXES)
    except sqlite3.OperationalError as error:
        raise OSError(str(error)) from None


def _add_analyses(database: sqlite3.Connection, selection: Selection) -> None:
    lexemes: _Ids = {}
    tags: _Ids = {}
    forms = 0
    for table in selection.tables():
        firsts = differs(table["form"].combine_chunks())
        starts, form_of = np.flatnonzero(firsts), np.cumsum(firsts)
        texts = selection.written(table["form"].take(starts)).to_pylist()
        database.executemany("INSERT INTO forms VALUES (?, ?)", zip(count(forms + 1), texts))
        lemmas = selection.written(table["lemma"])
        columns = (
            forms + form_of,
            np.arange(1, len(table) + 1) - starts[form_of - 1],
            _ids(lexemes, [table["lexeme"], lemmas, table["gloss"]]),
            _ids(tags, table.select(["path", "upos", "feats", "variant"]).columns),
        )
        _insert_analyses(database, np.column_stack(columns).ravel().tolist())
        forms += len(starts)
    database.executemany("INSERT INTO lexemes VALUES (?, ?, ?, ?)", ((n, *row) for row, n in lexemes.items()))
    database.executemany("INSERT INTO tags VALUES (?, ?, ?, ?, ?)", ((n, *row) for row, n in tags.items()))


def _insert_analyses(database: sqlite3.Connection, values: list[int]) -> None:
    """Many rows to a statement go in several times as fast as one."""
    step = _MOST_VALUES // 4 * 4
    for start in range(0, len(values), step):
        some = values[start : start + step]
        database.execute(f"INSERT INTO analyses VALUES {','.join(['(?,?,?,?)'] * (len(some) // 4))}", some)


def _ids(known: _Ids, columns: Sequence[pa.Array]) -> pa.Array:
    """The id of each row. A row that is not yet known gets the next one."""
    columns = list(map(encoded, columns))
    numbers, examples = numbered(joint_key([column.indices.to_numpy() for column in columns]))
    rows = zip(*(column.take(examples).cast(pa.string()).to_pylist() for column in columns), strict=True)
    return np.array([known.setdefault(row, len(known) + 1) for row in rows])[numbers]


def _describe(database: sqlite3.Connection, selection: Selection) -> None:
    middle = "SELECT quote(form) FROM forms WHERE id = (SELECT (max(id) + 1) / 2 FROM forms)"
    about = {
        "language": selection.inner.name,
        "title": selection.title,
        "script": selection.script,
        "notice": "\n".join(selection.notice()),
        "example": EXAMPLE.format(*database.execute(middle).fetchone()),
    }
    database.executemany("INSERT INTO about VALUES (?, ?)", about.items())
    database.executemany("INSERT INTO credits VALUES (?, ?, ?, ?)", selection.inner.credits)
    database.commit()
