"""Every path that the grammar allows a lexeme, listed from the graph of `branches.py`."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from morphdex.generator.rules.branches import END, Branching, Graph
from morphdex.generator.rules.word import Draft
from morphdex.lexicon.grammar.entries import Headword, Morph
from morphdex.lexicon.grammar.load import Grammar

Morphs = tuple[Morph, ...]


class Path(NamedTuple):
    """The morphemes after a lexeme, each tagged with its side.

    `stems` are the sublexemes that the path goes through. `lemma` names the path whose form is the lemma,
    in a grammar that says so.
    """

    name: str
    morphs: Morphs
    variant: int
    stems: tuple[str, ...]
    lemma: str | None


class PathSet(tuple[Path, ...]):
    """Paths that many lexemes share. It compares by identity, which makes it a cheap key for a cache."""

    __hash__ = object.__hash__
    __eq__ = object.__eq__

    @cached_property
    def named(self) -> dict[str, Path]:
        return {path.name: path for path in self}


Work = Sequence[tuple[Headword, PathSet]]


def in_batches(lexemes: Iterable[tuple[Headword, PathSet]], size: int) -> Iterator[Work]:
    """The lexemes that have paths, in batches of about so many paths."""
    batch, count = [], 0
    for headword, paths in lexemes:
        if paths:
            batch.append((headword, paths))
            count += len(paths)
        if count >= size:
            yield batch
            batch, count = [], 0
    if batch:
        yield batch


def laid_out(morphs: Morphs) -> Morphs:
    """The morphemes in the order in which they are written: a prefix goes before all that came earlier."""
    written, at = [morphs[0]], 0
    for morph in morphs[1:]:
        if "prefix" in morph.tags:
            at = at + 1 if morph.follows else 0
            written.insert(at, morph)
        else:
            written.append(morph)
    return tuple(written)


def word_of(morphs: Morphs) -> Draft:
    return Draft(tuple(morph.letters for morph in morphs), tuple(morph.tags for morph in morphs))


class Paths:
    """Lexemes that have the same paths share one tuple of them, which is listed once."""

    def __init__(self, grammar: Grammar) -> None:
        self._graph = Graph(grammar)
        self._roots: dict[str, Branching] = {}
        self._known: dict[Branching, PathSet] = {}
        self._cites = any(statement.kind == "lemma" for statement in grammar.statements)

    def count(self, headword: Headword) -> int:
        """The paths of a lexeme, without listing them. One that is allowed in two ways counts twice."""
        return self._root(headword).paths

    def of(self, headword: Headword) -> PathSet:
        """In the order of the statements. Of two ways to one path, the more standard counts."""
        if (root := self._root(headword)) not in self._known:
            found: dict[str, Path] = {}
            for path in self._listed(root):
                if path.variant < found.setdefault(path.name, path).variant:
                    found[path.name] = path
            self._known[root] = PathSet(found.values())
        return self._known[root]

    def _root(self, headword: Headword) -> Branching:
        if headword.name not in self._roots:
            self._roots[headword.name] = self._graph.root(headword)
        return self._roots[headword.name]

    def _listed(self, root: Branching) -> Iterator[Path]:
        pending: list[tuple[Branching, str, Morphs, int, tuple[str, ...], str]] = [(root, "", (), 0, (), "")]
        while pending:
            at, name, morphs, variant, stems, lemma = pending.pop()
            if at is END:
                yield Path(name, morphs, variant, stems, lemma[1:] if self._cites else None)
            for link, least, to in reversed(at.branches):
                if link is None:
                    pending.append((to, name, morphs, max(variant, least), stems, lemma))
                    continue
                morph = link.morph
                longer = f"{name}{link.sign}{morph.name}".removeprefix("+")
                more_stems = (*stems, longer) if link.starts_sublexeme else stems
                more_lemma = f"{lemma}+{morph.name}" if self._cites and link.in_lemma else lemma
                pending.append((to, longer, (*morphs, morph), variant, more_stems, more_lemma))
