"""Check what programs pass to the public functions, so that a slip gets a message, not a wrong result."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from morphdex.lexicon.errors import MorphdexError


def several(given: object, name: str) -> list[Any]:
    """The items of an argument that takes a list. A lone text or path is one item, and None is none."""
    if given is None:
        return []
    if isinstance(given, str | os.PathLike):
        return [given]
    if isinstance(given, bytes) or not isinstance(given, Iterable):
        raise MorphdexError(f"{name} takes a list, not {type(given).__name__}")
    items = list(given)
    for item in items:
        if not isinstance(item, str | os.PathLike):
            raise MorphdexError(f"{name} takes a list of texts, and {item!r} is none")
    return items


def checked_path(given: object, meant: str) -> Path:
    """A path, or an error that says what was `meant`, such as "a folder"."""
    if not isinstance(given, str | os.PathLike):
        raise MorphdexError(f"expected {meant}, not {type(given).__name__}")
    return Path(given)
