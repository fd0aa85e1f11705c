"""Tag files, and say how much of them was known."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing
from importlib import import_module
from pathlib import Path
from typing import IO, Any, NamedTuple

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.files.storage import check_output
from morphdex.outputs.documents.conventions import settings_for
from morphdex.outputs.documents.destinations import chosen_format, destination, output_path
from morphdex.outputs.documents.sources import Source, documents, listed_sources
from morphdex.outputs.reading.damage import DAMAGED
from morphdex.outputs.reading.reader import Reader
from morphdex.outputs.reading.running import RunningText
from morphdex.outputs.reading.tagging.jobs import Done, Worker, in_order, jobs_of
from morphdex.outputs.reading.tagging.writers import Writer
from morphdex.outputs.reading.words import DOUBTFUL, FOUND, GUESS, UNKNOWN

FORMATS = {
    "conllu": "conllu.Conllu",
    "tsv": "tables.Tsv",
    "csv": "tables.Csv",
    "xlsx": "tables.Workbook",
    "jsonl": "tables.JsonLines",
    "json": "tables.Json",
    "parquet": "tables.Parquet",
    "html": "interlinear.Interlinear",
    "tei": "tei.Tei",
}
"""The module and the class that write each format."""

_TALLIED = 100_000
_PATIENCE = 2.0


class _Counts(NamedTuple):
    words: int
    known: int
    guessed: int
    commonest_unknown: tuple[tuple[str, int], ...]


class Coverage(_Counts):
    """Counts of whole words, and the commonest that the index lacks, guessed or not.

    `doubtful` and `damaged` are no part of the tuple, which programs unpack into four names.
    """

    doubtful = 0
    """Those of the words that have only a poor reading."""
    damaged = 0
    """The words with lost letters, which are counted nowhere else."""


def tag(
    index: Index,
    sources: Source | Iterable[Source],
    output: str | os.PathLike[str] | IO[Any],
    format: str | None = None,
    *,
    model: str | os.PathLike[str] | None = None,
    markup: str = "auto",
    encoding: str | None = None,
    jobs: int | None = 1,
) -> Coverage:
    """Tag files, folders or streams. The format is by default the output's suffix, or else CoNLL-U.

    `jobs` is the number of processes. With None there is one for each core, if the text takes a while.
    """
    inner, sources = InnerIndex.of(index), listed_sources(sources)
    path = output_path(output)
    if jobs is not None and jobs < 1:
        raise MorphdexError(f"tagging needs at least one job, not {jobs}")
    writer, running = _writer_class(format, path)(inner), RunningText(inner)
    if path:
        check_output(path, [model])
    reader, settings = Reader(index, model=model), settings_for(inner, running.conventions, markup, encoding)
    if not reader.needs_context:  # Each distinct token of a block is read once, so large ones are cheaper.
        settings = settings._replace(block_bytes=1 << 20)
    found, worker = documents(sources, settings, path), Worker(reader, running, writer)
    recipe = inner.path, index.script, model, type(writer)
    done = in_order(jobs_of(found, running), worker, jobs or _cores(), 0 if jobs else _PATIENCE, recipe)
    statuses, lacking = Counter[str](), Counter[str]()
    with destination(output, [*sources, model], writer.needs_file) as file, closing(done):
        writer.write(_tallied(done, statuses, lacking), file)
    known = sum(statuses[status] for status in FOUND)
    words = known + statuses[DOUBTFUL] + statuses[GUESS] + statuses[UNKNOWN]
    commonest = sorted(lacking.items(), key=lambda item: (-item[1], item[0]))[:20]
    coverage = Coverage(words, known, statuses[GUESS], tuple(commonest))
    coverage.doubtful, coverage.damaged = statuses[DOUBTFUL], statuses[DAMAGED]
    return coverage


def _writer_class(format: str | None, path: Path | None) -> type[Writer]:
    format = chosen_format(format, path, FORMATS)
    module, _, name = FORMATS[format].partition(".")
    writer: type[Writer] = getattr(import_module(f"{__package__}.{module}"), name)
    return writer


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _tallied(done: Iterable[Done], statuses: Counter[str], lacking: Counter[str]) -> Iterator[Any]:
    for piece, their_statuses, their_lacking in done:
        statuses.update(their_statuses)
        lacking.update(their_lacking)
        # Memory must not grow with the corpus, so the rarest are forgotten.
        if len(lacking) > _TALLIED:
            for word in sorted(lacking, key=lambda word: (-lacking[word], word))[_TALLIED // 2 :]:
                del lacking[word]
        yield piece
