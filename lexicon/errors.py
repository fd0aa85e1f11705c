"""The one kind of error that a user's mistake raises, and the places that it names."""

import sys
from collections.abc import Iterable
from typing import NamedTuple


class Place(NamedTuple):
    """A position in a file. Lines and columns count from 1; 0 means that it is not known."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return ":".join(str(part) for part in self if part)


class MorphdexError(Exception):
    """A mistake in the input. Its text is a whole message: the place, then the cause."""

    def __init__(self, cause: str, place: Place | None = None) -> None:
        super().__init__(cause, place)
        self.cause = cause
        self.place = place

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


def unknown(kind: str, name: str, valid: Iterable[str], place: Place | None = None) -> MorphdexError:
    """The error for a name that does not exist, with the nearest one that does."""
    from difflib import get_close_matches

    names = {candidate.casefold(): candidate for candidate in sorted(valid)}
    message = f"unknown {kind} '{name}'"
    if close := get_close_matches(name.casefold(), names, n=1, cutoff=0.5):
        message += f"; did you mean '{names[close[0]]}'?"
    elif 0 < len(names) <= 16:
        message += f"; choose from {', '.join(names.values())}"
    return MorphdexError(message, place)


def notice(message: str) -> None:
    """Tell the user, on standard error, of something that is no mistake but should not pass in silence."""
    print(message, file=sys.stderr)
