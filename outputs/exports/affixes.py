"""Learn classes of endings from paradigms, so that stems and classes give exactly the forms back.

A paradigm is a tree: the letters that its forms share, then a branch for each way in which they go on. Equal
subtrees are stored once, so each *fork* stands for a set of endings and knows how many stems lead to it. A
fork that enough stems share becomes a class. At any other, the stems are lengthened along its branches.
"""

import re
from collections.abc import Collection, Iterator
from hashlib import blake2b
from os.path import commonprefix
from typing import NamedTuple

BARE = 0
"""The fork whose only ending is the empty one: its stems are whole forms."""

_BRANCH = re.compile(r"\n(.).*(?:\n\1.*)*|\n")
_MOST_ENDINGS = 4_000
_ENDINGS_A_STEM = 3
"""A stem in a dictionary takes about as much room as this many endings in a class."""


class _Fork(NamedTuple):
    size: int
    branches: tuple[tuple[str, int], ...]


class Paradigms:
    """Memory holds the stems and the distinct forks, but not the forms."""

    def __init__(self) -> None:
        self._forks = [_Fork(1, ())]
        self._numbers: dict[bytes, int] = {}
        self._roots: list[tuple[str, int]] = []

    def add(self, forms: str) -> None:
        """Take the distinct forms of a paradigm, sorted, each after a line break."""
        first, last = forms[1], forms[forms.rindex("\n") + 1]
        self._roots += [self._branch(forms)] if first == last else self._branches(forms)

    def classes(self, strictness: int = 1) -> dict[int, list[str]]:
        """The forks that are worth a class, with their endings. More `strictness` gives fewer."""
        stems, chosen = [0] * len(self._forks), {}
        for _, number in self._roots:
            stems[number] += 1
        # A fork is numbered after those that it leads to, so all its stems are counted before its turn.
        for number in range(len(self._forks) - 1, BARE, -1):
            size, branches = self._forks[number]
            saved = (stems[number] - 1) * (len(branches) - 1) * _ENDINGS_A_STEM
            if size <= _MOST_ENDINGS and saved >= size * strictness:
                chosen[number] = [ending for ending, _ in self._reached("", number, ())]
            else:
                for _, further in branches:
                    stems[further] += stems[number]
        return chosen

    def stems(self, classes: Collection[int]) -> Iterator[tuple[str, int]]:
        """Each stem with one of these classes, or with `BARE`. A stem may come several times."""
        for letters, number in self._roots:
            yield from self._reached(letters, number, classes)

    def _reached(self, stem: str, number: int, stops: Collection[int]) -> Iterator[tuple[str, int]]:
        if number == BARE or number in stops:
            yield stem, number
        else:
            for letters, further in self._forks[number].branches:
                yield from self._reached(stem + letters, further, stops)

    def _branches(self, lines: str) -> tuple[tuple[str, int], ...]:
        return tuple(self._branch(found[0]) for found in _BRANCH.finditer(lines))

    def _branch(self, lines: str) -> tuple[str, int]:
        """The letters that lines begin with, and the fork of what is left of them."""
        if not (last := lines.rindex("\n")):
            return lines[1:], BARE
        shared = commonprefix([lines[: lines.index("\n", 1)], lines[last:]])  # noqa: RUF071
        rest = lines.replace(shared, "\n")
        key = blake2b(rest.encode(), digest_size=16).digest()
        if key not in self._numbers:
            self._forks.append(_Fork(rest.count("\n"), self._branches(rest)))
            self._numbers[key] = len(self._forks) - 1
        return shared[1:], self._numbers[key]
