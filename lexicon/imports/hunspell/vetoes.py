"""Words that the affixes make, and that Hunspell refuses all the same.

Hunspell stops at the first analysis that it finds. If the stem of that one is forbidden, so is the word,
whatever other analyses it has. So a forbidden stem vetoes those analyses of its words that would come later.
"""

from collections.abc import Iterable, Iterator

from morphdex.lexicon.imports.hunspell.affix_file import AffixFile
from morphdex.lexicon.imports.hunspell.expansion import Expander, unchained
from morphdex.lexicon.imports.hunspell.stems import Stem

Turn = tuple[int, int, int]


def turn(chain: int, line: int) -> Turn:
    """When Hunspell tries an analysis: the bare stem, then a prefix, a suffix, two suffixes, and all three."""
    prefix, outer, inner = unchained(chain)
    stage = 3 + bool(prefix) if outer else 1 if prefix else 2 if inner else 0
    return stage, chain, line


class Vetoes:
    """`first` has, for each vetoed word, the turn of the first analysis that ends in a refusal."""

    def __init__(self, aff: AffixFile, stems: Iterable[Stem], expander: Expander) -> None:
        self._forbidding = {aff.flag("FORBIDDENWORD"), aff.flag("WARN") * ("FORBIDWARN" in aff.settings)}
        self._barred = self._forbidding | {aff.flag("ONLYINCOMPOUND")}
        self._never_bare = self._barred | {aff.flag("NEEDAFFIX")}
        self.first: dict[str, Turn] = {}
        for stem in stems:
            if not self.gives_words(stem):
                for form, when in self._vetoed(stem, expander):
                    self.first[form] = min(when, self.first.get(form, when))

    def gives_words(self, stem: Stem) -> bool:
        """Whether a stem is neither forbidden nor kept for compounds."""
        return self._barred.isdisjoint(stem.flags)

    def stands_bare(self, stem: Stem) -> bool:
        """Whether a stem is a word without an affix."""
        return self._never_bare.isdisjoint(stem.flags)

    def allows(self, form: str, chain: int, line: int) -> bool:
        """Whether an analysis comes before any veto of its word."""
        return form not in self.first or turn(chain, line) < self.first[form]

    def _vetoed(self, stem: Stem, expander: Expander) -> Iterator[tuple[str, Turn]]:
        forms, chains = ([], []) if self._forbidding.isdisjoint(stem.flags) else ([stem.word], [0])
        expander.expand(stem, forms, chains)
        return zip(forms, (turn(chain, stem.line) for chain in chains), strict=True)
