"""From lexemes and their paths to forms. `engine.pyx` is the compiled twin, with the same rows in order."""

from collections.abc import Iterable

from morphdex.generator.rules.forms import Forms, Work, make_forms
from morphdex.lexicon.grammar.load import Grammar


class Engine:
    """Uncompiled, the rules run in the arrays of `cascade.py`."""

    batch_paths = 10_000
    """About so many paths are best given at once."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar

    def forms(self, work: Work) -> Forms:
        """Every variant of every path, under its most standard label."""
        return make_forms(self._grammar, work)

    def matching_rules(self, batches: Iterable[Work]) -> set[str]:
        """The names of the rules that match in some word."""
        fired: set[str] = set()
        for work in batches:
            make_forms(self._grammar, work, fired)
        return fired
