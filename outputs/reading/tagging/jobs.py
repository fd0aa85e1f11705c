"""Divide documents into jobs, and do them in order, in this process or in several.

A job has all that depends on the text before it, such as the numbers of its sentences. So it gives the same
piece of the output wherever it is done.
"""

import time
from collections import Counter, deque
from collections.abc import Generator, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from morphdex.indexer.index import Index
from morphdex.outputs.documents.passages import Document, Positions, line_ends, passed
from morphdex.outputs.documents.sources import Sentence, sentences, text_of
from morphdex.outputs.reading.reader import Reader
from morphdex.outputs.reading.running import RunningText, Stretch
from morphdex.outputs.reading.tagging.blocks import Origin
from morphdex.outputs.reading.tagging.tagger import Tagger
from morphdex.outputs.reading.tagging.writers import Writer
from morphdex.outputs.reading.tokens import WORD
from morphdex.outputs.reading.words import GUESS, UNKNOWN

_SENTENCES = 2_000


class Job(NamedTuple):
    """A stretch with the number of each token's sentence, or sentences of CoNLL-U with that of the first."""

    origin: Origin
    content: Stretch | tuple[Sentence, ...]
    sentences: Any


class Done(NamedTuple):
    """A piece of the output, how many of its words have each status, and the words that the index lacks."""

    piece: Any
    statuses: Counter[str]
    lacking: Counter[str]


class Worker:
    """Does jobs."""

    def __init__(self, reader: Reader, running: RunningText, writer: Writer) -> None:
        self._tagger, self._writer = Tagger(reader, running), writer

    def __call__(self, job: Job) -> Done:
        if isinstance(job.content, Stretch):
            block = self._tagger.of_text(job.origin, job.content, job.sentences)
        else:
            block = self._tagger.of_conllu(job.origin, job.content, job.sentences)
        statuses, lacking = Counter[str](), Counter[str]()
        for entry, count in zip(block.entries, np.bincount(block.entry).tolist(), strict=False):
            statuses[entry.status] += count
            if count and entry.status in (GUESS, UNKNOWN):
                lacking[entry.form] += count
        return Done(self._writer.render(block), statuses, lacking)


def jobs_of(documents: Iterable[Document], running: RunningText) -> Iterator[Job]:
    """Sentences are counted through all the documents."""
    count = 0
    for number, document in enumerate(documents):
        origin = Origin(document.name, document.kind, document.line_end, number, True)
        if document.kind == "conllu":
            remaining = sentences(text_of(document))
            while some := tuple(islice(remaining, _SENTENCES)):
                yield Job(origin, some, count + 1)
                origin, count = origin._replace(opens=False), count + len(some)
            continue
        for stretch in running.stretches(document.passages):
            numbers = count + _sentence_numbers(stretch, running.conventions.stops)
            if len(numbers) or document.kind == "tei":  # Its markup is written out again.
                yield Job(origin, stretch, numbers)
                origin, count = origin._replace(opens=False), int(numbers.max(initial=count))


def in_order(
    jobs: Iterator[Job], worker: Worker, processes: int, patience: float, recipe: tuple[Any, ...]
) -> Generator[Done, None, None]:
    """Other processes take time to start, so they do only what is left after `patience` seconds.

    `recipe` is what `_start` needs to make the same worker there.
    """
    start = time.monotonic()
    for job in jobs:
        yield worker(job)
        if processes > 1 and time.monotonic() - start >= patience:
            break
    if not (following := list(islice(jobs, 1))):
        return
    from morphdex.generator.processes import process_pool

    with process_pool(processes, _start, recipe) as pool:
        waiting = deque[Any]()
        for job in chain(following, jobs):
            waiting.append(pool.submit(_do, job))
            if len(waiting) > 2 * processes:
                yield waiting.popleft().result()
        yield from (future.result() for future in waiting)


def _sentence_numbers(stretch: Stretch, stops: str) -> Positions:
    """A sentence begins with each line, and with the first word after a stop."""
    tokens = stretch.tokens
    lines = passed(line_ends(stretch.text), tokens.starts, "left")
    is_stop = np.array([text[0] in stops for text in tokens.texts], np.bool_) & (
        tokens.distinct_kinds != WORD
    )
    words, stopped = np.flatnonzero(tokens.kinds == WORD), np.cumsum(is_stop[tokens.numbers])
    begins = np.diff(lines, prepend=-1) > 0
    begins[words[1:]] |= (np.diff(stopped[words]) > 0) & (np.diff(lines[words]) == 0)
    return np.cumsum(begins)


_worker: Worker


def _start(path: Path, script: str | None, model: Any, writer: type[Writer]) -> None:
    global _worker
    reader = Reader(Index(path, script), model=model)
    _worker = Worker(reader, RunningText(reader.inner), writer(reader.inner))


def _do(job: Job) -> Done:
    return _worker(job)
