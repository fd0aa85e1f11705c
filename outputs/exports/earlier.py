"""Tell our own earlier export, which may be replaced, from a user's file of the same name, which may not.

A word list cannot say who wrote it. So `NAME.license`, which stands beside it, ends with the checksum of each
file that an export wrote. A format of one file has no such companion, and carries the notice itself.
"""

import hashlib
import re
import sqlite3
from collections.abc import Callable, Iterable
from contextlib import closing
from itertools import islice
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from morphdex.lexicon.errors import MorphdexError, Place

SIGNATURE = "exported by Morphdex"

_SUMS = "\nSHA-256 sums of the files, by which the next export knows that it may replace them:\n"
_LISTS = (".txt", ".unimorph")
_VOUCHERS = {".dic": ".aff", ".idx": ".ifo", ".dz": ".ifo"}
"""Files without a notice, and the file of their format that has one."""


def check_replaceable(files: Iterable[Path], licence: Path, is_form: Callable[[str], bool]) -> None:
    """Refuse to go on if one of these files exists and is not as an export left it."""
    sums = _recorded_sums(licence)
    for file in files:
        if file.is_dir():
            raise MorphdexError("a folder stands where this file belongs", Place(str(file)))
        if not file.exists():
            continue
        if file.name in sums:
            ours, cause = _sum(file) == sums[file.name], "this file has changed since it was exported"
        else:
            ours, cause = _shows_its_origin(file, licence, is_form), "no export wrote this file"
        if not ours:
            raise MorphdexError(f"{cause}; move it away, or export into another folder", Place(str(file)))


def record_sums(licence: Path, files: Iterable[Path], earlier: Path, is_form: Callable[[str], bool]) -> None:
    """Add to a new licence file the sums of `files`, and of other formats that `earlier` vouched for."""
    lists = filter(Path.is_file, map(earlier.with_suffix, _LISTS))
    sums = {file.name: _sum(file) for file in lists if _shows_its_origin(file, earlier, is_form)}
    sums |= _recorded_sums(earlier)
    sums |= {file.name: _sum(file) for file in files if file != licence}
    with licence.open("ab") as file:
        file.write((_SUMS + "".join(f"{sums[name]}  {name}\n" for name in sorted(sums))).encode())


def _recorded_sums(licence: Path) -> dict[str, str]:
    text = licence.read_text("utf-8", "replace") if licence.is_file() else ""
    return {name: digest for digest, name in re.findall(r"([0-9a-f]{64})  (.+)", text.partition(_SUMS)[2])}


def _shows_its_origin(file: Path, licence: Path, is_form: Callable[[str], bool]) -> bool:
    """For files of which no sum is kept: formats of one file, and exports of the first release."""
    if file.suffix in _LISTS:
        with file.open(encoding="utf-8", errors="replace") as lines:
            forms = [line.rstrip("\n").split("\t")[:2][-1] for line in islice(lines, 1000)]
        first_release = _is_signed(licence) and not _recorded_sums(licence)
        return first_release and sum(map(is_form, forms)) > len(forms) / 2
    if file.suffix in _VOUCHERS:
        return _is_signed(licence.with_suffix(_VOUCHERS[file.suffix]))
    return _is_signed(file)


def _is_signed(file: Path) -> bool:
    try:
        if file.suffix == ".oxt":
            with ZipFile(file) as archive:
                return SIGNATURE.encode() in archive.read("LICENSE.txt")
        if file.suffix == ".sqlite":
            with closing(sqlite3.connect(f"{file.resolve().as_uri()}?immutable=1", uri=True)) as database:
                return SIGNATURE in str(database.execute("SELECT value FROM about").fetchall())
        with file.open("rb") as stream:
            return SIGNATURE.encode() in stream.read(1 << 16)
    except (OSError, KeyError, BadZipFile, sqlite3.Error):
        return False


def _sum(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
