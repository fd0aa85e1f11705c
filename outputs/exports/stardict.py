"""A StarDict dictionary in which every form is a headword, and its article names its lemmas and analyses."""

from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path
from typing import BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.arrays import joint_key, numbered
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.model import split_feats
from morphdex.outputs.display.labels import described
from morphdex.outputs.exports.dictzip import CAPACITY, write_dictzip
from morphdex.outputs.exports.lines import content, differs, gathered, in_order, joined
from morphdex.outputs.exports.selection import Selection, encoded
from morphdex.outputs.exports.spellings import respelled

_HEADWORD_BYTES = 255
_MOST_IN_WORDS = 15_000_000
"""More analyses than this are given by their paths alone, or they would not fit the format."""


def write(selection: Selection, folder: Path) -> None:
    """Write NAME.ifo, NAME.idx, NAME.dict.dz and NAME.license."""
    name = selection.name
    with (folder / f"{name}.idx").open("wb") as file:
        headwords = _Headwords(file)
        entries = _merged(in_order(selection, _lines(selection), folder))
        write_dictzip((headwords.add(*batch) for batch in entries), folder / f"{name}.dict.dz")
        # Readers take the description as HTML, but articles of the type `m` as plain text.
        facts = {
            "version": "2.4.2",
            "bookname": selection.title,
            "wordcount": headwords.count,
            "idxfilesize": file.tell(),
            "sametypesequence": "m",
            "description": "<br>".join(escape(line, quote=False) for line in selection.notice()),
        }
    lines = ["StarDict's dict ifo file", *(f"{key}={value}" for key, value in facts.items()), ""]
    (folder / f"{name}.ifo").write_bytes("\n".join(lines).encode())
    selection.write_notice(folder)


class _Headwords:
    """The .idx file: each headword, a zero, and the place and size of its article."""

    def __init__(self, file: BinaryIO) -> None:
        self._file, self._end, self.count = file, 0, 0

    def add(self, words: pa.Array, articles: pa.Array) -> bytes:
        """List some headwords, and give the bytes of their articles."""
        sizes = pc.binary_length(articles).to_numpy().astype(np.int64)
        ends = self._end + np.cumsum(sizes)
        self._end, self.count = int(ends[-1]), self.count + len(words)
        if self._end > CAPACITY:
            raise MorphdexError(
                f"a StarDict dictionary holds {CAPACITY / 1e9:.1f} GB of articles, and these are more; "
                "export one part of speech or variant at a time"
            )
        numbers = pa.py_buffer(np.column_stack([ends - sizes, sizes]).astype(">u4").tobytes())
        places = pa.Array.from_buffers(pa.binary(8), len(words), [None, numbers]).cast(pa.binary())
        self._file.write(content(pc.binary_join_element_wise(words.cast(pa.binary()), places, b"\0")))
        return content(articles)


def _lines(selection: Selection) -> Iterator[pa.Array]:
    """Key, headword and article, with zeros between. StarDict sorts without ASCII's case, then with it."""
    overlong = 0
    for table in selection.tables():
        if selection.writing.mere_upos:
            table = _words_first(table, pc.equal(table["upos"], selection.writing.mere_upos))
        forms = table["form"].combine_chunks()
        firsts = differs(forms)
        spellings, rows = respelled(forms.filter(firsts), selection.writing.also_written)
        words = selection.written(spellings)
        articles = _articles(selection, table).take(rows)
        # People select a word with the sign that closes it, such as a tsheg.
        closers = selection.writing.closers if selection.script == selection.writing.inner else ()
        words = pa.concat_arrays([words, *(joined(words, closer) for closer in closers)])
        articles = pa.concat_arrays([articles] * (1 + len(closers)))
        lines = joined(pc.ascii_lower(words), "\0", words, "\0", articles)
        lines = lines.filter(pc.less_equal(pc.binary_length(words), _HEADWORD_BYTES))
        overlong += len(words) - len(lines)
        yield lines
    selection.left_out(overlong, f"StarDict takes no headword of more than {_HEADWORD_BYTES} bytes")


def _words_first(table: pa.Table, is_syllable: pa.ChunkedArray) -> pa.Table:
    """The rows without those that call a form a mere syllable although it is a word as well."""
    words = table["form"].filter(pc.invert(is_syllable)).combine_chunks()
    return table.filter(pc.invert(pc.and_(is_syllable, pc.is_in(table["form"], words))))


def _articles(selection: Selection, table: pa.Table) -> pa.Array:
    """For each form, a line for each of its lexemes with the analyses under it, the best lexeme first."""
    forms, lexemes = encoded(table["form"]).indices.to_numpy(), encoded(table["lexeme"]).indices.to_numpy()
    _, first, pair = np.unique(forms.astype(np.int64) << 32 | lexemes, True, True)
    table = table.take(np.argsort(first[pair], kind="stable"))
    gloss, path, upos, variant = (
        encoded(table[field]).cast(pa.string()) for field in ("gloss", "path", "upos", "variant")
    )
    meaning = pc.if_else(pc.equal(gloss, ""), "", joined(" ‘", gloss, "’"))
    heads = joined("\n", selection.written(table["lemma"]), meaning, " ", upos)
    label = pc.if_else(pc.equal(variant, "standard"), "", joined(" (", variant, ")"))
    analyses = joined(_parses(table) if selection.inner.counts.analyses <= _MOST_IN_WORDS else path, label)
    analyses = pc.if_else(pc.equal(analyses, ""), "", joined("\n  ", analyses))
    firsts = np.diff(forms, prepend=-1) != 0
    lines = joined(pc.if_else(firsts | differs(heads), heads, ""), analyses)
    return pc.utf8_ltrim(gathered(lines, firsts), "\n")


def _parses(table: pa.Table) -> pa.Array:
    """The path of each row, and its features in words."""
    paths, feats = encoded(table["path"]), encoded(table["feats"])
    numbers, examples = numbered(joint_key([paths.indices.to_numpy(), feats.indices.to_numpy()]))
    pairs = zip(paths.take(examples).to_pylist(), feats.take(examples).to_pylist(), strict=True)
    texts = [f"{path}  {described(split_feats(feats), path)}".strip() for path, feats in pairs]
    return pa.array(texts, pa.string()).take(numbers)


def _merged(batches: Iterable[pa.Array]) -> Iterator[tuple[pa.Array, pa.Array]]:
    """Headwords and articles. Forms that are written alike share one, since some readers show only one."""

    def entries(fields: pa.Array) -> tuple[pa.Array, pa.Array]:
        words = pc.list_element(fields, 1)
        firsts = differs(words)
        return words.filter(firsts), gathered(pc.list_element(fields, 2), firsts, "\n")

    waiting = pa.array([], pa.list_(pa.string()))
    for lines in batches:
        fields = pa.concat_arrays([waiting, pc.split_pattern(lines, "\0", max_splits=2)])
        last = int(np.flatnonzero(differs(pc.list_element(fields, 1)))[-1])
        if last:
            yield entries(fields[:last])
        waiting = fields[last:]
    if len(waiting):
        yield entries(waiting)
