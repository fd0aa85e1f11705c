# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""The features of the first pass for a text whose tokens are syllables, so that any gap may be inside a word.

Most mistakes there are about words that nobody has listed. What tells them is the listed words that they seem
to be made of: two nouns of one syllable each are likely a compound, but a title and a name are two words. So
`survey` first notes the listed words at each syllable, each by its *sort*: its part of speech and its
*level*, which says how well it is known.
"""

from array import array

from morphdex.outputs.reading.search.forms import Candidate
from morphdex.outputs.reading.search.lattice import Edge, Lattice
from morphdex.outputs.reading.search.vocabulary import Vocabulary
from morphdex.outputs.reading.search.weights import Weights, mix, mix3

_SIZES = 4
"""Words of up to so many syllables are noted."""
_LEVELS, _RARE, _PART = 8, 2, 0xFFFFFF
_RANKS_IN_A_LEVEL = 15

_CAUTION = 0.8
"""The cost of each further syllable of an unknown word. Without it, a text of another kind than the corpus,
such as verse with its rows of bare nouns, would be read as a list of long names."""


class SyllableFeatures:
    def __init__(self, lattice: Lattice, vocabulary: Vocabulary, weights: Weights) -> None:
        self._lattice, self._vocabulary, self._weights = lattice, vocabulary, weights
        self._sentences = 0
        self._allocate(64)

    def begin(self) -> None:
        """Forget the last sentence. Token `n` of the lattice has place `n + 1` here, after an empty one."""
        tokens = self._lattice.tokens
        if tokens + 2 > len(self._across):
            self._allocate(2 * tokens + 2)
        self._sentences += 1
        for place in range(tokens + 2):
            self._across[place], self._ending[place], self._starting[place] = 0, 0, 0
            self._cuts[place] = 0
            start, stop = self._lattice.token_start(place - 1), self._lattice.token_start(place)
            self._syllables[place] = self._lattice.span_hash(start, stop - 1)
            for size in range(_SIZES):
                self._sorts[place * _SIZES + size] = 0

    def survey(self, edge: Edge, likeliest: Candidate) -> None:
        """Note a listed word."""
        first, last = self._lattice.token_at(edge.place) + 1, self._lattice.token_at(edge.boundary.at) + 1
        level, size = self._level(edge), min(last - first, _SIZES - 1)
        sort = (likeliest.tag.lexical >> 8) * _LEVELS + level
        if last - first < _SIZES and level > self._sorts[first * _SIZES + size] % _LEVELS:
            self._sorts[first * _SIZES + size] = sort
        for place in range(first, last):
            self._across[place] = max(self._across[place], level * _SIZES + size)
        # The longest word wins, as its size is in the highest bits.
        longest = (size << 24) + (likeliest.tag.lexical >> 8)
        self._starting[first] = max(self._starting[first], longest)
        self._ending[last] = max(self._ending[last], longest)

    def word(self, edge: Edge, likeliest: Candidate | None, count: int) -> float:
        """A word between its neighbours, and the cut after it."""
        first, last = self._lattice.token_at(edge.place) + 1, self._lattice.token_at(edge.boundary.at) + 1
        score = self._cut(edge, last)
        if edge.start:
            return score
        if count <= _RARE:
            score += self._rare(edge, first, last)
        if likeliest is None:
            return score
        weights, part = self._weights, likeliest.tag.lexical >> 8
        before, after = self._ending[first - 1] & _PART, self._starting[last + 1] & _PART
        score += weights.weigh(mix3(120, part + edge.boundary.joint.family, after))
        score += weights.weigh(mix3(121, part, before))
        if count >= _RARE:
            score += weights.weigh(mix3(122, edge.form.number, after))
            score += weights.weigh(mix3(123, edge.form.number, edge.boundary.joint.family))
        return score

    def _cut(self, edge: Edge, place: int) -> float:
        weights, family = self._weights, edge.boundary.joint.family
        ending, starting = self._ending[place], self._starting[place + 1]
        if edge.boundary.gap == 0:
            return weights.weigh(mix3(110, family, ending)) + weights.weigh(mix3(111, family, starting))
        if place == self._lattice.tokens:
            return 0.0
        if self._cuts[place] == 0 or weights.gradient != 0:
            left, right = self._sorts[place * _SIZES], self._sorts[(place + 1) * _SIZES]
            score = weights.weigh(mix(112, self._across[place])) + weights.weigh(mix3(113, left, right))
            score += weights.weigh(mix3(114, ending, starting))
            score += weights.weigh(mix3(115, self._syllables[place], right // _LEVELS))
            score += weights.weigh(mix3(116, left // _LEVELS, self._syllables[place + 1]))
            # A line of verse goes in pairs of syllables.
            score += weights.weigh(mix3(117, min(self._lattice.tokens, 12), min(place, 12)))
            self._cuts[place] = score
        return self._cuts[place]

    def _rare(self, edge: Edge, first: int, last: int) -> float:
        """A word that the corpus had seldom or never, by its syllables and the words in it and around it."""
        weights, is_learning = self._weights, self._vocabulary.fold >= 0
        size, level = min(last - first, _SIZES), 0 if edge.form.unknown else self._level(edge)
        shape = size * 2 + (level > 0)
        score = weights.weigh(mix3(130, size, level))
        score += weights.weigh(mix3(131, shape, self._ending[first - 1]))
        score += weights.weigh(mix3(132, shape, self._starting[last + 1]))
        score += weights.weigh(mix3(133, level > 0, self._syllables[first - 1]))
        score += weights.weigh(mix3(134, level > 0, self._syllables[last + 1]))
        head, tail = self._sorts[first * _SIZES], self._sorts[last * _SIZES]
        score += weights.weigh(mix3(135, shape, head)) + weights.weigh(mix3(136, shape, tail))
        if size == 0:
            return score
        if edge.form.unknown and not is_learning:
            score -= _CAUTION * size
        score += weights.weigh(mix3(137, shape, mix(head // _LEVELS, tail // _LEVELS)))
        score += weights.weigh(mix3(138, shape, (self._across[first - 1] > 0) * 2 + (self._across[last] > 0)))
        score += weights.weigh(mix3(139, shape, min(self._lattice.tokens, 12) * 16 + min(first, 12)))
        # Each way to cut it in two, by the words that this would leave.
        for cut in range(first + 1, last + 1):
            one, other = self._sort(first, cut - 1), self._sort(cut, last)
            way = shape * 16 + min(cut - first, 15)
            score += weights.weigh(mix3(140, way, mix(one // _LEVELS, other // _LEVELS)))
            score += weights.weigh(mix3(141, way, one % _LEVELS * _LEVELS + other % _LEVELS))
        # The learner sees the syllables only at times, or it would learn the words of its corpus by heart.
        if is_learning and mix(self._sentences, first) % 3:
            return score
        score += weights.weigh(mix3(142, size, self._syllables[first]))
        score += weights.weigh(mix3(143, size, self._syllables[last]))
        for place in range(first, last + 1):
            score += weights.weigh(mix3(144, level > 0, self._syllables[place]))
        return score

    def _sort(self, first: int, last: int) -> int:
        return self._sorts[first * _SIZES + last - first] if last - first < _SIZES else 0

    def _level(self, edge: Edge) -> int:
        """From 1 to 3 by the lexicon's rank for a word that the corpus lacks, and up to 7 by its count."""
        count = self._vocabulary.count(edge.form.number)
        if count == 0:
            return max(1, 3 - edge.form.rank // _RANKS_IN_A_LEVEL)
        return 4 + (count >= 3) + (count >= 24) + (count >= 200)

    def _allocate(self, size: int) -> None:
        self._syllables, self._sorts = array("q", [0]) * size, array("q", [0]) * (size * _SIZES)
        self._across = array("q", [0]) * size
        """The best known word that goes on after a syllable."""
        self._ending, self._starting = array("q", [0]) * size, array("q", [0]) * size
        self._cuts = array("d", [0]) * size
        """The score of a cut after each syllable, once it has been worked out."""
