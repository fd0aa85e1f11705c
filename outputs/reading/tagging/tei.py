"""Rows as TEI. A TEI document comes back as it was, with a `w` around each word; any other becomes a new one.

    ta<lb break="no"/>dvān     <w …>ta<lb break="no"/>dvān</w>
    <hi>i</hi>ti               <w …><hi>i</hi>ti</w>
    <hi>ca i</hi>ti            <hi><w …>ca</w> <w … part="I">i</w></hi><w part="F">ti</w>

Only tags are added, so taking them out again gives the document back.
"""

import re
from collections.abc import Iterable, Iterator
from html import escape
from itertools import groupby
from typing import BinaryIO, NamedTuple

import numpy as np

from morphdex.lexicon.errors import MorphdexError, Place, notice
from morphdex.outputs.documents.editions import Edited
from morphdex.outputs.reading.tagging.blocks import Origin, RowBlock, WordEntry, spread
from morphdex.outputs.reading.tagging.writers import Writer, formatted
from morphdex.outputs.reading.words import KNOWN

_TAG = re.compile(r"""<!--.*?-->|<\?.*?\?>|<(/?)[^\s<>/!?](?:[^<>"']|"[^"]*"|'[^']*')*?(/?)>""", re.DOTALL)
_CDATA = re.compile(r"<!\[CDATA\[.*?(?:\]\]>|\Z)", re.DOTALL)
_PHRASES = "supplied|unclear|hi|add|corr|reg|expan|ex|damage|restore|sic|orig|abbr|g|c"
_OPENING = re.compile(rf"<(?:\w+:)?(?:{_PHRASES})(?:\s[^<>]*)?(?<!/)>\Z")
_CLOSING = re.compile(rf"</(?:\w+:)?(?:{_PHRASES})>")
_PREFIX = re.compile(r"<(\w+:)(?:TEI|teiCorpus)\b")
_ENCODING = re.compile(r"""\A(<\?xml[^>]*encoding=["'])(?!(?i:utf-8))[\w-]+""")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_W = "\0"
"""Stands for the name `w` until its prefix is known. No XML has this character."""

_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<!-- Morphdex tagged this text. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>A tagged text</title></titleStmt>
<publicationStmt><p>Unpublished</p></publicationStmt>
<sourceDesc><p>Each division names its file.</p></sourceDesc></fileDesc></teiHeader>
<text><body><div>
"""
_TAIL = "</div></body></text>\n</TEI>\n"


class _Unit(NamedTuple):
    """A token: its first row, the attributes of its `w`, and the empty `w` of each word if it has several."""

    row: int
    attributes: str
    inner: str


class Tei(Writer):
    def render(self, block: RowBlock) -> tuple[Origin, str]:
        if block.origin.kind == "tei" and block.edited:
            return block.origin, _annotated(block, block.edited)
        return block.origin, _new_sentences(block)

    def write(self, pieces: Iterable[tuple[Origin, str]], file: BinaryIO) -> None:
        first, name = None, "w"
        for origin, text in pieces:
            if not first:
                first = origin
                name = f"{prefix[1]}w" if (prefix := _PREFIX.search(text)) else name
                text = _ENCODING.sub(r"\1UTF-8", text) if origin.kind == "tei" else _HEAD + text
            elif origin.number != first.number and "tei" in (origin.kind, first.kind):
                cause = (
                    "a TEI document is written out as itself, so tag one at a time, or choose another format"
                )
                raise MorphdexError(cause, Place(origin.file))
            elif origin.opens:
                text = f"</div>\n<div>\n{text}"
            file.write(text.replace(_W, name).replace("\n", first.line_end).encode(errors="replace"))
        if not first or first.kind != "tei":
            file.write((_TAIL if first else _HEAD + _TAIL).encode())


def _units(block: RowBlock) -> Iterator[_Unit]:
    """The tokens that are words."""
    words = list(spread(formatted(block, _values), block.entry))
    sure = list(spread(*block.confidences(' cert="{}"', "")))
    firsts = np.flatnonzero(block.part <= 1).tolist()
    for row, stop in zip(firsts, [*firsts[1:], len(words)], strict=False):
        if stop - row > 1:
            joined = ("+".join(values) for values in zip(*(x[1] for x in words[row:stop]), strict=True))
            inner = (f'<{_W} norm="{words[at][0]}"{words[at][2]}{sure[at]}/>' for at in range(row, stop))
            yield _Unit(row, _attributes(*joined), "".join(inner))
        elif words[row]:
            yield _Unit(row, words[row][2] + sure[row], "")


def _values(entry: WordEntry) -> tuple[str, tuple[str, ...], str] | tuple[()]:
    """A word's form, its lemma, part of speech and features, and all its attributes."""
    if not entry.is_word:
        return ()
    values = tuple(map(_escaped, (entry.best.lemma, entry.best.upos, entry.best.feats)))
    return (
        _escaped(entry.form),
        values,
        _attributes(*values) + f' type="{entry.status}"' * (entry.status != KNOWN),
    )


def _attributes(*values: str) -> str:
    return "".join(
        f' {name}="{x}"' for name, x in zip(("lemma", "pos", "msd"), values, strict=True) if x.strip("+")
    )


def _annotated(block: RowBlock, edited: Edited) -> str:
    source, offset = edited.passage.source, edited.passage.offset
    starts, ends = (block.start - offset).tolist(), (block.end - offset).tolist()
    sections = [found.span() for found in _CDATA.finditer(source)] if "<![CDATA[" in source else []
    pieces, at, left = [], 0, 0
    for row, attributes, inner in _units(block):
        start, end = starts[row], ends[row]
        if start < at or any(first < end and start < last for first, last in sections):
            left += 1
            continue
        spans = [(start, end)]
        if source.find("<", start, end) >= 0:
            whole = _balanced(source, start, end, at)
            spans = [whole] if whole else _texts(edited, block.spans[0][row], block.spans[1][row])
        for number, (start, end) in enumerate(spans, 1):
            part = f' part="{"I" if number == 1 else "F" if number == len(spans) else "M"}"' * (
                len(spans) > 1
            )
            pieces += [source[at:start], f"<{_W}{attributes}{part}>{source[start:end]}{inner}</{_W}>"]
            at, attributes, inner = end, "", ""
    if left:
        notice(
            f"{block.origin.file}: {left:,} words in CDATA sections or entities can have no w of their own"
        )
    return "".join([*pieces, source[at:]])


def _balanced(source: str, start: int, end: int, earliest: int) -> tuple[int, int] | None:
    """A word with the tags at its edges that it needs to be well-formed, if they are there."""
    depth = lowest = 0
    for tag in _TAG.finditer(source, start, end):
        if tag[1] is not None and not tag[2]:
            depth += -1 if tag[1] else 1
            lowest = min(lowest, depth)
    for _ in range(-lowest):
        if not (opening := _OPENING.search(source, max(earliest, start - 500), start)):
            return None
        start = opening.start()
    for _ in range(depth - lowest):
        if not (closing := _CLOSING.match(source, end)):
            return None
        end = closing.end()
    return start, end


def _texts(edited: Edited, start: int, end: int) -> list[tuple[int, int]]:
    """The runs of a word's letters in the source, between which other tags stand."""
    letters, spans = np.arange(start, end), list[tuple[int, int]]()
    for first, last in zip(*(x.tolist() for x in edited.in_source(letters, letters + 1)), strict=True):
        if first == last:  # The letters for a gap, which is an element.
            continue
        if spans and first <= spans[-1][1]:
            first = spans.pop()[0]
        spans.append((first, last))
    return spans


def _new_sentences(block: RowBlock) -> str:
    units = {unit.row: unit for unit in _units(block)}
    lines = [f"<head>{_escaped(block.origin.file)}</head>\n"] * block.origin.opens
    tokens, (starts, ends) = list(spread(block.tokens, block.token)), (x.tolist() for x in block.spans)
    sentences = block.sentence.tolist()
    for _, group in groupby(np.flatnonzero(block.part <= 1).tolist(), sentences.__getitem__):
        rows = list(group)
        lines.append(f'<ab n="{_escaped(block.places[block.place[rows[0]]])}"><s>')
        for row, following in zip(rows, [*rows[1:], None], strict=True):
            token = _escaped(tokens[row])
            name = _W if row in units else "num" if token[0].isnumeric() else "pc"
            _, attributes, inner = units.get(row, (row, "", ""))
            gap = (
                ""
                if not following
                else block.edited.text[ends[row] : starts[following]]
                if block.edited
                else " "
            )
            lines.append(f"<{name}{attributes}>{token}{inner}</{name}>{_escaped(gap)}")
        lines.append("</s></ab>\n")
    return "".join(lines)


def _escaped(text: str) -> str:
    return escape(_NOT_XML.sub(" ", text), quote=False).replace('"', "&quot;")
