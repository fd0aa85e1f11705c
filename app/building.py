"""Build an index: `fetch`, then `generate` and `pack`, which are the two halves of `build`."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from morphdex.lexicon.arguments import checked_path, several
from morphdex.lexicon.errors import MorphdexError, Place, notice, unknown
from morphdex.lexicon.files.storage import data_folder, home
from morphdex.lexicon.language import Credit, Language

if TYPE_CHECKING:
    from morphdex.generator.backend import Backend
    from morphdex.generator.shards import ShardFolder

StrPath = str | os.PathLike[str]
MEMORY = 2_000_000_000


def build(
    language: StrPath,
    output: StrPath | None = None,
    *,
    lexicons: Sequence[StrPath] = (),
    data: StrPath | None = None,
    profile: Sequence[str] = (),
    glossaries: Sequence[StrPath] = (),
    encoding: str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    shards: StrPath | None = None,
    memory: int = MEMORY,
    progress: bool = False,
) -> Path:
    """Write `output/shards/` and `output/NAME.mdex`, and return the path of the latter.

    Without `output`, this is the default build, which `morphdex.open(NAME)` finds. The other arguments are
    the options of `morphdex build`; `memory` is in bytes. `progress` shows bars and totals on standard error.
    """
    loaded, backend = load(language, lexicons, data, profile, glossaries, encoding)
    with _build_folder(output, loaded.manifest.name, shards) as (folder, store):
        _generate(loaded, backend, store, jobs, scheduler, progress)
        return _pack(loaded, backend, store, folder, jobs, memory, progress)


def generate(
    language: StrPath,
    output: StrPath | None = None,
    *,
    lexicons: Sequence[StrPath] = (),
    data: StrPath | None = None,
    profile: Sequence[str] = (),
    glossaries: Sequence[StrPath] = (),
    encoding: str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    shards: StrPath | None = None,
    progress: bool = False,
) -> str:
    """The first half of `build`. It returns the place of the shards."""
    loaded, backend = load(language, lexicons, data, profile, glossaries, encoding)
    with _build_folder(output, loaded.manifest.name, shards) as (_, store):
        _generate(loaded, backend, store, jobs, scheduler, progress)
        return store.location


def pack(
    folder: StrPath,
    *,
    jobs: int | None = None,
    shards: StrPath | None = None,
    memory: int = MEMORY,
    progress: bool = False,
) -> Path:
    """The second half of `build`: the index of the shards in a build folder. It needs no other file."""
    from morphdex.generator.backend import load_backend

    if not shards and not (checked_path(folder, "a build folder") / "shards").is_dir():
        raise MorphdexError("there are no shards here; 'morphdex generate' makes them", Place(str(folder)))
    with _build_folder(folder, "", shards) as (output, store):
        language = store.language()
        return _pack(language, load_backend(language, store), store, output, jobs, memory, progress)


def fetch(
    language: StrPath, data: StrPath | None = None, *, timeout: float = 30, progress: bool = False
) -> list[Credit]:
    """Download the full lexicon of a language and check its sums. It returns whose data that is."""
    from morphdex.lexicon.files.downloads import fetch_lexicons

    return fetch_lexicons(_named(language), data_folder(data), timeout, notice if progress else len)


def default_folder(name: str) -> Path:
    """Where a build goes that names no folder."""
    return home() / "builds" / name


def default_index(code: str) -> Path:
    """The last default build of a language. A bundled one that has none is built from its core lexicon."""
    index = default_folder(code) / f"{code}.mdex"
    if index.is_file():
        return index
    from filelock import FileLock

    from morphdex.lexicon.folders import bundled_languages

    if code not in bundled_languages():
        known = [*bundled_languages(), *(path.stem for path in home().glob("builds/*/*.mdex"))]
        raise unknown("index or language", code, known)
    index.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(index.parent / ".first.lock"):
        if not index.is_file():
            notice(f"There is no build of {code} yet. Building it once from the core lexicon, into {index}")
            build(code)
    return index


def load(
    language: StrPath,
    lexicons: Sequence[StrPath] = (),
    data: StrPath | None = None,
    profile: Sequence[str] = (),
    glossaries: Sequence[StrPath] = (),
    encoding: str | None = None,
) -> tuple[Language, "Backend"]:
    """A language as it is to be stored, and loaded. The user is told of all that was passed over."""
    from morphdex.generator.backend import load_backend
    from morphdex.lexicon.files.tables import recording_tables
    from morphdex.lexicon.folders import load_language
    from morphdex.lexicon.privacy import without_private_parts

    chosen, parts = list(map(_named, several(lexicons, "lexicons"))), several(profile, "profile")
    dictionaries = [checked_path(path, "a glossary") for path in several(glossaries, "glossaries")]
    loaded = load_language(_named(language), chosen, data_folder(data), parts, encoding, dictionaries)
    with recording_tables() as reads:
        backend = load_backend(loaded)
    for read in reads.values():
        for doubt in read.doubts:
            notice(doubt)
    if dictionaries:
        from morphdex.generator.glossed import GlossedBackend, glossable
        from morphdex.lexicon.glossaries.meanings import with_meanings

        loaded = with_meanings(loaded, glossable(backend), dictionaries, encoding)
        backend = GlossedBackend(backend, loaded.meanings) if loaded.meanings else backend
    return without_private_parts(loaded, reads), backend


def _named(name: StrPath) -> str | Path:
    return name if isinstance(name, str) else checked_path(name, "a name or a path")


@contextmanager
def _build_folder(
    output: StrPath | None, name: str, shards: StrPath | None
) -> Iterator[tuple[Path, "ShardFolder"]]:
    """A build folder and its shards, locked against other builds. The system frees the lock of a dead one."""
    from filelock import FileLock, Timeout

    from morphdex.generator.shards import ShardFolder

    if "://" in str(output):
        raise MorphdexError(
            "the index needs a local folder; give this address to --shards", Place(str(output))
        )
    folder = default_folder(name) if output is None else Path(output)
    if folder.is_file():
        raise MorphdexError("this is a file; a build needs a folder", Place(str(folder)))
    folder.mkdir(parents=True, exist_ok=True)
    try:
        lock = FileLock(folder / ".morphdex.lock").acquire(timeout=0)
    except Timeout:
        cause = "another build is using this folder; wait for it, or choose another"
        raise MorphdexError(cause, Place(str(folder))) from None
    with lock:
        yield folder, ShardFolder(_named(shards or folder / "shards"))


def _generate(
    language: Language,
    backend: "Backend",
    store: "ShardFolder",
    jobs: int | None,
    scheduler: str | None,
    progress: bool,
) -> None:
    from morphdex.generator.generate import generate_shards

    for message in backend.notices():
        notice(message)
    with _bar("Generating", progress) as advance:
        made = generate_shards(language, backend, store, _workers(jobs), scheduler, advance)
    if progress:
        notice(f"{made.rows:,} analyses in {made.shards:,} shards ({made.reused:,} reused): {store.location}")
    if strangers := store.strangers():
        notice(
            f"No build wrote {', '.join(strangers[:3])} in {store.location}; the index leaves such files out"
        )


def _pack(
    language: Language,
    backend: "Backend",
    store: "ShardFolder",
    folder: Path,
    jobs: int | None,
    memory: int,
    progress: bool,
) -> Path:
    from morphdex.indexer.packing.pack import pack as pack_shards

    index = folder / f"{language.manifest.name}.mdex"
    with _bar("Packing", progress) as advance:
        try:
            pack_shards(
                store.shards(), language, backend, index, memory, _workers(jobs), advance, store.filesystem
            )
        except OSError as error:
            raise MorphdexError(f"cannot be written: {error.strerror or error}", Place(str(index))) from None
    if progress:
        notice(f"{index.stat().st_size:,} bytes: {index}")
    return index


def _workers(jobs: int | None) -> int:
    if jobs is not None and jobs < 1:
        raise MorphdexError(f"a build needs at least one job, not {jobs}")
    return jobs or (len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1)


@contextmanager
def _bar(title: str, shown: bool) -> Iterator[Callable[[float], object]]:
    from tqdm import tqdm

    shape = "{desc} {percentage:3.0f}% {bar} {elapsed}, {remaining} to go"
    with tqdm(desc=title, total=1000, bar_format=shape, leave=False, disable=None if shown else True) as bar:
        yield lambda share: bar.update(int(1000 * share) - bar.n)
