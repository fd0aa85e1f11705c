"""Compounds that a grammar allows without listing them, declared as `[[compounds]]` in its manifest."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.manifest import check_settings, setting_place
from morphdex.lexicon.model import VARIANTS, Analysis

_SETTINGS = {"first": str, "last": str, "links": list, "shortest": int, "most": int}
_Lookup = Callable[[str], tuple[Analysis, ...]]


class _Pattern(NamedTuple):
    first: str = ""
    last: str = ""
    links: Sequence[str] = ("",)
    shortest: int = 3
    most: int = 4


class Members(NamedTuple):
    """The analysis of each member of a compound, and the place in it at which the last one starts."""

    analyses: tuple[Analysis, ...]
    last_start: int


class Compounds:
    def __init__(self, settings: Sequence[Mapping[str, Any]]) -> None:
        self._patterns = [_Pattern(**pattern) for pattern in settings]

    def analyses(self, word: str, lookup: _Lookup) -> tuple[Analysis, ...]:
        """A compound inflects as its last member: *Haustüren* is the plural of *Haustür*."""
        return tuple(dict.fromkeys(_as_one(word, members) for members in self.members(word, lookup)))

    def members(self, word: str, lookup: _Lookup) -> list[Members]:
        """The ways to make a word of as few listed forms as possible, the longest last member first."""
        patterns = self._patterns if len(word) <= WORD_LETTERS else ()
        found = [members for pattern in patterns for members in _members(word, pattern, lookup)]
        fewest = min((len(members.analyses) for members in found), default=0)
        return [members for members in found if len(members.analyses) == fewest]


def _members(word: str, pattern: _Pattern, lookup: _Lookup) -> list[Members]:
    # `before[n]` is the fewest members that, with their links, make up the first n letters. Places are
    # visited from the left, so it is final by the time that a member starts there.
    before: dict[int, tuple[Analysis, ...]] = {0: ()}
    found = []
    for start in range(len(word) - pattern.shortest + 1):
        if (earlier := before.get(start)) is None:
            continue
        if earlier:
            found += [Members((*earlier, x), start) for x in _fitting(word[start:], pattern.last, lookup)]
        if len(earlier) + 2 > pattern.most:
            continue
        for end in range(start + pattern.shortest, len(word) - pattern.shortest + 1):
            places = [end + len(link) for link in pattern.links if word.startswith(link, end)]
            for member in _fitting(word[start:end], pattern.first, lookup)[:1] if places else ():
                for place in places:
                    if place not in before or len(earlier) + 1 < len(before[place]):
                        before[place] = (*earlier, member)
    return found


def _fitting(letters: str, conditions: str, lookup: _Lookup) -> list[Analysis]:
    """Inside a compound a member loses its capital."""
    analyses = dict.fromkeys((*lookup(letters), *lookup(letters[0].upper() + letters[1:])))
    wanted = set(conditions.replace("|", " ").split())
    return [x for x in analyses if wanted <= {x.upos, *x.feats.split("|"), *x.path.split("+")}]


def _as_one(word: str, members: Members) -> Analysis:
    *_, last = members.analyses
    head, tail = word[: members.last_start], word[members.last_start :]
    lemma = last.lemma[:1].lower() + last.lemma[1:] if tail[0].islower() else last.lemma
    return last._replace(
        form=word,
        lexeme="+".join(member.lexeme for member in members.analyses),
        lemma=head + lemma,
        gloss=" + ".join(member.gloss or member.lemma for member in members.analyses),
        variant=max((member.variant for member in members.analyses), key=VARIANTS.index),
    )


def check_compounds(settings: Sequence[Any], text: str, file: str) -> None:
    """Refuse `[[compounds]]` that `Compounds` could not use."""
    for table in settings:
        check_settings(table, _SETTINGS, text, file)
        pattern = _Pattern(**table)
        if not pattern.links or not all(isinstance(link, str) for link in pattern.links):
            raise MorphdexError('\'links\' looks like ["", "s"]', setting_place("links", text, file))
        for key, least in (("shortest", 1), ("most", 2)):
            if getattr(pattern, key) < least:
                raise MorphdexError(f"'{key}' must be at least {least}", setting_place(key, text, file))
