"""An index as the files of other programs.

Start at `export`. It hands a `Selection` of rows to the module of a format, whose `write` fills a folder.
"""

import os
from collections.abc import Collection
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from morphdex.indexer.index import Index
from morphdex.lexicon.errors import MorphdexError, Place, unknown

FORMATS = ("hunspell", "oxt", "wordlist", "unimorph", "sqlite", "stardict")


def export(
    index: Index,
    to: str,
    folder: str | os.PathLike[str],
    *,
    variants: Collection[str] = (),
    upos: Collection[str] = (),
    progress: bool = False,
) -> tuple[Path, ...]:
    """Write an index in one of `FORMATS`, in the script that it was opened with, and give the files made.

    `variants` and `upos` keep only analyses with one of those labels. Earlier files are replaced only once
    all new ones are complete. It reads the whole index, which takes minutes for a large one.
    """
    from morphdex.outputs.exports.selection import Selection

    if to not in FORMATS:
        raise unknown("format", to, FORMATS)
    selection, folder = Selection(index, variants, upos, progress), Path(folder)
    if folder.exists() and not folder.is_dir():
        raise MorphdexError("this is a file, but an export needs a folder", Place(str(folder)))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(".partial", ".", folder) as name:
            import_module(f"{__name__}.{to}").write(selection, Path(name))
            moves = {file: folder / file.name for file in sorted(Path(name).iterdir())}
            for blocked in filter(Path.is_dir, moves.values()):
                raise MorphdexError("a folder stands where this file belongs", Place(str(blocked)))
            return tuple(file.replace(target) for file, target in moves.items())
    except OSError as error:
        raise MorphdexError(f"cannot be written: {error.strerror or error}", Place(str(folder))) from None
