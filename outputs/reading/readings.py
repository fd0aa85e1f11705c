"""Several readings of a token, for `explain` and `sandhi split`: the best path, and those near it."""

from collections.abc import Callable, Iterator, Sequence

from morphdex.lexicon.meeting import LIBERTY, Meeting
from morphdex.outputs.reading.alternatives import best_ways, regroups
from morphdex.outputs.reading.search.blocks import BlockReader
from morphdex.outputs.reading.search.decoder import NARROW, WIDE
from morphdex.outputs.reading.search.lattice import Edge
from morphdex.outputs.reading.words import Reading, Word

_CONSIDERED = 40
_MARGIN_BY_RANK, _MARGIN_BY_MODEL = 7, 4.5
"""How much worse than the best reading of a token another may score and still be shown."""


def readings(
    blocks: BlockReader, word_of: Callable[[Edge], Word], limit: int
) -> Iterator[tuple[int, int, tuple[Reading, ...]]]:
    """For each stretch of a block's best path from gap to gap: its first and last token, and readings.

    The best path is the one that `tag` takes. The others are sought in the whole lattice, without its gate.
    """
    decoder, lattice = blocks.decoder, blocks.decoder.lattice
    margin = _MARGIN_BY_MODEL if decoder.boundaries else _MARGIN_BY_RANK
    while blocks.next_sentence():
        path = decoder.read(NARROW)
        blocks.judge(path)
        stops = [n for n, edge in enumerate(path, 1) if edge.boundary.joint.gap]
        stretches = [path[first:stop] for first, stop in zip([0, *stops], stops, strict=False)]
        found = [[tuple(map(word_of, best))] for best in stretches]
        if limit > 1 and lattice.merges:
            lattice.gate = None
            blocks.build()
            lattice.gate = decoder.boundaries
            decoder.read(WIDE)
            for best, words in zip(stretches, found, strict=True):
                words += [tuple(map(word_of, way)) for way in _rivals(decoder.edges, best, margin)]
        for best, words in zip(stretches, found, strict=True):
            first, last = lattice.token_at(best[0].place), lattice.token_at(best[-1].boundary.at)
            yield blocks.sentence[first], blocks.sentence[last], _without_repeats(words)[:limit]


def splits(blocks: BlockReader, meeting: Meeting, text: str, limit: int) -> Iterator[tuple[str, ...]]:
    """The ways to cut the one token of a block into listed words, which the rules join back.

    Only the very best may owe something to an editor's liberty, as *kim* + *karoti* for *kimkaroti* does.
    """
    lattice, seen = blocks.decoder.lattice, set[tuple[str, ...]]()
    lattice.gate = None
    blocks.next_sentence()
    blocks.decoder.read(WIDE)
    edges = [edge for edge in blocks.decoder.edges if not edge.form.unknown]
    for _, way in best_ways(edges, 0, len(lattice.text) * 64, 2 * limit + _CONSIDERED):
        words = tuple(edge.form.text for edge in way)
        is_free = not seen and any(x.boundary.joint.rarity >= LIBERTY and not x.boundary.gap for x in way)
        if words not in seen and (is_free or meeting.joins(words, text)):
            yield words
        seen.add(words)


def _rivals(edges: Sequence[Edge], best: Sequence[Edge], margin: float) -> list[tuple[Edge, ...]]:
    """A dictionary's compound is offered both whole and split, however sure the scorer is."""
    ways = best_ways(edges, best[0].place * 64 + best[0].start, best[-1].boundary.target, _CONSIDERED)
    listed = [way for way in ways if not any(edge.form.unknown for edge in way.edges)]
    regrouped = [way.edges for way in listed if regroups(best, way.edges)][:1]
    return regrouped + [way.edges for way in listed if way.score >= ways[0].score - margin]


def _without_repeats(found: list[Reading]) -> tuple[Reading, ...]:
    """A token may be either of two words by itself: *devā* for *devāḥ*, or as it stands. They become one."""
    distinct: dict[tuple[str, ...], Reading] = {}
    for words in found:
        distinct.setdefault(tuple(word.form for word in words), words)
    if len(single := [words[0] for words in distinct.values() if len(words) == 1]) < 2:
        return tuple(distinct.values())
    merged = single[0]._replace(analyses=tuple(dict.fromkeys(x for word in single for x in word.analyses)))
    return tuple(dict.fromkeys((merged,) if len(words) == 1 else words for words in distinct.values()))
