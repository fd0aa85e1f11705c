"""Find the words of a text that an index does not know."""

import os
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from typing import IO, Any

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.arguments import several
from morphdex.lexicon.errors import MorphdexError, notice, unknown
from morphdex.lexicon.files.text import decode, is_unicode, read_bytes
from morphdex.lexicon.model import VARIANTS
from morphdex.outputs.documents.conventions import settings_for
from morphdex.outputs.documents.destinations import chosen_format, destination, output_path
from morphdex.outputs.documents.editions import Editor
from morphdex.outputs.documents.sources import Source, documents, forms_of, listed_sources
from morphdex.outputs.reading.running import RunningText
from morphdex.outputs.spelling import reports
from morphdex.outputs.spelling.findings import Checked, Unknown
from morphdex.outputs.spelling.judging import Judge
from morphdex.outputs.spelling.verdicts import Verdicts

__all__ = ["Checker", "Unknown", "read_word_list"]

Sources = Source | Iterable[Source]


class Checker:
    """Checks texts against an index. Each distinct word is looked up, and gets its suggestions, only once.

    A word passes if it has an analysis of one of `variants` (by default any), or is one of `words`. Sandhi,
    compounds and agreement are read too, with `model`, unless tokens are to be `isolated`. `markup` and
    `encoding` say how files are read.
    """

    def __init__(
        self,
        index: Index,
        *,
        variants: Collection[str] | None = (),
        words: Iterable[str] | None = (),
        suggestions: int = 5,
        isolated: bool = False,
        model: str | os.PathLike[str] | None = None,
        markup: str = "auto",
        encoding: str | None = None,
    ) -> None:
        self._store, self._model = InnerIndex.of(index), model
        variants, words = several(variants, "variants"), several(words, "words")
        for variant in sorted(set(map(str, variants)).difference(VARIANTS)):
            raise unknown("variant", variant, VARIANTS)
        if not all(isinstance(word, str) for word in words):
            raise MorphdexError("words takes the words themselves, not the path of their file")
        if not isinstance(suggestions, int) or suggestions < 0:
            raise MorphdexError(
                f"the number of suggestions cannot be negative or missing, as {suggestions!r} is"
            )
        self._running = RunningText(self._store)
        self._running.conventions.variants.clear()  # Both readings of a variant are checked where they stand.
        settings = settings_for(self._store, self._running.conventions, markup, encoding)
        self._settings = settings._replace(block_bytes=1 << 20)
        verdicts = Verdicts(index, self._running, variants, words, isolated)
        self._judge = Judge(index, self._running, verdicts, suggestions, isolated, model)

    def check(self, sources: Sources) -> Iterator[Unknown]:
        """The unknown words of files, in order. Columns count the characters of the composed (NFC) line."""
        checked = self._checked(listed_sources(sources))
        return (word for stretch in checked for word in stretch.unknowns(self._judge.advice))

    def summary(self, sources: Sources) -> list[tuple[int, Unknown]]:
        """How often each unknown word occurs, and its first place; the most frequent first."""
        return self._summary(self._checked(sources))

    def report(
        self,
        sources: Sources,
        output: str | os.PathLike[str] | IO[Any],
        format: str | None = None,
        *,
        summary: bool = False,
    ) -> int:
        """Write the unknown words as text, html, xlsx, csv, tsv, json or jsonl, and return their number.

        The format is by default the output's suffix.
        """
        path, sources = output_path(output), listed_sources(sources)
        format = chosen_format(format, path, reports.FORMATS)
        checked, report = (
            self._checked(sources, path),
            reports.Report(self._store, self._judge.advice, format),
        )
        with destination(output, [*sources, self._model], "A workbook" * (format == "xlsx")) as file:
            return (
                report.write_summary(self._summary(checked), file) if summary else report.write(checked, file)
            )

    def _checked(self, sources: Sources, output: Path | None = None) -> Iterator[Checked]:
        for document in documents(sources, self._settings, output):
            passages = forms_of(document) if document.kind == "conllu" else document.passages
            self._judge.damaged = 0
            editor = Editor(self._running.conventions, self._store.characters)
            for number, edited in enumerate(map(editor.edited, passages)):
                yield Checked(document.name, not number, edited, self._judge.findings(edited))
            if count := self._judge.damaged:
                notice(f"{document.name}: words with lost letters are not checked ({count:,} here)")

    def _summary(self, checked: Iterable[Checked]) -> list[tuple[int, Unknown]]:
        counts, firsts = Counter[str](), dict[str, Unknown]()
        for stretch in checked:
            cases = stretch.findings.cases
            for number, line, column, place, start, end in stretch.rows():
                counts[word := cases[number].word] += 1
                if word not in firsts:
                    advice = self._judge.advice(cases[number])
                    firsts[word] = Unknown(stretch.file, line, column, word, *advice).at(place, start, end)
        return [(count, firsts[word]) for word, count in counts.most_common()]


def read_word_list(path: str | os.PathLike[str], encoding: str | None = None) -> list[str]:
    """The lines of a personal word list, without the comments that `#` begins."""
    data = read_bytes(Path(path))
    text = decode(data, os.fspath(path), None if is_unicode(data) else encoding)
    return [line.partition("#")[0] for line in text.split("\n")]
