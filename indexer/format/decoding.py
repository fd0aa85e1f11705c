"""From the number that the automaton holds for a form to its analyses.

The number names a *recipe* and a *group*. A recipe is a list of *bundles*, best first, and a bundle is some
tags that share a head. Where many lexemes are alike, the bundle spells the head by an *edit* of the form; any
other head is listed in the group, and the bundle has its place there. So a recipe names no lexeme, words that
inflect alike have the same recipes, and the automaton stores their endings once.
"""

from collections.abc import Callable
from functools import cache
from sys import intern
from typing import Any

from morphdex.indexer.format.container import Container
from morphdex.indexer.format.tables import RACK_BITS, RACK_BLOCK, Rack, Shelf
from morphdex.lexicon.model import Analysis

RECIPE_BITS = 24
RECIPE_MASK = (1 << RECIPE_BITS) - 1

Bundle = tuple[tuple[str, ...] | None, Any, tuple[tuple[str, ...], ...]]
"""An edit and where the stem stops, or none and a place in the group; then the tags."""

# Twice as fast as calling the class, which goes through a function in Python.
_new = tuple.__new__


class Decoder:
    """The tables of an index. An entry is decoded when a form first needs it; no analysis is ever kept."""

    def __init__(self, file: Container) -> None:
        self.recipes = Rack(file, "recipes")
        self.bundles = Rack(file, "bundles")
        self.groups = Shelf(file, "groups", list)
        self.edits = Shelf(file, "edits", str, str, str, str)
        self.tags = Shelf(file, "tags", str, str, str, str, int)
        self._blocks = self.recipes.blocks
        self._bundles: list[Bundle | None] = [None] * len(self.bundles)
        self._tag = cache(lambda number: tuple(map(intern, self.tags[number][:4])))
        self._groups: list[list[list[str]] | None] = [None] * len(self.groups)

    def analyses(
        self, form: str, value: int, write: Callable[[str], str] | None = None
    ) -> tuple[Analysis, ...]:
        """The analyses of a form, best first. `write` puts form and lemma into another script."""
        shown, found, bundles = write(form) if write else form, [], self._bundles
        # This is `self.recipes[value & RECIPE_MASK]`, without the call.
        number, at = (value & RECIPE_MASK) >> RACK_BITS, value % RACK_BLOCK
        block = self._blocks[number] or self.recipes.load(number)
        for bundle in block[block[at] : block[at + 1]]:
            edit, place, tags = bundles[bundle] or self._bundle(bundle)
            if edit:
                ending, before, after, gloss = edit
                stem = form[:place]
                lexeme, lemma = f"{before}{stem}{after}", stem + ending
            else:
                group = self._groups[value >> RECIPE_BITS] or self._group(value >> RECIPE_BITS)
                lexeme, lemma, gloss = group[place]
            if write:
                lemma = write(lemma)
            for path, upos, feats, variant in tags:
                found.append(_new(Analysis, (shown, lexeme, lemma, gloss, path, upos, feats, variant)))
        return tuple(found)

    def _bundle(self, number: int) -> Bundle:
        edit, place, *numbers = self.bundles[number]
        tags = tuple(map(self._tag, numbers))
        bundle = self._bundles[number] = (
            (None, place, tags) if edit < 0 else (self.edits[edit], -place or None, tags)
        )
        return bundle

    def _group(self, number: int) -> list[list[str]]:
        group: list[list[str]] = self.groups[number][0]
        self._groups[number] = group
        return group
