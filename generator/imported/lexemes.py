"""From the rows of a source to those of a shard: usable, each once, and with a lexeme."""

from collections.abc import Callable, Iterator
from itertools import groupby

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.generator.schema import SCHEMA
from morphdex.lexicon.imports.source import REFERENCE, Skipped
from morphdex.lexicon.limits import WORD_LETTERS

_HEAD = ["lemma", "upos", "gloss"]
_Test = Callable[[pa.Array], pa.Array]


def _is_long(texts: pa.Array) -> pa.Array:
    return pc.greater(pc.utf8_length(texts), WORD_LETTERS)


def _has_control(texts: pa.Array) -> pa.Array:
    return pc.match_substring_regex(texts, r"[\x00-\x1f\x7f-\x9f\x{2028}\x{2029}\x{fffd}]")


def _is_padded(texts: pa.Array) -> pa.Array:
    return pc.or_(pc.starts_with(texts, " "), pc.ends_with(texts, " "))


_FAULTS: tuple[tuple[str, str, _Test], ...] = (
    (f"forms of more than {WORD_LETTERS} letters", "form", _is_long),
    ("forms with a control character or an unreadable one", "form", _has_control),
    ("forms that begin or end with a space", "form", _is_padded),
    ("forms whose lemma has a control character or an unreadable one", "lemma", _has_control),
)


def usable(table: pa.Table, skipped: Skipped) -> pa.Table:
    """The rows whose forms can be looked up, and written on a line of any export."""
    for reason, column, test in _FAULTS:
        if count := pc.sum(faulty := _tested(table[column], test)).as_py():
            skipped.add(reason, table[column].filter(faulty)[0].as_py(), count=count)
            table = table.filter(pc.invert(faulty))
    return table


def _tested(column: pa.ChunkedArray, test: _Test) -> pa.Array:
    texts = column.combine_chunks()
    return test(texts.dictionary).take(texts.indices) if pa.types.is_dictionary(texts.type) else test(texts)


def named_by_lemma(table: pa.Table) -> pa.Table:
    """Rows in which each lemma is one lexeme."""
    return table.add_column(1, "lexeme", table["lemma"]).cast(SCHEMA)


def gathered(table: pa.Table) -> pa.Table:
    """All rows of some lemmas, each once, by lexeme. A lexeme is a lemma with one part of speech and gloss.

    A row without a gloss joins the first lexeme that has one. Texts are numbered in the order in which the
    source has them, and all sorting is by those numbers.
    """
    table = _without_needless_references(table)
    columns = {name: table[name].combine_chunks().dictionary_encode() for name in table.column_names}
    head_of = pa.array(_key(*(columns[name].indices for name in _HEAD))).dictionary_encode().indices
    examples = np.unique(head_of, return_index=True)[1]
    heads = list(
        zip(*(columns[name].take(examples).cast(pa.string()).to_pylist() for name in _HEAD), strict=True)
    )
    names, glosses = zip(*map(dict(_names(heads)).__getitem__, heads), strict=True)
    for name, texts in (("lexeme", names), ("gloss", glosses)):
        columns[name] = pa.array(texts, pa.string()).dictionary_encode().take(head_of)
    key = _key(*(columns[name].indices for name in ("lexeme", "form", "path", "feats", "variant")))
    kept = np.unique(key, return_index=True)[1]
    return pa.table([columns[name].take(kept) for name in SCHEMA.names], SCHEMA.names).cast(SCHEMA)


def _without_needless_references(table: pa.Table) -> pa.Table:
    """A `REFERENCE` counts as a row without a gloss, unless its lemma has that form already."""
    is_own = pc.not_equal(table["gloss"], REFERENCE).combine_chunks()
    if pc.all(is_own).as_py():
        return table
    keys = pc.binary_join_element_wise(table["lemma"], table["upos"], table["form"], "\0").combine_chunks()
    table = table.set_column(2, "gloss", pc.if_else(is_own, table["gloss"], ""))
    return table.filter(pc.or_(is_own, pc.invert(pc.is_in(keys, keys.filter(is_own)))))


def _key(*columns: pa.Array) -> np.ndarray:
    """One number for each row, which sorts as its numbers in these columns do."""
    key = np.zeros(len(columns[0]), np.int64)
    for column in columns:
        if key.max() >> 31:
            key = np.unique(key, return_inverse=True)[1]
        key = key * (pc.max(column).as_py() + 1) + column.to_numpy()
    return key


def _names(heads: list[tuple[str, ...]]) -> Iterator[tuple[tuple[str, ...], tuple[str, str]]]:
    """The name and gloss of each head: `bank` if alone, else `bank_NOUN`, `bank_NOUN_2`, `bank_VERB`."""
    for lemma, group in groupby(sorted(heads, key=lambda head: head[0]), lambda head: head[0]):
        own = list(group)
        glosses: dict[str, list[str]] = {}
        for _, upos, gloss in own:
            glosses.setdefault(upos, []).extend(filter(None, [gloss]))
        is_alone = sum(len(found) or 1 for found in glosses.values()) == 1
        for head in own:
            _, upos, gloss = head
            place = glosses[upos].index(gloss) if gloss else 0
            parts = [lemma] if is_alone else [lemma, upos, str(place + 1) * (place > 0)]
            yield head, ("_".join(filter(None, parts)), gloss or "".join(glosses[upos][:1]))
