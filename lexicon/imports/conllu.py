"""The words of a corpus in CoNLL-U, each with the lemmas and features that it has there."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from morphdex.lexicon.imports.source import Options, Skipped, Source, table_of
from morphdex.lexicon.imports.streams import Input, Lines
from morphdex.lexicon.imports.tags import path_name

if TYPE_CHECKING:
    import pyarrow as pa


def load(file: Input, options: Options) -> Source:
    return Source("CoNLL-U corpus", file.blocks(), _read, file.rows // 5)


def _read(lines: Lines, skipped: Skipped) -> Iterator["pa.Table"]:
    rows: dict[tuple[str, ...], None] = {}
    is_first = True
    for number, line in lines.numbered():
        cells = ["" if cell == "_" else cell for cell in map(str.strip, line.split("\t"))]
        if line.startswith("#") or not any(cells):
            continue
        if len(cells) < 10 or not cells[0][:1].isdigit():
            skipped.add("lines without the ten columns", line, number)
            continue
        place, form, lemma, upos, xpos, feats, *_, notes = cells[:10]
        misc = dict(note.partition("=")[::2] for note in notes.split("|")) if notes else {}
        is_first = is_first or place.partition("-")[0] == "1"
        # Sanskrit corpora have the word apart from what sandhi made of it.
        form = misc.get("Unsandhied", "").strip("_") or form
        if "." in place or not form:
            skipped.add("tokens that are not written", line, number)
        elif upos == "PUNCT":
            skipped.add("punctuation marks", form, number)
        elif "Typo=Yes" in feats:
            skipped.add("words that are marked as typos", form, number)
        else:
            if is_first and lemma[:1].islower() and form[1:] == form[1:].lower():
                form = form[0].lower()[0] + form[1:]
            rows[form, lemma or form, misc.get("Gloss", ""), path_name(xpos), upos, feats, "standard"] = None
            is_first = False
    yield table_of(list(rows))
