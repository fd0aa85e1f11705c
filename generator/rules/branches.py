"""The paths of all lexemes as one graph, in which they are counted before any is listed.

Paths with the same history (`history.py`) go on alike, so they meet in one branching. Eight slots of six
morphemes make 1,679,616 paths, but only nine branchings, each with the count of the paths beyond it.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from morphdex.generator.rules.history import Histories, History
from morphdex.lexicon import limits
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.grammar import syntax as s
from morphdex.lexicon.grammar.entries import Headword, Morph
from morphdex.lexicon.grammar.load import Grammar


@dataclass(frozen=True)
class Link:
    """A morpheme as a path takes it, after the `sign` that stands before its name."""

    morph: Morph
    sign: str
    starts_sublexeme: bool
    in_lemma: bool


class Branch(NamedTuple):
    """One way on: with a morpheme or without, and as a path of at least this variant."""

    link: Link | None
    variant: int
    to: "Branching"


@dataclass(frozen=True, eq=False)
class Branching:
    """`paths` counts the ways from here to the end of a word, and `longest` the most morphemes on one."""

    branches: tuple[Branch, ...]
    paths: int
    longest: int


END = Branching((), 1, 0)
_DEAD_END = Branching((), 0, 0)


class _Place(NamedTuple):
    """Where a path stands. Within an addition, `slot` comes next, and `begun` says that one is filled."""

    history: History
    side: str
    statement: s.PathStatement | None = None
    addition: s.Addition = s.Addition(())
    slot: int = 0
    begun: bool = False


_Trail = tuple[tuple[str, s.PathStatement], ...]
"""The morphemes on the way to a place, each with the statement that added it."""


class Graph:
    """Grows as lexemes are asked for. Lexemes whose paths are the same get the same branching."""

    def __init__(self, grammar: Grammar) -> None:
        self._affixes, self._histories = grammar.affixes, Histories(grammar)
        self._known: dict[_Place, Branching] = {}
        self._distinct: dict[tuple[Branch, ...], Branching] = {(): _DEAD_END}
        self._roots: dict[History, Branching] = {}
        self._link = cache(self._new_link)
        self._sided = cache(self._with_side)

    def root(self, headword: Headword) -> Branching:
        """Where the paths of a lexeme start. Too many paths, or a loop, are a `MorphdexError`."""
        history = self._histories.start
        for morph in headword.morphs:
            history = self._histories.after(history, morph)
        if history not in self._roots:
            self._roots[history] = self._branching(_Place(history, "stem"), headword, ())
        return self._roots[history]

    def _branching(self, place: _Place, headword: Headword, trail: _Trail) -> Branching:
        known = self._known.get(place)
        if known and len(trail) + known.longest <= limits.PATH_MORPHEMES:
            return known
        if len(trail) > limits.PATH_MORPHEMES and place.side != "postfix":
            raise _loop(headword, trail)
        branches, paths = [], 0
        for link, variant, onward in self._fillings(place) if place.statement else self._choices(place):
            longer = (*trail, (link.morph.name, place.statement)) if link and place.statement else trail
            to = self._branching(onward, headword, longer) if onward else END
            if (paths := paths + to.paths) > limits.LEXEME_PATHS:
                cause = f"'{headword.name}' has more than {limits.LEXEME_PATHS:,} paths"
                raise MorphdexError(cause, headword.place)
            if to.paths:
                branches.append(Branch(link, variant, to))
        longest = max((x.to.longest + bool(x.link and place.side != "postfix") for x in branches), default=0)
        new = Branching(tuple(branches), paths, longest)
        known = self._known[place] = self._distinct.setdefault(new.branches, new)
        return known

    def _choices(self, place: _Place) -> list[tuple[Link | None, int, _Place | None]]:
        """Between additions: to end the word, to end it with a postfix, or to add more."""
        history = place.history
        choices: list[tuple[Link | None, int, _Place | None]] = []
        statements = [(x, x.variant) for x in history.statements("add")]
        if ends := history.statements("end"):
            variant = min(end.variant for end in ends)
            choices.append((None, variant, None))
            statements[:0] = [(x, max(variant, x.variant)) for x in history.statements("postfix")]
        for statement, variant in statements:
            choices += [
                (None, variant, _Place(history, place.side, statement, x)) for x in statement.additions
            ]
        return choices

    def _fillings(self, place: _Place) -> list[tuple[Link | None, int, _Place | None]]:
        """Within an addition: each morpheme of the next slot. An addition that adds nothing is no way on."""
        history, side, statement, addition, slot, begun = place
        postfix = statement is not None and statement.kind == "postfix"
        if slot == len(addition.slots):
            return [(None, 0, None if postfix else _Place(history, side))] if begun else []
        fillings: list[tuple[Link | None, int, _Place | None]] = []
        spoken = ("next" if begun else "first") if slot < addition.prefixes else ""
        for name in addition.slots[slot]:
            if not name:
                fillings.append((None, 0, place._replace(slot=slot + 1)))
            elif taken := self._link(history, side, name, postfix, spoken):
                link, after, new_side = taken
                fillings.append((link, 0, _Place(after, new_side, statement, addition, slot + 1, True)))
        return fillings

    def _new_link(
        self, history: History, side: str, name: str, postfix: bool, spoken: str
    ) -> tuple[Link, History, str] | None:
        """A morpheme after a history, with the history and the side that follow; `None` if it is barred."""
        sign = "=" if postfix and side != "postfix" else "+"
        morph = self._sided(name, side := "postfix" if postfix else side, spoken)
        after = self._histories.after(history, morph)
        if side == "stem" and after.statements("ending"):
            morph = self._sided(name, side := "ending", spoken)
            after = self._histories.after(history, morph)
        kinds = {statement.kind for statement in after.holding}
        if "never" in kinds:
            return None
        if "featureless" in kinds:
            morph = morph._replace(feats="")
        return Link(morph, sign, "sublexeme" in kinds, "lemma" not in kinds), after, side

    def _with_side(self, name: str, side: str, spoken: str) -> Morph:
        """`spoken` is "first" or "next" for the prefixes that an addition lists before its `_`."""
        morph = self._affixes[name]
        tags = morph.tags | ({side, "prefix"} if spoken else {side})
        return morph._replace(tags=tags, follows=spoken == "next")


def _loop(headword: Headword, trail: _Trail) -> MorphdexError:
    names, statements = zip(*trail, strict=True)
    cause = f"the paths of '{headword.name}' go round in a loop: {'+'.join(names[:6])}+..."
    advice = f"bound it with a line such as 'at most 1 [{max(names, key=names.count)}]'"
    return MorphdexError(f"{cause}; {advice}", max(statements, key=statements.count).place)
