"""Take an analysis such as `cat+N+Pl` or `cat<n><pl>` apart. The lemma is what stands before its first tag."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING
from unicodedata import is_normalized, normalize

from morphdex.lexicon.imports.source import Skipped, table_of
from morphdex.lexicon.imports.tags import named_tags

if TYPE_CHECKING:
    import pyarrow as pa

TAG = "\x1e"
"""Stands before each symbol of a transducer that is a tag."""

_SPELLED_TAG = re.compile(r"(?<=.)(?:\+\w|<\w+>|\[\w[^\]]*\])")
_LEADING_TAGS = re.compile(rf"(?:{TAG}(?:<[^>]*>|\[[^\]]*\]|[^{TAG}+]+\+))+")
_NEXT_WORD = re.compile(r"(?<=>)[+#]")
_APERTIUM = {
    "prs": (("Mood", "Sub"), ("Tense", "Pres")),
    "ind": (("Definite", "Ind"),),
    "pos": (("Poss", "Yes"),),
}
_OTHERS = {"ind": (("Mood", "Ind"),), "prfprc": (("VerbForm", "Part"), ("Tense", "Past"))}


def pair_table(pairs: Sequence[tuple[str, str]], skipped: Skipped) -> "pa.Table":
    """Pairs of a form and an analysis, as rows."""
    rows = []
    for form, analysis in pairs:
        if not is_normalized("NFC", form + " " + analysis):
            form, analysis = normalize("NFC", form), normalize("NFC", analysis)
        lemma, _, tags = analysis.partition(TAG)
        if not lemma or not tags:
            lemma, tags = _split(analysis)
        if form:
            rows.append((form, lemma or form, "", *_described(tags), "standard"))
        else:
            skipped.add("analyses without a form", analysis.replace(TAG, ""))
    return table_of(rows)


def _split(analysis: str) -> tuple[str, str]:
    """For tags that come before the lemma, or that are spelled letter by letter."""
    before = found[0] if (found := _LEADING_TAGS.match(analysis)) else ""
    rest = analysis.removeprefix(before)
    end = rest.index(TAG) if TAG in rest else found.start() if (found := _SPELLED_TAG.search(rest)) else None
    lemma = rest[:end]
    return lemma, (before.removesuffix("+") if lemma else before) + rest.removeprefix(lemma)


@lru_cache(1 << 16)
def _described(tags: str) -> tuple[str, str, str]:
    """The path, part of speech and features. Apertium's `<pr>+el<det>` is two words, of which the first counts."""
    path = tags.replace(TAG, "").removeprefix("+")
    own = _NEXT_WORD.split(path)[0].rpartition("#")[2]
    names = re.findall(r"\w+", tags.replace(TAG, " ") if own == path else own)
    return path.replace("=", ":"), *named_tags(names, _APERTIUM if path.startswith("<") else _OTHERS)
