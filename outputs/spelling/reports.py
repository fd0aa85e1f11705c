"""The findings of `check` as lines of text, a web page, a table or JSON."""

import json
import re
from collections.abc import Iterable, Iterator
from html import escape
from typing import Any, BinaryIO

import numpy as np

from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.documents import pages
from morphdex.outputs.documents.spreadsheets import csv_cell, tsv_cell, write_workbook
from morphdex.outputs.spelling.findings import Advice, Checked, Unknown

FORMATS = ("text", "html", "xlsx", "csv", "tsv", "json", "jsonl")

_COLUMNS = (*Unknown._fields, "place", "start", "end")
_LEGEND = (
    "A <mark>marked word</mark> was not accepted. "
    '<span class="advice">[After it: why, and what it may stand for.]</span>'
)


class Report:
    """Each way of writing returns the number of words that it has reported."""

    def __init__(self, index: InnerIndex, advice: Advice, format: str) -> None:
        self._advice, self._format, self._shown = advice, format, index.writing.shown
        self._title, self._language = (
            index.manifest.title or index.name,
            index.manifest.locale.partition("_")[0],
        )
        self._count = 0

    def write(self, checked: Iterable[Checked], file: BinaryIO) -> int:
        """Every wrong word at its place."""
        stretches = self._counted(checked)
        if self._format == "text":
            _send(map(self._lines, stretches), file)
        elif self._format == "html":
            self._write_page(map(self._marked_text, stretches), file)
        else:
            self._write_rows(
                ([x.as_row() for x in some.unknowns(self._advice)] for some in stretches), _COLUMNS, file
            )
        return self._count

    def write_summary(self, summary: list[tuple[int, Unknown]], file: BinaryIO) -> int:
        """Each wrong word once, after its count."""
        if self._format == "text":
            _send(["".join(f"{count:7} {x.word}{self._told(*x[4:])}\n" for count, x in summary)], file)
        elif self._format == "html":
            marks = ((f"{count:,} ×", self._mark(*x[3:])) for count, x in summary)
            self._write_page((pages.passage_html(*mark, self._language) for mark in marks), file)
        else:
            self._write_rows(
                [[{**x.as_row(), "count": count} for count, x in summary]], (*_COLUMNS, "count"), file
            )
        return sum(count for count, _ in summary)

    def _counted(self, checked: Iterable[Checked]) -> Iterator[Checked]:
        for stretch in checked:
            self._count += len(stretch.findings.starts)
            yield stretch

    def _lines(self, stretch: Checked) -> str:
        """`file:line:column: word`, as editors read it. A place that says more than the line comes last."""
        told = [case.word + self._told(*self._advice(case)) for case in stretch.findings.cases]
        return "".join(
            [
                f"{stretch.file}:{line}:{column}: {told[case]}"
                + ("\n" if place == f"line {line}" else f"  [{place}]\n")
                for case, line, column, place, _, _ in stretch.rows()
            ]
        )

    def _told(self, suggestions: tuple[str, ...], problem: str) -> str:
        text = f" ({problem})" if problem else ""
        return f"{text} -> {', '.join(map(self._shown, suggestions))}" if suggestions else text

    def _mark(self, word: str, suggestions: tuple[str, ...], problem: str) -> str:
        told = self._told(suggestions, problem).replace("->", "→").strip()
        return f"<mark>{escape(word)}</mark>" + f' <span class="advice">[{escape(told)}]</span>' * bool(told)

    def _marked_text(self, stretch: Checked) -> str:
        text, (starts, ends, numbers, cases) = stretch.edited.text, stretch.findings
        lines = np.array([found.span() for found in re.finditer(r"\S[^\n]*", text)], np.int64).reshape(-1, 2)
        place, places, _ = stretch.edited.places_of(lines[:, 0], lines[:, 0] + 1)
        flagged = list(zip(starts.tolist(), ends.tolist(), numbers.tolist(), strict=True))[::-1]
        html, named, at = [pages.heading(stretch.file)] * stretch.opens, "", 0
        for (first, last), number in zip(lines.tolist(), place.tolist(), strict=True):
            pieces, at = [], max(at, first)
            while flagged and flagged[-1][0] < last:
                start, end, case = flagged.pop()
                pieces += [escape(text[at:start]), self._mark(text[start:end], *self._advice(cases[case]))]
                at = end
            content = " ".join("".join([*pieces, escape(text[at:last])]).split())
            html.append(
                pages.passage_html(places[number] * (places[number] != named), content, self._language)
            )
            named = places[number]
        return "".join(html)

    def _write_page(self, pieces: Iterable[str], file: BinaryIO) -> None:
        _send([pages.page_head(f"{self._title}: spelling", _LEGEND)], file)
        _send(pieces, file)
        _send([pages.TAIL], file)

    def _write_rows(
        self, batches: Iterable[list[dict[str, Any]]], columns: tuple[str, ...], file: BinaryIO
    ) -> None:
        if self._format == "jsonl":
            _send(("".join(json.dumps(x, ensure_ascii=False) + "\n" for x in rows) for rows in batches), file)
            return
        if self._format == "json":
            lines = ",\n".join(json.dumps(row, ensure_ascii=False) for rows in batches for row in rows)
            _send([f"[\n{lines}\n]\n"], file)
            return
        joined = (
            {**x, "suggestions": ", ".join(map(self._shown, x["suggestions"]))}
            for rows in batches
            for x in rows
        )
        table = (list(row.values()) for row in joined)
        if self._format == "xlsx":
            write_workbook(columns, table, file)
            return
        mark, separator, cell, end = (
            ("\ufeff", ",", csv_cell, "\r\n") if self._format == "csv" else ("", "\t", tsv_cell, "\n")
        )
        _send([mark + separator.join(columns) + end], file)
        _send((separator.join(cell(str(value)) for value in row) + end for row in table), file)


def _send(pieces: Iterable[str], file: BinaryIO) -> None:
    """Each piece is sent on at once, as a program at the other end of a pipe may be waiting for it."""
    for piece in pieces:
        file.write(piece.encode(errors="replace"))
        file.flush()
