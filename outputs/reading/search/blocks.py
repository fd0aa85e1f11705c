# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""Read a block of tokens, sentence by sentence, into columns of numbers."""

from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from morphdex.lexicon.meeting import Meeting
from morphdex.outputs.reading.search.decoder import NARROW, Decoder
from morphdex.outputs.reading.search.forms import Candidate, Form
from morphdex.outputs.reading.search.lattice import Edge
from morphdex.outputs.reading.search.suspicion import Suspicion

_AFTER_PAUSE, _AFTER_HYPHEN = 0, 2
_REMEMBERED = 600_000
_MOST_SCRAPS, _SCRAP_SIZE, _SCRAP_COUNT = 3, 4, 10
_DEAR_WORD, _DEAR_LETTER = 12.0, 3.0
"""Without a model, a part of a token is a scrap if it costs more than this, in the units of `ranking.py`."""
_LONGEST = 400
"""A sentence of more tokens is read in pieces, so that memory does not grow with it."""


class Chosen(NamedTuple):
    """A word that was read, before it is given its analyses."""

    text: str
    form: Form
    candidate: Candidate | None
    doubtful: bool
    ends_token: bool


class BlockReader:
    """`rows` has, for each word: its first and last token, its start and end there, its place in `chosen`."""

    def __init__(
        self, meeting: Meeting, decoder: Decoder, suspicion: Suspicion | None, threshold: float
    ) -> None:
        self._meeting, self.decoder, self.suspicion, self.threshold = meeting, decoder, suspicion, threshold
        self.suspects: list[int] = []
        self.chosen: list[Chosen] = []
        self._numbers: dict[tuple[bytes, Candidate | None, bool, bool], int] = {}
        self._encoded: dict[str, tuple[bytes, bytes]] = {}
        self.rows: list[int] = []
        self.confidences: list[float] = []
        self.sentence: list[int] = []
        """The tokens of which the lattice was last built."""
        self._next = 0

    def is_full(self) -> bool:
        return len(self.decoder.lattice.forms) + len(self._encoded) + len(self._numbers) > _REMEMBERED

    def forget(self) -> None:
        self.chosen, self._numbers, self._encoded = [], {}, {}
        self.decoder.lattice.forms.clear()

    def begin(
        self, spellings: Sequence[str], numbers: Sequence[int], links: Sequence[int], given: bool
    ) -> None:
        self.decoder.lattice.gate = self.decoder.boundaries
        self._spellings, self._tokens = spellings, [self._encode(spelling) for spelling in spellings]
        self._token_numbers, self._links, self._given = numbers, links, given
        self._next, self.rows, self.confidences, self.suspects = 0, [], [], []

    def next_sentence(self) -> bool:
        """Build the lattice of the words up to the next pause, unless the block is at its end."""
        texts: list[bytes] = []
        others, self.sentence, hyphenated = [], [], False
        for token in range(self._next, len(self._token_numbers)):
            pair, link = self._tokens[self._token_numbers[token]], self._links[token]
            if texts and (
                link == _AFTER_PAUSE or len(texts) == _LONGEST or (pair is None and link != _AFTER_HYPHEN)
            ):
                break
            self._next = token + 1
            if pair is not None:
                if not texts:
                    pair = (
                        self._encode(self._meeting.opening(self._spellings[self._token_numbers[token]]))
                        or pair
                    )
                hyphenated = hyphenated or link == _AFTER_HYPHEN
                texts.append(pair[0])
                others.append(pair[1])
                self.sentence.append(token)
        if not texts:
            return False
        hyphens = self._hyphens(texts) if hyphenated else b""
        self._line = b" ".join(texts) + b"\n", b" ".join(others) + b"\n", hyphens
        self.build()
        return True

    def build(self) -> None:
        """Build the lattice of the present sentence."""
        self.decoder.lattice.build(self._line[0], self._line[1], self._line[2], self._given)

    def read_all(self) -> None:
        """Fill `rows` and `confidences`."""
        lattice = self.decoder.lattice
        while self.next_sentence():
            path = self.decoder.read(NARROW)
            self.judge(path)
            for edge in path:
                start, stop = lattice.own_start(edge), edge.boundary.at
                first, last = lattice.token_at(start), lattice.token_at(stop)
                self.rows.append(self.sentence[first])
                self.rows.append(self.sentence[last])
                self.rows.append(self._letters(lattice.token_start(first), start))
                self.rows.append(self._letters(lattice.token_start(last), stop))
                self.rows.append(self.number(edge))
                self.confidences.append(edge.confidence)

    def judge_all(self) -> None:
        """Fill `suspects` alone."""
        while self.next_sentence():
            self.judge(self.decoder.read(NARROW))

    def judge(self, path: list[Edge]) -> None:
        """Note the tokens that have no plausible reading, and mark their words in the path."""
        first, stop, lattice = 0, 0, self.decoder.lattice
        while stop < len(path):
            edge = path[stop]
            stop += 1
            if edge.boundary.joint.gap:
                if self._suspicion(path, first, stop) > 0:
                    self.suspects.append(self.sentence[lattice.token_at(edge.boundary.at)])
                    words = self._without_scraps(path[first:stop])
                    for edge in words:
                        edge.is_suspect = True
                    path[first:stop] = words
                    stop = first + len(words)
                first = stop

    def _without_scraps(self, words: list[Edge]) -> list[Edge]:
        """A suspect token cut into a few words, one short and rare, is rather one unknown word."""
        lattice, source, target = self.decoder.lattice, words[0].source, words[len(words) - 1].target
        vocabulary = lattice.forms.vocabulary
        if vocabulary is None or not 1 < len(words) <= _MOST_SCRAPS:
            return words
        if (
            min([vocabulary.count(x.form.number) for x in words if x.form.size <= _SCRAP_SIZE] + [99])
            > _SCRAP_COUNT
        ):
            return words
        wholes = [x for x in lattice.edges if x.form.unknown and (x.source, x.target) == (source, target)]
        if not wholes:
            return words
        whole = max(wholes, key=attrgetter("liking"))
        whole.choice = whole.choice or self.decoder.words.likeliest(whole.form)
        return [whole]

    def merit(self, token: int) -> float | None:
        """How well the sentence reads, and above all one token of it; nothing if that one is suspect."""
        path, lattice = self.decoder.read(NARROW), self.decoder.lattice
        own = [n for n in range(len(path)) if lattice.token_at(path[n].boundary.at) == token]
        suspicion = self._suspicion(path, min(own), max(own) + 1) if own else 1
        if suspicion > 0:
            return None
        if self.suspicion is None:
            return sum([edge.liking for edge in path]) / 2
        return 0.3 * self.decoder.total - suspicion

    def number(self, edge: Edge) -> int:
        """The place of an edge's word in `chosen`. It is doubtful if it is probably a wrong cut."""
        form, candidate = edge.form, edge.choice
        doubtful = edge.is_suspect or (candidate is not None and edge.chance < 0.5)
        if candidate is None or form.unknown or doubtful:
            letters, ends_token = self.decoder.lattice.letters(edge), edge.boundary.gap > 0
            number = self._numbers.setdefault((letters, candidate, doubtful, ends_token), len(self.chosen))
            if number == len(self.chosen):
                self.chosen.append(
                    Chosen(letters.decode("utf-8", "replace"), form, candidate, doubtful, ends_token)
                )
            return number
        if candidate.word < 0:
            candidate.word = len(self.chosen)
            self.chosen.append(Chosen(form.text, form, candidate, False, False))
        return candidate.word

    def _suspicion(self, path: list[Edge], first: int, stop: int) -> float:
        """Above 0 if the token of these words is to be flagged."""
        if self.suspicion is not None:
            return self.suspicion.of_token(path, first, stop) - self.threshold
        scraps = 0
        for number in range(first, stop):
            edge = path[number]
            if edge.form.unknown:
                return 1
            scraps += edge.choice is None and edge.liking < -_DEAR_WORD - _DEAR_LETTER * edge.form.size
        return scraps - 0.5 if stop - first > 1 and self.decoder.lattice.merges else -1

    def _encode(self, spelling: str) -> tuple[bytes, bytes] | None:
        pair = self._encoded.get(spelling)
        if pair is None and spelling:
            # The lattice takes these two for the ends of tokens.
            token = spelling.replace(" ", "\u00a0").replace("\n", "\u00a0")
            text = token.encode("utf-8", "replace")
            other = self._meeting.alternative(token).encode("utf-8", "replace")
            pair = self._encoded[spelling] = text, other if len(other) == len(text) else text
        return pair

    def _hyphens(self, texts: list[bytes]) -> bytes:
        after = [self._links[token] == _AFTER_HYPHEN for token in self.sentence[1:]] + [False]
        return b"".join(
            [bytes(len(text)) + bytes([hyphen]) for text, hyphen in zip(texts, after, strict=True)]
        )

    def _letters(self, start: int, stop: int) -> int:
        """The characters in some bytes of the text."""
        text, count = self.decoder.lattice.text, 0
        for place in range(start, stop):
            count += text[place] & 0xC0 != 0x80
        return count
