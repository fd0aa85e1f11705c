"""The one kind of rule that scripts and spellings are made of."""

from typing import NamedTuple

EDGE = "\n"
"""What a context sees beyond either end of a text. So words on separate lines convert as they do alone."""


class Context(NamedTuple):
    """One character beside a replacement: any of `characters`, or if `negated` any other."""

    characters: str
    negated: bool = False


class Replacement(NamedTuple):
    """`old` becomes `new` where the characters `before` and `after` it fit, both in reading order.

    Contexts look at the text as it was given, never at what another rule made of it.
    """

    old: str
    new: str
    before: tuple[Context, ...] = ()
    after: tuple[Context, ...] = ()


def replacing(pairs: str, before: str = "", after: str = "") -> list[Replacement]:
    """Rules from pairs such as "kh>K gh>G", with the characters of which one must precede or follow."""
    left, right = ((Context(characters),) if characters else () for characters in (before, after))
    halves = (pair.split(">") for pair in pairs.split())
    return [Replacement(old, new, left, right) for old, new in halves]
