"""Without a learned model, a word is as likely as the ranks of its lexeme and its path say."""

from collections.abc import Sequence

from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.meeting import Derived
from morphdex.lexicon.model import Analysis
from morphdex.outputs.reading.counts import Counts

# Costs, in the units of ranks.
_WORD, _PATH, _MARGINAL, _SHORT, _STEM_AT_END = 9.0, 0.8, 7.0, 3.0, 4.0
_DERIVED, _LEAST_DERIVED = 12.0, 24.0


class Ranking:
    """`counts` is a model of the first release, which then has half of the say."""

    def __init__(self, index: InnerIndex, counts: Counts | None) -> None:
        self._index, self._counts = index, counts

    def scores(self, form: str, analyses: Sequence[Analysis], derived: Derived | None) -> tuple[float, float]:
        """Minus what a word costs before another of its token, and at the end of a token."""
        costs = [self._cost(form, analysis) for analysis in analyses]
        inside = min(costs)
        last = min(
            x + _STEM_AT_END * ("Compound=Yes" in y.feats) for x, y in zip(costs, analyses, strict=True)
        )
        if derived:
            inside, last = (max(cost + _DERIVED, _LEAST_DERIVED) for cost in (inside, last))
        return -inside, -last

    def lowest_rank(self, analyses: Sequence[Analysis]) -> int:
        return min(self._index.ranks(analysis)[0] for analysis in analyses)

    def _cost(self, form: str, analysis: Analysis) -> float:
        rank, path = self._index.ranks(analysis)
        cost = _WORD + rank + _PATH * path + _SHORT * rank / len(form)
        cost += _MARGINAL * (analysis.variant == "marginal")
        return cost / 2 + self._counts.cost(analysis) if self._counts else cost
