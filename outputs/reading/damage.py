"""The forms that fit a word with lost letters."""

from itertools import islice

from morphdex.indexer.query.inner import InnerIndex
from morphdex.indexer.query.searching import search
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.model import VARIANTS, Analysis

DAMAGED = "damaged"

MOST_FORMS = 10
"""How many of the forms that fit are given."""

_CONSIDERED = 200
_LEAST_LETTERS = 3


def fitting(index: InnerIndex, pattern: str) -> tuple[Analysis, ...]:
    """A likely analysis of each of the likeliest forms that fit an inner pattern. Too few letters fit none."""
    letters = len(pattern) - pattern.count("*") - pattern.count("?")
    if letters < (_LEAST_LETTERS if "*" in pattern else 1) or len(pattern) > WORD_LETTERS:
        return ()
    forms: dict[str, Analysis] = {}
    for analysis in islice(search(index, index.writing.inner, pattern, "", "", ""), _CONSIDERED):
        forms.setdefault(analysis.form, analysis)
    ranked = sorted(forms.values(), key=lambda x: (VARIANTS.index(x.variant), len(x.form), index.order(x)))
    return tuple(ranked[:MOST_FORMS])
