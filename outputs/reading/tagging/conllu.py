"""Rows as CoNLL-U: new sentences for a text, and the given ones, filled in, for CoNLL-U."""

import re
from collections.abc import Iterator
from functools import lru_cache
from unicodedata import normalize

import numpy as np

from morphdex.lexicon.model import join_feats, split_feats
from morphdex.outputs.reading.tagging.blocks import RowBlock, WordEntry, spaced, spread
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
        return encoded(
            [f"# newdoc id = {spaced(block.origin.file)}\n"] * block.origin.opens + _new_lines(block)
        )


def _new_lines(block: RowBlock) -> list[str]:
    if not (count := len(block.entry)) or not block.edited:
        return []
    starts, ends = block.spans
    begins = np.diff(block.sentence, prepend=-1) != 0
    firsts = np.flatnonzero(begins)
    lasts = np.append(firsts[1:], count) - 1
    ids = np.arange(count) - firsts[np.cumsum(begins) - 1] + 1
    # Each row learns how many words its token has, and whether the next token follows without a space.
    opening = np.flatnonzero(block.part <= 1)
    sizes = np.diff(opening, append=count)
    following = np.repeat(opening + sizes, sizes)
    touches = (np.append(starts, -1)[following] == ends) & ~np.append(begins, True)[following]
    rows = zip(
        *(x.tolist() for x in (ids, block.part, np.repeat(sizes, sizes), block.start, block.end)),
        spread(("", "SpaceAfter=No|"), touches),
        spread(block.tokens, block.token),
        spread(formatted(block, _annotation), block.entry),
        block.confidences("Confidence={}|", ""),
        strict=True,
    )
    lines = []
    for number, part, size, start, end, space, token, (form, columns, notes), sure in rows:
        if not part:
            lines.append(f"{number}\t{token}\t{columns}{notes}{sure}{space}TokenRange={start}:{end}\n")
            continue
        line = f"{number}\t{form}\t{columns}{(notes + sure)[:-1] or '_'}\n"
        if part == 1:
            whole = f"{number}-{number + size - 1}\t{token}\t_\t_\t_\t_\t_\t_\t_"
            line = f"{whole}\t{space}TokenRange={start}:{end}\n{line}"
        lines.append(line)
    text, places = block.edited.text, [_place_comment(name) for name in block.places]
    columns = firsts, lasts, block.sentence[firsts], starts[firsts], ends[lasts], block.place[firsts]
    for first, last, sentence, start, end, place in zip(*(x.tolist() for x in columns), strict=True):
        words = spaced(normalize("NFC", text[start:end]))
        lines[first] = f"# sent_id = {sentence}\n{places[place]}# text = {words}\n{lines[first]}"
        lines[last] += "\n"
    return lines


def _place_comment(name: str) -> str:
    """A plain line's number goes without saying."""
    return "" if name.removeprefix("line ").isdecimal() else f"# place = {spaced(name)}\n"


def _filled_in(block: RowBlock) -> Iterator[str]:
    """Lemma, part of speech and features are ours.

    All else stays, and a word that we do not know keeps those too.
    """
    rows = zip(block.entry.tolist(), block.confidences("Confidence={}|", ""), strict=True)
    annotations = formatted(block, _annotation)
    for sentence in block.source:
        for at, (number, sure) in zip(sentence.words, rows, strict=False):
            fields, entry, (_, columns, notes) = (
                sentence.lines[at],
                block.entries[number],
                annotations[number],
            )
            if fields[1] != "_":
                if (entry.is_word and entry.best.lemma) or fields[3] == "_":
                    fields[2], fields[3], _, fields[5] = columns.split("\t")[:4]
                ours = (notes + sure).split("|")[:-1]
                kept = [x for x in fields[9].split("|") if x != "_" and not _OURS.match(x) and x not in ours]
                fields[9] = "|".join([*kept, *ours]) or "_"
        yield "".join("\t".join(fields) + "\n" for fields in sentence.lines) + "\n"


def _annotation(entry: WordEntry) -> tuple[str, str, str]:
    """The form, the columns from LEMMA to DEPS, and the items of MISC, each with a bar after it."""
    _, lexeme, lemma, gloss, path, upos, feats, variant = entry.best
    valid, notes = _features(feats)
    for name, value in (("Lexeme", lexeme), ("Path", path), ("Gloss", gloss)):
        if value:
            notes += f"{name}={_escaped(value)}|"
    if variant and variant != "standard":
        notes += f"Variant={variant}|"
    if entry.is_word and entry.status != KNOWN:
        notes += f"{entry.status.capitalize()}=Yes|"
    if entry.others:
        others = [f"{_escaped(x.lemma or x.form)}/{_tag(x.upos, x.path, x.variant)}" for x in entry.others]
        notes += f"Others={';'.join(others)}|"
    return entry.form, f"{spaced(lemma) or '_'}\t{spaced(upos) or 'X'}\t_\t{valid}\t_\t_\t_\t", notes


@_remembered
def _features(feats: str) -> tuple[str, str]:
    """FEATS, and for MISC the features that have no place there, such as `Suffix=ག`."""
    valid, notes = {}, ""
    for name, value in split_feats(feats).items():
        values = ",".join(sorted(set(re.split("[,/]", value)), key=str.lower))
        if _VALID.fullmatch(f"{name}={values}"):
            valid[name] = values
        else:
            notes += f"{_escaped(name)}={_escaped(value)}|"
    return join_feats(valid) or "_", notes


@_remembered
def _tag(*fields: str) -> str:
    return "/".join(map(_escaped, fields))


@_remembered
def _escaped(text: str) -> str:
    return spaced(text).translate(_SIGNS)
