"""Words that the affixes make, and that Hunspell refuses all the same.

Hunspell stops at the first analysis that it finds. If the stem of that one is forbidden, so is the word,
whatever other analyses it has. So a forbidden stem vetoes those analyses of its words that would come later.
"""

from collections.abc import Sequence

from morphdex.lexicon.imports.hunspell.affix_file import AffixFile
from morphdex.lexicon.imports.hunspell.expansion import Expander, unchained
from morphdex.lexicon.imports.hunspell.stems import Stem

Turn = tuple[int, int, int]


def turn(chain: int, line: int) -> Turn:
    """When Hunspell tries an analysis: bare, then with a prefix, a suffix, two suffixes, and all three."""
    prefix, outer, inner = unchained(chain)
    stage = 3 + bool(prefix) if outer else 1 if prefix else 2 if inner else 0
    return stage, chain, line


class Vetoes:
    """`first` has, for each vetoed word, the turn of the first analysis that ends in a refusal."""

    def __init__(self, aff: AffixFile, stems: Sequence[Stem], expander: Expander) -> None:
        forbidden, bound = aff.flag("FORBIDDENWORD"), aff.flag("ONLYINCOMPOUND")
        self._barred = {forbidden, bound, aff.flag("WARN") * ("FORBIDWARN" in aff.settings)}
        self._never_bare = {bound, aff.flag("NEEDAFFIX")}
        self.first: dict[str, Turn] = {}
        barred = [stem for stem in stems if not self.takes_affixes(stem)]
        for stem in barred:
            forms, chains = list[str](), list[int]()
            expander.expand(stem, forms, chains)
            for form, chain in zip(forms, chains, strict=True):
                self.first[form] = min(when := turn(chain, stem.line), self.first.get(form, when))
        # Of the lines that have one word, only the first can forbid it as it stands.
        homonyms: dict[str, list[Stem]] = {stem.word: [] for stem in barred}
        for stem in sorted((x for x in stems if x.word in homonyms), key=lambda stem: stem.line):
            homonyms[stem.word].append(stem)
        self._spared: set[int] = set()
        """The lines of forbidden stems that are words all the same, as another line came first."""
        for word, own in homonyms.items():
            found = next((stem for stem in own if self._never_bare.isdisjoint(stem.flags)), None)
            if forbidden in own[0].flags or (found and found.flags & self._barred - {forbidden}):
                self.first[word] = turn(0, 0)
            elif found:
                self._spared.add(found.line)

    def takes_affixes(self, stem: Stem) -> bool:
        """Whether a stem is neither forbidden nor kept for compounds."""
        return self._barred.isdisjoint(stem.flags)

    def stands_bare(self, stem: Stem) -> bool:
        """Whether a stem is a word without an affix."""
        return self._never_bare.isdisjoint(stem.flags) and (
            self.takes_affixes(stem) or stem.line in self._spared
        )

    def allows(self, form: str, chain: int, line: int) -> bool:
        """Whether an analysis comes before any veto of its word."""
        return form not in self.first or turn(chain, line) < self.first[form]
