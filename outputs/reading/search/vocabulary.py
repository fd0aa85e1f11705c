# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""The words of a model's corpus, and how often each was seen.

Forms, *entries* (a form with a lemma and a tag) and lemmas are numbered in one row, in that order, and one
table has the counts of all three.

A model that learned with these counts in view would trust them blindly, as every word of its corpus has one.
So the corpus is cut into *folds*, and while a sentence is learned, the counts of its own fold are hidden. Its
rare words then look as those of a new text will.
"""

from array import array
from collections.abc import Sequence
from typing import TYPE_CHECKING

from morphdex.indexer.format.automaton import Automaton
from morphdex.outputs.reading.search.weights import text_hash
from morphdex.outputs.reading.tags import annotated_names, narrowed, views

if TYPE_CHECKING:
    from morphdex.outputs.reading.model import WordTables


class Tag:
    """A part of speech with features, under each of the `views` by which it is compared and weighed."""

    def __init__(self, upos: str, feats: str, classes: dict[str, int], shares: dict[str, float]) -> None:
        seen = views(upos, feats)
        self.upos, self.feats, self.role = upos, feats, seen.role
        self.name, self.part = text_hash(f"{upos} {feats}"), text_hash(upos)
        self.key, self.lexical = text_hash(seen.key), text_hash(seen.lexical)
        self.fine, self.coarse = classes.get(seen.fine, 0), classes.get(seen.coarse, 0)
        self.share = shares.get(seen.key, 1e-6)


class Vocabulary:
    """`held` has, for each number and then each fold, how much of the count comes from that fold."""

    def __init__(self, tables: "WordTables", folds: int = 0, held: Sequence[int] | None = None) -> None:
        self.tables = tables
        self.automaton = Automaton(tables.forms)
        self._first_entries, self._counts = tables.first_entries, tables.counts
        self._entry_lemmas, self._entry_tags = tables.entry_lemmas, tables.entry_tags
        self._forms = len(tables.first_entries) - 1
        self._first_lemma = self._forms + len(tables.entry_tags)
        self._lemma_numbers = dict(
            zip(tables.lemmas, range(self._first_lemma, len(tables.counts)), strict=True)
        )
        self._renamed, self._lemmas = tables.renamed, tables.lemmas
        self._translated: dict[tuple[str, str, str], int] = {}
        self._classes = {name: number for number, name in enumerate(tables.classes, 1)}
        self._tags: dict[tuple[str, str], Tag] = {}
        self._names = annotated_names([feats for _, feats in tables.tags])
        self.tags = [self.tag(upos, feats) for upos, feats in tables.tags]
        self._paths = dict(zip(self.tags, tables.paths, strict=True))
        self.folds, self.fold = folds, -1
        self._held = array("i", [0]) if held is None else held

    def count(self, number: int) -> int:
        if number < 0:
            return 0
        if self.fold < 0:
            return self._counts[number]
        return self._counts[number] - self._held[number * self.folds + self.fold]

    def form_number(self, key: str) -> int:
        number = self.automaton.get(key.encode("utf-8", "replace"))
        return number if number < self._forms else -1

    def first_entry(self, form: int) -> int:
        """The entries of a form, the commonest first, end where those of the next begin."""
        return self._forms + self._first_entries[form]

    def tag_of(self, entry: int) -> Tag:
        return self.tags[self._entry_tags[entry - self._forms]]

    def lemma_of(self, entry: int) -> int:
        return self._first_lemma + self._entry_lemmas[entry - self._forms]

    def lemma(self, number: int) -> str:
        return self._lemmas[number - self._first_lemma]

    def tag(self, upos: str, feats: str) -> Tag:
        tag = self._tags.get((upos, feats))
        if tag is None:
            tag = Tag(upos, narrowed(feats, self._names), self._classes, self.tables.shares)
            self._tags[upos, feats] = tag
        return tag

    def path_of(self, tag: Tag) -> str:
        return self._paths.get(tag, "")

    def renamed(self, lemma: str, first_morpheme: str, upos: str) -> str:
        """The corpus's lemma for one of the index: *mad* for *asmad*, and *kāray* for *kṛ* with CAUS."""
        wider = f"{lemma}\t{upos}"
        return self._renamed.get(f"{wider}\t{first_morpheme}") or self._renamed.get(wider, lemma)

    def own_lemma_number(self, lemma: str) -> int:
        return self._lemma_numbers.get(lemma, -1)

    def lemma_number(self, lemma: str, first_morpheme: str, upos: str) -> int:
        number = self._translated.get((lemma, first_morpheme, upos))
        if number is None:
            number = self._lemma_numbers.get(self.renamed(lemma, first_morpheme, upos), -1)
            self._translated[lemma, first_morpheme, upos] = number
        return number

    def guesses(self, ending: str) -> list[tuple[int, int, str]]:
        """The tags of rare words with the longest like ending, with letters to cut and add for a lemma."""
        for start in range(len(ending) + 1):
            if ending[start:] in self.tables.guesses:
                return self.tables.guesses[ending[start:]]
        return []
