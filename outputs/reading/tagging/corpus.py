"""Tag files, and say how much of them was known."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import islice
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.files.storage import replacing
from morphdex.outputs.documents.sources import Source, texts
from morphdex.outputs.reading.reader import GUESS, KNOWN, PREFIXED, UNKNOWN, Reader
from morphdex.outputs.reading.tagging import writers
from morphdex.outputs.reading.tagging.tagger import Block, Tagger

FORMATS = ("conllu", "tsv", "jsonl", "parquet")
_LINES = {"conllu": writers.conllu_lines, "tsv": writers.tsv_lines, "jsonl": writers.jsonl_lines}
_TALLIED = 100_000


class Coverage(NamedTuple):
    """Counts of words, without numbers and punctuation; and the commonest that the index lacks, guessed
    or not.
    """

    words: int
    known: int
    guessed: int
    commonest_unknown: tuple[tuple[str, int], ...]


def tag(
    index: Index,
    sources: Iterable[Source],
    output: str | os.PathLike[str] | BinaryIO,
    format: str | None = None,
    *,
    model: str | os.PathLike[str] | None = None,
) -> Coverage:
    """Tag files, folders or binary streams. The format is by default the output's suffix, or else CoNLL-U."""
    path = Path(output) if isinstance(output, str | os.PathLike) else None
    suffix = path.suffix[1:].lower() if path else ""
    if (format := format or (suffix if suffix in FORMATS else FORMATS[0])) not in FORMATS:
        raise unknown("format", format, FORMATS)
    if path and (path.is_dir() or path.resolve() == InnerIndex.of(index).path.resolve()):
        raise MorphdexError(f"the output needs a file of its own, which {path} is not")
    tagger, statuses, lacking = Tagger(Reader(index, model=model)), Counter[str](), Counter[str]()
    blocks = (block for text in texts(sources, path) for block in tagger.blocks(text))
    with ExitStack() as stack:
        if isinstance(output, str | os.PathLike):
            output = stack.enter_context(stack.enter_context(replacing(Path(output))).open("wb"))
        if format == "parquet":
            writers.write_parquet(_tallied(blocks, statuses, lacking), output)
        else:
            lines = _LINES[format](_tallied(blocks, statuses, lacking))
            while some := "".join(islice(lines, 2_000)):
                output.write(some.encode(errors="replace"))
    known = statuses[KNOWN] + statuses[PREFIXED]
    return Coverage(
        known + statuses[GUESS] + statuses[UNKNOWN], known, statuses[GUESS], tuple(lacking.most_common(20))
    )


def _tallied(blocks: Iterable[Block], statuses: Counter[str], lacking: Counter[str]) -> Iterator[Block]:
    for block in blocks:
        for entry, count in zip(block.entries, np.bincount(block.entry).tolist(), strict=False):
            statuses[entry.status] += count
            if entry.status in (GUESS, UNKNOWN):
                lacking[entry.form] += count
        # Memory must not grow with the corpus, so the rarest are forgotten.
        if len(lacking) > _TALLIED:
            for word, _ in lacking.most_common()[_TALLIED // 2 :]:
                del lacking[word]
        yield block
