"""Find where rules fit a text. `matching.pyx` is the same in C."""

from collections.abc import Iterable, Iterator

from morphdex.lexicon.orthography.rules import EDGE, Context, Replacement


class RuleSet:
    """Rules in the order in which they are tried: the longest `old` first, and otherwise as given."""

    def __init__(self, rules: Iterable[Replacement] = ()) -> None:
        self.rules = tuple(sorted(dict.fromkeys(rules), key=lambda rule: -len(rule.old)))
        self._by_first: dict[str, list[Replacement]] = {}
        for rule in self.rules:
            self._by_first.setdefault(rule.old[:1], []).append(rule)
        self._insertions = self._by_first.pop("", [])

    def convert(self, text: str) -> str:
        """Apply the first rule that fits at each place, from left to right. Other characters stay."""
        if not self._by_first:
            return text
        pieces, place = [], 0
        while place < len(text):
            for rule in self._by_first.get(text[place], ()):
                if _fits(rule, text, place):
                    pieces.append(rule.new)
                    place += len(rule.old)
                    break
            else:
                pieces.append(text[place])
                place += 1
        return "".join(pieces)

    def matches(self, text: str) -> Iterator[tuple[int, int, str]]:
        """The start, end and new text of every replacement that fits, from left to right."""
        for place, character in enumerate([*text, ""]):
            if self._insertions or character in self._by_first:
                for rule in (*self._insertions, *self._by_first.get(character, ())):
                    if _fits(rule, text, place):
                        yield place, place + len(rule.old), rule.new

    def __reduce__(self) -> tuple[type["RuleSet"], tuple[tuple[Replacement, ...]]]:
        return RuleSet, (self.rules,)


def _fits(rule: Replacement, text: str, place: int) -> bool:
    old, _, before, after = rule
    return (
        text.startswith(old, place)
        and (not before or _holds(before, text, place - len(before)))
        and (not after or _holds(after, text, place + len(old)))
    )


def _holds(contexts: tuple[Context, ...], text: str, start: int) -> bool:
    for place, (characters, negated) in enumerate(contexts, start):
        character = text[place] if 0 <= place < len(text) else EDGE
        if (character in characters) == negated:
            return False
    return True
