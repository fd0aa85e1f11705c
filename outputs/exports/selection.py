"""What an export holds: the rows that pass its filters, their script, and the credits of their data."""

import re
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from typing import TypeVar

import pyarrow as pa
import pyarrow.compute as pc
from tqdm import tqdm

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.arguments import several
from morphdex.lexicon.errors import MorphdexError, notice, unknown
from morphdex.lexicon.model import VARIANTS
from morphdex.outputs.exports.earlier import SIGNATURE

_Batch = TypeVar("_Batch", pa.Table, pa.Array)


class Selection:
    """The part of an index that is exported. An empty filter lets everything pass."""

    def __init__(
        self,
        index: Index,
        variants: Collection[str],
        upos: Collection[str],
        progress: bool = False,
        running_text: bool = False,
    ) -> None:
        self.inner = store = InnerIndex.of(index)
        self.writing, self._progress = store.writing, progress
        self.running_text = running_text
        self.script = index.script or self.writing.scripts[0]
        usual = self.script == self.writing.scripts[0]
        self.name = re.sub(r"[^\w-]", "_", store.name if usual else f"{store.name}-{self.script}")
        self.title = one_line(store.manifest.title or store.name) + ("" if usual else f" ({self.script})")
        labels = {(tag[3], tag[1]) for tag in store.decoder.tags}
        self.filters = {
            "variant": _chosen("variant", variants, VARIANTS),
            "upos": _chosen("part of speech", upos, {part for _, part in labels}),
        }
        wanted, parts = self.filters.values()
        if not any(v in (wanted or [v]) and part in (parts or [part]) for v, part in labels):
            raise MorphdexError(f"there is nothing to export: no analysis is {self._kept() or 'listed'}")

    def tables(self) -> Iterator[pa.Table]:
        """The rows in the inner spelling, by form and then best first. No form is in two tables."""
        for table in self.counted(self.inner.batches(), "Reading", self.inner.counts.analyses):
            for field, labels in self.filters.items():
                if labels:
                    table = table.filter(pc.is_in(table[field], pa.array(labels)))
            if len(table):
                yield table

    def forms(self) -> Iterator[pa.Array]:
        """The distinct forms of `tables`."""
        if any(self.filters.values()):
            return (table["form"].unique() for table in self.tables())
        return self.counted(self.inner.form_batches(), "Reading", self.inner.counts.forms)

    def written(self, texts: pa.Array | pa.ChunkedArray) -> pa.Array:
        """Inner texts in the script of the export. Each distinct one is converted once."""
        distinct = encoded(texts)
        words = distinct.dictionary
        if self.script != self.writing.inner and len(words):
            lines = self.writing.write("\n".join(words.to_pylist()), self.script)
            words = pc.split_pattern(pa.array([lines]), "\n").flatten()
        return words.take(distinct.indices)

    def sort_keys(self, texts: pa.Array | pa.ChunkedArray) -> pa.Array:
        """For inner texts, strings that sort in the language's alphabetical order, also before a space."""
        distinct, key = encoded(texts), self.writing.sort_key
        keys = [key(text).hex() for text in distinct.dictionary.to_pylist()]
        return pa.array(keys, pa.string()).take(distinct.indices)

    def notice(self) -> list[str]:
        """Lines that say what the export is, where its data comes from, and on what terms."""
        lines = [f"{self.title}, {SIGNATURE}."]
        if self._kept():
            lines.append(f"It has only analyses that are {self._kept()}.")
        if self.running_text:
            lines.append("It also accepts words as sandhi leaves them, and compounds.")
        for part, credit, licence, url in self.inner.credits:
            lines += ["", part, *filter(None, (credit, f"Licence: {licence or 'none stated'}", url))]
        return list(map(one_line, lines))

    def write_notice(self, folder: Path) -> None:
        """Put the notice into a file of its own."""
        (folder / f"{self.name}.license").write_bytes("\n".join([*self.notice(), ""]).encode())

    def counted(self, batches: Iterable[_Batch], title: str, total: int) -> Iterator[_Batch]:
        """The same batches, with a progress bar if one is wanted and standard error is a terminal."""
        shape = "{desc} {percentage:3.0f}% {bar} {elapsed}, {remaining} to go"
        hidden = None if self._progress else True
        with tqdm(desc=title, total=total, bar_format=shape, leave=False, disable=hidden) as bar:
            for batch in batches:
                yield batch
                bar.update(len(batch))

    def left_out(self, count: int, reason: str) -> None:
        """Tell the user of forms that the format cannot hold."""
        if count:
            notice(f"Left out {count:,} {'form' if count == 1 else 'forms'}: {reason}")

    def _kept(self) -> str:
        return ", and ".join(" or ".join(labels) for labels in self.filters.values() if labels)


def encoded(column: pa.Array | pa.ChunkedArray) -> pa.DictionaryArray:
    """A column as one array of numbers into a dictionary."""
    return (column.combine_chunks() if isinstance(column, pa.ChunkedArray) else column).dictionary_encode()


def one_line(text: str) -> str:
    """Text without line breaks, tabs and control characters, which would end a field or are no XML."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]+", " ", text).strip()


def _chosen(kind: str, names: Collection[str], valid: Collection[str]) -> list[str]:
    known = {name.casefold(): name for name in valid}
    names = several(names, kind)
    for name in names:
        if name.casefold() not in known:
            raise unknown(kind, name, valid)
    return sorted({known[name.casefold()] for name in names})
