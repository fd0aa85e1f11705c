"""A model of format 1, as the first release learned it: counts of words, paths and neighbouring tags."""

import json
import os
from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache
from math import exp, log
from pathlib import Path

from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.text import read_text
from morphdex.lexicon.model import VARIANTS, Analysis, split_feats
from morphdex.outputs.reading.model import check_heading
from morphdex.outputs.reading.words import Word

_TABLES = ("lexemes", "paths", "forms", "tags", "pairs", "lemmas")
_AGREEING = ("Case", "Number", "Gender", "Person", "Compound")
_CANDIDATES = 12


class Counts:
    """Counts, by keys whose parts are joined with tabs."""

    def __init__(self, store: InnerIndex) -> None:
        self._store = store
        self._counts: dict[str, Counter[str]] = {table: Counter() for table in _TABLES}
        self.cost = lru_cache(1 << 16)(self._cost)
        self._step = cache(self._transition)
        self._lemmas: dict[str, str] = {}
        self._total = 1

    @classmethod
    def read(cls, store: InnerIndex, path: str | os.PathLike[str]) -> "Counts":
        model, place = cls(store), Place(str(path))
        try:
            saved = json.loads(read_text(Path(path)))
            check_heading(saved, Path(path), store.name)
            counts = {table: Counter(dict(saved[table])) for table in _TABLES}
            if not all(
                type(n) is int and 0 < n < 1 << 62 for table in counts.values() for n in table.values()
            ):
                raise ValueError
        except (ValueError, KeyError, TypeError, RecursionError):
            raise MorphdexError("this is not a model; 'morphdex learn' makes one", place) from None
        model._counts = counts
        return model.settled()

    def settled(self) -> "Counts":
        """The model, ready for use once all is counted."""
        self._total = 1 + self._counts["paths"].total()
        for entry, _ in sorted(self._counts["lemmas"].items(), key=lambda item: (item[1], item[0])):
            key, lemma = entry.rpartition("\t")[::2]
            self._lemmas[key] = lemma
        return self

    def in_context(self, words: Sequence[Word]) -> list[Word]:
        """The words of a sentence, each with the model's choice first."""
        chosen = []
        for word, n in zip(words, self.choose([word.analyses for word in words])[1], strict=True):
            analyses = (*word.analyses[n : n + 1], *word.analyses[:n], *word.analyses[n + 1 :])
            chosen.append(word._replace(analyses=tuple(map(self.with_lemma, analyses))))
        return chosen

    def choose(self, sentence: Sequence[Sequence[Analysis]]) -> tuple[float, list[int]]:
        """The cost of the likeliest sequence, and which analysis of each word is in it (Viterbi)."""
        best: dict[str, tuple[float, _Trail]] = {"": (0.0, None)}
        for analyses in sentence:
            costs = sorted((self.cost(x), number, _tag(x.upos, x.feats)) for number, x in enumerate(analyses))
            reached: dict[str, tuple[float, _Trail]] = {}
            for cost, number, tag in costs[:_CANDIDATES] or [(log(self._total) * 3, 0, "X")]:
                if tag not in reached:
                    total, last = min(
                        (so_far + self._step(last, tag), last) for last, (so_far, _) in best.items()
                    )
                    reached[tag] = total + cost, (number, best[last][1])
            best = reached
        total, trail = min(best.values(), key=lambda end: end[0])
        chosen = []
        while trail:
            chosen.append(trail[0])
            trail = trail[1]
        return total, chosen[::-1]

    def with_lemma(self, analysis: Analysis) -> Analysis:
        """A corpus has habits of its own, such as *mad* for *asmad*.

        Where they are known, they are followed.
        """
        lemma = next(filter(None, map(self._lemmas.get, _lemma_keys(analysis))), analysis.lemma)
        return analysis._replace(lemma=lemma)

    def _cost(self, analysis: Analysis) -> float:
        """Minus the logarithm of a likelihood.

        The index's ranks stand in for what the corpus has not shown.
        """
        counts, (rank, path_rank) = self._counts, self._store.ranks(analysis)
        lexeme = counts["lexemes"][analysis.lexeme] * bool(analysis.lexeme) + exp(-0.4 * rank)
        path = (counts["paths"][analysis.path] + 20 * exp(-0.5 * min(path_rank, 99))) / self._total
        likely = lexeme * path * 0.05 ** VARIANTS.index(analysis.variant) ** 0.5
        return log(self._total) - log(counts["forms"][_reading(analysis)] + likely)

    def _transition(self, last: str, tag: str) -> float:
        """How much less likely a tag is after another than anywhere."""
        tags, smoothing = self._counts["tags"], 30
        usual = (tags[tag] + 1) / (self._total + len(tags))
        return -log((self._counts["pairs"][f"{last}\t{tag}"] / usual + smoothing) / (tags[last] + smoothing))


_Trail = tuple[int, "_Trail"] | None


@cache
def _tag(upos: str, feats: str) -> str:
    """What neighbours agree in or govern."""
    features = split_feats(feats)
    kind = "nominal" if "Case" in features and upos != "PRON" else upos
    return " ".join((kind, *(features[name] for name in _AGREEING if name in features)))


def _reading(analysis: Analysis) -> str:
    return f"{analysis.form}\t{analysis.lexeme}\t{analysis.path}"


def _lemma_keys(analysis: Analysis) -> tuple[str, ...]:
    """By the form, and else by the first morpheme, as a causative may be a lemma of its own."""
    own = f"{analysis.lexeme}\tform\t{analysis.form}"
    return (own, f"{analysis.lexeme}\tpath\t{analysis.path.partition('+')[0]}") if analysis.lexeme else (own,)
