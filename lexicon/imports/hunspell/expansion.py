"""Which affixes go together: Hunspell's check of a word, run forwards.

A simple word is a stem with at most one prefix and two suffixes. Suffixes come first, so the condition of a
prefix looks at the suffixed word:

    drink/R      SFX R 0 able/PS .      SFX S 0 s .      PFX P 0 un .
    drink -> drinkable -> drinkables -> undrinkables

Where Hunspell's behaviour differs from its manual, this follows the behaviour: it never asks, for one,
whether the outer of two suffixes needs another affix.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.imports.hunspell.affix_file import Affix, AffixFile, Flags
from morphdex.lexicon.imports.hunspell.conditions import AffixClass
from morphdex.lexicon.imports.hunspell.stems import Stem

BITS = 20
"""A word's *chain* holds the numbers of its prefix, outer suffix and inner suffix; 0 for none."""

_STEM_WORDS = 10_000_000
"""The words of a stem are in memory together."""

_NONE = Affix(False, "", True, "", "", frozenset(), (), "", "")


def unchained(chain: int) -> tuple[int, int, int]:
    """The numbers of the prefix, the outer suffix and the inner suffix."""
    return chain >> 2 * BITS, chain >> BITS & (1 << BITS) - 1, chain & (1 << BITS) - 1


class _Choice(NamedTuple):
    """What can become of a stem with certain suffixes: whether it is a word, and the prefixes it can take."""

    stands: bool
    prefixes: tuple[AffixClass, ...]


class Expander:
    """The words of stems. `depth` is the most suffixes in one word."""

    def __init__(self, aff: AffixFile, depth: int = 2) -> None:
        self._depth = depth
        self._needy, self._circumfix = aff.flag("NEEDAFFIX"), aff.flag("CIRCUMFIX")
        self._bound = aff.flag("ONLYINCOMPOUND")
        suffixes: dict[str, list[Affix]] = {}
        prefixes: dict[tuple[str, bool, Flags], list[Affix]] = {}
        for affix in aff.affixes:
            if affix.is_prefix:  # Prefixes that differ only in their letters go with the same suffixes.
                prefixes.setdefault((affix.flag, affix.crosses, affix.flags), []).append(affix)
            elif depth:
                suffixes.setdefault(affix.flag, []).append(affix)
        self._suffixes = {flag: AffixClass(rules, aff) for flag, rules in suffixes.items()}
        self._prefixes = [AffixClass(rules, aff) for rules in prefixes.values()]
        self._prefix_flags = frozenset(flag for flag, _, _ in prefixes)
        self._classes = lru_cache(1 << 14)(self._find_classes)
        self._choice = cache(self._find_choice)
        self._outer = cache(self._find_outer)
        self._opened = cache(self._find_opened)

    def expand(self, stem: Stem, forms: list[str], chains: list[int]) -> None:
        """Append each word that has an affix, and its chain. Whether the bare stem is one, `vetoes` says."""
        most = len(forms) + _STEM_WORDS
        for bodies, numbers, (stands, prefixes) in self._bodies(stem):
            if len(forms) > most:
                cause = f"the stem '{stem.word}' of line {stem.line} has more than {_STEM_WORDS:,} words"
                raise MorphdexError(f"{cause}; allow fewer suffixes in a word with --depth")
            if stands:
                forms += bodies
                chains += numbers
            for prefix_class in prefixes:
                if prefix_class.is_unconditional and all(bodies):
                    for prefix in prefix_class.affixes:
                        forms += [prefix.add + body for body in bodies]
                        chains += [prefix.number << 2 * BITS | chain for chain in numbers]
                    continue
                for body, chain in zip(bodies, numbers, strict=True):
                    for _, edits, own in prefix_class.fitting(body):
                        forms += [add + body[cut:] for cut, add in edits]
                        chains += [number << 2 * BITS | chain for number in own]

    def count(self, stem: Stem, most: int) -> int:
        """About how many words `expand` would give, or some number above `most`."""
        count = 0
        for bodies, _, (stands, prefixes) in self._bodies(stem):
            fitting = (len(kin.edits) for prefix_class in prefixes for kin in prefix_class.fitting(bodies[0]))
            if (count := count + len(bodies) * (stands + sum(fitting))) > most:
                break
        return count

    def _bodies(self, stem: Stem) -> Iterator[tuple[list[str], list[int], _Choice]]:
        """The stem with each choice of suffixes, and their chains, in groups that take the same prefixes."""
        word, flags = stem.word, stem.flags
        own, classes = self._classes(flags)
        if own:
            yield [word], [0], self._choice(own, False, _NONE, _NONE)
        for inner_class, is_listed in classes:
            for inner, edits, numbers in inner_class.fitting(word):
                bodies = [word[: len(word) - cut] + add for cut, add in edits]
                yield bodies, numbers, self._choice(own, is_listed, inner, _NONE)
                for outer_class in self._outer(inner.flags) if inner.flags else ():
                    for body, chain in zip(bodies, numbers, strict=True):
                        for outer, outer_edits, outer_numbers in outer_class.fitting(body):
                            longer = [body[: len(body) - cut] + add for cut, add in outer_edits]
                            chains = [number << BITS | chain for number in outer_numbers]
                            yield longer, chains, self._choice(own, is_listed, inner, outer)

    def _find_classes(self, flags: Flags) -> tuple[Flags, list[tuple[AffixClass, bool]]]:
        """A stem's prefix flags; and its classes of suffixes, each with whether the stem lists it."""
        own = flags & self._prefix_flags
        names = () if self._bound in flags else sorted((flags | self._opened(own)) & self._suffixes.keys())
        return own, [(self._suffixes[name], name in flags) for name in names]

    def _find_outer(self, flags: Flags) -> list[AffixClass]:
        return (
            [self._suffixes[flag] for flag in sorted(flags & self._suffixes.keys())]
            if self._depth > 1
            else []
        )

    def _find_opened(self, own: Flags) -> Flags:
        """The suffix flags that a stem gets from a prefix: its `own`, or one that the suffix allows."""
        return frozenset(
            flag
            for prefix in (prefixes.affixes[0] for prefixes in self._prefixes)
            for flag in prefix.flags & self._suffixes.keys()
            if prefix.flag in own or any(prefix.flag in x.flags for x in self._suffixes[flag].affixes)
        )

    def _find_choice(self, own: Flags, is_listed: bool, inner: Affix, outer: Affix) -> _Choice:
        """`own` are the stem's prefix flags, and `is_listed` says whether it has the inner suffix's flag."""
        if self._bound in inner.flags:
            return _Choice(False, ())
        is_needy = self._needy in inner.flags and outer is _NONE
        stands = is_listed and not is_needy and self._circumfix not in inner.flags

        def goes(prefix: Affix) -> bool:
            if self._bound in prefix.flags and outer is _NONE:
                return False
            if inner is _NONE:
                return prefix.flag in own and self._needy not in prefix.flags
            if not (prefix.crosses and outer.crosses):
                return False
            if prefix.flag in outer.flags:
                return stands
            return (
                inner.crosses
                and (prefix.flag in own or prefix.flag in inner.flags)
                and (is_listed or inner.flag in prefix.flags)
                and (self._circumfix in prefix.flags) == (self._circumfix in inner.flags)
                and not (is_needy and self._needy in prefix.flags)
            )

        return _Choice(stands, tuple(prefixes for prefixes in self._prefixes if goes(prefixes.affixes[0])))
