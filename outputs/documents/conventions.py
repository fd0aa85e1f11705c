"""What the editions of a language add to its words: the settings of `editions.toml`.

The file beside this module holds for every language. A grammar folder's own adds to its lists.
"""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon import manifest
from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.files.codepages import checked_encoding
from morphdex.lexicon.grammar_files import BUNDLED
from morphdex.lexicon.language import stored_grammar
from morphdex.outputs.documents.passages import HYPHENS, MARKUPS, Settings

FILE = "editions.toml"
FORMAT = 1

_PATTERNS = ("labels", "references", "verses", "variants", "ignored", "lowered")
_GROUPS = {"labels": 1, "references": 1, "verses": 1, "variants": 2}
_REWRITES = {
    "marks": r"['\[(\d+)\]', 'page \1']",
    "lost": "['_', '*']",
    "spellings": "['ʰ', 'h']",
    "mistakes": "[':', 'ḥ', 'a colon stands for the visarga']",
}
_SIGNS = ("gaps", "stops", "joiners", "breaks", "punctuation", "last_letters")
_KINDS: dict[str, type] = {
    "format": int,
    "letters": dict,
    **dict.fromkeys(_SIGNS, str),
    **dict.fromkeys(("codes", "runs_on", *_PATTERNS, *_REWRITES), list),
}


class Rewrite(NamedTuple):
    """What a pattern stands for. `note` is a mistake's name, or a pattern that the whole word must have."""

    pattern: re.Pattern[str]
    replacement: str
    note: str = ""


@dataclass
class Conventions:
    """Each field is the setting of that name in docs/documents.md."""

    codes: list[str] = field(default_factory=list)
    punctuation: str = ""
    last_letters: str = ""
    gaps: str = ""
    stops: str = ""
    joiners: str = ""
    breaks: str = ""
    runs_on: list[str] = field(default_factory=list)
    labels: list[re.Pattern[str]] = field(default_factory=list)
    references: list[re.Pattern[str]] = field(default_factory=list)
    verses: list[re.Pattern[str]] = field(default_factory=list)
    variants: list[re.Pattern[str]] = field(default_factory=list)
    ignored: list[re.Pattern[str]] = field(default_factory=list)
    lowered: list[re.Pattern[str]] = field(default_factory=list)
    marks: list[Rewrite] = field(default_factory=list)
    lost: list[Rewrite] = field(default_factory=list)
    spellings: list[Rewrite] = field(default_factory=list)
    mistakes: list[Rewrite] = field(default_factory=list)
    letters: dict[str, list[re.Pattern[str]]] = field(default_factory=dict)

    def add(self, text: str, file: str) -> None:
        """Take in the settings of one file."""
        try:
            settings = tomllib.loads(unicodedata.normalize("NFC", text))
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            raise MorphdexError(str(error), Place(file)) from None
        manifest.check_settings(settings, _KINDS, text, file)
        if settings.pop("format", FORMAT) > FORMAT:
            raise MorphdexError("these settings need a newer Morphdex", Place(file))
        for key, value in settings.items():
            try:
                self._add(key, value)
            except (re.error, IndexError, TypeError, ValueError) as error:
                example = f"; an item looks like {_REWRITES[key]}" if key in _REWRITES else ""
                place = manifest.setting_place(key, text, file)
                raise MorphdexError(f"in '{key}': {error}{example}", place) from None

    def _add(self, key: str, value: Any) -> None:
        if key == "codes":  # A language that extends another is not that one.
            self.codes = [code.lower() for code in _texts(value)]
        elif key == "letters":
            for script, patterns in value.items():
                self.letters[script] = list(map(re.compile, _texts(patterns)))
        elif key in _SIGNS:
            setattr(self, key, getattr(self, key) + value)
        else:
            items: list[object] = [*map(_rewrite, value)] if key in _REWRITES else [*_texts(value)]
            if key in _PATTERNS:
                items = [_pattern(key, item) for item in value]
            setattr(self, key, list(dict.fromkeys([*getattr(self, key), *items])))


def conventions_of(index: InnerIndex) -> Conventions:
    """The general conventions, those that come with the index's language, and those of its own folder."""
    conventions = general_conventions()
    for folder in _bundled_folders(index.manifest):
        if (folder / FILE).is_file():
            conventions.add((folder / FILE).read_text("utf-8"), str(folder / FILE))
    with index.file.reading():
        own = [file for file in stored_grammar(bytes(index.file.section("language"))) if file.name == FILE]
    for file in own:
        conventions.add(file.data.decode(), f"{index.path} ({FILE})")
    if index.manifest.locale:
        conventions.codes.append(re.split("[-_]", index.manifest.locale.lower())[0])
    return conventions


def general_conventions() -> Conventions:
    """The conventions that hold for every language."""
    conventions, path = Conventions(), Path(__file__).with_name(FILE)
    conventions.add(path.read_text("utf-8"), str(path))
    return conventions


def settings_for(index: InnerIndex, conventions: Conventions, markup: str, encoding: str | None) -> Settings:
    """How to read the documents of an index's language."""
    if markup not in MARKUPS:
        raise unknown("markup", str(markup), MARKUPS)
    encoding = checked_encoding(encoding) if encoding else None
    letters = index.writing.write(" ".join(index.characters), index.writing.scripts[0]) + index.characters
    return Settings(markup, encoding, frozenset(conventions.codes), letters, (*HYPHENS, *conventions.runs_on))


def _bundled_folders(ours: manifest.Manifest) -> Iterator[Path]:
    """The language with this name or writing system, after those that it extends."""
    known = {
        path.parent.name: tomllib.loads(path.read_text("utf-8")) for path in BUNDLED.glob("*/language.toml")
    }
    system = ours.writing.get("system", "plain")
    alike = (name for name, theirs in known.items() if theirs.get("writing", {}).get("system") == system)
    names = [ours.name if ours.name in known else next(alike, "")]
    while names[-1]:
        names.append(known[names[-1]].get("extends", ""))
    return (BUNDLED / name for name in reversed(names[:-1]))


def _texts(value: object) -> list[str]:
    if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
        raise ValueError("expected a [list] of texts in quotes")
    return value


def _pattern(key: str, text: str) -> re.Pattern[str]:
    if (pattern := re.compile(text)).groups < _GROUPS.get(key, 0):
        raise ValueError(f"{text} needs {_GROUPS[key]} part in (brackets)")
    # A pattern that begins with a fixed character is found many times as fast as one that begins with ^.
    return re.compile(rf"\n[ \t]*(?:{text})(?=\s)") if key == "labels" else pattern


def _rewrite(item: object) -> Rewrite:
    if len(parts := _texts(item)) not in (2, 3):
        raise ValueError("expected two or three texts")
    rewrite = Rewrite(re.compile(parts[0]), *parts[1:])
    rewrite.pattern.sub(rewrite.replacement, "")  # This refuses a reference to a group that is not there.
    return rewrite
