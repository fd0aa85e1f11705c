"""A lexeme's lemma: the table's; else the form of the first citation path that has one; else its stem."""

import unicodedata
from collections.abc import Iterable
from functools import cache
from itertools import groupby
from typing import TYPE_CHECKING

from morphdex.generator.rules.derivations import derivations
from morphdex.generator.rules.paths import Paths, PathSet, laid_out
from morphdex.lexicon.grammar.entries import Headword
from morphdex.lexicon.grammar.load import Grammar

if TYPE_CHECKING:
    from morphdex.generator.rules.engine import Engine


class Lemmas:
    """`of` defines a lemma, through the plain engine. `prepare` finds the same for many lexemes, faster."""

    def __init__(self, grammar: Grammar, paths: Paths) -> None:
        self._grammar, self._paths = grammar, paths
        self._known: dict[str, str] = {}
        self._first_citation = cache(self._first_citation_in)

    def of(self, headword: Headword) -> str:
        if headword.lemma:
            return headword.lemma
        if headword.name not in self._known:
            self._known[headword.name] = self._cited(headword) or _stem(headword)
        return self._known[headword.name]

    def prepare(self, headwords: Iterable[Headword], engine: "Engine") -> None:
        """Settle each lemma that is the one best form of its path. Ties are left to the plain engine."""
        due = (x for x in headwords if not (x.lemma or x.irregular or x.name in self._known))
        if not (work := [(x, cited) for x in due if (cited := self._first_citation(self._paths.of(x)))]):
            return
        made = engine.forms(work)
        rows = zip(made.words.tolist(), made.variants.tolist(), made.forms.to_pylist(), strict=True)
        for word, own_rows in groupby(rows, lambda row: row[0]):
            (_, variant, form), *others = own_rows
            if not others or others[0][1] > variant:
                self._known[work[word][0].name] = form

    def _cited(self, headword: Headword) -> str:
        for name in self._grammar.citation:
            if path := self._paths.of(headword).named.get(name):
                for derivation in derivations(self._grammar, headword, path, ""):
                    if derivation.analysis.form:
                        return derivation.analysis.form
        return ""

    def _first_citation_in(self, paths: PathSet) -> PathSet:
        return PathSet([paths.named[name] for name in self._grammar.citation if name in paths.named][:1])


def _stem(headword: Headword) -> str:
    morphs = headword.morphs if len(headword.morphs) == 1 else laid_out(headword.morphs)
    return unicodedata.normalize("NFC", "".join(["".join(morph.letters) for morph in morphs]))
