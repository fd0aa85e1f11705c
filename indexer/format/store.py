"""The reader of an index file. Everything here is exact, and in the inner spelling."""

import json
import zlib
from collections.abc import Iterator
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import ducer

from morphdex.indexer.format.assembling import Assembler
from morphdex.indexer.format.automaton import Automaton
from morphdex.indexer.format.catalogue import Catalogue
from morphdex.indexer.format.container import Container
from morphdex.indexer.format.decoding import Decoder
from morphdex.indexer.format.forms import Forms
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
    """Forms and their analyses, as the shards had them. Threads may share one."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.file = file = Container(path)
        with file.reading():
            about = json.loads(zlib.decompress(file.section("about")))
            self.manifest = Manifest(**about["manifest"])
            self.name = self.manifest.name
            self.credits = tuple(Credit(*credit) for credit in about["credits"])
            self.lexicons: tuple[str, ...] = tuple(about["lexicons"])
            self.parts: tuple[str, ...] = tuple(about["parts"])
            self.counts = Counts(*about["counts"])
            self.characters: str = about["characters"]
            """Each character that occurs in a form."""
            self.writing = writing_for(self.manifest.writing)
            self._map: Any = ducer.Map(file.section("forms"))
            """Each form in UTF-8, with the number that `decoder` reads."""
            self.automaton = Automaton(file.section("forms"))
            self.form_set = Forms(file.section("forms"))
            self.decoder = Decoder(file)
            self.assembler = Assembler(self.decoder)
            self.catalogue = Catalogue(file)
        self._lexeme_rank = lru_cache(1 << 16)(self.catalogue.rank)
        self._path_rank = lru_cache(1 << 16)(self._find_path_rank)

    def get(self, form: str) -> tuple[Analysis, ...]:
        """The analyses of exactly this form, best first."""
        try:
            value = self.form_set.value(form)
            return () if value < 0 else self.assembler.analyses(form, value)
        except BaseException as error:
            raise self.file.explained(error) from None

    def has(self, form: str) -> bool:
        """Whether this is exactly a form."""
        try:
            return self.form_set.value(form) >= 0
        except BaseException as error:
            raise self.file.explained(error) from None

    def has_prefix(self, prefix: str) -> bool:
        """Whether a form is, or begins with, this text."""
        try:
            return self.form_set.begins(prefix)
        except BaseException as error:
            raise self.file.explained(error) from None

    def forms(self, prefix: str = "", start: str = "") -> Iterator[str]:
        """The forms with a prefix, from `start` on, in the order of code points."""
        return (form for form, _ in self.entries(prefix, start))

    def entries(
        self, prefix: str = "", start: str = "", stop: str | None = None
    ) -> Iterator[tuple[str, int]]:
        """Forms with their values: those with a prefix, from `start` to before `stop`."""
        first, begun = (text.encode("utf-8", "surrogatepass") for text in (max(prefix, start), prefix))
        end = begun + b"\xff" if stop is None else min(begun + b"\xff", stop.encode())
        try:
            for key, value in self._map.range(ge=first, lt=end):
                yield key.decode(), value
        except BaseException as error:
            raise self.file.explained(error) from None

    def form_batches(self) -> Iterator["pa.Array"]:
        """All forms in order, as Arrow arrays of bounded size."""
        from morphdex.indexer.format.scanning import form_arrays

        with self.file.reading():
            yield from form_arrays(self._map.keys())

    def batches(self) -> Iterator["pa.Table"]:
        """All rows, by form and then best first, as tables of bounded size. No form is in two tables."""
        from morphdex.indexer.format.scanning import row_tables

        with self.file.reading():
            yield from row_tables(self._map.keys(), self._map.values(), self.decoder)

    def lexemes(self) -> Iterator[Lexeme]:
        """Every lexeme, by name."""
        return iter(self.catalogue)

    def lexeme(self, name: str) -> Lexeme:
        """The lexeme of this name, or an error."""
        if lexeme := self.catalogue.named(name):
            return lexeme
        raise unknown("lexeme", name, ())

    def lexemes_of(self, lemma: str) -> tuple[Lexeme, ...]:
        """The lexemes that have this lemma or name, by rank. The first call reads all lexemes."""
        found = map(self.catalogue.named, {lemma, *self.catalogue.lemmas.get(lemma, ())})
        return tuple(sorted(filter(None, found), key=lambda lexeme: (lexeme.rank, lexeme.name)))

    def rows_of(self, lexeme: str) -> Iterator[Analysis]:
        """The rows of the lexeme with this name, by form. Only its zones are read."""
        with self.file.reading():
            for start, stop in self.catalogue.spans([lexeme]):
                for form, value in self.entries("", start, stop):
                    yield from (row for row in self.assembler.analyses(form, value) if row.lexeme == lexeme)

    def ranks(self, analysis: Analysis) -> tuple[int, int]:
        """How unlikely the lexeme of a reading is, and how unlikely its path."""
        return self._lexeme_rank(analysis.lexeme), self._path_rank(analysis.path)

    def cost(self, analysis: Analysis) -> int:
        """How unlikely a reading is, whatever its variant."""
        return sum(self.ranks(analysis))

    def order(self, analysis: Analysis) -> tuple[int, int]:
        """The key by which readings are sorted."""
        return VARIANTS.index(analysis.variant), self.cost(analysis)

    def sizes(self) -> dict[str, int]:
        """The bytes in each section of the file."""
        return self.file.sizes()

    def verify(self) -> None:
        """Decode the whole file, and raise an error unless it holds all that it says it does."""
        self.file.check()
        analyses = sum(map(len, self.batches()))
        found = Counts(sum(map(len, self.form_batches())), analyses, sum(1 for _ in self.catalogue))
        for kind, counted, stated in zip(Counts._fields, found, self.counts, strict=True):
            if counted != stated:
                raise self.file.damaged(f"it holds {counted:,} {kind} instead of {stated:,}")
        if self.language.manifest != self.manifest:
            raise self.file.damaged("it carries the grammar of another language")

    @cached_property
    def language(self) -> Language:
        """The grammar and lexicons that the index was built from."""
        from lzma import LZMAError

        with self.file.reading():
            try:
                return Language.from_bytes(bytes(self.file.section("language")))
            except LZMAError:
                raise self.file.damaged("its grammar cannot be unpacked") from None

    @cached_property
    def backend(self) -> "Backend":
        """The language, loaded."""
        from morphdex.generator.backend import load_backend

        return load_backend(self.language, self)

    def close(self) -> None:
        """Release the file."""
        self._map = self.automaton = self.form_set = None  # type: ignore[assignment]
        self.file.close()

    def _find_path_rank(self, path: str) -> int:
        tag = self.decoder.tags.find(path)
        return int(tag[-1]) if tag else 0
