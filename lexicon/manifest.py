"""`language.toml`: what a grammar folder says about itself."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from morphdex.lexicon.errors import MorphdexError, Place, unknown

FILE = "language.toml"
FORMAT = 1

_CREDIT = {"credit": str, "licence": str, "url": str}
_KEYS: dict[str, Any] = {
    "format": int,
    "name": str,
    "title": str,
    "locale": str,
    "extends": str,
    "backend": str,
    "profiles": dict,
    "writing": dict,
    "grammar": dict,
    "lexicons": dict,
    "compounds": list,
    **_CREDIT,
}
_LEXICON_KEYS: dict[str, Any] = {"files": list, "include": list, "reader": str, "downloads": list, **_CREDIT}
_DOWNLOAD_KEYS: dict[str, Any] = {"file": str, "url": str, "sha256": str, "optional": bool}


@dataclass(frozen=True)
class Manifest:
    """The settings of a language, those of the grammars that it extends included.

    `writing` belongs to `morphdex.lexicon.writing`, and `grammar` and `profiles` to the back end.
    """

    name: str
    title: str = ""
    locale: str = ""
    backend: str = "rules"
    profiles: Mapping[str, Any] = field(default_factory=dict)
    writing: Mapping[str, Any] = field(default_factory=dict)
    grammar: Mapping[str, Any] = field(default_factory=dict)
    compounds: Sequence[Mapping[str, Any]] = field(default_factory=list)


def parse_manifest(text: str, file: str) -> dict[str, Any]:
    """The checked settings of one manifest file."""
    import tomllib

    try:
        settings = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        found = re.fullmatch(r"(.*) \(at line (\d+), column (\d+)\)", str(error))
        place = Place(file, int(found[2]), int(found[3])) if found else Place(file, text.count("\n") or 1)
        cause = found[1] if found else str(error)
        raise MorphdexError(f'{cause}; a setting looks like name = "value"', place) from None
    check_settings(settings, _KEYS, text, file)
    if settings.get("format", FORMAT) > FORMAT:
        raise MorphdexError(
            f"this grammar has format {settings['format']}, which needs a newer Morphdex",
            setting_place("format", text, file),
        )
    if not re.fullmatch(r"\w[\w-]*", settings.get("name", "")):
        raise MorphdexError(
            'the grammar needs a name of letters and digits, such as name = "tur"',
            setting_place("name", text, file),
        )
    for lexicon in settings.get("lexicons", {}).values():
        check_settings(lexicon, _LEXICON_KEYS, text, file)
        for key in ("files", "include"):
            if not all(isinstance(item, str) for item in lexicon.get(key, ())):
                raise MorphdexError(f"'{key}' must be a list of names", setting_place(key, text, file))
        for download in lexicon.get("downloads", ()):
            check_settings(download, _DOWNLOAD_KEYS, text, file)
            if not {"file", "url", "sha256"}.issubset(download):
                raise MorphdexError(
                    "a download needs a file, a url and a sha256", setting_place("downloads", text, file)
                )
    return settings


def check_settings(settings: object, kinds: Mapping[str, type], text: str, file: str) -> None:
    """Refuse a table of settings that has an unknown key, or a value of the wrong kind."""
    if not isinstance(settings, Mapping):
        raise MorphdexError(f"expected a table with the settings {', '.join(kinds)}", Place(file))
    words = {
        str: "text in quotes",
        int: "a number",
        list: "a [list]",
        dict: "a [table]",
        bool: "true or false",
    }
    for key, value in settings.items():
        if key not in kinds:
            raise unknown("setting", key, kinds, setting_place(key, text, file))
        if not isinstance(value, kinds[key]):
            raise MorphdexError(f"'{key}' must be {words[kinds[key]]}", setting_place(key, text, file))


def setting_place(key: str, text: str, file: str) -> Place:
    """The line of a manifest on which a setting stands."""
    found = re.search(rf"^[^#\n]*?\b({re.escape(key)})\s*[=\].]", text, re.MULTILINE)
    if not found:
        return Place(file, 1)
    return Place(file, text.count("\n", 0, found.start(1)) + 1, found.start(1) - found.start() + 1)
