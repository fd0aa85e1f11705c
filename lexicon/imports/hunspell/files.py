"""Find the two files of a dictionary: side by side, or inside an extension of LibreOffice or Firefox."""

import re
import zlib
from collections.abc import Iterable
from pathlib import Path, PurePosixPath
from zipfile import BadZipFile, ZipFile, is_zipfile

from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.files.text import read_bytes
from morphdex.lexicon.imports.streams import Input
from morphdex.lexicon.language import SourceFile
from morphdex.lexicon.limits import WORKBOOK_BYTES

AFFIXES = "affixes.aff"
"""The name under which an index keeps the `.aff` file, for `derive`."""


def is_dictionary(file: Input) -> bool:
    """A `.dic` with neither an `.aff` nor a count is a list of words, such as Word's custom dictionary."""
    if file.suffix in (".aff", ".oxt", ".xpi", ".zip"):
        return True
    return file.suffix == ".dic" and bool(beside(file.path, ".aff") or re.match(rb"\W*\d+\s", file.start))


def find_pair(path: Path, language: str | None) -> tuple[SourceFile, SourceFile]:
    """The `.dic` and the `.aff`. `language` chooses among the dictionaries of an extension."""
    if is_zipfile(path):
        return _zipped(path, language)
    dic, aff = (beside(path, suffix) for suffix in (".dic", ".aff"))
    if not dic or not aff:
        missing = path.with_suffix(".aff" if dic else ".dic").name
        advice = "; for a plain list of words, add --from wordlist" * bool(dic)
        raise MorphdexError(f"a Hunspell dictionary needs {missing} beside it{advice}", Place(str(path)))
    return SourceFile(dic.name, read_bytes(dic), str(dic)), SourceFile(aff.name, read_bytes(aff), str(aff))


def beside(path: Path, suffix: str) -> Path | None:
    """The file with the same name and this suffix, in small letters or capitals."""
    return next(filter(Path.is_file, map(path.with_suffix, (suffix, suffix.upper()))), None)


def _zipped(path: Path, language: str | None) -> tuple[SourceFile, SourceFile]:
    place = Place(str(path))
    try:
        with ZipFile(path) as archive:
            pairs = _pairs(archive.namelist())
            if not pairs:
                raise MorphdexError("this archive holds no .dic file with its .aff", place)
            if len(pairs) > 1 and not language:
                cause = f"this holds several dictionaries; choose with --language from {', '.join(pairs)}"
                raise MorphdexError(cause, place)
            if len(pairs) > 1 and language not in pairs:
                raise unknown("dictionary", language or "", pairs, place)
            names = pairs.get(language or "") or next(iter(pairs.values()))
            if sum(archive.getinfo(name).file_size for name in names) > WORKBOOK_BYTES:
                raise MorphdexError(f"a dictionary may unpack to at most {WORKBOOK_BYTES // 10**6} MB", place)
            dic, aff = (SourceFile(PurePosixPath(x).name, archive.read(x), f"{path}/{x}") for x in names)
    except (BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise MorphdexError(f"this archive cannot be unpacked: {error}", place) from None
    return dic, aff


def _pairs(names: Iterable[str]) -> dict[str, tuple[str, str]]:
    """Patterns for hyphenation are also called `.dic`, but have no `.aff`."""
    listed = {name.lower(): name for name in sorted(names) if not name.startswith("__MACOSX/")}
    return {
        PurePosixPath(name).stem: (name, listed[small[:-4] + ".aff"])
        for small, name in listed.items()
        if small.endswith(".dic") and small[:-4] + ".aff" in listed
    }
