"""Put the parts of the search together, for reading or for learning."""

import gc
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.meeting import Meeting
from morphdex.lexicon.model import Analysis
from morphdex.outputs.reading.counts import Counts
from morphdex.outputs.reading.model import Model
from morphdex.outputs.reading.ranking import Ranking
from morphdex.outputs.reading.search.blocks import BlockReader
from morphdex.outputs.reading.search.decoder import Decoder
from morphdex.outputs.reading.search.forms import FormTable
from morphdex.outputs.reading.search.junctions import JunctionTable
from morphdex.outputs.reading.search.lattice import Lattice
from morphdex.outputs.reading.search.letters import Letters
from morphdex.outputs.reading.search.suspicion import Suspicion
from morphdex.outputs.reading.search.vocabulary import Vocabulary
from morphdex.outputs.reading.search.walker import Walker
from morphdex.outputs.reading.search.weights import Weights


def new_lattice(
    index: InnerIndex,
    meeting: Meeting,
    junctions: JunctionTable,
    ranking: Ranking,
    vocabulary: Vocabulary | None,
    prefixes: Sequence[tuple[str, str]],
    allows: Callable[[Analysis], bool] | None = None,
) -> Lattice:
    forms = FormTable(meeting, junctions, index.spelled, ranking, vocabulary, allows)
    walker = Walker(
        index.automaton, vocabulary.automaton if vocabulary else None, prefixes, meeting.endings()
    )
    return Lattice(meeting, junctions, forms, walker)


def new_blocks(
    index: InnerIndex,
    meeting: Meeting,
    model: Model | Counts | None,
    allows: Callable[[Analysis], bool] | None,
) -> BlockReader:
    if not isinstance(model, Model):
        junctions = JunctionTable(meeting.junctions(), meeting.key)
        lattice = new_lattice(
            index, meeting, junctions, Ranking(index, model), None, meeting.prefixes(), allows
        )
        return BlockReader(meeting, Decoder(lattice, None), None, 0)
    junctions = JunctionTable(meeting.junctions() if meeting.rules else model.junctions, meeting.key)
    lattice = new_lattice(
        index, meeting, junctions, Ranking(index, None), Vocabulary(model.words), model.prefixes, allows
    )
    steps: Any = np.array(model.weights).data  # numpy asks for large pages, which random reads need.
    decoder = Decoder(lattice, weights := Weights(steps, model.step))
    suspicion = Suspicion(decoder, weights, Letters(bytearray(model.letters)), slips_by_byte(meeting))
    suspicion.beyond_doubt = model.threshold - 3.5
    return BlockReader(meeting, decoder, suspicion if model.threshold < 1e9 else None, model.threshold)


def slips_by_byte(meeting: Meeting) -> list[bytes]:
    """For each letter of one byte, the others that may have been meant."""
    groups = [group.encode("ascii", "ignore") for group in meeting.slips]
    return [bytes(x for group in groups if byte in group for x in group if x != byte) for byte in range(256)]


@contextmanager
def without_collecting() -> Iterator[None]:
    """The search keeps millions of small objects, in no cycle. To look for one takes a third of its time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
