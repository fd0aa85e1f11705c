"""From lexemes and their paths to forms, through the fast cascade."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.generator.rules.batch import Array, Batch, Kinds
from morphdex.generator.rules.cascade import Cascade
from morphdex.generator.rules.paths import Morphs, PathSet, laid_out
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.grammar.entries import Headword, Morph
from morphdex.lexicon.grammar.load import Grammar

Work = Sequence[tuple[Headword, PathSet]]


class Forms(NamedTuple):
    """Distinct forms, by word and then by variant. `words` counts through the paths of all lexemes in turn.

    `fired` names the rules that matched.
    """

    words: Array
    forms: pa.Array
    variants: Array
    fired: frozenset[str]


def make_forms(grammar: Grammar, work: Work) -> Forms:
    """Every variant of every path, under its most standard label."""
    codes = {letter: code for code, letter in enumerate(grammar.names.letters, 1)}
    kinds = Kinds(grammar.tested_tags)
    batch = _batch(work, kinds, codes)

    def label(word: int) -> str:
        for headword, paths in work:
            if word < len(paths):
                return f"{headword.name} {paths[word].name}".strip()
            word -= len(paths)
        raise IndexError(word)

    fired = frozenset(
        rewrite.rule.name for rewrite in Cascade(batch, kinds, codes, label).run(grammar.rewrites)
    )
    (rows,) = batch.letters[: batch.size, 1].nonzero()
    letters = batch.letters[rows]
    for letter, place in grammar.names.abstract.items():
        if len(left := np.flatnonzero(letters == codes[letter])):
            row = left[0] // batch.width
            form = _spelled(letters[row : row + 1], codes)[0]
            word = label(int(batch.origins[rows[row]]))
            raise MorphdexError(f"no rule replaces the abstract letter {letter} in '{form}' ({word})", place)
    forms = _spelled(letters, codes).dictionary_encode()
    words, variants, numbers = batch.origins[rows], batch.variants[rows], forms.indices.to_numpy()
    order = np.lexsort((variants, words))
    _, first = np.unique((words * len(forms.dictionary) + numbers)[order], return_index=True)
    order = order[np.sort(first)]
    return Forms(words[order], forms.dictionary.take(numbers[order]), variants[order], fired)


class _Template(NamedTuple):
    """A row of numbers a path: 0 at the ends, from 1 the lexeme's own morphemes, then `affixes`."""

    cells: Array
    affixes: Morphs
    variants: Array


@lru_cache(1024)
def _template(paths: PathSet, prefixes: tuple[bool, ...]) -> _Template:
    own = [Morph("", (), frozenset({"prefix"} if prefix else ())) for prefix in prefixes]
    affixes = {id(morph): morph for path in paths for morph in path.morphs}
    numbers = {key: number for number, key in enumerate([*map(id, own), *affixes], 1)}
    cells = np.zeros((len(paths), 2 + len(own) + max(len(path.morphs) for path in paths)), np.int32)
    for row, path in zip(cells, paths, strict=True):
        morphs = laid_out((*own, *path.morphs))
        row[1 : len(morphs) + 1] = [numbers[id(morph)] for morph in morphs]
    return _Template(cells, tuple(affixes.values()), np.array([path.variant for path in paths], np.uint8))


def _batch(work: Work, kinds: Kinds, codes: dict[str, int]) -> Batch:
    """Lay out the morphemes of every word."""
    morphs = [Morph("", (), frozenset())]
    numbers: dict[int, int] = {}
    templates = [
        _template(paths, tuple("prefix" in morph.tags for morph in word.morphs)) for word, paths in work
    ]
    cells = np.zeros(
        (sum(len(x.cells) for x in templates), max(x.cells.shape[1] for x in templates)), np.int32
    )
    variants, start = [], 0
    for (headword, _), template in zip(work, templates, strict=True):
        used = (*headword.morphs, *template.affixes)
        for morph in used:
            if numbers.setdefault(id(morph), len(morphs)) == len(morphs):
                morphs.append(morph)
        rows, slots = template.cells.shape
        cells[start : start + rows, :slots] = np.array([0, *(numbers[id(x)] for x in used)])[template.cells]
        variants.append(np.maximum(template.variants, headword.variant))
        start += rows
    shapes = np.zeros(
        (len(morphs), max(len(morph.letters) for morph in morphs)), np.min_scalar_type(len(codes))
    )
    for row, morph in zip(shapes, morphs, strict=True):
        row[: len(morph.letters)] = [codes[letter] for letter in morph.letters]
    letters = shapes[cells[cells != 0]].ravel()
    kind_of = np.array([0, *(kinds.number(morph.tags) for morph in morphs[1:])], np.uint16)
    lengths = np.count_nonzero(shapes, axis=1)[cells]
    return Batch(kind_of[cells], lengths, letters[letters != 0], np.concatenate(variants))


def _spelled(letters: Array, codes: dict[str, int]) -> pa.Array:
    """Rows of letters as strings in NFC."""
    used = letters != 0
    offsets = np.concatenate([[0], np.cumsum(used.sum(axis=1))]).astype(np.int32)
    forms = pc.binary_join(pa.ListArray.from_arrays(offsets, pa.array(["", *codes]).take(letters[used])), "")
    if any(unicodedata.category(letter[0]) in ("Mn", "Mc", "Lo") for letter in codes):
        return pa.array([unicodedata.normalize("NFC", form) for form in forms.to_pylist()], pa.string())
    return forms
