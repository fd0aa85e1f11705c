"""From lexemes and their paths to forms, in the arrays of `cascade.py`."""

import unicodedata
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.generator.rules.batch import Array, Batch, Kinds
from morphdex.generator.rules.cascade import Cascade
from morphdex.generator.rules.paths import Morphs, PathSet, Work, laid_out
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.grammar.entries import Headword, Morph
from morphdex.lexicon.grammar.load import Grammar


class Forms(NamedTuple):
    """The distinct forms of each word. `words` counts through the paths of all lexemes in turn.

    Those of a word are ordered by variant, then by the last change that they declined (the form that
    declined none is first), and then by their bytes.
    """

    words: Array
    forms: pa.Array
    variants: Array


def make_forms(grammar: Grammar, work: Work, fired: set[str] | None = None) -> Forms:
    """Every variant of every path, under its most standard label. `fired` gets the rules that match."""
    codes = {letter: code for code, letter in enumerate(grammar.names.letters, 1)}
    kinds = Kinds(grammar.tested_tags)
    batch = _batch(work, kinds, codes)

    def alone(word: int) -> tuple[Headword, PathSet]:
        for headword, paths in work:
            if word < len(paths):
                return headword, PathSet([paths[word]])
            word -= len(paths)
        raise IndexError(word)

    def label(word: int) -> str:
        headword, (path,) = alone(word)
        return f"{headword.name} {path.name}".strip()

    cascade = Cascade(batch, kinds, codes, label, lambda word: make_forms(grammar, [alone(word)]))
    for rewrite in cascade.run(grammar.rewrites):
        if fired is not None:
            fired.add(rewrite.rule.name)
    (rows,) = batch.letters[: batch.size, 1].nonzero()
    letters = batch.letters[rows]
    for letter, place in grammar.names.abstract.items():
        if len(left := np.flatnonzero(letters == codes[letter])):
            row = left[0] // batch.width
            form = _spelled(letters[row : row + 1], codes)[0]
            word = label(int(batch.origins[rows[row]]))
            raise MorphdexError(f"no rule replaces the abstract letter {letter} in '{form}' ({word})", place)
    forms, words, variants = _spelled(letters, codes), batch.origins[rows], batch.variants[rows]
    keys = pa.table([words, variants, batch.forks[rows], forms], ["word", "variant", "fork", "form"])
    order = pc.sort_indices(keys, [(name, "ascending") for name in keys.column_names]).to_numpy()
    return composed(_distinct(Forms(words[order], forms.take(order), variants[order])), grammar)


def composed(made: Forms, grammar: Grammar) -> Forms:
    """The same forms in NFC. Only a mark, or a part of a Korean syllable, can join the letter before."""
    if not any(_may_join(letter[0]) for letter in grammar.names.letters):
        return made
    given = made.forms.to_pylist()
    forms = [unicodedata.normalize("NFC", form) for form in given]
    return made if forms == given else _distinct(made._replace(forms=pa.array(forms, pa.string())))


def _may_join(character: str) -> bool:
    return unicodedata.category(character)[0] == "M" or "\u1160" <= character <= "\u11ff"


def _distinct(made: Forms) -> Forms:
    """Of the equal forms of a word, the first."""
    numbers = made.forms.dictionary_encode().indices.to_numpy()
    _, first = np.unique(made.words.astype(np.int64) * len(numbers) + numbers, return_index=True)
    first.sort()
    return Forms(made.words[first], made.forms.take(first), made.variants[first])


class Layout(NamedTuple):
    """A row of numbers a path: 0 at the ends, from 1 the lexeme's own morphemes, then `affixes`."""

    cells: Array
    affixes: Morphs
    variants: Array


@lru_cache(1024)
def layout(paths: PathSet, prefixes: tuple[bool, ...]) -> Layout:
    """The written order of each path, for lexemes whose own morphemes are or are not prefixes like these."""
    own = [Morph("", (), frozenset({"prefix"} if prefix else ())) for prefix in prefixes]
    affixes = {id(morph): morph for path in paths for morph in path.morphs}
    numbers = {key: number for number, key in enumerate([*map(id, own), *affixes], 1)}
    cells = np.zeros((len(paths), 2 + len(own) + max(len(path.morphs) for path in paths)), np.int32)
    for row, path in zip(cells, paths, strict=True):
        morphs = laid_out((*own, *path.morphs))
        row[1 : len(morphs) + 1] = [numbers[id(morph)] for morph in morphs]
    return Layout(cells, tuple(affixes.values()), np.array([path.variant for path in paths], np.uint8))


def _batch(work: Work, kinds: Kinds, codes: dict[str, int]) -> Batch:
    """Lay out the morphemes of every word."""
    morphs = [Morph("", (), frozenset())]
    numbers: dict[int, int] = {}
    layouts = [layout(paths, tuple("prefix" in morph.tags for morph in word.morphs)) for word, paths in work]
    cells = np.zeros((sum(len(x.cells) for x in layouts), max(x.cells.shape[1] for x in layouts)), np.int32)
    variants, start = [], 0
    for (headword, _), laid in zip(work, layouts, strict=True):
        used = (*headword.morphs, *laid.affixes)
        for morph in used:
            if numbers.setdefault(id(morph), len(morphs)) == len(morphs):
                morphs.append(morph)
        rows, slots = laid.cells.shape
        cells[start : start + rows, :slots] = np.array([0, *(numbers[id(x)] for x in used)])[laid.cells]
        variants.append(np.maximum(laid.variants, headword.variant))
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
    """Rows of letters as strings."""
    used = letters != 0
    offsets = np.concatenate([[0], np.cumsum(used.sum(axis=1))]).astype(np.int32)
    return pc.binary_join(pa.ListArray.from_arrays(offsets, pa.array(["", *codes]).take(letters[used])), "")
