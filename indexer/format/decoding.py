"""From the number that the automaton holds for a form to its analyses.

The number names a *recipe* and a *group*. A recipe is a list of *tag_sets*, best first, and a bundle is some
tags that share a head. Where many lexemes are alike, the bundle spells the head by an *edit* of the form; any
other head is listed in the group, and the bundle has its place there. So a recipe names no lexeme, words that
inflect alike have the same analysis_lists, and the automaton stores their endings once.
"""

from collections.abc import Callable
from functools import cache
from sys import intern
from typing import Any

from morphdex.indexer.format.container import Container
from morphdex.indexer.format.tables import BLOCK_BITS, BLOCK_LISTS, NumberTable, RecordTable
from morphdex.lexicon.model import Analysis

LIST_BITS = 24
LIST_MASK = (1 << LIST_BITS) - 1
RECIPE_BITS = LIST_BITS

Bundle = tuple[tuple[str, ...] | None, Any, tuple[tuple[str, ...], ...]]
"""An edit and where the stem stops, or none and a place in the group; then the tags."""

# Twice as fast as calling the class, which goes through a function in Python.
_new = tuple.__new__


class Decoder:
    """The tables of an index. An entry is decoded when a form first needs it; no analysis is ever kept."""

    def __init__(self, file: Container) -> None:
        self.analysis_lists = self.recipes = NumberTable(file, "recipes")
        self.tag_sets = NumberTable(file, "bundles")
        self.head_lists = self.groups = RecordTable(file, "groups", list)
        self.edits = RecordTable(file, "edits", str, str, str, str)
        self.tags = RecordTable(file, "tags", str, str, str, str, int)
        self._blocks = self.analysis_lists.blocks
        self._tag_sets: list[Bundle | None] = [None] * len(self.tag_sets)
        self._tag = cache(lambda number: tuple(map(intern, self.tags[number][:4])))
        self._groups: list[list[list[str]] | None] = [None] * len(self.groups)

    def analyses(
        self, form: str, value: int, write: Callable[[str], str] | None = None
    ) -> tuple[Analysis, ...]:
        """The analyses of a form, best first. `write` puts form and lemma into another script."""
        shown, found, tag_sets = write(form) if write else form, [], self._tag_sets
        # This is `self.analysis_lists[value & LIST_MASK]`, without the call.
        number, at = (value & LIST_MASK) >> BLOCK_BITS, value % BLOCK_LISTS
        block = self._blocks[number] or self.analysis_lists.load(number)
        for bundle in block[block[at] : block[at + 1]]:
            edit, place, tags = tag_sets[bundle] or self._bundle(bundle)
            if edit:
                ending, before, after, gloss = edit
                stem = form[:place]
                lexeme, lemma = f"{before}{stem}{after}", stem + ending
            else:
                group = self._groups[value >> LIST_BITS] or self._group(value >> LIST_BITS)
                lexeme, lemma, gloss = group[place]
            if write:
                lemma = write(lemma)
            for path, upos, feats, variant in tags:
                found.append(_new(Analysis, (shown, lexeme, lemma, gloss, path, upos, feats, variant)))
        return tuple(found)

    def numbers(self, value: int) -> list[tuple[int, int, int]]:
        """The edit, place and tag of each analysis, in the order of `analyses`. No text is made."""
        tag_sets = (self.tag_sets[number] for number in self.analysis_lists[value & LIST_MASK])
        return [(edit, place, tag) for edit, place, *tags in tag_sets for tag in tags]

    def head(self, form: str, value: int, edit: int, place: int) -> tuple[str, str, str]:
        """The lexeme, lemma and gloss that an edit and place of `numbers` stand for."""
        if edit < 0:
            lexeme, lemma, gloss = self.head_lists[value >> LIST_BITS][0][place]
            return lexeme, lemma, gloss
        ending, before, after, gloss = self.edits[edit]
        stem = form[: len(form) - place]
        return before + stem + after, stem + ending, gloss

    def _bundle(self, number: int) -> Bundle:
        edit, place, *numbers = self.tag_sets[number]
        tags = tuple(map(self._tag, numbers))
        bundle = self._tag_sets[number] = (
            (None, place, tags) if edit < 0 else (self.edits[edit], -place or None, tags)
        )
        return bundle

    def _group(self, number: int) -> list[list[str]]:
        group: list[list[str]] = self.groups[number][0]
        self._groups[number] = group
        return group
