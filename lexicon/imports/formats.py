"""The formats that can be imported, and how a file shows which it has."""

from importlib import import_module

from morphdex.lexicon.errors import unknown
from morphdex.lexicon.imports.source import Options, Source
from morphdex.lexicon.imports.streams import Input

FORMATS = {"hunspell": "morphdex.lexicon.imports.hunspell.load"}
"""The names that `--from` takes, each with the module whose `load(file, options)` reads it."""


def open_source(file: Input, format: str | None, options: Options) -> Source:
    """A file as a source, in the format that is named or else the one that it shows."""
    name = (format or "hunspell").lower()
    if name not in FORMATS:
        raise unknown("format", name, FORMATS)
    source: Source = import_module(FORMATS[name]).load(file, options)
    return source
