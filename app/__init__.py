"""Morphdex lists every word that a grammar allows and makes the list instantly searchable.

Start with `open`, which gives an `Index`, and `build`, which makes one.
"""

import os
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from morphdex.building import build, default_index, fetch, generate, pack
from morphdex.importing import import_source
from morphdex.indexer.index import Index
from morphdex.lexicon.arguments import checked_path
from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.model import Analysis

if TYPE_CHECKING:
    from morphdex.outputs.exports import export
    from morphdex.outputs.reading.learning.evaluation import evaluate
    from morphdex.outputs.reading.learning.learner import learn
    from morphdex.outputs.reading.reader import Reader
    from morphdex.outputs.reading.tagging.corpus import tag
    from morphdex.outputs.sandhi.joining import Sandhi
    from morphdex.outputs.spelling.checking import Checker
else:
    # These need NumPy or Arrow, which take longer to import than a lookup takes in all.
    _LATER = {
        "Checker": "spelling.checking",
        "export": "exports",
        "Reader": "reading.reader",
        "Sandhi": "sandhi.joining",
        "tag": "reading.tagging.corpus",
        "evaluate": "reading.learning.evaluation",
        "learn": "reading.learning.learner",
    }

    def __getattr__(name):
        if name not in _LATER:
            raise AttributeError(f"module 'morphdex' has no attribute '{name}'")
        return getattr(import_module(f"morphdex.outputs.{_LATER[name]}"), name)


__all__ = [
    "Analysis",
    "Checker",
    "Index",
    "MorphdexError",
    "Reader",
    "Sandhi",
    "build",
    "evaluate",
    "export",
    "fetch",
    "generate",
    "import_source",
    "learn",
    "open",
    "pack",
    "tag",
]


def open(index: str | os.PathLike[str], script: str | None = None) -> Index:
    """Open an index file, a build folder that holds one, or the default build of a language, such as "xto".

    `script` is that of questions and answers. Without it, each answer is in the script of its question.
    """
    return Index(_index_file(index), script)


def _index_file(index: str | os.PathLike[str]) -> Path:
    path = checked_path(index, "an index or a language code")
    if path.is_file():
        return path
    found = sorted(path.glob("*.mdex")) if path.is_dir() else []
    if len(found) == 1:
        return found[0]
    if found:
        names = ", ".join(file.name for file in found)
        raise MorphdexError(f"this folder holds several indexes; name one of {names}", Place(str(path)))
    if isinstance(index, str) and index == path.name and not path.suffix:
        return default_index(index)
    cause = "this folder holds no index" if path.is_dir() else "there is no such index"
    raise MorphdexError(f"{cause}; 'morphdex build' makes one", Place(str(path)))
