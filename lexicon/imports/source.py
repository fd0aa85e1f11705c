"""What every format gives: a source in pieces, and a way to turn each piece into rows."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.language import SourceFile

if TYPE_CHECKING:
    import pyarrow as pa

COLUMNS = ("form", "lemma", "gloss", "path", "upos", "feats", "variant")
"""The fields of an analysis but the lexeme, which is named once all rows of a lemma are together."""

PLACEHOLDERS = frozenset(("", "-", "--", "---", "–", "—", "―", "_", "?", "∅"))
"""What tables have where a word has no such form."""

REFERENCE = "\x1f"
"""The gloss of a row that only points to a lemma, as "plural of mouse" does. Other rows outweigh it."""


class Options(NamedTuple):
    """What the user chose. `morphdex.import_source` explains each."""

    limit: int
    encoding: str | None = None
    depth: int | None = None
    surface: str | None = None
    language: str | None = None


class Skipped:
    """What was left out: for each reason how many, and the first one with its line."""

    def __init__(self) -> None:
        self.counts: dict[str, int] = {}
        self.examples: dict[str, tuple[int, str]] = {}

    def add(self, reason: str, example: str, line: int = 0, count: int = 1) -> None:
        """`reason` follows a number in the report, as in "3 rows without a form"."""
        self.counts[reason] = self.counts.get(reason, 0) + count
        if reason not in self.examples or (line, example) < self.examples[reason]:
            self.examples[reason] = line, example

    def update(self, other: "Skipped") -> None:
        """Add what another piece left out."""
        for reason, (line, example) in other.examples.items():
            self.add(reason, example, line, other.counts[reason])

    def report(self) -> Iterator[str]:
        """A line for each reason, the commonest first."""
        for reason in sorted(self.counts, key=lambda reason: (-self.counts[reason], reason)):
            line, example = self.examples[reason]
            shown = "".join(letter if letter.isprintable() else " " for letter in example[:50]).strip()
            first = ": ".join(filter(None, (f"line {line}" if line else "", shown and f"'{shown}'")))
            yield f"Left out, {reason}: {self.counts[reason]:,}" + (f" ({first})" if first else "")


Reader = Callable[[Any, Skipped], Iterable["pa.Table"]]
"""Turns a piece into tables of `COLUMNS`. Each worker gets one copy, so it must be fit for `pickle`."""


@dataclass
class Source:
    """A resource that has been recognised, and found to be within the limit."""

    kind: str
    """What it is, in words."""
    pieces: Iterable[tuple[Any, float]]
    """Each piece, with the share of the source that is done after it. They are made as they are asked for."""
    reader: Reader
    rows: int
    """About how many rows will come. It only decides how the work is divided."""
    is_grouped: bool = False
    """Whether all rows of a lemma are in one table, and make one lexeme."""
    locale: str = ""
    writing: Mapping[str, Any] = field(default_factory=dict)
    """The `[writing]` table of the manifest."""
    files: tuple[SourceFile, ...] = ()
    """What `derive` needs of the source."""
    credit: str = ""
    licence: str = ""
    notices: list[str] = field(default_factory=list)
    skipped: Skipped = field(default_factory=Skipped)


def table_of(rows: Sequence[Sequence[str]]) -> "pa.Table":
    """Rows with the fields of `COLUMNS`, as a table."""
    import pyarrow as pa

    columns = zip(*rows, strict=True) if rows else [()] * len(COLUMNS)
    return pa.table([pa.array(column, pa.string()) for column in columns], COLUMNS)


def coded(texts: Sequence[str], numbers: object) -> "pa.DictionaryArray":
    """A column with the text of each of these numbers, which stores each text once."""
    import pyarrow as pa

    return pa.array(texts, pa.string()).dictionary_encode().take(numbers)


def too_large(rows: int | None, limit: int, file: str, advice: str = "") -> MorphdexError:
    """The refusal of a source that would give about so many rows; None if it is not known how many more."""
    size = f"about {int(float(f'{rows:.2g}')):,} analyses or more, past" if rows else "more analyses than"
    cause = f"this would expand to {size} the limit of {limit:,}"
    return MorphdexError(f"{cause}; raise --limit{advice and ', or '}{advice}", Place(file))
