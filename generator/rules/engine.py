"""From lexemes and their paths to forms. `engine.pyx` is the compiled twin, with the same rows in order."""

from collections.abc import Iterable

import numpy as np
import pyarrow as pa

from morphdex.generator.rules.forms import Forms, make_forms
from morphdex.generator.rules.paths import Work, in_batches
from morphdex.lexicon.grammar.load import Grammar

_BATCH_PATHS = 10_000
"""So many words fit into the processor's cache."""


class Engine:
    """Uncompiled, the rules run in the arrays of `cascade.py`."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar

    def forms(self, work: Work) -> Forms:
        """Every variant of every path, under its most standard label."""
        parts, first_word = [], 0
        for batch in in_batches(work, _BATCH_PATHS):
            made = make_forms(self._grammar, batch)
            parts.append(made._replace(words=made.words + first_word))
            first_word += sum(len(paths) for _, paths in batch)
        words, forms, variants = zip(*parts, strict=True)
        return Forms(np.concatenate(words), pa.concat_arrays(forms), np.concatenate(variants))

    def matching_rules(self, batches: Iterable[Work]) -> set[str]:
        """The names of the rules that match in some word."""
        fired: set[str] = set()
        for work in batches:
            for batch in in_batches(work, _BATCH_PATHS):
                make_forms(self._grammar, batch, fired)
        return fired
