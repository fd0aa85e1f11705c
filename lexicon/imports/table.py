"""A table of forms: a row for each form, or a row for each lemma with a column for each of its forms."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, partial
from typing import TYPE_CHECKING

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.cells import SEPARATORS, is_workbook, read_sheets, split_cells
from morphdex.lexicon.imports.headings import Layout, find_layout, words_of
from morphdex.lexicon.imports.source import PLACEHOLDERS, Options, Skipped, Source, table_of
from morphdex.lexicon.imports.streams import Input, Lines
from morphdex.lexicon.imports.tags import feats_of, feature_value, named_tags, path_name
from morphdex.lexicon.imports.unimorph import is_labels, universal
from morphdex.lexicon.model import VARIANTS, split_feats

if TYPE_CHECKING:
    import pyarrow as pa

_Cells = Iterable[tuple[int, list[str]]]
_KIND = "table of forms"
_LOST = re.compile(r"#(?:NAME\?|VALUE!|REF!|N/A|DIV/0!|NUM!|NULL!|DATE!)|Err:\d{3}")
_EDGES = " \t\n\u200b\u200e\u200f\u2060"
_HEAD_LETTERS = 100_000


def text_layout(file: Input) -> tuple[Layout, str] | None:
    """The headings of a text, and the separator that gives most of them."""
    head, name = file.head.text[:_HEAD_LETTERS], str(file.path)
    found = [(layout, x) for x in SEPARATORS if (layout := find_layout(split_cells(head, x), name))]
    return max(found, key=lambda pair: len(pair[0].header) - len(pair[0].unread), default=None)


def load(file: Input, options: Options) -> Source:
    if is_workbook(file.start):
        return _workbook(file)
    if not (found := text_layout(file)):
        raise no_headings(file)
    layout, separator = found
    reader = partial(_read_text, layout, separator)
    return Source(_KIND, _whole_cells(file.blocks()), reader, file.rows, notices=_notices(layout))


def no_headings(file: Input) -> MorphdexError:
    """The error for a table whose columns cannot be told."""
    advice = "put a row of headings above the columns, such as form, lemma, pos, features and gloss"
    return MorphdexError(f"no column is headed 'form', 'word' or 'lemma'; {advice}", Place(str(file.path), 1))


def _workbook(file: Input) -> Source:
    pieces, notices = list[tuple[tuple[Layout, _Cells], float]](), list[str]()
    for name, hidden, lines in read_sheets(file.content(), str(file.path)):
        rows = [(line, cells) for line, cells in lines if any(cells)]
        layout = find_layout(rows, str(file.path))
        if rows and not layout and not any(any(cells[1:]) for _, cells in rows) and not pieces:
            layout = Layout(0, ["form"], {"form": 0}, {}, {})  # A lone column is a list of words.
        if layout and not hidden:
            pieces.append(((layout, rows), 1.0))
            notices += _notices(layout)
        elif rows:
            notices.append(
                f"The sheet '{name}' is not read: it {'is hidden' if hidden else 'has no headings'}"
            )
    if any(layout.line for (layout, _), _ in pieces) and not pieces[0][0][0].line:
        del pieces[0]
        notices.append("The first sheet is not read: it has no headings")
    if not pieces:
        raise no_headings(file)
    return Source(_KIND, pieces, _read_sheet, 0, notices=notices)


def _notices(layout: Layout) -> list[str]:
    return [f"Columns that are not read: {', '.join(layout.unread)}"] if layout.unread else []


def _whole_cells(blocks: Iterable[tuple[Lines, float]]) -> Iterator[tuple[Lines, float]]:
    """A block with an odd number of quotes may end inside a cell, so the next is joined to it."""
    remaining = iter(blocks)
    for lines, share in remaining:
        if lines.text.count('"') % 2 and (following := next(remaining, None)):
            yield Lines(lines.first, f"{lines.text}\n{following[0].text}"), following[1]
        else:
            yield lines, share


def _read_text(layout: Layout, separator: str, lines: Lines, skipped: Skipped) -> Iterator["pa.Table"]:
    cells = split_cells(lines.composed, separator)
    return _read_sheet((layout, ((lines.first + line - 1, row) for line, row in cells)), skipped)


def _read_sheet(piece: tuple[Layout, _Cells], skipped: Skipped) -> Iterator["pa.Table"]:
    layout, lines = piece
    rows: list[tuple[str, ...]] = []
    for line, raw in lines:
        cells = [cell.replace("\u00a0", " ").strip(_EDGES) for cell in raw]
        if line <= layout.line or not any(cells):
            continue
        cells += [""] * (len(layout.header) - len(cells))
        text = " ".join(filter(None, cells))
        if len(cells) > 1 and [cell.lower() for cell in cells] == layout.header:
            skipped.add("repeated headings", text, line)
        elif text.startswith("# ") and layout.header[0]:
            skipped.add("comments", text, line)
        elif any(cells[len(layout.header) :]):
            skipped.add("rows with more cells than headings", text, line)
        elif any(_LOST.fullmatch(cells[at]) for at in (*layout.roles.values(), *layout.cells.values())):
            skipped.add("rows with a cell that a spreadsheet took for a formula or a date", text, line)
        elif own := list(_rows(layout, cells)):
            rows += own
        else:
            skipped.add("rows without a form", text, line)
    yield table_of(rows)


def _rows(layout: Layout, cells: list[str]) -> Iterator[tuple[str, ...]]:
    cell = {role: cells[place] for role, place in layout.roles.items()}
    lemma, gloss = (" ".join(cell.get(role, "").replace("\0", "").split()) for role in ("lemma", "gloss"))
    values = tuple((name, cells[place]) for name, place in layout.features.items())
    variant = given if (given := cell.get("variant", "").lower()) in VARIANTS else "standard"
    forms = [
        (form.strip(), heading)
        for heading, place in layout.cells.items()
        for form in re.split("[,;/\n]", cells[place])
    ]
    if (first := cell.get("form", lemma)) not in (form for form, _ in forms):
        forms.append((first, ""))
    for form, heading in forms:
        if form not in PLACEHOLDERS:
            tag = _described(
                cell.get("upos", ""), cell.get("feats", ""), cell.get("path", ""), values, heading
            )
            yield form, lemma or first or form, gloss, *tag, variant


@cache
def _described(
    part: str, features: str, path: str, values: tuple[tuple[str, str], ...], heading: str
) -> tuple[str, str, str]:
    """The path, part of speech and features of a row. Features may be UD's, UniMorph's, or in words."""
    features, part, path = (" ".join(text.split()) * (text != "_") for text in (features, part, path))
    if "=" in features:
        upos, feats, features = "", features.replace(" ", ""), ""
    elif is_labels(features) and ";" in features:
        upos, feats = universal(features)
    else:
        upos, feats = named_tags(words_of(features))
    pairs = [*split_feats(feats).items(), *split_feats(named_tags(words_of(heading))[1]).items()]
    pairs += [(name, feature_value(name, value)) for name, value in values if value not in PLACEHOLDERS]
    own = part if part == "PART" else named_tags(words_of(part.replace("proper noun", "propn")))[0]
    told = (part * (not own), features, heading)
    return path or "+".join(path_name(text) for text in told if text), own or upos, feats_of(pairs)
