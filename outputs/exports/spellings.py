"""The other correct ways to write forms, for programs that can only compare a word with a list."""

from collections.abc import Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.arrays import Integers

_MOST_PAIRS = 6
"""Each pair can double the spellings of a form, so a form is respelt by only so many."""


def respelled(forms: pa.Array, pairs: Iterable[tuple[str, str]]) -> tuple[pa.Array, Integers]:
    """Inner forms and then their other spellings, with the row that each spells.

    A pair is letters and another way to write them. Within one spelling it applies everywhere or nowhere.
    """
    rows = np.arange(len(forms))
    for letters, written in sorted(pairs, key=lambda pair: -len(pair[0])):
        found = pc.match_substring(forms, letters).to_numpy(zero_copy_only=False)
        found &= np.bincount(rows)[rows] < 1 << _MOST_PAIRS
        forms = pa.concat_arrays([forms, pc.replace_substring(forms.filter(found), letters, written)])
        rows = np.concatenate([rows, rows[found]])
    return forms, rows
