"""The tables that turn the number which the automaton holds for a form, its *value*, into analyses.

An analysis is a *head* (lexeme, lemma, gloss) and a *tag* (path, part of speech, features, variant). A value
names an *analysis list* and a *head list*. An analysis list is some *tag sets*, best first, and a tag set is
the tags that share a head. Where many lexemes are alike, it spells that head by an *edit* of the form; any
other head is in the head list, and the tag set has its place there. So an analysis list names no lexeme,
words that inflect alike have the same ones, and the automaton stores their endings once.

`docs/formats.md` takes one word through all of them. `assembling` makes the analyses.
"""

from functools import cache
from sys import intern

from morphdex.indexer.format.container import Container
from morphdex.indexer.format.tables import NumberTable, RecordTable

LIST_BITS = 24
"""A value is `head list << LIST_BITS | analysis list`."""
LIST_MASK = (1 << LIST_BITS) - 1


class Decoder:
    """The tables of an index. Their sections keep the names that the first release gave them."""

    def __init__(self, file: Container) -> None:
        self.analysis_lists = NumberTable(file, "recipes")
        self.tag_sets = NumberTable(file, "bundles")
        self.head_lists = RecordTable(file, "groups", list)
        self.edits = RecordTable(file, "edits", str, str, str, str)
        self.tags = tags = RecordTable(file, "tags", str, str, str, str, int)
        self.tag = cache(lambda number: tuple(map(intern, tags[number][:4])))
        """The four fields that a tag gives an analysis."""

    def numbers(self, value: int) -> list[tuple[int, int, int]]:
        """The edit, place and tag of each analysis, best first. No text is made."""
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
