"""Forms with their analyses, as a table."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.generator.rules.batch import Array
from morphdex.generator.rules.features import inflected
from morphdex.generator.rules.forms import Forms
from morphdex.generator.rules.paths import PathSet, Work
from morphdex.generator.schema import SCHEMA
from morphdex.lexicon.model import VARIANTS


def table_of_forms(work: Work, made: Forms, lemmas: Sequence[str]) -> pa.Table:
    """The rows of some lexemes, each of which has a lemma in `lemmas`."""
    firsts = np.cumsum([0, *(len(paths) for _, paths in work)])
    words, forms, variants = _with_irregular(work, made, firsts)
    counts = np.diff(np.searchsorted(words, firsts.astype(words.dtype)))

    def of_lexemes(values: Iterable[str]) -> pa.DictionaryArray:
        numbers, texts = _numbered(values)
        return pa.DictionaryArray.from_arrays(np.repeat(numbers, counts), texts, safe=False)

    # Lexemes with the same paths and features share one run of tags.
    tags: list[tuple[str, str, str]] = []
    runs: dict[object, int] = {}
    for word, paths in work:
        if runs.setdefault((paths, word.upos, word.feats), len(tags)) == len(tags):
            tags += _tags(paths, word.upos, word.feats)
    offsets = np.array([runs[paths, word.upos, word.feats] for word, paths in work]) - firsts[:-1]
    tag = np.repeat(offsets, counts)
    tag += words
    lemma = of_lexemes(lemmas)
    if work[0][1][0].lemma is not None:
        given = np.repeat([bool(word.lemma) for word, _ in work], counts)
        made_lemmas = _lemma_forms(work, firsts, words, forms)
        lemma = pc.if_else(given, lemma.dictionary_decode(), made_lemmas).dictionary_encode()
    columns = [
        forms,
        of_lexemes(word.name for word, _ in work),
        lemma,
        of_lexemes(word.gloss for word, _ in work),
        *(_column([fields[field] for fields in tags], tag) for field in range(3)),
        pa.DictionaryArray.from_arrays(variants.astype(np.int32), pa.array(VARIANTS), safe=False),
    ]
    return pa.Table.from_arrays(columns, schema=SCHEMA)


@lru_cache(1024)
def _tags(paths: PathSet, upos: str, feats: str) -> list[tuple[str, str, str]]:
    return [(path.name, *inflected(upos, feats, path)) for path in paths]


def _numbered(values: Iterable[str]) -> tuple[Array, pa.Array]:
    """The number of each value among the distinct ones, and those."""
    encoded = pa.array(list(values), pa.string()).dictionary_encode()
    return encoded.indices.to_numpy(), encoded.dictionary


def _column(values: Iterable[str], index: Array) -> pa.DictionaryArray:
    numbers, texts = _numbered(values)
    taken = numbers.take(index, mode="wrap") if len(texts) > 1 else np.zeros(len(index), np.int32)
    return pa.DictionaryArray.from_arrays(taken, texts, safe=False)


def _with_irregular(work: Work, made: Forms, firsts: Array) -> tuple[Array, pa.Array, Array]:
    """The forms that a lexicon gives for a path take the place of those that the rules make."""
    replaced, given = [], []
    for (headword, paths), first in zip(work, firsts, strict=False):
        irregular = dict(headword.irregular)
        for word, path in enumerate(paths if irregular else (), first):
            if path.name in irregular:
                replaced.append(word)
                given += [(word, form, max(path.variant, headword.variant)) for form in irregular[path.name]]
    if not replaced:
        return made.words, made.forms, made.variants
    kept = ~np.isin(made.words, replaced)
    words = np.concatenate([made.words[kept], np.array([row[0] for row in given], np.intp)])
    forms = pa.concat_arrays([made.forms.filter(kept), pa.array([row[1] for row in given], pa.string())])
    variants = np.concatenate([made.variants[kept], np.array([row[2] for row in given], np.uint8)])
    order = np.argsort(words, kind="stable")
    return words[order], forms.take(order), variants[order]


def _lemma_forms(work: Work, firsts: Array, words: Array, forms: pa.Array) -> pa.Array:
    """The best form of each row's lemma path. Where that has none, the row's own form."""
    wanted = []
    for (_, paths), first in zip(work, firsts, strict=False):
        numbers = {path.name: word for word, path in enumerate(paths, first)}
        wanted += [numbers.get(path.lemma or "", -1) for path in paths]
    lemma_words = np.array(wanted)[words]
    rows = np.minimum(np.searchsorted(words, lemma_words), len(words) - 1)
    return forms.take(np.where(words[rows] == lemma_words, rows, np.arange(len(words))))
