"""The file of a learned model: the words of its corpus with their counts, and the weights of its features.

It is a zip archive. `about.json` has the texts, and each other member is a row of little-endian numbers or an
automaton, so nothing is parsed word by word. Format 1, of the first release, is read by `counts.py`.
"""

import json
import zipfile
import zlib
from array import array
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from morphdex.indexer.format.automaton import Automaton
from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.storage import replacing
from morphdex.lexicon.meeting import Junction

FORMAT = 2
KIND = "morphdex model"
_ROWS = ("first_entries", "entry_lemmas", "entry_tags", "counts")
_TEXTS = ("tags", "paths", "renamed", "classes", "shares", "guesses")
_LARGEST = 1 << 30


class WordTables(NamedTuple):
    """What a corpus has. `search/vocabulary.py` explains the numbering."""

    forms: bytes
    first_entries: "array[int]"
    entry_lemmas: "array[int]"
    entry_tags: "array[int]"
    counts: "array[int]"
    lemmas: list[str]
    tags: list[tuple[str, str]]
    paths: list[str]
    """For each tag, the path that the index usually has with it."""
    renamed: dict[str, str]
    """The corpus's lemma for one of the index, where they differ."""
    classes: list[str]
    shares: dict[str, float]
    """How much of the corpus each inflection makes up."""
    guesses: dict[str, list[tuple[int, int, str]]]


class Model(NamedTuple):
    language: str
    words: WordTables
    junctions: list[Junction]
    prefixes: list[tuple[str, str]]
    """These two are the language's, and are kept here because they take long to work out from its rules."""
    weights: "array[int]"
    step: float
    """A weight is one byte, and counts in these steps."""
    letters: bytes
    """The runs of letters that the corpus has, as `search/letters.py` keeps them."""
    calibration: list[float]
    """How often a word was right, at evenly spaced confidences of the scorer from 0 to 1."""
    threshold: float
    """Above this suspicion a token is flagged. It is infinite if the corpus was too small to tell."""

    def write(self, path: Path) -> None:
        about = {"kind": KIND, "format": FORMAT, "language": self.language, "junctions": self.junctions}
        about["prefixes"] = self.prefixes
        about |= {"step": self.step, "calibration": self.calibration, "threshold": min(self.threshold, 1e30)}
        about |= {name: getattr(self.words, name) for name in _TEXTS}
        members = {
            "about.json": json.dumps(about, ensure_ascii=False).encode(),
            "lemmas": "\n".join(self.words.lemmas).encode(),
            "forms": self.words.forms,
            "weights": self.weights.tobytes(),
            "letters": self.letters,
            **{name: np.array(getattr(self.words, name), "<i4").tobytes() for name in _ROWS},
        }
        with replacing(path) as partial, zipfile.ZipFile(partial, "w") as archive:
            for name, data in members.items():
                # Many weights shrink by a third only, and take a tenth of a second to unpack.
                is_stored = name == "weights" and data.count(0) < 0.8 * len(data)
                archive.writestr(
                    zipfile.ZipInfo(name), data, zipfile.ZIP_STORED if is_stored else zipfile.ZIP_DEFLATED
                )


def is_learned(path: Path) -> bool:
    """Whether a file begins as one of format 2 or later does."""
    try:
        with path.open("rb") as file:
            return file.read(2) == b"PK"
    except OSError:
        return False


def read_model(path: Path, language: str | None) -> Model:
    """With no `language`, it may be for any: one that extends another reads as that one does."""
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > _LARGEST:
                raise ValueError
            about = json.loads(archive.read("about.json"))
            check_heading(about, path, language)
            return _checked(_model(about, archive))
    except (
        zipfile.BadZipFile,
        zlib.error,
        ValueError,
        LookupError,
        TypeError,
        RuntimeError,
        EOFError,
        OSError,
    ):
        cause = "this is not a model, or it is damaged; 'morphdex learn' makes one"
        raise MorphdexError(cause, Place(str(path))) from None


def check_heading(about: Any, path: Path, language: str | None) -> None:
    """Refuse a model of a later format, or of another language."""
    if about["kind"] != KIND:
        raise ValueError
    if about["format"] > FORMAT:
        cause = f"this model has format {about['format']}, which needs a newer Morphdex"
        raise MorphdexError(cause, Place(str(path)))
    if language not in (about["language"], None):
        cause = f"this model is for '{about['language']}', but the index is for '{language}'"
        raise MorphdexError(cause, Place(str(path)))


def _model(about: Any, archive: zipfile.ZipFile) -> Model:
    tables = {name: about[name] for name in _TEXTS}
    for name in _ROWS:
        tables[name] = array("i", np.frombuffer(archive.read(name), "<i4").astype("i").tobytes())
    words = WordTables(archive.read("forms"), lemmas=archive.read("lemmas").decode().split("\n"), **tables)
    junctions = [Junction(a, b, c, d, tuple(kinds), float(n)) for a, b, c, d, kinds, n in about["junctions"]]
    weights, calibration = array("b", archive.read("weights")), list(map(float, about["calibration"]))
    prefixes = [(str(letters), str(hidden)) for letters, hidden in about.get("prefixes", ())]
    step, threshold = float(about["step"]), float(about["threshold"])
    return Model(
        about["language"],
        words,
        junctions,
        prefixes,
        weights,
        step,
        archive.read("letters"),
        calibration,
        threshold,
    )


def _checked(model: Model) -> Model:
    """Compiled code trusts these numbers to be places in their tables."""
    words = model.words
    firsts, entries = np.asarray(words.first_entries), len(words.entry_tags)
    guessed = [guess[0] for guesses in words.guesses.values() for guess in guesses]
    within = ((words.entry_tags, words.tags), (words.entry_lemmas, words.lemmas), (guessed, words.tags))
    sound = (
        Automaton(words.forms).size == len(firsts) - 1
        and (firsts[0], firsts[-1], len(words.entry_lemmas)) == (0, entries, entries)
        and (np.diff(firsts) >= 0).all()
        and len(words.counts) == len(firsts) - 1 + entries + len(words.lemmas)
        and len(words.paths) == len(words.tags)
        and all(0 <= np.min(row, initial=0) <= np.max(row, initial=0) < len(table) for row, table in within)
        and all(len(table).bit_count() == 1 for table in (model.weights, model.letters))
        and len(model.calibration) > 1
    )
    if not sound:
        raise ValueError
    return model
