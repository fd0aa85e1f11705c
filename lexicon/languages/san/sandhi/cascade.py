"""Join words by running the stages of a cascade, one after the other."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.languages.san.sandhi.compiler import Stage
from morphdex.lexicon.languages.san.sandhi.patterns import regex
from morphdex.lexicon.limits import LINE_LETTERS, PATH_VARIANTS
from morphdex.lexicon.model import Step

_Site = tuple[int, int, str]
_Test = tuple[str, re.Pattern[str], re.Pattern[str]]


class Outcome(NamedTuple):
    """`rarity` counts the options that went the less usual way."""

    rarity: int
    text: str
    steps: tuple[Step, ...]


class _Runner:
    """A stage finds its sites in its input, so it never applies to its own output."""

    def __init__(self, stage: Stage) -> None:
        self.rule, self.usual = stage.rule, stage.usual
        self._tests: dict[str, list[_Test]] = {}
        for source, target, left, right in stage.rewrites:
            test = target, re.compile(regex(left, backwards=True)), re.compile(regex(right))
            self._tests.setdefault(source, []).append(test)
        self._lengths = sorted(set(map(len, self._tests)), reverse=True)
        # One search rules out nearly every place, by the source and what follows it.
        rights = "|".join(
            dict.fromkeys(right.pattern for tests in self._tests.values() for _, _, right in tests)
        )
        sources = "|".join(map(re.escape, self._tests)) if self._tests else "(?!)"
        self.possible = re.compile(f"(?:{sources})(?={rights})").search

    def sites(self, text: str) -> Iterator[_Site]:
        """From the left, and at one place the longest first."""
        backwards, at = text[::-1], 0
        while at <= len(text) and (found := self.possible(text, at)):
            start = found.start()
            for end in (start + length for length in self._lengths if start + length <= len(text)):
                for target, left, right in self._tests.get(text[start:end], ()):
                    if right.match(text, end) and left.match(backwards, len(text) - start):
                        yield start, end, target
                        break
            at = start + 1

    def results(self, text: str, limit: int) -> list[tuple[int, str]]:
        """An obligatory stage takes each site that is free; an optional one takes any of them."""
        partial = [(0, "", 0, -1)]
        for start, end, target in self.sites(text):
            grown = []
            for rarity, done, at, last in partial:
                free = at <= start != last
                if free:
                    grown.append((rarity + (self.usual is False), done + text[at:start] + target, end, start))
                if not free or self.usual is not None:
                    grown.append((rarity + bool(free and self.usual), done, at, last))
            partial = sorted(grown)[:limit]
        return [(rarity, done + text[at:]) for rarity, done, at, _ in partial]


class Cascade:
    def __init__(self, stages: Sequence[Stage]) -> None:
        self._runners = list(map(_Runner, stages))

    def join(self, words: Sequence[str], limit: int = PATH_VARIANTS) -> list[Outcome]:
        """Every outcome, the usual one first; past `limit`, the most usual.

        Spaces stay where rules leave them.
        """
        outcomes = [Outcome(0, " ".join(words), ())]
        for runner in self._runners:
            if len(outcomes) == 1 and not runner.possible(outcomes[0].text):
                continue
            best: dict[str, Outcome] = {}
            for outcome in outcomes:
                for rarity, text in runner.results(outcome.text, limit):
                    if len(text) > LINE_LETTERS:
                        raise MorphdexError(
                            f"rule {runner.rule.name} makes a text of over {LINE_LETTERS:,} characters"
                        )
                    steps = outcome.steps + (Step(runner.rule, (text,)),) * (text != outcome.text)
                    if text not in best or outcome.rarity + rarity < best[text].rarity:
                        best[text] = Outcome(outcome.rarity + rarity, text, steps)
                if len(best) > 4 * limit:
                    break
            outcomes = sorted(best.values(), key=lambda outcome: outcome[:2])[:limit]
        return outcomes
