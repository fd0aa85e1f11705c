"""Rows as CoNLL-U: new sentences for a text, and the given ones, filled in, for CoNLL-U."""

import re
from collections.abc import Iterator
from functools import lru_cache
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

from morphdex.lexicon.model import join_feats, split_feats
from morphdex.outputs.documents.passages import Positions
from morphdex.outputs.reading.tagging.blocks import RowBlock, WordEntry, spaced, spread
from morphdex.outputs.reading.tagging.joining import Column, joined
from morphdex.outputs.reading.tagging.writers import Writer, encoded, formatted
from morphdex.outputs.reading.words import KNOWN

_OURS = re.compile(
    "(?:Lexeme|Path|Gloss|Variant|Others|Confidence|Guess|Prefixed|Unknown|Derived|Attested|Doubtful|Damaged)="
)
_SIGNS = {ord(sign): f"%{ord(sign):02X}" for sign in "%|=;/"}
_VALID = re.compile(r"[A-Z][A-Za-z0-9]*(?:\[[a-z0-9]+\])?=[A-Z0-9][A-Za-z0-9]*(?:,[A-Z0-9][A-Za-z0-9]*)*")
"""A feature as the validator of Universal Dependencies wants it."""

_remembered = lru_cache(1 << 16)


class Conllu(Writer):
    def render(self, block: RowBlock) -> bytes:
        if block.source:
            return encoded(list(_filled_in(block)))
        head = f"# newdoc id = {spaced(block.origin.file)}\n" * block.origin.opens
        return encoded([head]) + _new_sentences(block) if len(block.entry) else b""


def _new_sentences(block: RowBlock) -> bytes:
    """Each row is its word's line, after the comments and the line of a split token where those begin."""
    count, (starts, ends) = len(block.entry), block.spans
    begins = np.diff(block.sentence, prepend=-1) != 0
    firsts, sentence = np.flatnonzero(begins), np.cumsum(begins) - 1
    ids, closes = np.arange(count) - firsts[sentence] + 1, np.append(begins[1:], True)
    # Each row learns how many words its token has, and whether the next token follows without a space.
    opening = np.flatnonzero(block.part <= 1)
    sizes = np.diff(opening, append=count)
    following = np.repeat(opening + sizes, sizes)
    touches = (np.append(starts, -1)[following] == ends) & ~np.append(begins, True)[following]

    def only(rows: NDArray[np.bool_], *columns: Column) -> Iterator[Column]:
        for column in columns:
            if isinstance(column, str):
                yield [column], np.where(rows, 0, -1)
            elif isinstance(column, tuple):
                yield column[0], np.where(rows, column[1], -1)
            else:
                yield np.where(rows, column, -1)

    token = block.tokens, block.token
    offsets: list[Column] = [
        (("TokenRange=", "SpaceAfter=No|TokenRange="), touches),
        block.start,
        ":",
        block.end,
    ]
    whole, opens = block.part == 0, block.part == 1
    span = ids, "-", ids + np.repeat(sizes, sizes) - 1, "\t", token, "\t_" * 7 + "\t"
    annotations = formatted(block, _annotation)
    has_notes = np.array([not annotation.endswith("\t") for annotation in annotations])[block.entry]
    columns = [
        *only(begins, (_comments(block, firsts, np.flatnonzero(closes)), sentence)),
        *(only(opens, *span, *offsets, "\n") if opens.any() else ()),
        ids,
        "\t",
        *only(whole, token),
        *(only(~whole, ([entry.form for entry in block.entries], block.entry)) if opens.any() else ()),
        (annotations, block.entry),
        block.confidences("|Confidence={}", ""),
        *only(whole & has_notes, "|"),
        *only(whole, *offsets),
        (("\n", "\n\n"), closes),
    ]
    return joined(count, columns)


def _comments(block: RowBlock, firsts: Positions, lasts: Positions) -> list[str]:
    """The lines above each sentence."""
    text, places = block.edited.text if block.edited else "", [_place_comment(name) for name in block.places]
    columns = block.sentence[firsts], block.place[firsts], block.spans[0][firsts], block.spans[1][lasts]
    return [
        f"# sent_id = {sentence}\n{places[place]}# text = {spaced(normalize('NFC', text[start:end]))}\n"
        for sentence, place, start, end in zip(*(column.tolist() for column in columns), strict=True)
    ]


def _place_comment(name: str) -> str:
    """A plain line's number goes without saying."""
    return "" if name.removeprefix("line ").isdecimal() else f"# place = {spaced(name)}\n"


def _filled_in(block: RowBlock) -> Iterator[str]:
    """Lemma, part of speech and features are ours.

    All else stays, and a word that we do not know keeps those too.
    """
    rows = zip(block.entry.tolist(), spread(*block.confidences("|Confidence={}", "")), strict=True)
    annotations = formatted(block, _annotation)
    for sentence in block.source:
        for at, (number, sure) in zip(sentence.words, rows, strict=False):
            fields, entry = sentence.lines[at], block.entries[number]
            if fields[1] != "_":
                _, lemma, upos, _, feats, *_, notes = annotations[number].split("\t")
                if (entry.is_word and entry.best.lemma) or fields[3] == "_":
                    fields[2], fields[3], fields[5] = lemma, upos, feats
                ours = list(filter(None, (notes + sure).split("|")))
                kept = [x for x in fields[9].split("|") if x != "_" and not _OURS.match(x) and x not in ours]
                fields[9] = "|".join([*kept, *ours]) or "_"
        yield "".join("\t".join(fields) + "\n" for fields in sentence.lines) + "\n"


def _annotation(entry: WordEntry) -> str:
    """The columns from LEMMA on, each after a tab. MISC is empty only for what is no word."""
    _, lexeme, lemma, gloss, path, upos, feats, variant = entry.best
    valid, notes = _features(feats)
    notes += _names(lexeme, path, gloss)
    if variant and variant != "standard":
        notes += f"|Variant={variant}"
    if entry.status != KNOWN and entry.is_word:
        notes += f"|{entry.status.capitalize()}=Yes"
    if entry.others:
        notes += "|Others=" + ";".join(
            [f"{_escaped(x[2] or x[0])}/{_tag(x[5], x[4], x[7])}" for x in entry.others]
        )
    return f"\t{spaced(lemma) or '_'}\t{spaced(upos) or 'X'}\t_\t{valid}\t_\t_\t_\t{notes[1:]}"


def _names(lexeme: str, path: str, gloss: str) -> str:
    notes = f"|Lexeme={_escaped(lexeme)}" if lexeme else ""
    return (
        notes + (f"|Path={_escaped(path)}" if path else "") + (f"|Gloss={_escaped(gloss)}" if gloss else "")
    )


@_remembered
def _features(feats: str) -> tuple[str, str]:
    """FEATS, and for MISC the features that have no place there, such as `Suffix=ག`."""
    valid, notes = {}, ""
    for name, value in split_feats(feats).items():
        values = ",".join(sorted(set(re.split("[,/]", value)), key=str.lower))
        if _VALID.fullmatch(f"{name}={values}"):
            valid[name] = values
        else:
            notes += f"|{_escaped(name)}={_escaped(value)}"
    return join_feats(valid) or "_", notes


@_remembered
def _tag(*fields: str) -> str:
    return "/".join(map(_escaped, fields))


@_remembered
def _escaped(text: str) -> str:
    return spaced(text).translate(_SIGNS)
