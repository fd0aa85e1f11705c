"""Blocks of tagged words as CoNLL-U, TSV, JSON Lines or Parquet."""

import json
import re
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from itertools import groupby
from typing import Any, BinaryIO
from unicodedata import normalize

import numpy as np
import pyarrow as pa

from morphdex.lexicon.model import Analysis
from morphdex.outputs.reading.reader import GUESS, KNOWN, PREFIXED, UNKNOWN
from morphdex.outputs.reading.tagging.tagger import Block, Entry

PLACE = ("file", "sentence", "line", "start", "end", "token", "part")
COLUMNS = (*PLACE, *Analysis._fields, "status", "others")
_OURS = re.compile("(?:Lexeme|Path|Gloss|Variant|Guess|Prefixed|Unknown|Others)=")
_SIGNS = {ord(sign): f"%{ord(sign):02X}" for sign in "%|=;/"}
_remembered = lru_cache(1 << 16)


def write_parquet(blocks: Iterable[Block], file: BinaryIO) -> None:
    import pyarrow.parquet as pq

    text, numbers = pa.dictionary(pa.int32(), pa.string()), ("sentence", "line", "start", "end")
    kinds = {"part": pa.int32()} | dict.fromkeys(numbers, pa.int64())
    schema = pa.schema((name, kinds.get(name, text)) for name in COLUMNS)
    options: dict[str, Any] = {
        "use_dictionary": [name for name in COLUMNS if name not in numbers],
        "column_encoding": dict.fromkeys(numbers, "DELTA_BINARY_PACKED"),
        "dictionary_pagesize_limit": 1 << 28,
    }
    options |= {"compression": "zstd", "write_statistics": False, "store_schema": False}
    # Arrow writes one block while the next is tagged.
    with pq.ParquetWriter(file, schema, **options) as writer, ThreadPoolExecutor(1) as pool:
        writing = pool.submit(lambda: None)
        for block in blocks:
            rows, entry = len(block.entry), pa.array(block.entry.astype(np.int32))
            fields = zip(*((*x.best, x.status, x.others) for x in block.entries), strict=True)
            offsets = [pa.nulls(rows, pa.int64())] * 2 if block.source else [block.start, block.end]
            name = pa.DictionaryArray.from_arrays(np.zeros(rows, np.int32), [_valid(block.file)])
            # Parquet wants no value twice in a dictionary, and two spellings of a token may be one in NFC.
            token = block.token.dictionary.dictionary_encode().take(block.token.indices)
            places = name, block.sentence, block.line, *offsets, token, block.part.astype(np.int32)
            if rows:
                words = (pa.array(values, pa.string()).dictionary_encode().take(entry) for values in fields)
                table = pa.table([*places, *words], schema=schema)
                writing.result()
                writing = pool.submit(writer.write_table, table)
        writing.result()


def tsv_lines(blocks: Iterable[Block]) -> Iterator[str]:
    yield "\t".join(COLUMNS) + "\n"
    for block in blocks:
        file = _cell(block.file)
        for sentence, line, start, end, token, part, entry in _rows(block):
            offsets = "\t" if start is None else f"{start}\t{end}"
            yield f"{file}\t{sentence}\t{line}\t{offsets}\t{_cell(token)}\t{part}\t{_cells(entry)}\n"


def jsonl_lines(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        for *place, entry in _rows(block):
            where = json.dumps(dict(zip(PLACE, (block.file, *place), strict=True)), ensure_ascii=False)
            yield f"{where[:-1]}, {_json(entry)}\n"


def conllu_lines(blocks: Iterable[Block]) -> Iterator[str]:
    file = None
    for block in blocks:
        if block.source:
            yield from _filled_in(block)
            continue
        if block.file != file:
            yield f"# newdoc id = {_spaced(file := block.file)}\n"
        for sentence, group in groupby(_rows(block), lambda row: row[0]):
            rows = list(group)
            text = block.text[rows[0][2] - block.offset : rows[-1][3] - block.offset]
            yield f"# sent_id = {sentence}\n# text = {_spaced(normalize('NFC', text))}\n"
            yield from _new_sentence(rows)


def _new_sentence(rows: list[tuple[Any, ...]]) -> Iterator[str]:
    first = 1
    tokens = [list(words) for _, words in groupby(rows, lambda row: row[2])]
    for words, following in zip(tokens, [*tokens[1:], None], strict=True):
        _, _, start, end, token, _, _ = words[0]
        place = ["SpaceAfter=No"] * bool(following and following[0][2] == end) + [f"TokenRange={start}:{end}"]
        if len(words) > 1:
            yield f"{first}-{first + len(words) - 1}\t{token}" + "\t_" * 7 + f"\t{'|'.join(place)}\n"
        for number, (*_, entry) in enumerate(words, first):
            lemma, upos, feats, notes = _annotation(entry)
            form, misc = (entry.form, notes) if len(words) > 1 else (token, (*notes, *place))
            yield f"{number}\t{form}\t{lemma}\t{upos}\t_\t{feats}\t_\t_\t_\t{'|'.join(misc) or '_'}\n"
        first += len(words)
    yield "\n"


def _filled_in(block: Block) -> Iterator[str]:
    """Lemma, part of speech and features are ours.

    All else stays, and a word that we do not know keeps those too.
    """
    entries = iter(block.entry.tolist())
    for sentence in block.source:
        for at in sentence.words:
            fields, entry = sentence.lines[at], block.entries[next(entries)]
            lemma, upos, feats, notes = _annotation(entry)
            if fields[1] != "_":
                if entry.status in (KNOWN, PREFIXED, GUESS) or fields[3] == "_":
                    fields[2], fields[3], fields[5] = lemma, upos, feats
                kept = [item for item in fields[9].split("|") if item != "_" and not _OURS.match(item)]
                fields[9] = "|".join([*kept, *notes]) or "_"
        yield "".join("\t".join(fields) + "\n" for fields in sentence.lines) + "\n"


@_remembered
def _annotation(entry: Entry) -> tuple[str, str, str, tuple[str, ...]]:
    best = entry.best
    others = ("/".join(map(_escaped, (x.lemma, x.upos, x.path, x.variant))) for x in entry.analyses[1:])
    notes = {
        "Lexeme": _escaped(best.lexeme),
        "Path": _escaped(best.path),
        "Gloss": _escaped(best.gloss),
        "Variant": best.variant.replace("standard", ""),
        entry.status.capitalize(): "Yes" * (entry.status in (GUESS, PREFIXED, UNKNOWN)),
        "Others": ";".join(others),
    }
    listed = tuple(f"{name}={value}" for name, value in notes.items() if value)
    return _spaced(best.lemma) or "_", _spaced(best.upos) or "X", _spaced(best.feats) or "_", listed


def _rows(block: Block) -> Iterator[tuple[Any, ...]]:
    offsets = [[None] * len(block.entry)] * 2 if block.source else [block.start.tolist(), block.end.tolist()]
    texts = block.token.dictionary.to_pylist()
    tokens, entries = (
        map(texts.__getitem__, block.token.indices.to_pylist()),
        map(block.entries.__getitem__, block.entry.tolist()),
    )
    return zip(
        block.sentence.tolist(),
        block.line.tolist(),
        *offsets,
        tokens,
        block.part.tolist(),
        entries,
        strict=True,
    )


@_remembered
def _cells(entry: Entry) -> str:
    return "\t".join(map(_cell, (*entry.best, entry.status, entry.others)))


@_remembered
def _json(entry: Entry) -> str:
    best = json.dumps({**entry.best._asdict(), "status": entry.status}, ensure_ascii=False)
    return f'{best[1:-1]}, "others": {entry.others}}}'


def _cell(text: str) -> str:
    """A spreadsheet would run a cell that starts like a formula, and read on from one that starts with
    a quote.
    """
    return "'" * text.startswith(tuple('=+-@"')) + _spaced(text)


def _spaced(text: str) -> str:
    return " ".join(text.split())


def _escaped(text: str) -> str:
    return _spaced(text).translate(_SIGNS)


def _valid(name: str) -> str:
    return name.encode(errors="replace").decode()
