"""Split joined text into words of an index.

A place in the text, with the first letter of the word that goes on there, is a node of a lattice. From each
node the index is walked for as long as the text is the start of some form, so the time grows with the length
of the text and not with the number of readings.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from heapq import nsmallest
from operator import itemgetter
from typing import NamedTuple

from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.languages.san.sounds import NASAL_OF, VOWELS
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.model import Analysis
from morphdex.outputs.sandhi.junctions import Junction, Junctions

LONGEST = 20 * WORD_LETTERS


class _Weights(NamedTuple):
    """The costs by which readings are ranked, in the units of ranks."""

    word: float = 9.0
    lexeme: float = 1.0
    path: float = 0.8
    marginal: float = 7.0
    short: float = 3.0
    rare_option: float = 4.0
    stem_at_end: float = 4.0
    without_sandhi: float = 3.0
    no_avagraha: float = 3.0


WEIGHTS = _Weights()


class Split(NamedTuple):
    cost: float
    words: tuple[str, ...]


class _Edge(NamedTuple):
    """A word, and the junction that leads on from it to the next node, if there is one."""

    cost: float
    word: str
    junction: Junction | None
    node: "_Node | None"


_Node = tuple[int, str]
_Path = tuple[float, _Edge, "_Path | None"]


class Splitter:
    """`allows` chooses the analyses that count."""

    def __init__(
        self, store: InnerIndex, junctions: Junctions, allows: Callable[[Analysis], bool] = bool
    ) -> None:
        self._store, self._junctions, self._allows = store, junctions, allows
        self._costs = lru_cache(1 << 16)(self._word_costs)
        self._goes_on = lru_cache(1 << 16)(store.has_prefix)

    def split(
        self, text: str, limit: int, before: str = "", after: str = "", quick: bool = False
    ) -> list[Split]:
        """The best readings. `before` and `after` are the nearest letters of the words across a space.

        With `quick`, a text that is a common word by itself is not split any further.
        """
        if len(text) > LONGEST:
            raise MorphdexError(f"a text to split may have at most {LONGEST:,} letters without a space")
        # Some editions put an avagraha after the ā that two a have made.
        text = "".join(x for at, x in enumerate(text) if x != "'" or not at or text[at - 1] in "eo")
        if not text or not limit:
            return []
        starts = [(1, letter) for letter in self._first_letters(before, text[0])]
        meetings = [self._meetings(text + after, at) for at in range(len(text) + 1)]
        lattice: dict[_Node, list[_Edge]] = {}
        waiting = list(starts)
        if quick:
            whole = sorted(
                {x[:2] for node in starts for x in self._edges(text, after, node, meetings) if not x.node}
            )
            if whole and whole[0][0] <= 2 * WEIGHTS.word:
                return [Split(cost, (word,)) for cost, word in whole[:limit]]
        while waiting:
            if (node := waiting.pop()) not in lattice:
                lattice[node] = list(self._edges(text, after, node, meetings))
                waiting += [edge.node for edge in lattice[node] if edge.node]
        room = limit + 2 + limit // 2
        best: dict[_Node, list[_Path]] = {}
        for node in sorted(lattice, reverse=True):
            paths = (
                (edge.cost + (rest[0] if rest else 0), edge, rest)
                for edge in lattice[node]
                for rest in (best[edge.node] if edge.node else [None])
            )
            best[node] = nsmallest(room, paths, key=itemgetter(0))
        splits: dict[tuple[str, ...], Split] = {}
        for path in sorted((path for node in starts for path in best[node]), key=itemgetter(0)):
            if len(splits) < limit and (words := self._words(path)):
                splits.setdefault(words, Split(path[0], words))
        return list(splits.values())

    def unjoined(self, text: str, after: str) -> list[str]:
        """What a word may be before a pause, whether or not the index has it; the likeliest first."""
        text = "a" + text[1:] if text.startswith("'") else text
        found = [
            (junction.rarity, junction.end != "aH", word)
            for at in range(max(1, len(text) - 2), len(text) + 1)
            for junction, kinds in (self._junctions.by_text.get(text[at:] + after, ()) if after else ())
            if self._junctions.fits(word := text[:at] + junction.end, junction, kinds)
        ]
        return list(dict.fromkeys([*(word for *_, word in sorted(found)), text]))

    def _first_letters(self, before: str, first: str) -> set[str]:
        changed = {
            junction.start for junction, _ in self._junctions.by_text.get(before + first, ()) if before
        }
        return {"a"} if first == "'" else {first, *(changed if first in "CGJQDB" else ())}

    def _meetings(self, text: str, at: int) -> dict[str, list[tuple[int, Junction, set[str]]]]:
        """The junctions that may begin at a place, by what they restore to the word, with where they stop."""
        found: dict[str, list[tuple[int, Junction, set[str]]]] = {}
        for stop in range(at + 1, min(at + self._junctions.longest, len(text)) + 1):
            for junction, kinds in self._junctions.by_text.get(text[at:stop], ()):
                found.setdefault(junction.end, []).append((stop, junction, kinds))
        return found

    def _edges(
        self,
        text: str,
        after: str,
        node: _Node,
        meetings: list[dict[str, list[tuple[int, Junction, set[str]]]]],
    ) -> Iterator[_Edge]:
        start, stems, has = node[0], [node[1]], self._store.has
        for at in range(start, len(text) + 1):
            for stem in stems:
                for end, junctions in meetings[at].items():
                    if has(word := stem + end) and (costs := self._costs(word)):
                        yield from self._joined(word, costs, at, junctions, len(text))
                if at >= len(text) - 1:
                    yield from self._last(stem, text[at:], bool(after))
            if at == len(text) or not (stems := self._extended(stems, text[at : at + 2])):
                return

    def _joined(
        self,
        word: str,
        costs: tuple[float, float],
        at: int,
        junctions: list[tuple[int, Junction, set[str]]],
        size: int,
    ) -> Iterator[_Edge]:
        for stop, junction, kinds in junctions:
            if self._junctions.fits(word, junction, kinds):
                cost = WEIGHTS.rare_option * junction.rarity + WEIGHTS.no_avagraha * (
                    stop - at < len(junction.joined)
                )
                if stop <= size:
                    yield _Edge(cost + costs[0], word, junction, (stop, junction.start))
                else:
                    yield _Edge(cost + costs[1], word, None, None)

    def _last(self, stem: str, last: str, followed: bool) -> Iterator[_Edge]:
        """The text may end in a word as it stands, in any spelling of its last letter."""
        if not last and len(stem) > 1:
            return
        for word in dict.fromkeys(stem + spelling for spelling in self._store.writing.spellings(last)):
            if costs := self._costs(word):
                yield _Edge(costs[1] + WEIGHTS.without_sandhi * followed, word, None, None)

    def _extended(self, stems: list[str], letters: str) -> list[str]:
        nasal = NASAL_OF.get(letters[1:], "M")
        choices = {nasal, "M"} if letters[0] in (nasal, "M") else letters[0]
        return [
            longer for stem in stems for letter in sorted(choices) if self._goes_on(longer := stem + letter)
        ]

    def _word_costs(self, word: str) -> tuple[float, float] | None:
        """What a word costs before another in the same stretch of text, and at the end of one."""
        inside, last = [], []
        for analysis in filter(self._allows, self._store.get(word)):
            rank, path = self._store.ranks(analysis)
            cost = WEIGHTS.word + WEIGHTS.lexeme * rank + WEIGHTS.path * path
            cost += WEIGHTS.marginal * (analysis.variant == "marginal") + WEIGHTS.short * rank / len(word)
            inside.append(cost)
            last.append(cost + WEIGHTS.stem_at_end * ("Compound=Yes" in analysis.feats))
        return (min(inside), min(last)) if inside else None

    def _words(self, path: _Path | None) -> tuple[str, ...]:
        """The words of a path, if each junction holds now that the whole of the next word is known."""
        edges = []
        while path:
            _, edge, path = path
            edges.append(edge)
        words, junctions, start = (
            tuple(edge.word for edge in edges),
            [x.junction for x in edges if x.junction],
            0,
        )
        for end, word in enumerate(words[1:], 1):
            # What a very short word merges into may change its other side too, so both are tested at once.
            if end + 1 == len(words) or len(word) > 2 or word[0] not in VOWELS:
                if not self._junctions.joins(words[start : end + 1], junctions[start:end]):
                    return ()
                start = end
        return words
