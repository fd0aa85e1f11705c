# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""Find the words of an annotated sentence in its lattice."""

from array import array

from morphdex.outputs.reading.search.decoder import Decoder
from morphdex.outputs.reading.search.forms import Candidate
from morphdex.outputs.reading.search.junctions import node_name
from morphdex.outputs.reading.search.vocabulary import Tag


def mark_gold(
    decoder: Decoder, path: "array[int]", words: "array[int]", lemmas: list[int], tags: list[Tag]
) -> bool:
    """Give a `gold` candidate to the best edge for each word, and say whether every word has an edge.

    `path` has three numbers for each word: the names of its two nodes, and the hash of its restored end.
    `words` are places in `lemmas` and `tags`.
    """
    edges, number = decoder.lattice.edges, 0
    for word in range(len(words)):
        best, chosen, highest = None, None, -1.0
        while number < len(edges):
            edge = edges[number]
            if node_name(edge.place, edge.start) != path[3 * word]:
                if best is not None:
                    break
            elif (
                edge.boundary.target == path[3 * word + 1]
                and edge.boundary.joint.end_hash == path[3 * word + 2]
            ):
                for candidate in edge.form.candidates:
                    if decoder.words.expected(candidate) >= 0:
                        likeness = _likeness(candidate, lemmas[words[word]], tags[words[word]])
                        likeness += 0.5 * (not edge.form.unknown)
                        if likeness > highest:
                            best, chosen, highest = edge, candidate, likeness
            number += 1
        if best is None:
            return False
        best.gold = chosen
    return True


def teach_gate(decoder: Decoder, path: "array[int]") -> None:
    """Of the boundaries that the lattice has asked about, only those of the path are right."""
    assert decoder.boundaries is not None
    for boundary in decoder.lattice.weighed:
        is_right = False
        for word in range(0, len(path), 3):
            is_right = is_right or (
                boundary.target == path[word + 1] and boundary.joint.end_hash == path[word + 2]
            )
        decoder.boundaries.teach_gate(boundary, is_right)


def _likeness(candidate: Candidate, lemma: int, tag: Tag) -> float:
    likeness = 4.0 * (candidate.tag.key == tag.key) + 3.0 * (candidate.lemma == lemma)
    likeness += 2.0 * (candidate.tag.part == tag.part) + (candidate.tag.coarse == tag.coarse)
    return likeness + 0.25 * (candidate.tag is tag)
