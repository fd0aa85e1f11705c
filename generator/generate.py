"""Bring a folder of shards up to date with a language."""

import hashlib
from collections.abc import Callable
from contextlib import closing
from typing import NamedTuple

from morphdex.generator.backend import Backend
from morphdex.generator.shards import LANGUAGE, ShardFolder
from morphdex.generator.workers import code_digest, run_locally, run_on_cluster
from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.language import Language


class Generated(NamedTuple):
    """What a folder now holds, and how many of its shards were there already."""

    rows: int
    shards: int
    reused: int


def generate_shards(
    language: Language,
    backend: Backend,
    folder: ShardFolder,
    jobs: int,
    scheduler: str | None,
    progress: Callable[[float], object],
) -> Generated:
    """Make the shards that are missing, stale or damaged. `progress` is told the share that is done."""
    name = language.manifest.name
    if folder.language_name not in ("", name):
        cause = f"these are the shards of '{folder.language_name}'; build '{name}' into a folder of its own"
        raise MorphdexError(cause, Place(folder.location))
    tasks = {f"{name}-{task.name}.parquet": task for task in backend.tasks()}
    for file in set(folder.strangers()) & set(tasks):
        cause = "no build wrote this file, but a shard needs its name; move it away"
        raise MorphdexError(cause, Place(f"{folder.location}/{file}"))
    digests = {file: _digest((code_digest() + task.digest).encode()) for file, task in tasks.items()}
    entries = {file: entry for file in tasks if (entry := folder.finished(file, digests[file]))}
    # The longest first, so that no worker is left alone with one at the end.
    due = sorted((task for file, task in tasks.items() if file not in entries), key=lambda x: -x.weight)
    names, total, done = [task.name for task in due], sum(task.weight for task in due) or 1, 0
    with closing(
        run_on_cluster(language, names, scheduler)
        if scheduler
        else run_locally(language, backend, names, jobs)
    ) as shards:
        for task, content, rows in shards:
            file = f"{name}-{task}.parquet"
            entries[file] = folder.stage(file, digests[file], content, rows)
            done += tasks[file].weight
            progress(done / total)
    if not (rows := sum(entry.rows for entry in entries.values())):
        raise MorphdexError(
            "the grammar makes no word; check that the lexicon has rows, and their categories"
        )
    entries[LANGUAGE] = folder.stage(LANGUAGE, _digest(language.to_bytes()), language.to_bytes())
    folder.publish(name, entries)
    return Generated(rows, len(tasks), len(tasks) - len(due))


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:24]
