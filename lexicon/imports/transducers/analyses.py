"""Take an analysis such as `cat+N+Pl` or `cat<n><pl>` apart. The lemma stands before the first tag."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING
from unicodedata import is_normalized, normalize

from morphdex.lexicon.imports.source import COLUMNS, Skipped, coded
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


def pair_table(forms: list[str], analyses: list[str], skipped: Skipped) -> "pa.Table":
    """Forms with their analyses, as rows. Lemmas and tags repeat, so each is worked on once."""
    import numpy as np
    import pyarrow as pa
    import pyarrow.compute as pc

    if not is_normalized("NFC", "\n".join(forms)):
        forms = [normalize("NFC", form) for form in forms]
    column = pa.array(analyses, pa.string())
    if not pc.all(pc.greater(pc.find_substring(column, TAG), 0)).as_py():
        column = pa.array(map(_with_lemma_first, forms, analyses), pa.string())
    halves = pc.split_pattern(column, TAG, max_splits=1)
    lemmas, tags = (pc.list_element(halves, half).dictionary_encode() for half in (0, 1))
    lemma = coded([normalize("NFC", text) for text in lemmas.dictionary.to_pylist()], lemmas.indices)
    described = [_described(normalize("NFC", text)) for text in tags.dictionary.to_pylist()]
    told = (coded([fields[field] for fields in described], tags.indices) for field in range(3))
    gloss, variant = (coded([text], np.zeros(len(forms), np.int32)) for text in ("", "standard"))
    table = pa.table([pa.array(forms, pa.string()), lemma, gloss, *told, variant], COLUMNS)
    if silent := forms.count(""):
        skipped.add("analyses without a form", analyses[forms.index("")].replace(TAG, ""), count=silent)
        return table.filter(pc.not_equal(table["form"], ""))
    return table


def _with_lemma_first(form: str, analysis: str) -> str:
    """For tags that come before the lemma, that are spelled letter by letter, or that are not there."""
    if analysis.find(TAG) > 0:
        return analysis
    before = found[0] if (found := _LEADING_TAGS.match(analysis)) else ""
    rest = analysis.removeprefix(before)
    end = rest.index(TAG) if TAG in rest else found.start() if (found := _SPELLED_TAG.search(rest)) else None
    lemma, tags = rest[:end], rest[len(rest[:end]) :]
    return f"{lemma or form}{TAG}{before.removesuffix('+') if lemma else before}{tags}"


@lru_cache(1 << 16)
def _described(tags: str) -> tuple[str, str, str]:
    """The path, part of speech and features. In Apertium's `<pr>+el<det>`, the first counts."""
    path = tags.replace(TAG, "").removeprefix("+")
    own = _NEXT_WORD.split(path)[0].rpartition("#")[2]
    names = re.findall(r"\w+", tags.replace(TAG, " ") if own == path else own)
    return path.replace("=", ":"), *named_tags(names, _APERTIUM if path.startswith("<") else _OTHERS)
