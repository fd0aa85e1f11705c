"""What Apertium's `lt-expand` prints: `cats:cat<n><pl>`, with `:>:` or `:<:` for a pair of one direction."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from morphdex.lexicon.imports.source import Options, Skipped, Source
from morphdex.lexicon.imports.streams import Input, Lines
from morphdex.lexicon.imports.transducers.analyses import TAG, pair_table

if TYPE_CHECKING:
    import pyarrow as pa

PAIR = re.compile(r"((?:\\.|[^\\:]|^:)*):(?:[<>]:)?((?:\\.|[^\\<])*)(<.*)?")
_ESCAPED = re.compile(r"\\(.)")


def load(file: Input, options: Options) -> Source:
    return Source("list from lt-expand", file.blocks(), _read, file.rows)


def _read(lines: Lines, skipped: Skipped) -> Iterator["pa.Table"]:
    forms, analyses = [], []
    for number, line in lines.numbered():
        if "__REGEXP__" in line:
            skipped.add("regular expressions", line, number)
        elif found := PAIR.fullmatch(line):
            form, lemma, tags = (_ESCAPED.sub(r"\1", x) if "\\" in x else x for x in found.groups(""))
            forms.append(form)
            analyses.append(lemma + TAG + tags)
        else:
            skipped.add("lines that are not a form, a colon and an analysis", line, number)
    yield pair_table(forms, analyses, skipped)
