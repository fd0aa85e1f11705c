"""What a suspect token may stand for: the same with one slip undone, where it then reads well."""

from collections.abc import Callable, Iterator, Sequence
from heapq import nlargest

from morphdex.lexicon.meeting import Meeting
from morphdex.outputs.reading.search.letters import Letters

_TRIED, _LONGEST = 40, 200
_CONFUSED, _IN_GROUP, _OTHER = 0.0, 2.5, 3.0
"""What a slip costs: between letters that the language says are confused, within a group, and any other."""
_FAMILIARITY = 0.25
_MARGIN = 6.0


class Mender:
    """`merit` is how well a token reads between two others, or None if it is suspect itself."""

    def __init__(
        self, meeting: Meeting, letters: Letters | None, merit: Callable[[str, str, str], float | None]
    ) -> None:
        self._meeting, self._letters, self._merit = meeting, letters, merit
        self._confusions = [group.split() for group in meeting.writing.settings.get("confusions", ())]

    def mended(self, token: str, before: str, after: str, listed: Sequence[str]) -> list[str]:
        """The likeliest first. `listed` are the forms of the index that are near to the token."""
        if len(token) > _LONGEST:
            return []
        costs = dict.fromkeys(listed, _OTHER)
        for other, cost in self._edits(token):
            costs[other] = min(cost, costs.get(other, cost))
        costs.pop(token, None)
        # To read a token takes a hundred times as long as to see whether its letters are familiar.
        hopes = {
            other: _FAMILIARITY * self._familiarity(f"{other} {after[:1]}") - costs[other] for other in costs
        }
        tried = nlargest(_TRIED if self._letters else 10 * _TRIED, hopes, key=hopes.__getitem__)
        merits = {other: self._merit(other, before, after) for other in dict.fromkeys((*tried, *listed))}
        scores = {x: merit - costs[x] for x, merit in merits.items() if merit is not None and x != token}
        best = max(scores.values(), default=0)
        return sorted((x for x in scores if scores[x] > best - _MARGIN), key=lambda x: (-scores[x], x))

    def _edits(self, token: str) -> Iterator[tuple[str, float]]:
        everything = "".join(self._meeting.slips)
        for at in range(len(token) + 1):
            head, tail = token[:at], token[at:]
            yield from ((head + letter + tail, _OTHER) for letter in everything)
            if not tail:
                return
            yield head + tail[1:], _OTHER
            yield head + tail[1:2] + tail[0] + tail[2:], _OTHER
            for group in self._meeting.slips:
                yield from ((head + letter + tail[1:], _IN_GROUP) for letter in group if tail[0] in group)
            for confused in self._confusions:
                for written in filter(tail.startswith, confused):
                    yield from ((head + meant + tail[len(written) :], _CONFUSED) for meant in confused)

    def _familiarity(self, text: str) -> int:
        return -self._letters.lacking(f" {text}".encode("utf-8", "replace")) if self._letters else 0
