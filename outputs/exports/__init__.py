"""An index as the files of other programs.

Start at `export`. It hands a `Selection` of rows to the module of a format, whose `write` fills a folder.
"""

import os
from collections.abc import Collection
from importlib import import_module
from pathlib import Path

from morphdex.indexer.index import Index
from morphdex.lexicon.arguments import checked_path
from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.files.storage import scratch_folder

_SUFFIXES = {
    "hunspell": "aff dic license",
    "oxt": "oxt",
    "wordlist": "txt license",
    "unimorph": "unimorph license",
    "sqlite": "sqlite",
    "stardict": "ifo idx dict.dz license",
    "html": "html",
}
"""The files of each format."""

FORMATS = tuple(_SUFFIXES)


def export(
    index: Index,
    to: str,
    folder: str | os.PathLike[str],
    *,
    variants: Collection[str] = (),
    upos: Collection[str] = (),
    progress: bool = False,
    running_text: bool = False,
) -> tuple[Path, ...]:
    """Write an index in one of `FORMATS`, in the script that it was opened with, and give the files made.

    `variants` and `upos` keep only analyses with one of those labels. With `running_text` a spelling
    dictionary also accepts words as sandhi leaves them. An earlier export is replaced once the new one is
    complete; any other file in the way is an error.
    It reads the whole index, which takes minutes for a large one.
    """
    from morphdex.outputs.exports.earlier import check_replaceable, record_sums
    from morphdex.outputs.exports.selection import Selection

    if to not in FORMATS:
        raise unknown("format", str(to), FORMATS)
    if running_text and to not in ("hunspell", "oxt"):
        raise MorphdexError(f"--running-text is for hunspell and oxt; {to} lists single words")
    selection = Selection(index, variants, upos, progress, running_text)
    folder = checked_path(folder, "a folder")
    if folder.exists() and not folder.is_dir():
        raise MorphdexError("this is a file, but an export needs a folder", Place(str(folder)))
    targets = [folder / f"{selection.name}.{suffix}" for suffix in sorted(_SUFFIXES[to].split())]
    licence = folder / f"{selection.name}.license"
    try:
        check_replaceable(targets, licence, index.__contains__)
        folder.mkdir(parents=True, exist_ok=True)
        with scratch_folder(folder) as scratch:
            import_module(f"{__name__}.{to}").write(selection, scratch)
            made = [scratch / target.name for target in targets]
            if licence in targets:
                record_sums(scratch / licence.name, made, licence, index.__contains__)
            return tuple(map(Path.replace, made, targets))
    except OSError as error:
        raise MorphdexError(f"cannot be written: {error.strerror or error}", Place(str(folder))) from None
