"""The back end of an imported language. It has no grammar, so it answers from the rows that are stored."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from morphdex.generator.backend import StoredRows, Task
from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.imports.hunspell.affix_file import read_affix_file
from morphdex.lexicon.imports.hunspell.files import AFFIXES
from morphdex.lexicon.imports.hunspell.steps import Steps
from morphdex.lexicon.imports.tags import school_order
from morphdex.lexicon.language import Language
from morphdex.lexicon.model import VARIANTS, Analysis, Derivation, Lexeme, Paradigm, Rule, Segment, Step

if TYPE_CHECKING:
    import pyarrow as pa

    from morphdex.generator.shards import ShardFolder

LISTED = "listed"


class ImportedBackend:
    """See `Backend`. A lexeme has no sublexemes, and only a Hunspell dictionary has rules."""

    def __init__(self, language: Language, stored: StoredRows) -> None:
        self._language, self._stored = language, stored

    def tasks(self) -> Sequence[Task]:
        return ()

    def generate(self, task: str) -> Iterator["pa.Table"]:
        raise MorphdexError("an imported language has no grammar; run 'morphdex import' again")

    def notices(self) -> Sequence[str]:
        return ()

    def lexemes(self) -> Iterable[Lexeme]:
        return self._stored.lexemes()

    def path_rank(self, path: str) -> int:
        """A word that the source has as it stands comes before one that it makes with affixes."""
        return int(bool(path))

    def path_gloss(self, path: str) -> str:
        return ""

    def paradigm(self, lexeme: str, stem: str = "") -> Paradigm:
        if not (rows := sorted(self._stored.rows_of(lexeme), key=_place)):
            raise unknown("lexeme", lexeme, ())
        if stem:
            raise MorphdexError(f"an imported word has no sublexemes, so none is called '{stem}'")
        head = Lexeme(lexeme, rows[0].lemma, rows[0].gloss, max(row.upos for row in rows))
        return Paradigm(head, "", tuple(rows), ())

    def stem_of(self, analysis: Analysis) -> str:
        return ""

    def derive(self, analysis: Analysis, accents: bool = False) -> Derivation:
        if made := self._steps and self._steps.derive(analysis):
            return made
        step = Step(self._listed, (analysis.form,), analysis.path)
        return Derivation(analysis, (analysis.lemma,), (step,), (Segment(analysis.form, "lemma"),))

    def rule(self, name: str) -> Rule | None:
        if name == LISTED:
            return self._listed
        return self._steps.rule(name) if self._steps else None

    @property
    def _listed(self) -> Rule:
        return Rule(LISTED, f"The {self._language.manifest.grammar['source']} has this form")

    @cached_property
    def _steps(self) -> Steps | None:
        encoding = self._language.manifest.grammar.get("encoding")
        files = self._language.files(AFFIXES)
        return Steps(read_affix_file(files[0].data, AFFIXES, encoding)) if files else None


class _ShardRows:
    """Shards as `StoredRows`. No lexeme is in two of them."""

    def __init__(self, folder: "ShardFolder") -> None:
        self._folder = folder

    def lexemes(self) -> Iterator[Lexeme]:
        """The rows of a Hunspell stem may have several parts of speech; the lexeme has the last of these."""
        import pyarrow as pa

        columns = ["lexeme", "lemma", "gloss", "upos"]
        for table in self._tables(columns):
            heads = table.unify_dictionaries().group_by(columns, use_threads=False).aggregate([])
            texts = (heads[name].cast(pa.string()).to_pylist() for name in columns)
            yield from map(
                Lexeme._make, {row[0]: (*row, 0) for row in sorted(zip(*texts, strict=True))}.values()
            )

    def rows_of(self, lexeme: str) -> Iterator[Analysis]:
        for table in self._tables(list(Analysis._fields), [("lexeme", "=", lexeme)]):
            yield from (Analysis(**row) for row in table.to_pylist())

    def _tables(self, columns: list[str], filters: object = None) -> Iterator["pa.Table"]:
        import pyarrow.parquet as pq

        for shard in self._folder.shards():
            yield pq.read_table(
                shard,
                columns=columns,
                filesystem=self._folder.filesystem,
                filters=filters,
                read_dictionary=columns,
            )


def load(language: Language, stored: "StoredRows | ShardFolder") -> ImportedBackend:
    """The back end over an index, or over the shards that are to be packed into one."""
    return ImportedBackend(language, stored if isinstance(stored, StoredRows) else _ShardRows(stored))


def _place(row: Analysis) -> tuple[object, ...]:
    return school_order(row.feats), row.path, VARIANTS.index(row.variant), row.form
