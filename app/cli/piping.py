"""Words for `lookup` from standard input, and JSON for many words at once."""

import json
import sys
import unicodedata
from collections.abc import Iterator
from typing import TYPE_CHECKING

import morphdex
from morphdex.cli.options import STDIN
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.text import text_blocks
from morphdex.lexicon.limits import WORD_LETTERS

if TYPE_CHECKING:
    import pyarrow as pa

TOO_LONG = f"a word may have at most {WORD_LETTERS} characters"


def piped_words(index: morphdex.Index, encoding: str | None) -> Iterator[list[str]]:
    """The words that have come so far. What has been printed is sent on before more is waited for."""
    characters, number = InnerIndex.of(index).characters, 0
    for block in (
        text_blocks(sys.stdin.buffer, STDIN, encoding=encoding, letters=characters) if sys.stdin else ()
    ):
        found: list[str] = []
        for line in unicodedata.normalize("NFC", block).removesuffix("\n").split("\n"):
            words, number = line.split(), number + 1
            # A grammar may write spaces, and Wylie does. A line is one word if the index has it so.
            if len(words) > 1 and " ".join(words) in index:
                words = [" ".join(words)]
            if len(line) > WORD_LETTERS and any(len(word) > WORD_LETTERS for word in words):
                yield found
                raise MorphdexError(TOO_LONG, Place(STDIN, number))
            found += words
        yield found
        sys.stdout.flush()


def json_lines(index: morphdex.Index, words: list[str]) -> str:
    """What `print_json` would print for each word, made a column at a time."""
    import pyarrow as pa
    import pyarrow.compute as pc

    asked = pa.array(words, pa.string()).dictionary_encode()
    table = index.lookup_many(asked.dictionary).combine_chunks()
    pieces: list[object] = []
    for name in morphdex.Analysis._fields:
        pieces += [f'", "{name}": "' if pieces else f'{{"{name}": "', _escaped(table[name].combine_chunks())]
    rows = pc.binary_join_element_wise(*pieces, '"}', "")
    starts = table["position"].to_numpy().searchsorted(range(len(asked.dictionary) + 1))
    analyses = pc.binary_join(pa.ListArray.from_arrays(pa.array(starts, pa.int32()), rows), ", ")
    lines = pc.binary_join_element_wise(
        '{"word": "', _escaped(asked.dictionary), '", "analyses": [', analyses, "]}\n", ""
    )
    return "".join(lines.take(asked.indices).to_pylist())


def _escaped(texts: "pa.Array") -> "pa.Array":
    """Texts as JSON has them between their quotation marks."""
    import pyarrow as pa
    import pyarrow.compute as pc

    if isinstance(texts, pa.DictionaryArray):
        return _escaped(texts.dictionary).take(texts.indices)
    special = pc.match_substring_regex(texts, r'["\\\x00-\x1f]')
    escaped = [json.dumps(text, ensure_ascii=False)[1:-1] for text in texts.filter(special).to_pylist()]
    return pc.replace_with_mask(texts, special, pa.array(escaped, pa.string())) if escaped else texts
