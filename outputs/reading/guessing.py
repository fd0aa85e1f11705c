"""Guess at an unknown word from its ending. The endings are learned from an even sample of the index."""

from collections.abc import Iterator
from itertools import islice
from math import exp

from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.files.text import shared_start
from morphdex.lexicon.model import Analysis

_FORMS, _RUNS = 24_000, 1_200
_LONGEST, _STEM, _WITNESSES, _GUESSES = 6, 2, 3, 4
_Guess = tuple[int, str, str, str, str]
"""Letters to cut and the ending to add for the lemma; then path, part of speech and features."""


class Guesser:
    def __init__(self, store: InnerIndex) -> None:
        self._seen: dict[str, dict[_Guess, set[str]]] = {}
        self._weights: dict[str, float] = {}
        for analysis in _sample(store):
            form, lemma = analysis.form, analysis.lemma
            same = shared_start(form, lemma)
            if analysis.variant != "marginal" and same >= _STEM and analysis.upos not in ("PRON", "NUM", "X"):
                guess = (len(form) - same, lemma[same:], analysis.path, analysis.upos, analysis.feats)
                if analysis.path not in self._weights:
                    self._weights[analysis.path] = exp(-store.ranks(analysis)[1] / 2)
                for size in range(max(1, guess[0]), min(_LONGEST, len(form) - 1) + 1):
                    self._seen.setdefault(form[-size:], {}).setdefault(guess, set()).add(analysis.lexeme)

    def guess(self, word: str) -> tuple[Analysis, ...]:
        """What several lexemes with the longest like ending suggest.

        A guess has no lexeme, and is marginal.
        """
        for size in range(min(_LONGEST, len(word) - _STEM), 0, -1):
            seen = self._seen.get(word[-size:], {})
            scores = {
                x: len(names) * self._weights[x[2]] for x, names in seen.items() if len(names) >= _WITNESSES
            }
            if best := sorted(scores, key=lambda guess: (-scores[guess], guess))[:_GUESSES]:
                return tuple(
                    Analysis(word, "", word[: len(word) - cut] + ending, "", path, upos, feats, "marginal")
                    for cut, ending, path, upos, feats in best
                    if scores[cut, ending, path, upos, feats] * 10 >= scores[best[0]]
                )
        return ()


def _sample(store: InnerIndex) -> Iterator[Analysis]:
    """Forms from the start of many lexemes, so that those with many forms do not crowd out the others."""
    step = max(1, store.counts.lexemes // _RUNS)
    lexemes = list(islice(store.lexemes(), 0, None, step))
    fences = store.catalogue.fences()
    starts = [*(lexeme.lemma[:-1] for lexeme in lexemes), *fences[:: max(1, len(fences) // _RUNS)]]
    forms = {form for start in starts for form in islice(store.forms(start=start), _FORMS // len(starts) + 1)}
    return (analysis for form in sorted(forms) for analysis in store.get(form))
