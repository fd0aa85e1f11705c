"""What a language tells `check` beyond its list of forms.

This plain `Proofreader` tells nothing. A module `proofing.py` beside a language's writing system may have a
subclass named `System`.
"""

from collections.abc import Iterator, Sequence
from importlib import import_module
from importlib.util import find_spec
from typing import NamedTuple

from morphdex.lexicon.manifest import Manifest
from morphdex.lexicon.meeting import Lookup
from morphdex.lexicon.writing import SYSTEMS, Writing


class Fault(NamedTuple):
    """A token, by its place among those given, that is wrong where it stands. `suggestions` are inner forms."""

    token: int
    problem: str
    suggestions: tuple[str, ...]


class Proofreader:
    """All texts are in the inner spelling. `lookup` gives the analyses of a word."""

    def __init__(self, writing: Writing, lookup: Lookup) -> None:
        self.writing, self.lookup = writing, lookup

    def passes(self, token: str) -> bool:
        """Whether a token that the index lacks is right all the same, as a well-formed loan may be."""
        return False

    def faults(self, spellings: Sequence[str], numbers: Sequence[int], pauses: Sequence[bool]) -> Iterator[Fault]:
        """The tokens that do not agree with their neighbours.

        Token `n` is `spellings[numbers[n]]`, and `pauses[n]` says whether a stop stands before it.
        """
        yield from ()


def proofreader_for(manifest: Manifest, writing: Writing, lookup: Lookup) -> Proofreader | None:
    """A language's own proofreader, if it has one."""
    system = SYSTEMS.get(manifest.writing.get("system", ""), "")
    module = system.rpartition(".")[0] + ".proofing"
    return import_module(module).System(writing, lookup) if system and find_spec(module) else None
