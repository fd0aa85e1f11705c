"""Lemma, form and features in the UniMorph schema, in the language's alphabetical order."""

from collections.abc import Iterator
from pathlib import Path

import pyarrow as pa

from morphdex.indexer.arrays import joint_key, numbered
from morphdex.outputs.exports.lines import joined, write_in_order
from morphdex.outputs.exports.selection import Selection, encoded
from morphdex.outputs.exports.unimorph_labels import unimorph_labels


def write(selection: Selection, folder: Path) -> None:
    """Write NAME.unimorph and NAME.license."""
    write_in_order(selection, _lines(selection), folder / f"{selection.name}.unimorph")
    selection.write_notice(folder)


def _lines(selection: Selection) -> Iterator[pa.Array]:
    for table in selection.tables():
        tag = [encoded(table[field]) for field in ("upos", "feats", "path")]
        numbers, examples = numbered(joint_key([column.indices.to_numpy() for column in tag]))
        labels = map(unimorph_labels, *(column.take(examples).to_pylist() for column in tag))
        lemmas, forms = encoded(table["lemma"]), encoded(table["form"])
        keys = joined(selection.sort_keys(lemmas), " ", selection.sort_keys(forms))
        words = joined(selection.written(lemmas), "\t", selection.written(forms))
        yield joined(keys, "\t", words, "\t", pa.array(labels, pa.string()).take(numbers))
