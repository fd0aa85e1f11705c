# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""A language's junctions, arranged so that those which fit a place of a text are found in one walk."""

from collections.abc import Callable, Iterable

from morphdex.indexer.format.automaton import Automaton
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.meeting import BOUND, GAP, PAUSE, Junction
from morphdex.outputs.reading.search.keys import automaton_of
from morphdex.outputs.reading.search.weights import text_hash

CLOSED, AT_GAP, AT_PAUSE = 0, 1, 2
STARTS = 62
"""How many starts junctions may hand on to the next word, and how many kinds of word are told apart."""


class Joint:
    """A junction in bytes and numbers. `start` is a place in `JunctionTable.starts`; `kinds` is bits."""

    def __init__(self, junction: Junction, stored_end: str, start: int, kinds: int) -> None:
        self.junction, self.start, self.kinds, self.rarity = junction, start, kinds, junction.rarity
        self.size = len(junction.written.encode())
        self.end, self.stored_end = junction.end.encode(), stored_end.encode()
        self.end_hash = text_hash(junction.end)
        self.gap = AT_PAUSE if PAUSE in junction.written else AT_GAP if GAP in junction.written else CLOSED
        family = f"{junction.written.replace(GAP, '')} {junction.end} {junction.start} {junction.rarity:g}"
        self.family, self.name = text_hash(family), text_hash(f"{family} {junction.ahead}")


class Boundary:
    """A joint at a place of a text: the word's letters stop at `at`, and the next goes on at `resume`."""

    joint: Joint
    at: int
    resume: int
    gap: int
    target: int
    score: float
    scored: bool
    odds: float
    is_gated: bool
    gradient: float


def new_boundary(joint: Joint, at: int, gap: int) -> Boundary:
    """Compiled, this is several times as fast as a constructor, whose arguments are Python's objects."""
    boundary = Boundary.__new__(Boundary)
    boundary.joint, boundary.at, boundary.resume, boundary.gap = joint, at, at + joint.size, gap
    boundary.target = node_name(boundary.resume, joint.start)
    boundary.score, boundary.scored, boundary.gradient = 0.0, False, 0.0
    boundary.odds, boundary.is_gated = 0.0, False
    return boundary


def node_name(place: int, start: int) -> int:
    """One number for a place of the text, and the start that a word has been handed there."""
    return place * 64 + start


class JunctionTable:
    """`key` gives the spelling in which the end of a word is stored."""

    def __init__(self, junctions: Iterable[Junction], key: Callable[[str], str]) -> None:
        listed = sorted(junctions, key=lambda junction: junction.rarity)
        starts = sorted({"", *[junction.start for junction in listed]})
        if len(starts) > STARTS:
            raise MorphdexError(f"the rules change the start of a word in more than {STARTS} ways")
        self.starts = [start.encode() for start in starts]
        self.bound = sum([1 << number for number, start in enumerate(starts) if start.startswith(BOUND)])
        """A bit for each start that is a whole bound word."""
        self.ends = sorted({"", *[junction.end for junction in listed]})
        self._bits = _kind_bits(listed)
        by_text: dict[str, list[Joint]] = {}
        for junction in sorted(listed, key=lambda junction: junction.end):
            kinds = self.kinds(junction.kinds) if junction.kinds else -1
            joint = Joint(junction, key(junction.end), starts.index(junction.start), kinds)
            by_text.setdefault(junction.written + junction.ahead, []).append(joint)
        self._joints = list(by_text.values())
        self._texts: Automaton = automaton_of({text: number for number, text in enumerate(by_text)})
        self.plain = [Joint(Junction(sign), "", 0, -1) for sign in (GAP, PAUSE)]

    def kinds(self, names: Iterable[str]) -> int:
        """Some kinds of word as bits. The lowest bit is for any word, and is not among them."""
        bits = 0
        for name in names:
            bits |= self._bits.get(name, 0)
        return bits

    def boundaries(self, text: bytes, at: int, hyphens: bytes) -> list[Boundary]:
        """The junctions that begin at a place, those that see most of the text first."""
        found: list[Boundary] = []
        node, number = self._texts.root, 0
        for place in range(at, len(text)):
            node, output = self._texts.step(node, text[place])
            if node < 0:
                break
            number += output
            output = self._texts.final(node)
            if output >= 0:
                joints = self._joints[number + output]
                for position, joint in enumerate(joints):
                    gap = joint.gap
                    if gap == AT_GAP and hyphens and 1 in hyphens[at : at + joint.size]:
                        gap = CLOSED
                    found.insert(position, new_boundary(joint, at, gap))
        return found


def _kind_bits(junctions: list[Junction]) -> dict[str, int]:
    """Kinds that have all the same junctions share a bit."""
    places: dict[str, list[int]] = {}
    for number, junction in enumerate(junctions):
        for kind in junction.kinds:
            places.setdefault(kind, []).append(number)
    bits: dict[tuple[int, ...], int] = {}
    for numbers in places.values():
        bits.setdefault(tuple(numbers), 2 << min(len(bits), STARTS - 2))
    return {kind: bits[tuple(numbers)] for kind, numbers in places.items()}
