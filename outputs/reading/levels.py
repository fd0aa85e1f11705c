"""Which readings a student is shown. The levels go by features and ranks, so they serve every language."""

from collections.abc import Callable

from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import unknown
from morphdex.lexicon.model import Analysis

_ADVANCED = {"Mood=Cnd", "Mood=Jus", "Derivation=Des", "Derivation=Int"}
_INTERMEDIATE = {
    "Mood=Imp",
    "Mood=Opt",
    "Mood=Sub",
    "Voice=Pass",
    "Voice=Cau",
    "VerbForm=Part",
    "VerbForm=Gdv",
}
_COMMON_RANK = 5
LEVELS = ("beginner", "intermediate", "advanced")


def level_test(store: InnerIndex, level: str) -> Callable[[Analysis], bool] | None:
    """A beginner meets the standard indicatives and declensions of common words; the advanced, all."""

    def beginner(analysis: Analysis) -> bool:
        plain = analysis.variant == "standard" and _INTERMEDIATE.isdisjoint(analysis.feats.split("|"))
        return plain and intermediate(analysis) and store.ranks(analysis)[0] <= _COMMON_RANK

    def intermediate(analysis: Analysis) -> bool:
        return analysis.variant != "marginal" and _ADVANCED.isdisjoint(analysis.feats.split("|"))

    if level not in LEVELS:
        raise unknown("level", level, LEVELS)
    tests: list[Callable[[Analysis], bool] | None] = [beginner, intermediate, None]
    return tests[LEVELS.index(level)]
