"""Make an index of a resource that exists already."""

import re
from collections.abc import Mapping
from pathlib import Path

from morphdex import building
from morphdex.building import MEMORY, StrPath
from morphdex.lexicon.arguments import checked_path
from morphdex.lexicon.errors import MorphdexError, Place, notice
from morphdex.lexicon.language import Credit, Language
from morphdex.lexicon.limits import IMPORTED_ROWS
from morphdex.lexicon.manifest import Manifest


def import_source(
    source: StrPath,
    output: StrPath | None = None,
    *,
    format: str | None = None,
    name: str | None = None,
    encoding: str | None = None,
    language: str | None = None,
    depth: int | None = None,
    surface: str | None = None,
    limit: int = IMPORTED_ROWS,
    jobs: int | None = None,
    memory: int = MEMORY,
    progress: bool = False,
) -> Path:
    """Write `output/shards/` and `output/NAME.mdex` as `build` does, and return the path of the latter.

    `format` is `--from` of `morphdex import`, and the other arguments are its options. `language` chooses one
    of several in a kaikki file or an extension. `depth` is how often a word may go round the loops of a
    transducer, or how many suffixes of a Hunspell dictionary it may have. `surface` says whether a transducer
    has the forms on its "input" or "output" side. What is left out is reported on standard error.
    """
    from morphdex.generator.backend import IMPORTED, load_backend
    from morphdex.generator.imported.sharding import Sharder
    from morphdex.generator.processes import without_collector
    from morphdex.lexicon.imports.formats import open_source
    from morphdex.lexicon.imports.source import Options
    from morphdex.lexicon.imports.streams import Input

    _check_numbers({"limit": (limit, 1), "depth": (depth, 0), "jobs": (jobs, 1)})
    file = Input(checked_path(source, "a file to import"), encoding)
    name = _checked_name(name, file.name, output)
    with without_collector():
        opened = open_source(file, format, Options(limit, encoding, depth, surface, language))
    about = {"source": opened.kind, "encoding": encoding}
    manifest = Manifest(name, "", opened.locale, IMPORTED, writing=opened.writing, grammar=about)
    credit = opened.credit or f"Imported from {file.path.name}, a {opened.kind}"
    licence = opened.licence or "That of the source"
    imported = Language(manifest, opened.files, (), (Credit("Words", credit, licence, ""),))
    if progress:
        notice(f"Reading {file.path.name} as a {opened.kind}")
    with building._build_folder(output, name, None) as (folder, store):
        with building._bar("Importing", progress) as advance:
            sharder = Sharder(opened, str(file.path), limit, advance)
            rows = sharder.write(imported, store, folder, building._workers(jobs))
        for message in (*opened.notices, *opened.skipped.report()):
            notice(message)
        if progress:
            notice(f"{rows:,} analyses: {store.location}")
        del opened, sharder  # The packer can use their memory.
        return building._pack(imported, load_backend(imported, store), store, folder, jobs, memory, progress)


def _check_numbers(given: Mapping[str, tuple[object, int]]) -> None:
    for name, (value, least) in given.items():
        if (value is not None or name == "limit") and not (isinstance(value, int) and value >= least):
            raise MorphdexError(f"{name} takes a whole number from {least} up, not {value!r}")


def _checked_name(name: str | None, file_name: str, output: StrPath | None) -> str:
    from morphdex.lexicon.folders import bundled_languages

    if name is None:
        name = re.sub(r"[^\w-]+", "-", file_name).strip("-") or "imported"
    if not isinstance(name, str) or not re.fullmatch(r"\w[\w-]{0,99}", name):
        raise MorphdexError(
            f"a name has only letters, digits, _ and -, unlike {name!r}; choose one with --name"
        )
    if output is None and name in bundled_languages():
        cause = f"this would take the place of the bundled language '{name}'; add --name or --output"
        raise MorphdexError(cause, Place(str(building.default_folder(name))))
    return name
