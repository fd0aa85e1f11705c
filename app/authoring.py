"""For those who write a grammar: start one, try it on its examples, and see what a change did."""

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

import morphdex
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon import manifest
from morphdex.lexicon.arguments import checked_path
from morphdex.lexicon.errors import MorphdexError, Place

if TYPE_CHECKING:
    from morphdex.generator.trial import Report
    from morphdex.outputs.display.differences import Change

StrPath = str | os.PathLike[str]

_STARTER = Path(__file__).parent / "starter"


def new_grammar(folder: StrPath) -> list[Path]:
    """Write a small working grammar, named after its folder, and return its files. Nothing is overwritten."""
    from morphdex.lexicon.folders import bundled_languages

    folder = checked_path(folder, "a folder")
    if folder.exists() and (not folder.is_dir() or any(x.name[0] != "." for x in folder.iterdir())):
        raise MorphdexError("a new grammar needs a new or empty folder", Place(str(folder)))
    name = "-".join(re.findall(r"\w+", folder.resolve().name)) or "grammar"
    if name in bundled_languages():
        cause = f"'{name}' is the code of a bundled language; choose another name, such as my-{name}"
        raise MorphdexError(cause, Place(str(folder)))
    folder.mkdir(parents=True, exist_ok=True)
    files = [Path(shutil.copyfile(path, folder / path.name)) for path in sorted(_STARTER.glob("*.t*"))]
    settings = folder / manifest.FILE
    settings.write_text(settings.read_text("utf-8").replace('"starter"', f'"{name}"'), "utf-8")
    return files


def try_grammar(language: StrPath, *, encoding: str | None = None) -> "Report":
    """Run the examples of a bundled language or a grammar folder against its core lexicon."""
    from morphdex.building import load
    from morphdex.generator.trial import try_examples
    from morphdex.lexicon.examples import read_examples
    from morphdex.lexicon.folders import read_layers

    _, backend = load(language, encoding=encoding)
    folder = read_layers(language if isinstance(language, str) else Path(language), encoding=encoding)[
        -1
    ].folder
    letters = {letter for lexeme in backend.lexemes() for letter in lexeme.lemma}
    return try_examples(backend, read_examples(folder, encoding, letters))


def compare(old: StrPath, new: StrPath) -> Iterator["Change"]:
    """The forms that differ between two indexes or grammar folders. A folder is built afresh."""
    from morphdex.outputs.display.differences import differences, written

    with ExitStack() as stack:
        before, after = (InnerIndex.of(_opened(side, stack)) for side in (old, new))
        writing = after.writing
        for change in differences(before, after):
            yield written(change, lambda text: writing.write(text, writing.scripts[0]))


def _opened(side: StrPath, stack: ExitStack) -> morphdex.Index:
    path = checked_path(side, "an index or a grammar folder")
    if (path / manifest.FILE).is_file() or path.name == manifest.FILE:
        side = morphdex.build(path, stack.enter_context(TemporaryDirectory(prefix="morphdex-")))
    return stack.enter_context(morphdex.open(side))
