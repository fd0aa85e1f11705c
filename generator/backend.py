"""What the rest of Morphdex asks of the part that knows how a language makes its words."""

from collections.abc import Iterable, Iterator, Sequence
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple, Protocol, runtime_checkable

from morphdex.lexicon.errors import unknown
from morphdex.lexicon.language import Language
from morphdex.lexicon.model import Analysis, Derivation, Lexeme, Paradigm, Rule

if TYPE_CHECKING:
    import pyarrow as pa

    from morphdex.generator.shards import ShardFolder

BACKENDS = {"rules": "morphdex.generator.rules.backend", "paninian": "morphdex.generator.paninian.backend"}
"""The manifest's `backend`, and the module whose `load(language)` makes it."""

IMPORTED = "imported"
"""The `backend` of a language that `morphdex import` made. It has no grammar, only its rows."""


class Task(NamedTuple):
    """The work for one shard.

    A lexeme stays in its task when others come and go. `digest` changes whenever anything in the language
    that the rows depend on does, so a shard with the same name and digest need not be made again. `weight` is
    a rough measure of the work, for scheduling and for the progress bar.
    """

    name: str
    digest: str
    weight: int


class Backend(Protocol):
    """A language, loaded. Forms and lemmas are in the inner spelling. Loading imports no Arrow."""

    def tasks(self) -> Sequence[Task]:
        """The whole language in pieces, which do not depend on the number of workers."""

    def generate(self, task: str) -> Iterator["pa.Table"]:
        """The rows of a task, in tables of bounded size with `schema.SCHEMA`. No row comes twice."""

    def notices(self) -> Sequence[str]:
        """What a user should know about the lexicon, such as how many rows could not be used and why."""

    def lexemes(self) -> Iterable[Lexeme]:
        """Every lexeme. A row has its lexeme's gloss; its lemma and part of speech may be its own."""

    def path_rank(self, path: str) -> int:
        """How unlikely a path is, from 0. Readings sort by variant, then by this plus the lexeme's rank."""

    def path_gloss(self, path: str) -> str:
        """A path in words; empty unless the grammar glosses each of its morphemes."""

    def paradigm(self, lexeme: str, stem: str = "") -> Paradigm:
        """The rows of one lexeme or sublexeme. A name that does not exist is a `MorphdexError`."""

    def stem_of(self, analysis: Analysis) -> str:
        """The stem whose paradigm holds an analysis."""

    def derive(self, analysis: Analysis, accents: bool = False) -> Derivation:
        """The steps that made a row."""

    def rule(self, name: str) -> Rule | None:
        """A rule by the name that steps give it."""


@runtime_checkable
class StoredRows(Protocol):
    """Rows that have been made already: an index, or a folder of shards."""

    def lexemes(self) -> Iterable[Lexeme]:
        """Every lexeme."""

    def rows_of(self, lexeme: str) -> Iterable[Analysis]:
        """The rows of the lexeme with this name, in any order; none if there is no such lexeme."""


def load_backend(language: Language, stored: "StoredRows | ShardFolder | None" = None) -> Backend:
    """The back end that the language's manifest asks for, with the language loaded.

    `stored` is the index or the shards that the language came from. An imported language answers from them.
    """
    name = language.manifest.backend
    backend: Backend
    if name == IMPORTED and stored is not None:
        from morphdex.generator.imported.backend import load

        backend = load(language, stored)
    elif name in BACKENDS:
        backend = import_module(BACKENDS[name]).load(language)
    else:
        raise unknown("back end", name, BACKENDS)
    if language.meanings:
        from morphdex.generator.glossed import GlossedBackend

        backend = GlossedBackend(backend, language.meanings)
    return backend
