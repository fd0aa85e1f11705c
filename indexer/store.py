"""The reader of an index file. Everything here is in the inner spelling."""

import json
import zlib
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import ducer

from morphdex.indexer.container import Container
from morphdex.lexicon.errors import unknown
from morphdex.lexicon.language import Credit, Language
from morphdex.lexicon.manifest import Manifest
from morphdex.lexicon.model import VARIANTS, Analysis, Lexeme
from morphdex.lexicon.writing import writing_for

if TYPE_CHECKING:
    import pyarrow as pa

    from morphdex.generator.backend import Backend


class Counts(NamedTuple):
    """How much an index holds."""

    forms: int
    analyses: int
    lexemes: int


class Store:
    """Forms and their analyses, exactly as the shards had them."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._file = Container(path)
        about = json.loads(bytes(self._file.section("about")))
        self.manifest = Manifest(**about["manifest"])
        self.name = self.manifest.name
        self.credits = tuple(Credit(*credit) for credit in about["credits"])
        self.lexicons: tuple[str, ...] = tuple(about["lexicons"])
        self.parts: tuple[str, ...] = tuple(about["parts"])
        self.counts = Counts(*about["counts"])
        self.writing = writing_for(self.manifest.writing)
        self._forms = ducer.Map(self._file.section("forms"))
        self._rows = self._file.section("rows").cast("i")
        self._texts, lexemes, ranks = json.loads(zlib.decompress(self._file.section("texts")))
        self._lexemes = {row[0]: Lexeme(*row) for row in lexemes}
        self._path_ranks: dict[str, int] = dict(zip(self._texts[3], ranks, strict=True))

    def get(self, form: str) -> tuple[Analysis, ...]:
        """The analyses of exactly this form, best first."""
        start, count = divmod(self._forms.get(form.encode(errors="replace"), 0), 1 << 16)
        return tuple(
            Analysis(
                form, *(t[n] for t, n in zip(self._texts, self._rows[7 * row : 7 * row + 7], strict=True))
            )
            for row in range(start, start + count)
        )

    def has(self, form: str) -> bool:
        """Whether this is exactly a form."""
        return form.encode(errors="replace") in self._forms

    def has_prefix(self, prefix: str) -> bool:
        """Whether a form begins with, or is, this text."""
        return (self.next_form(prefix) or "\0").startswith(prefix)

    def next_form(self, text: str) -> str | None:
        """The first form that is not before a text, in the order of code points."""
        return next(self.forms(start=text), None)

    def forms(self, prefix: str = "", start: str = "") -> Iterator[str]:
        """The forms with a prefix, from `start` on, in the order of code points."""
        for key, _ in self._forms.range(ge=max(prefix, start).encode(), lt=prefix.encode() + b"\xff"):
            yield key.decode()

    def form_batches(self) -> Iterator["pa.Array"]:
        """All forms in order, as Arrow arrays of bounded size."""
        import pyarrow as pa

        forms = self.forms()
        while batch := list(islice(forms, 100_000)):
            yield pa.array(batch, pa.string())

    def batches(self) -> Iterator["pa.Table"]:
        """All rows, by form and then best first, as tables of bounded size. No form is in two tables."""
        from morphdex.generator.schema import table_of

        for forms in self.form_batches():
            yield table_of([row for form in forms.to_pylist() for row in self.get(form)])

    def lexemes(self) -> Iterator[Lexeme]:
        """Every lexeme."""
        return iter(self._lexemes.values())

    def lexeme(self, name: str) -> Lexeme:
        """The lexeme of this name, or an error."""
        if name not in self._lexemes:
            raise unknown("lexeme", name, ())
        return self._lexemes[name]

    def lexemes_of(self, lemma: str) -> tuple[Lexeme, ...]:
        """The lexemes that have this lemma or name, by rank."""
        found = (lexeme for lexeme in self.lexemes() if lemma in (lexeme.lemma, lexeme.name))
        return tuple(sorted(found, key=lambda lexeme: lexeme.rank))

    def cost(self, analysis: Analysis) -> int:
        """How unlikely a reading is, whatever its variant: the rank of its lexeme plus that of its path."""
        return self._lexemes[analysis.lexeme].rank + self._path_ranks[analysis.path]

    def order(self, analysis: Analysis) -> tuple[int, int]:
        """The key by which readings are sorted."""
        return VARIANTS.index(analysis.variant), self.cost(analysis)

    def sizes(self) -> dict[str, int]:
        """The bytes in each section of the file."""
        return self._file.sizes()

    def verify(self) -> None:
        """Read the whole file, and raise an error if any of it is damaged."""
        for name in self.sizes():
            self._file.section(name)

    @cached_property
    def language(self) -> Language:
        """The grammar and lexicons that the index was built from."""
        return Language.from_bytes(bytes(self._file.section("language")))

    @cached_property
    def backend(self) -> "Backend":
        """The language, loaded."""
        from morphdex.generator.backend import load_backend

        return load_backend(self.language)

    def close(self) -> None:
        """Release the file."""
        self._forms = self._rows = None
        self._file.close()
