# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""Every word that a sentence may hold, as the edges of a graph.

A *node* is a place of the text at which a word may go on, together with the start that the junction before it
has handed on. In `ceti\\n`, the junction that writes *e* for *a* + *i* leads to the place after the *e*, with
the start *i*:

    (0, "") --ca--> (2, "i") --iti--> (5, "")

Nodes are visited from the left. From each, the walker takes in letters for as long as they begin some word,
and wherever a junction can end one, an edge leads to a later node. So all edges into a node are made before
any out of it, and the time grows with the length of the text, not with the number of its readings. Words that
nobody has listed have edges too, so some path always reaches the end.
"""

from array import array

from morphdex.lexicon.meeting import Meeting
from morphdex.outputs.reading.search.boundary_features import BoundaryFeatures
from morphdex.outputs.reading.search.forms import Candidate, Form, FormTable
from morphdex.outputs.reading.search.junctions import Boundary, JunctionTable, new_boundary, node_name
from morphdex.outputs.reading.search.line import Line
from morphdex.outputs.reading.search.walker import Walker

_GAP, _PAUSE = 32, 10
_SOLID = 4
"""A listed word of this many letters is seldom there by chance."""
_LONGEST_MEMBER = 16
_SURE = 3.0
"""The log odds of a boundary that no unknown word goes across."""
_LEAST_HOPES = array("d", [0, -1, -4, -7])
"""By what the walker says that a word may be: derived, listed, or counted."""


class Edge:
    """A word from the node `source`, which is at `place` with `start`, to the node `target`, past `boundary`.

    The decoder fills in the rest.
    """

    form: Form
    boundary: Boundary
    place: int
    start: int
    source: int
    target: int
    score: float
    liking: float
    is_suspect: bool
    chance: float
    gold: Candidate | None
    choice: Candidate | None
    confidence: float


class Lattice(Line):
    """`build` makes `edges`, in the order of their sources, between the nodes from 0 to `nodes` - 1."""

    def __init__(self, meeting: Meeting, junctions: JunctionTable, forms: FormTable, walker: Walker) -> None:
        Line.__init__(self)
        self.junctions, self.forms, self._walker = junctions, forms, walker
        self.merges, self.spaced, self._unknown_tokens = (
            meeting.merges,
            meeting.spaced,
            meeting.unknown_tokens,
        )
        self._gap_letter = meeting.gap_letter.encode()
        self._other, self._hyphens, self.given = b"", b"", False
        self.edges: list[Edge] = []
        self.nodes = 0
        self._boundaries: list[list[Boundary] | None] = []
        self._reached, self._solid = array("q", [0]), array("q", [0])
        """For each place, a bit for each start with which an edge arrives there; and a solid word's edge."""
        self._hopes = array("d", [0])
        """For each place, the best log odds of a boundary that leads there, but at most 0."""
        self.least_hopes = _LEAST_HOPES
        self.gate: BoundaryFeatures | None = None
        """If there is one, words end only where it is open. `weighed` has what it was asked about."""
        self.weighed: list[Boundary] = []

    def build(self, text: bytes, other: bytes, hyphens: bytes, given: bool) -> None:
        """`text` is tokens with a gap after each, and a pause after the last.

        `other` has the letters that stored forms may have instead. `hyphens` is empty, or has a 1 wherever
        the gap was a hyphen. With `given`, each token is one word.
        """
        self._other, self._hyphens, self.given = other, hyphens, given
        self._prepare(text)
        self._reached[0] = 1
        for place in range(len(text)):
            # A word that is no more than its start, such as ā, ends where it began: so the empty start is
            # last.
            start = len(self.junctions.starts) - 1 if self._reached[place] > 1 else 0
            while start >= 0:
                if self._reached[place] >> start & 1:
                    self._leave(place, start)
                start -= 1
        self._number_nodes()

    def letters(self, edge: Edge) -> bytes:
        """The form of an edge."""
        return self._letters(edge.place, edge.start, edge.boundary)

    def own_start(self, edge: Edge) -> int:
        """Where the letters of a word begin. The junction before a bound word has passed over them."""
        if self.junctions.bound >> edge.start & 1:
            return edge.place - len(self.junctions.starts[edge.start]) + 1
        return edge.place

    def is_token_start(self, edge: Edge) -> bool:
        """Whether a gap is before the word, or before the one letter that stands for its start."""
        place = edge.place - (edge.start > 0)
        return place <= 0 or (
            self.text[place - 1] == _GAP and not (self._hyphens and self._hyphens[place - 1])
        )

    def _leave(self, place: int, start: int) -> None:
        """Make the edges out of a node."""
        token_end = self.token_start(self._token_at[place] + 1) - 1
        self._first = len(self.edges)
        if self.junctions.bound >> start & 1:
            self._offer(place, start, place, False)
            return
        self._walk(place, start)
        longest, finished = 0, False
        for number in range(self._first, len(self.edges)):
            edge = self.edges[number]
            longest = max(longest, edge.boundary.at - place)
            finished = finished or edge.boundary.resume > token_end
        opens_token = self._opens_token(place, start)
        if opens_token and not (finished and self.merges):
            # The index also knows spellings that the walker does not follow.
            finished = self._offer(place, start, token_end, False) or finished
        if not self.spaced and not self.given:
            for at in range(place + 1, self.token_start(self._token_at[place] + self._unknown_tokens)):
                if self.text[at] & 0xC0 != 0x80:  # A letter begins here.
                    self._add_unknown(place, start, at, 0)
                if self.text[at] == _GAP and self.gate is not None:
                    boundary = self._boundaries_at(at)[0]
                    if boundary.odds > _SURE:
                        break
        elif not finished and (opens_token or (self._solid[place] >> start & 1 and token_end - place >= 3)):
            for at in range(max(place + 1, token_end - 3), token_end + 1):
                self._add_unknown(place, start, at, token_end + 1)
            if opens_token and longest < _SOLID and self.merges and not self.given:
                for at in range(place + 3, min(token_end - 3, place + _LONGEST_MEMBER)):
                    self._add_unknown(place, start, at, 0)
        if opens_token and not finished and not self._reached[token_end + 1] & 1:
            joint = self.junctions.plain[self.text[token_end] == _PAUSE]
            boundary = new_boundary(joint, token_end, joint.gap)
            self._add(place, start, self._unknown_form(place, boundary), boundary)

    def _opens_token(self, place: int, start: int) -> bool:
        token_start = self._token_starts[self._token_at[place]]
        return place == token_start or (start > 0 and place == token_start + 1 and self._token_at[place] > 0)

    def _walk(self, place: int, start: int) -> None:
        walker = self._walker
        walker.begin(self.gate is None or self._hopes[place] > self.least_hopes[1])
        handed: bytes = self.junctions.starts[start]
        for byte in handed:
            walker.advance(byte, byte)
        at = place
        while walker.threads:
            byte = self.text[at]
            if byte & 0xC0 != 0x80:  # No word ends inside a letter.
                self._offer(place, start, at, True)
            if byte == _PAUSE or (byte == _GAP and (self.given or not self._gap_letter)):
                return
            if byte == _GAP:
                for byte in self._gap_letter:
                    walker.advance(byte, byte)
            else:
                walker.advance(byte, self._other[at])
            at += 1

    def _offer(self, place: int, start: int, at: int, walked: bool) -> bool:
        """Add the listed words that junctions at a place can end, and say whether there is one."""
        found, end, standing, form = False, -1, 0, None
        for boundary in self._boundaries_at(at):
            joint = boundary.joint
            if (self.given and not joint.gap) or (boundary.resume == place and not start):
                continue
            if joint.end_hash != end:
                end, form = joint.end_hash, None
                standing = self._walker.may_end(joint.stored_end) if walked else 2
            if not standing or not self._is_open(boundary) or not self._is_hopeful(place, boundary, standing):
                continue
            if form is None:
                form = self.forms.get(self._letters(place, start, boundary))
            if form.kinds & joint.kinds and self.forms.is_word(form):
                self._add(place, start, form, boundary)
                found = True
        return found

    def _add_unknown(self, place: int, start: int, at: int, least_resume: int) -> None:
        if self.text[at - 1] == _GAP:
            return
        for boundary in self._boundaries_at(at):
            if boundary.resume >= least_resume and self._is_open(boundary):
                form = self._unknown_form(place, boundary)
                if form.kinds & boundary.joint.kinds:
                    self._add(place, start, form, boundary)

    def _is_open(self, boundary: Boundary) -> bool:
        if self.gate is None or self.given:
            return True
        if not boundary.is_gated:
            self.weighed.append(boundary)
        return self.gate.is_open(boundary)

    def _is_hopeful(self, place: int, boundary: Boundary, standing: int) -> bool:
        """Whether a word is worth looking up, by the gate at its two ends and where shorter words have ended.

        The less a word has to recommend it, the longer it takes to look up, and the more hope it needs.
        """
        if not boundary.is_gated or not self.merges:
            return True
        passed = 0.0
        for number in range(self._first, len(self.edges)):
            edge = self.edges[number]
            if edge.boundary.resume < boundary.at:
                passed = max(passed, edge.boundary.odds)
        return self._hopes[place] + min(boundary.odds, 0) - passed > self.least_hopes[standing]

    def _unknown_form(self, place: int, boundary: Boundary) -> Form:
        """It goes by its last three bytes, or by its last syllable."""
        at, end = boundary.at, boundary.joint.end
        begin = at - 3 + len(end) if self.spaced else self._token_starts[self._token_at[at]]
        return self.forms.unknown(self.text[max(place, begin) : at] + end)

    def _add(self, place: int, start: int, form: Form, boundary: Boundary) -> None:
        """Of two junctions that lead from one word to one node, the first holds.

        Syllables that make a listed word are not an unknown word too.
        """
        for number in range(len(self.edges) - 1, self._first - 1, -1):
            edge = self.edges[number]
            if edge.boundary.target == boundary.target and (
                edge.form is form or (form.unknown and not self.spaced)
            ):
                return
        edge = Edge.__new__(Edge)
        edge.form, edge.boundary, edge.place, edge.start = form, boundary, place, start
        edge.score, edge.chance, edge.confidence, edge.gold, edge.choice = 0.0, 0.0, 0.0, None, None
        edge.liking, edge.is_suspect = 0.0, False
        self.edges.append(edge)
        bit = 1
        bit <<= boundary.joint.start
        self._reached[boundary.resume] |= bit
        self._hopes[boundary.resume] = max(self._hopes[boundary.resume], min(boundary.odds, 0))
        if not form.unknown and form.size >= _SOLID:
            self._solid[boundary.resume] |= bit

    def _letters(self, place: int, start: int, boundary: Boundary) -> bytes:
        letters = self.text[place : boundary.at]
        if self._token_at[place] != self._token_at[boundary.at]:
            letters = letters.replace(b" ", self._gap_letter)
        if start:
            letters = self.junctions.starts[start] + letters
        return letters + boundary.joint.end if boundary.joint.end else letters

    def _boundaries_at(self, at: int) -> list[Boundary]:
        found = self._boundaries[at]
        if found is None:
            found = self._boundaries[at] = self.junctions.boundaries(self.text, at, self._hyphens)
        return found

    def _number_nodes(self) -> None:
        """Drop the edges that lead nowhere, and number the nodes that are left, going backwards."""
        numbers = {node_name(len(self.text), 0): 0}
        kept = []
        for number in range(len(self.edges) - 1, -1, -1):
            edge = self.edges[number]
            target = numbers.get(edge.boundary.target)
            if target is not None:
                edge.target = target
                edge.source = numbers.setdefault(node_name(edge.place, edge.start), len(numbers))
                kept.append(edge)
        kept.reverse()
        self.edges, self.nodes = kept, len(numbers)
        for edge in kept:
            edge.source, edge.target = self.nodes - 1 - edge.source, self.nodes - 1 - edge.target

    def _prepare(self, text: bytes) -> None:
        self.take(text)
        if len(text) + 2 > len(self._reached):
            room = 2 * len(text) + 2
            self._reached, self._solid = array("q", [0]) * room, array("q", [0]) * room
            self._hopes = array("d", [0]) * room
        self.edges, self._boundaries, self.weighed = [], [None] * len(text), []
        for place in range(len(text) + 1):
            self._reached[place], self._solid[place], self._hopes[place] = 0, 0, -99 if place else 0
