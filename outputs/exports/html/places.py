"""For each tag of an index, its features in words and its place in a paradigm.

The explorer works these out lexeme by lexeme, with the grammar at hand. The page has no grammar, so here
they are worked out once for each part of speech.
"""

from collections import defaultdict
from functools import cache
from heapq import nsmallest

from morphdex.indexer.format.tables import Record
from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.model import Lexeme, split_feats
from morphdex.outputs.display.labels import described
from morphdex.outputs.display.paradigms import Tag, morphemes_of, positions
from morphdex.outputs.display.terms import Terms

_SAMPLES = 4
_USUAL = 0.3
"""PL names a column although some plurals, such as those of pronouns, do without it."""


def places(index: InnerIndex, terms: Terms) -> tuple[list[Record], list[Record]]:
    """A record for each tag, in the index's order; and each morpheme with its gloss and traditional name."""
    gloss, tags = cache(index.backend.path_gloss), list(index.decoder.tags)
    by_part = defaultdict[str, set[Tag]](set)
    for path, upos, feats, *_ in tags:
        by_part[upos].add((path, feats))
    position_of = {
        upos: positions(some, gloss, terms.of("columns").get(upos, ""), _USUAL)
        for upos, some in by_part.items()
    }
    order = _order(index, {tag[0] for tag in tags})
    records = [
        (described(split_feats(feats), path), *position_of[upos][path, feats], order[path])
        for path, upos, feats, *_ in tags
    ]
    found = [position for some in position_of.values() for position in some.values()]
    names = sorted({name for position in found for name in (*position.shared, position.postfix) if name})
    return records, [(name, gloss(name), terms.of("name").get(name, "")) for name in names]


def _order(index: InnerIndex, paths: set[str]) -> dict[str, int]:
    """Paths numbered in the grammar's order, as far as the paradigms of the commonest lexemes show it."""
    by_part = defaultdict[str, list[Lexeme]](list)
    for lexeme in index.lexemes():
        by_part[lexeme.upos].append(lexeme)
    seen: dict[str, int] = {}
    # Nouns come first because they have every case, which a pronoun may not.
    for upos in sorted(by_part, key=lambda upos: (upos != "NOUN", -len(by_part[upos]))):
        for lexeme in nsmallest(_SAMPLES, by_part[upos], key=lambda lexeme: lexeme.rank):
            paradigm = index.backend.paradigm(lexeme.name)
            for path in (*(x.path for x in paradigm.analyses), *paradigm.sublexemes):
                for name in morphemes_of(path.replace("=", "+")):
                    seen.setdefault(name, len(seen))

    def key(path: str) -> list[tuple[int, str]]:
        return [(seen.get(name, len(seen)), name) for name in morphemes_of(path.replace("=", "+"))]

    return {path: number for number, path in enumerate(sorted(sorted(paths), key=key))}
