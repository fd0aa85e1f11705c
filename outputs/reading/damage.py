"""The forms that fit a word with lost letters."""

import re
from itertools import islice, product

from morphdex.indexer.query.inner import InnerIndex
from morphdex.indexer.query.wildcards import Pattern
from morphdex.lexicon.model import VARIANTS, Analysis
from morphdex.outputs.reading.filling import Filler

DAMAGED = "damaged"

MOST_FORMS = 10
"""How many of the forms that fit are given."""

_LONGEST, _MOST_LOST, _STEPS, _CONSIDERED, _SPELLINGS = 80, 8, 200_000, 60, 8
_LEAST_LETTERS = 3


def fitting(index: InnerIndex, pattern: str) -> tuple[Analysis, ...]:
    """The first analysis of each likely form that fits an inner pattern. Too few letters fit none."""
    pattern = re.sub(r"\*+", "*", pattern)
    letters = len(pattern) - pattern.count("*") - pattern.count("?")
    if (
        letters < (_LEAST_LETTERS if "*" in pattern else 1)
        or len(pattern) > _LONGEST
        or pattern.count("*") > 4
    ):
        return ()
    forms: dict[str, None] = {}
    has_digraphs = any(len(letter) > 1 for letter in index.writing.alphabet)
    for spelling in islice(index.writing.spellings(pattern), _SPELLINGS):
        # The filler counts characters, and a lost letter may have two.
        pieces = [("?", "??") if x == "?" and has_digraphs else (x,) for x in spelling]
        matches = Pattern(spelling, index.writing).matches
        for chosen in islice(product(*pieces), _SPELLINGS):
            with index.file.reading():
                found = Filler(index.automaton, "".join(chosen), _STEPS, _CONSIDERED).forms(_MOST_LOST)
            forms |= dict.fromkeys(filter(matches, found))
    firsts = (analysis for form in forms for analysis in index.get(form)[:1])
    return tuple(
        sorted(firsts, key=lambda x: (VARIANTS.index(x.variant), len(x.form), index.cost(x)))[:MOST_FORMS]
    )
