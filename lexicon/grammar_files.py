"""Which files of a folder are its grammar. Only they are read and stored; the others are the user's own."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from pathlib import Path, PurePath

from morphdex.lexicon import manifest
from morphdex.lexicon.errors import MorphdexError, Place, notice
from morphdex.lexicon.examples import is_examples

BUNDLED = Path(__file__).parent / "languages"
TERMS = "terms.tsv"

_TEXT_KINDS = ("definitions", "paths", "rules")
_SETTINGS = (manifest.FILE, "editions.toml", TERMS)
_TABLES = (".txt", ".tsv", ".csv", ".xlsx", ".xls")
_DATA = (*_TABLES, ".xml", ".toml")
_MISTAKEN = ("", ".text", ".rtf", ".doc", ".docx", ".odt", ".ods", ".numbers", *_DATA)
"""The suffixes under which people save a part of a grammar by mistake."""


def text_kind(name: str) -> str:
    """`definitions`, `paths` or `rules` for a file such as `rules-2.txt`; or nothing."""
    name = name.lower()
    return next((kind for kind in _TEXT_KINDS if name.startswith(kind) and name.endswith(".txt")), "")


def is_morpheme_table(name: str) -> bool:
    """Whether a file holds grammatical morphemes."""
    return name.lower().startswith("morphemes") and name.lower().endswith(_TABLES)


def grammar_paths(folder: Path, settings: manifest.Manifest) -> list[Path]:
    """The files of a folder that a grammar with these settings reads, lexicons aside."""
    paths = [path for path in sorted(folder.iterdir()) if path.is_file()]
    unused = strays((path.name for path in paths), settings)
    return [path for path in paths if path.name not in unused and not is_examples(path.name)]


def strays(names: Iterable[str], settings: manifest.Manifest) -> list[str]:
    """Those of the names that are no part of a grammar with these settings."""
    special = _special_names(settings)
    return [
        name
        for name in names
        if not (text_kind(name) or is_morpheme_table(name) or is_examples(name) or name in special)
    ]


def report_unused(folders: Sequence[Path], settings: manifest.Manifest, used: Sequence[Path]) -> None:
    """Name the files that could have been meant to count. One that is surely a missing part is an error."""
    read = {path.resolve() for path in used}
    unused = [
        path
        for folder in folders
        if folder.parent != BUNDLED
        for path in sorted(folder.iterdir())
        if path.is_file() and path.resolve() not in read
        if path.name[0] not in ".~" and not is_examples(path.name)
    ]
    wanted = {kind: f"{kind}.txt" for kind in _TEXT_KINDS} | {"morphemes": "morphemes.tsv"}
    present = {"morphemes" if is_morpheme_table(path.name) else text_kind(path.name) for path in used}
    named = []
    for path in unused:
        kind = _meant_kind(path.name, wanted) if settings.backend == "rules" else ""
        if kind and kind not in present and path.suffix.lower() in _MISTAKEN:
            raise MorphdexError(f"this file is not read; is it meant to be {wanted[kind]}?", Place(str(path)))
        if kind:
            notice(f"{path} is not read; if it is meant to be, give it a name like {wanted[kind]}")
        elif path.suffix.lower() in (*_DATA, ".ods"):
            named.append(path.name)
    if named:
        shown = ", ".join(named[:8]) + f" and {len(named) - 8} more" * (len(named) > 8)
        notice(f"Left out, as neither grammar nor a lexicon that {manifest.FILE} lists: {shown}")


def _meant_kind(name: str, kinds: Iterable[str]) -> str:
    """The part of a grammar that a name such as `rules`, `rules-2.rtf` or `rule.txt` looks meant for."""
    stem = PurePath(name.lower()).stem
    exact = [kind for kind in kinds if stem.rstrip("0123456789-_ ") == kind]
    return next(iter(exact or get_close_matches(stem, kinds, n=1, cutoff=0.8)), "")


def _special_names(settings: manifest.Manifest) -> set[str]:
    """The settings, and the further tables that the code of a bundled back end or writing system reads."""
    import tomllib

    names = set(_SETTINGS)
    for file in BUNDLED.glob(f"*/{manifest.FILE}"):
        bundled = tomllib.loads(file.read_text("utf-8"))
        system = bundled.get("writing", {}).get("system")
        same_system = system is not None and system == settings.writing.get("system")
        if same_system or bundled.get("backend") == settings.backend != "rules":
            lexicons = {
                name for table in bundled.get("lexicons", {}).values() for name in table.get("files", ())
            }
            names |= {path.name for path in file.parent.iterdir() if path.suffix in _DATA} - lexicons
    return names
