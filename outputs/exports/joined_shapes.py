"""The shapes that a word takes in running text, cut so that joining words is only writing them side by side.

That is all that Hunspell can do. Where two letters merge, the result goes to the second word: *ca* + *iti* is
the piece *c* and the piece *eti*. Hunspell cannot make the two agree, but it can be told which letters never
meet at a seam.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from enum import Flag, auto
from functools import cache

from morphdex.lexicon.meeting import GAP, PAUSE, Junction, Meeting


class Role(Flag):
    """Where in a token a piece may stand."""

    ALONE = auto()
    LAST = auto()
    EARLIER = auto()


class Shapes:
    """What the usual junctions of a language make of the ends and starts of words. All is inner spelling."""

    def __init__(self, meeting: Meeting, letters: str) -> None:
        self._meeting = meeting
        self._junctions = [junction for junction in meeting.junctions() if not junction.rarity]
        written = (junction.written + junction.ahead for junction in self._junctions)
        self.letters = "".join(sorted(set(letters).union(*written) - {GAP, PAUSE}))
        """Those of the forms, and those that junctions add."""
        self._fitting = cache(self._find_fitting)

    def ends(self, form: str, lemmas: Sequence[str], is_member: bool, joins: bool) -> dict[str, Role]:
        """A form in each shape of its end. A member of a compound runs into any word, unlike others."""
        last = Role.ALONE | Role.LAST if joins and not is_member else Role.ALONE
        shapes = defaultdict(lambda: Role(0), {form: last})
        for junction in self._fitting(self._meeting.kinds(form, lemmas)):
            if not form.endswith(junction.end):
                continue
            left, gap, right = _halves(junction)
            shape = form.removesuffix(junction.end) + left
            if gap:
                # The space may be left out as well, as after a consonant in Devanagari.
                is_joined = GAP not in self._meeting.closed_up(f"{shape[-1:]}{gap}{right or junction.ahead}")
                shapes[shape] |= last | Role.EARLIER if joins and gap == GAP and is_joined else last
            elif joins and (is_member or junction.start):
                shapes[shape] |= Role.EARLIER
        shapes.pop("", None)
        return dict(shapes)

    def starts(self) -> dict[tuple[str, str], bool]:
        """How the first letter of a word may change, and whether it also does so after a space."""
        found = defaultdict[tuple[str, str], bool](bool)
        for junction in self._junctions:
            _, gap, right = _halves(junction)
            if junction.start and junction.start != right:
                found[junction.start, right] |= bool(gap)
        return dict(found)

    def seams(self) -> set[tuple[str, str]]:
        """The pairs of letters that can stand on either side of a seam."""
        return {seam for letter in self.letters for seam in self._seams_after(letter)}

    def _seams_after(self, first: str) -> Iterator[tuple[str, str]]:
        for tail in (first + second for second in self.letters):
            for junction in self._fitting(self._meeting.kinds(tail, ())):
                left, gap, right = _halves(junction)
                if not gap and tail.endswith(junction.end):
                    yield (tail.removesuffix(junction.end) + left)[-1:], (right or junction.ahead)[:1]

    def _find_fitting(self, kinds: tuple[str, ...]) -> list[Junction]:
        return [x for x in self._junctions if not x.kinds or set(x.kinds).intersection(kinds)]


def _halves(junction: Junction) -> tuple[str, str, str]:
    """What is written: the part of the first word, the gap if there is one, and the part of the second."""
    written = junction.written
    for gap in (GAP, PAUSE):
        if gap in written:
            return written.partition(gap)
    cut = len(written) - len(junction.start)
    return written[:cut], "", written[cut:]
