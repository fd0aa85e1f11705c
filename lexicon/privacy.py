"""What of a user's files goes into shards and an index, which may be published: only what the build read.

A workbook also holds other sheets, its author and the folder that it was saved in, and a table may have a
column of speakers. A manifest may name a folder of the builder's machine.
"""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path, PureWindowsPath

from morphdex.lexicon import manifest
from morphdex.lexicon.files.tables import NEXT_SHEET, FileRead, Table
from morphdex.lexicon.grammar_files import BUNDLED, is_morpheme_table
from morphdex.lexicon.language import Language, SourceFile

_PATH_SETTINGS = re.compile(r"""\b(?:extends\s*=\s*["'].*|files\s*=\s*\[(?:"[^"\n]*"|'[^'\n]*'|[^\]])*\])""")
_QUOTED = re.compile(r"""(["'])(.*?)\1""")


def without_private_parts(language: Language, reads: Mapping[str, FileRead]) -> Language:
    """The same language, with users' tables cut down to the cells that `reads` shows were read."""

    def cut(file: SourceFile) -> SourceFile:
        if file.label not in reads or Path(file.label).is_relative_to(BUNDLED):
            return file
        return replace(file, data=NEXT_SHEET.join(map(_read_cells, reads[file.label].tables)).encode())

    def grammar_file(file: SourceFile) -> SourceFile:
        if file.name == manifest.FILE:
            return replace(file, data=_PATH_SETTINGS.sub(_bare_names, file.data.decode()).encode())
        return cut(file) if is_morpheme_table(file.name) and language.manifest.backend == "rules" else file

    lexicons = (
        replace(lexicon, files=tuple(map(cut, lexicon.files))) if lexicon.reader == "table" else lexicon
        for lexicon in language.lexicons
    )
    return replace(language, grammar=tuple(map(grammar_file, language.grammar)), lexicons=tuple(lexicons))


def _read_cells(table: Table) -> str:
    """A table as TSV. Each cell keeps its line and column, so that a message about it still leads there.

    An unread cell becomes a dash, lest a `#` in the next one come to stand first and make a comment.
    """
    lines = {table.line: [name if name in table.asked else "" for name in table.header]}
    for row in table.rows:
        lines[row.line] = [
            _quoted(cell) if name in table.asked else "-" * bool(cell) for name, cell in row.cells.items()
        ]
    texts, at = [], 1
    for line, cells in lines.items():
        texts.append("\n" * (line - at) + "\t".join(cells) + "\n")
        at += texts[-1].count("\n")
    return "".join(texts)


def _quoted(cell: str) -> str:
    if cell.isprintable() and '"' not in cell:
        return cell
    return '"' + re.sub("[\0\t\x1d]", " ", cell).replace('"', '""') + '"'


def _bare_names(setting: re.Match[str]) -> str:
    """`extends = "C:/Users/me/base"` becomes `extends = "base"`. A stored manifest is never followed."""
    return _QUOTED.sub(lambda text: text[1] + PureWindowsPath(text[2]).name + text[1], setting[0])
