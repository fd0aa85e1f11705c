# cython: annotation_typing=False, boundscheck=False, wraparound=False, initializedcheck=False, cpow=True
"""How likely a token is to be misspelt, given its best reading.

Where words merge, nearly any letters can be cut into some words, so to have a reading proves little. This is
a logistic regression, learned from right tokens and from the same with a slip: it weighs how rare and short
the words are, how well the scorer likes them, and whether another letter would make the token much more
familiar.
"""

from morphdex.outputs.reading.search.decoder import Decoder
from morphdex.outputs.reading.search.lattice import Edge
from morphdex.outputs.reading.search.letters import Letters
from morphdex.outputs.reading.search.weights import Weights, magnitude, mix, mix3

_FAMILIAR_LETTER, _COMMON_WORD = 11, 12


class Suspicion:
    """`slips` has, for each byte, those that may have been meant."""

    def __init__(self, decoder: Decoder, weights: Weights, letters: Letters, slips: list[bytes]) -> None:
        self._decoder, self._weights, self.letters, self._slips = decoder, weights, letters, slips
        self.beyond_doubt = -1e20
        """Words that score less than this save their token, whatever its letters."""
        assert decoder.lattice.forms.vocabulary is not None
        self._vocabulary = decoder.lattice.forms.vocabulary

    def of_token(self, path: list[Edge], first: int, stop: int) -> float:
        """The log odds that the token which `path[first:stop]` covers is wrong."""
        lattice, weights = self._decoder.lattice, self._weights
        edge = path[stop - 1]
        token = lattice.token_at(edge.boundary.at)
        start, end = lattice.token_start(token), lattice.token_start(token + 1) - 1
        score, rarest, lowest, words = 0.0, 99, 99, min(stop - first, 6)
        for number in range(first, stop):
            edge = path[number]
            score += self._word(edge, (number == first) + 2 * (number == stop - 1))
            rarest = min(
                rarest, 0 if edge.form.unknown else 1 + magnitude(self._vocabulary.count(edge.form.number))
            )
            lowest = min(lowest, _step(edge.liking))
        score += weights.weigh(mix3(120, rarest, words)) + weights.weigh(mix3(121, lowest, words))
        score += weights.weigh(mix3(122, words, min(end - start, 40) >> 1))
        if score < self.beyond_doubt:
            return score
        if words == 1 and rarest > _COMMON_WORD:
            return score + weights.weigh(mix(123, 0))
        return score + self._spelling(start, end, min(rarest, 4), min(words, 3))

    def _word(self, edge: Edge, sides: int) -> float:
        weights, form, joint = self._weights, edge.form, edge.boundary.joint
        score = weights.weigh(mix3(124, int(joint.rarity * 4), edge.boundary.gap))
        score += weights.weigh(mix3(125, _step(edge.liking), sides)) + weights.weigh(mix(126, joint.family))
        score += weights.weigh(mix3(127, int(edge.chance * 8), sides))
        if form.unknown or edge.choice is None:
            return score + weights.weigh(mix3(128, sides, min(edge.boundary.at - edge.place, 16) >> 1))
        count, size, choice = self._vocabulary.count(form.number), min(form.size, 10), edge.choice
        lemma_count = magnitude(self._vocabulary.count(choice.lemma))
        score += weights.weigh(mix3(129, magnitude(count) >> 1, size * 4 + sides))
        score += weights.weigh(mix3(130, min(count, 3) * 64 + (lemma_count >> 1), size >> 1))
        score += weights.weigh(mix3(131, choice.tag.coarse, sides * 2 + (count > 0)))
        score += weights.weigh(mix3(132, form.derived is None, (not form.analyses) + 2 * min(count, 3)))
        if count == 0:
            return score + weights.weigh(mix(133, choice.origin)) + weights.weigh(mix(134, choice.path))
        return score + (weights.weigh(mix3(135, form.number, sides == 3)) if size <= 4 else 0)

    def _spelling(self, start: int, end: int, rarest: int, words: int) -> float:
        text, weights, letters = self._decoder.lattice.text, self._weights, self.letters
        least, lacking, gain, worst = 99, 0, 0, start
        for stop in range(start, min(end + 2, len(text))):
            familiar = letters.familiarity(text, stop, -1, 0)
            lacking += max(0, _FAMILIAR_LETTER - familiar)
            if familiar < least:
                least, worst = familiar, stop
        if least < _FAMILIAR_LETTER:
            # The wrong letter is in the run that is least familiar, and seldom far from its end.
            for place in range(max(start, worst - 4), min(worst + 1, end)):
                own = letters.around(text, place, text[place])
                others: bytes = self._slips[text[place]]
                for letter in others:
                    gain = max(gain, letters.around(text, place, letter) - own)
        gain = min(gain >> 2, 20)
        score = weights.weigh(mix3(136, least, rarest)) + weights.weigh(mix3(137, magnitude(lacking), words))
        score += weights.weigh(mix(138, gain)) + weights.weigh(mix3(139, gain >> 1, rarest * 4 + words))
        return score + weights.weigh(mix3(140, gain >> 1, min(end - start, 32) >> 2))


def _step(liking: float) -> int:
    return int(max(-15.0, min(liking, 15.0)) + 15)
