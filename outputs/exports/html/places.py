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
    """A record for each tag, in the index's order; and one for each morpheme.

    That has its gloss, its traditional name, and whether it makes a sublexeme.
    """
    gloss, tags = cache(index.backend.path_gloss), list(index.decoder.tags)
    by_part = defaultdict[str, set[Tag]](set)
    for path, upos, feats, *_ in tags:
        by_part[upos].add((path, feats))
    inflecting, deriving = _morphemes(index)
    position_of = {
        upos: positions(some, gloss, terms.of("columns").get(upos, ""), _USUAL, deriving)
        for upos, some in by_part.items()
    }
    order = _numbered({tag[0] for tag in tags}, [*inflecting, *deriving])
    records = [
        (described(split_feats(feats), path), *position_of[upos][path, feats], order[path])
        for path, upos, feats, *_ in tags
    ]
    found = [position for some in position_of.values() for position in some.values()]
    names = sorted({name for position in found for name in (*position.shared, position.postfix) if name})
    return records, [(name, gloss(name), terms.of("name").get(name, ""), name in deriving) for name in names]


def _morphemes(index: InnerIndex) -> tuple[list[str], list[str]]:
    """The morphemes that inflect and those that derive, in the order of the commonest lexemes' paradigms."""
    by_part = defaultdict[str, list[Lexeme]](list)
    for lexeme in index.lexemes():
        by_part[lexeme.upos].append(lexeme)
    # Nouns come first because they have every case, which a pronoun may not.
    parts = sorted(by_part, key=lambda upos: (upos != "NOUN", -len(by_part[upos])))
    samples = (x for upos in parts for x in nsmallest(_SAMPLES, by_part[upos], key=lambda x: x.rank))
    paradigms = [index.backend.paradigm(lexeme.name) for lexeme in samples]
    inflecting = dict.fromkeys(name for one in paradigms for x in one.analyses for name in _names(x.path))
    deriving = dict.fromkeys(
        name for one in paradigms for stem in one.sublexemes for name in _names(stem)[-1:]
    )
    return [name for name in inflecting if name not in deriving], list(deriving)


def _numbered(paths: set[str], morphemes: list[str]) -> dict[str, int]:
    """Paths in the order of their morphemes. One that no sample had comes last."""
    places = {name: place for place, name in enumerate(morphemes)}

    def key(path: str) -> list[tuple[int, str]]:
        return [(places.get(name, len(places)), name) for name in _names(path)]

    return {path: number for number, path in enumerate(sorted(sorted(paths), key=key))}


def _names(path: str) -> list[str]:
    return morphemes_of(path.replace("=", "+"))
