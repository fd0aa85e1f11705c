"""A word on each line. A count before or after it, as frequency lists have, is passed over."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING

from morphdex.lexicon.imports.source import Options, Skipped, Source, table_of
from morphdex.lexicon.imports.streams import Input, Lines, locale_of
from morphdex.lexicon.limits import WORD_LETTERS

if TYPE_CHECKING:
    import pyarrow as pa

_COUNTED = re.compile(r"\d+\s+(\S.*)|(.*?\S)\s*[\t ,;]\s*\d+(?:[.,]\d+)?")
_EDGES = " \t\u00a0\u200b\u200e\u200f\u2060"


def has_counts(file: Input) -> bool:
    """Whether nearly all of the first lines are a word and a number."""
    found = [_COUNTED.fullmatch(line.strip()[:WORD_LETTERS]) for _, line in islice(file.head.numbered(), 200)]
    return sum(not re.search("[\t,;]", x[1] or x[2]) for x in found if x) > 0.8 * len(found)


def load(file: Input, options: Options) -> Source:
    reader = partial(_read, has_counts(file))
    return Source("word list", file.blocks(), reader, 3 * file.rows, locale=locale_of(file.name))


def _read(is_counted: bool, lines: Lines, skipped: Skipped) -> Iterator["pa.Table"]:
    rows = []
    for number, line in lines.numbered():
        word = line.strip(_EDGES).rstrip(",;")
        if is_counted and len(word) <= WORD_LETTERS and (found := _COUNTED.fullmatch(word)):
            word = found[1] or found[2]
        if len(word) > 2 and word[0] == word[-1] == '"':
            word = word[1:-1].replace('""', '"').strip()
        if word.startswith("#"):
            skipped.add("comments", word, number)
        elif "\t" in word:
            skipped.add("lines with several cells", word, number)
        elif word:
            rows.append((word, word, "", "", "", "", "standard"))
    yield table_of(rows)
