"""What patterns, rules and statements about paths are, once read.

A pattern is matched from a position in a word, rightwards or leftwards. A position is a gap between letters
together with the morpheme that it is in, so that morphemes without letters can be stepped over one by one.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from morphdex.lexicon.errors import Place
from morphdex.lexicon.model import Rule

RIGHT, LEFT = 1, -1


@dataclass(frozen=True, eq=False)
class Tagged:
    """A morpheme with one of these tags: its name, category, groups and the values of its properties."""

    tags: frozenset[str]


@dataclass(frozen=True, eq=False)
class Shaped:
    """A morpheme whose letters, read from one end in `direction`, match the pattern."""

    pattern: "Pattern"
    direction: int


@dataclass(frozen=True, eq=False)
class Not:
    test: "Test"


@dataclass(frozen=True, eq=False)
class AllOf:
    tests: tuple["Test", ...]


@dataclass(frozen=True, eq=False)
class AnyOf:
    tests: tuple["Test", ...]


Test = Tagged | Shaped | Not | AllOf | AnyOf


@dataclass(frozen=True, eq=False)
class Letter:
    """The next letter: one of `letters` (any, if there are none), in a morpheme that passes `owner`.

    With `inside` it must be in the present morpheme; with `repeated` it must equal the letter before it.
    """

    letters: tuple[str, ...] = ()
    owner: Test | None = None
    inside: bool = False
    repeated: bool = False


@dataclass(frozen=True, eq=False)
class Morpheme:
    """From the edge of the present morpheme, the whole of the next one."""

    test: Test


@dataclass(frozen=True, eq=False)
class Edge:
    """The end of the `word`'s letters or of the present `morpheme`; `skip` goes to the latter."""

    kind: Literal["word", "morpheme", "skip"]


@dataclass(frozen=True, eq=False)
class Series:
    items: tuple["Pattern", ...]


@dataclass(frozen=True, eq=False)
class Choice:
    options: tuple["Pattern", ...]


@dataclass(frozen=True, eq=False)
class Repeat:
    """Any number of times, or not at all. The item never matches without moving."""

    item: "Pattern"


@dataclass(frozen=True, eq=False)
class Absent:
    """Stays in place, where the item does not match."""

    item: "Pattern"


Pattern = Letter | Morpheme | Edge | Series | Choice | Repeat | Absent


@dataclass(frozen=True, eq=False)
class Context:
    """Pairs of `left _ right`, one of which must hold or, if not `wanted`, none."""

    sides: tuple[tuple[Pattern, Pattern], ...]
    wanted: bool = True


@dataclass(frozen=True, eq=False)
class Retag:
    """A change of a morpheme's tags."""

    remove: frozenset[str]
    add: frozenset[str]

    def __call__(self, tags: frozenset[str]) -> frozenset[str]:
        return tags - self.remove | self.add


Output = str | int | Mapping[str, tuple[str, ...]]
"""A letter; a copy of the piece with this index; or what each letter that the piece may be turns into."""


@dataclass(frozen=True, eq=False)
class Piece:
    """A letter or morpheme that a change matches, and what takes its place. No `target` is an insertion."""

    target: Letter | Morpheme | None
    output: tuple[Output, ...]
    retag: Retag | None = None


@dataclass(frozen=True, eq=False)
class Change:
    """One line of a rule: `pieces -> their output / contexts`. One that `forbids` has no output."""

    pieces: tuple[Piece, ...]
    contexts: tuple[Context, ...]
    forbids: bool
    place: Place


@dataclass(frozen=True, eq=False)
class Rewrite:
    """A rule: its changes, each of which makes one pass over the word in `direction`.

    `applied` and `declined` are the least variant (an index into `VARIANTS`) of a word that takes or leaves a
    change. A rule that cannot be declined has `None`.
    """

    rule: Rule
    changes: tuple[Change, ...]
    direction: int
    applied: int
    declined: int | None
    place: Place


@dataclass(frozen=True, eq=False)
class Addition:
    """Slots to fill in turn, each with the names of its morphemes; the empty name leaves a slot out.

    The first `prefixes` slots are spoken, in their order, before all that the word has so far.
    """

    slots: tuple[tuple[str, ...], ...]
    prefixes: int = 0


@dataclass(frozen=True, eq=False)
class PathStatement:
    """One line about paths. `tail` is matched leftwards from the end of the path so far."""

    kind: Literal["add", "postfix", "never", "end", "ending", "sublexeme", "lemma", "featureless"]
    tail: Pattern
    additions: tuple[Addition, ...]
    variant: int
    rule: Rule
    place: Place


def parts_of(pattern: Pattern) -> tuple[Pattern, ...]:
    """The patterns that a pattern is made of."""
    match pattern:
        case Series(parts) | Choice(parts):
            return parts
        case Repeat(item) | Absent(item):
            return (item,)
    return ()


def atoms_of(pattern: Pattern) -> Iterator[Pattern]:
    """Every letter, morpheme and edge in a pattern."""
    if isinstance(pattern, Letter | Morpheme | Edge):
        yield pattern
    for part in parts_of(pattern):
        yield from atoms_of(part)


def with_letters(pattern: Pattern, change: Callable[[Letter], Letter]) -> Pattern:
    """A pattern with each of its letters changed."""
    match pattern:
        case Letter():
            return change(pattern)
        case Series(parts) | Choice(parts):
            return type(pattern)(tuple(with_letters(part, change) for part in parts))
        case Repeat(item) | Absent(item):
            return replace(pattern, item=with_letters(item, change))
    return pattern


def moves(pattern: Pattern) -> bool:
    """Whether every match of a pattern takes at least one letter or morpheme."""
    match pattern:
        case Series(items):
            return any(map(moves, items))
        case Choice(options):
            return all(map(moves, options))
    return isinstance(pattern, Letter | Morpheme)
