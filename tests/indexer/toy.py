"""Indexes of given rows, with no grammar behind them."""

from typing import NamedTuple

import pyarrow.parquet as pq

from morphdex.generator.schema import table_of
from morphdex.indexer.packing.pack import pack
from morphdex.lexicon.language import Credit, Language
from morphdex.lexicon.manifest import Manifest
from morphdex.lexicon.model import Analysis, Lexeme


class Listed(NamedTuple):
    """As much of a back end as packing asks for. A longer path is less likely."""

    rows: list
    ranks: dict

    def lexemes(self):
        firsts = {row.lexeme: row for row in sorted(self.rows, reverse=True)}
        return [Lexeme(name, r.lemma, r.gloss, r.upos, self.ranks.get(name, 0)) for name, r in firsts.items()]

    def path_rank(self, path):
        return path.count("+")


def row(form, lemma=None, path="", feats="", variant="standard", gloss="", upos="NOUN", lexeme=None):
    lemma = form if lemma is None else lemma
    return Analysis(form, lexeme or f"N_{lemma}", lemma, gloss, path, upos, feats, variant)


def packed(folder, rows, *, writing=None, compounds=(), ranks=None, shards=1, name="test.mdex", **options):
    """The path of an index of these rows."""
    paths = [folder / f"{number}.parquet" for number in range(shards)]
    for number, path in enumerate(paths):
        pq.write_table(table_of(rows[number::shards]), path)
    credits = (Credit("test grammar", "Anonymous", "CC0", ""),)
    language = Language(
        Manifest("test", "Test", writing=writing or {}, compounds=list(compounds)), (), (), credits
    )
    pack(paths, language, Listed(rows, ranks or {}), folder / name, **options)
    return folder / name
