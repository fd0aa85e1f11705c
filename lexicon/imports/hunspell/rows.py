"""The rows of some lemmas. Words are made in Python; all else is done to whole columns."""

from collections.abc import Iterator
from functools import cached_property, lru_cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.lexicon.imports.hunspell.affix_file import AffixFile
from morphdex.lexicon.imports.hunspell.expansion import BITS, Expander, unchained
from morphdex.lexicon.imports.hunspell.labels import described, label
from morphdex.lexicon.imports.hunspell.spelling import Spelling
from morphdex.lexicon.imports.hunspell.stems import Stem
from morphdex.lexicon.imports.hunspell.vetoes import Vetoes
from morphdex.lexicon.imports.source import COLUMNS, Skipped, coded

_TABLE_ROWS = 250_000
_described = lru_cache(1 << 16)(described)


class RowMaker:
    """The `Reader` of a dictionary. A piece is a list of lemmas, each with its stems."""

    def __init__(self, aff: AffixFile, vetoes: Vetoes, depth: int) -> None:
        self._aff, self._vetoes, self._depth = aff, vetoes, depth

    def __call__(self, piece: list[tuple[str, list[Stem]]], skipped: Skipped) -> Iterator[pa.Table]:
        forms, chains, stems, ends = list[str](), list[int](), list[tuple[str, Stem]](), [0]
        for number, (lemma, own) in enumerate(piece, 1):
            for stem in own:
                if self._vetoes.stands_bare(stem):
                    forms.append(stem.word)
                    chains.append(0)
                if self._vetoes.takes_affixes(stem):
                    self._expander.expand(stem, forms, chains)
                stems.append((lemma, stem))
                ends.append(len(forms))
            if len(forms) >= _TABLE_ROWS or (forms and number == len(piece)):
                owners = np.repeat(np.arange(len(stems), dtype=np.int32), np.diff(ends))
                yield self._table(forms, chains, owners, stems, skipped)
                forms, chains, stems, ends = [], [], [], [0]

    def _table(
        self,
        forms: list[str],
        chains: list[int],
        owners: np.ndarray,
        stems: list[tuple[str, Stem]],
        skipped: Skipped,
    ) -> pa.Table:
        """`owners` has the place among `stems` of each form's stem."""
        words = self._spelling.words(forms)
        column = pa.array(words, pa.string())
        kept = pc.not_equal(column, "").to_numpy(zero_copy_only=False)
        for row in np.flatnonzero(~kept).tolist():
            skipped.add(
                "words that cannot be typed as they are spelled", forms[row], stems[owners[row]][1].line
            )
        if vetoed := self._vetoes.first:
            for row in [row for row, form in enumerate(forms) if form in vetoed]:
                kept[row] &= self._vetoes.allows(forms[row], chains[row], stems[owners[row]][1].line)
        lemmas = coded([self._spelling.typed(lemma) for lemma, _ in stems], owners)
        tag_of, tags = self._tags(np.array(chains), coded([stem.fields for _, stem in stems], owners))
        keys = pa.table({"lemma": lemmas.indices, "tag": tag_of, "form": column}).filter(kept)
        keys = keys.group_by(keys.column_names, use_threads=False).aggregate([])  # Each row once.
        lemma, tag, form = (column.combine_chunks() for column in keys.columns)
        gloss, variant = (coded([text], np.zeros(len(keys), np.int32)) for text in ("", "standard"))
        told = (coded(texts, tag) for texts in tags)
        return pa.table([form, coded(lemmas.dictionary, lemma), gloss, *told, variant], COLUMNS)

    def _tags(
        self, chains: np.ndarray, fields: pa.DictionaryArray
    ) -> tuple[np.ndarray, list[tuple[str, ...]]]:
        """The number of each row's tag; and the path, part of speech and features of each number."""
        texts, label_of = self._labels
        prefix, outer, inner = (label_of[chains >> n * BITS & (1 << BITS) - 1] for n in (2, 1, 0))
        labelled = pa.array(prefix << 2 * BITS | outer << BITS | inner).dictionary_encode()
        pairs = labelled.indices.to_numpy().astype(np.int64) << 32 | fields.indices.to_numpy()
        distinct = pa.array(pairs).dictionary_encode()
        labelled_chains, field_texts = labelled.dictionary.to_pylist(), fields.dictionary.to_pylist()
        tags: dict[tuple[str, str, str], int] = {}
        numbers = []
        for pair in distinct.dictionary.to_pylist():
            first, last, middle = (texts[number] for number in unchained(labelled_chains[pair >> 32]))
            order = (last, middle, first) if self._aff.is_backwards else (first, middle, last)
            numbers.append(tags.setdefault(_described(field_texts[pair & 0xFFFFFFFF], order), len(tags)))
        return np.array(numbers, np.int32)[distinct.indices.to_numpy()], list(zip(*tags, strict=True))

    @cached_property
    def _labels(self) -> tuple[list[str], np.ndarray]:
        """The distinct labels, and which of them the affix of each number has."""
        labels = pa.array(["", *map(label, self._aff.affixes)]).dictionary_encode()
        return labels.dictionary.to_pylist(), labels.indices.to_numpy().astype(np.int64)

    @cached_property
    def _expander(self) -> Expander:
        return Expander(self._aff, self._depth)

    @cached_property
    def _spelling(self) -> Spelling:
        return Spelling(self._aff)
