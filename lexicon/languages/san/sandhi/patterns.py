"""The regular expressions of a sandhi rule, as trees. Only what a finite automaton can match is let in."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice, product
from typing import NamedTuple, TypeVar

from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.languages.san.sounds import CONSONANTS, VOWELS
from morphdex.lexicon.limits import MACRO_DEPTH, PLAIN_RULES

ALPHABET = f"{VOWELS}{CONSONANTS}MH~' #$"
_Item = TypeVar("_Item")
_MOST_REPEATS = 20
_QUANTIFIER = re.compile(r"[?*+]|\{(\d{1,4})(,(\d{0,4}))?\}")
_CLASS = re.compile(r"\[(\^?)((?:\\.|[^]\\])+)\]", re.DOTALL)


class Sounds(NamedTuple):
    """Any one of these letters, or any other."""

    letters: str
    negated: bool = False


class Edge(NamedTuple):
    sign: str


class Series(NamedTuple):
    items: tuple["Pattern", ...]


class Choice(NamedTuple):
    options: tuple["Pattern", ...]


class Repeat(NamedTuple):
    item: "Pattern"
    least: int
    most: int | None


class Memory(NamedTuple):
    item: "Pattern"
    number: int


Pattern = Sounds | Edge | Series | Choice | Repeat | Memory
Bindings = Mapping[int, str]


class Parser:
    """Numbers the groups of all the patterns that it reads in one sequence, as pattern memory does."""

    def __init__(self) -> None:
        self.groups, self._text, self._at = 0, "", 0

    def parse(self, text: str) -> Pattern:
        self._text, self._at = text, 0
        pattern = self._choice(0)
        if self._at < len(text):
            raise MorphdexError(f"'{text}' has a ) without its (")
        return pattern

    def _choice(self, depth: int) -> Pattern:
        if depth > MACRO_DEPTH:
            raise MorphdexError(f"groups may be nested at most {MACRO_DEPTH} deep")
        options: list[list[Pattern]] = [[]]
        while self._at < len(self._text) and self._text[self._at] != ")":
            if self._take("|"):
                options.append([])
            else:
                options[-1].append(self._quantified(self._atom(depth)))
        series = tuple(Series(tuple(items)) for items in options)
        return series[0] if len(series) == 1 else Choice(series)

    def _atom(self, depth: int) -> Pattern:
        text, start = self._text, self._at
        if re.match(r"\\[1-9gk]|\(\?(?:R|\d|P[=>]|&)", text[start:]):
            raise MorphdexError("a back-reference or recursion is beyond finite-state power")
        if found := _CLASS.match(text, start):
            self._at = found.end()
            ranges = re.findall(r"\\?(.)(?:-\\?(.))?", found[2], re.DOTALL)
            letters = (
                chr(code) for low, high in ranges for code in range(ord(low), ord(high or low) + 1)[:256]
            )
            return Sounds("".join(dict.fromkeys(letters)), bool(found[1])) if ranges else Choice(())
        if self._take("(?:") or self._take("("):
            plain = self._at - start > 1
            number = self.groups = self.groups + (not plain)
            inner = self._choice(depth + 1)
            if not self._take(")"):
                raise MorphdexError(f"'{text}' has a ( without its )")
            return inner if plain else Memory(inner, number)
        letter = text[start + 1 : start + 2] if (escaped := text[start] == "\\") else text[start]
        if not letter or (letter.isalnum() if escaped else letter in "[?*+{"):
            raise MorphdexError(
                f"cannot read '{text[max(start - 1, 0) :][:12]}'; patterns have [ ] ( ) | ? * + . ^ $"
            )
        self._at += 1 + escaped
        if escaped or letter not in ".^$":
            return Sounds(letter)
        return Sounds("", True) if letter == "." else Edge(letter)

    def _quantified(self, item: Pattern) -> Pattern:
        if not (found := _QUANTIFIER.match(self._text, self._at)):
            return item
        self._at = found.end()
        if found[1] is None:
            return Repeat(item, int(found[0] == "+"), 1 if found[0] == "?" else None)
        least, most = int(found[1]), None if found[3] == "" else int(found[3] or found[1])
        if max(least, most or 0) > _MOST_REPEATS or (most is not None and most < least):
            raise MorphdexError(f"{found[0]} is no count from 0 to {_MOST_REPEATS}")
        return Repeat(item, least, most)

    def _take(self, sign: str) -> bool:
        taken = self._text.startswith(sign, self._at)
        self._at += len(sign) * taken
        return taken


def parts_of(pattern: Pattern) -> tuple[Pattern, ...]:
    match pattern:
        case Series(items) | Choice(items):
            return items
        case Repeat(item) | Memory(item):
            return (item,)
    return ()


def walk(pattern: Pattern) -> Iterator[Pattern]:
    yield pattern
    for part in parts_of(pattern):
        yield from walk(part)


def literal(text: str) -> Pattern:
    return Series(tuple(map(Sounds, text)))


def instances(pattern: Pattern, wanted: frozenset[int] | None = None) -> Iterator[tuple[Pattern, Bindings]]:
    """The pattern once for each content of the `wanted` groups.

    With none named, once for each of its texts.
    """
    groups = {part.number for part in walk(pattern) if isinstance(part, Memory)}
    if wanted is not None and not groups & wanted:
        yield pattern, {}
        return
    match pattern:
        case Sounds(letters, negated):
            yield from (
                (Sounds(x), {}) for x in (ALPHABET if negated else letters) if not negated or x not in letters
            )
        case Memory(item, number):
            for instance, inner in instances(item, None if wanted is None or number in wanted else wanted):
                yield instance, {**inner, number: text_of(instance)}
        case Choice(options):
            for option in options:
                yield from instances(option, wanted)
        case Series(items):
            for parts in product(*(bounded(instances(item, wanted)) for item in items)):
                yield Series(tuple(x for x, _ in parts)), {n: text for _, x in parts for n, text in x.items()}
        case Repeat(item, least, most) if most is not None:
            for count in range(least, most + 1):
                yield from instances(Series((item,) * count), wanted)
        case Repeat():
            raise MorphdexError("to remember or replace a stretch of any length is beyond finite-state power")
        case Edge(sign):
            raise MorphdexError(
                f"{sign} belongs in a context; for the sign itself write [{sign}] or \\{sign}"
            )


def text_of(instance: Pattern) -> str:
    return "".join(part.letters for part in walk(instance) if isinstance(part, Sounds))


def regex(pattern: Pattern, backwards: bool = False) -> str:
    """For Python's `re`. A left context is matched on the reversed text."""
    match pattern:
        case Sounds(letters, negated):
            return f"[{'^' * negated}{re.escape(letters)}]" if letters else "." if negated else "(?!)"
        case Edge(sign):
            return r"\A" if (sign == "^") != backwards else r"\Z"
        case Series(items):
            return "".join(regex(item, backwards) for item in items[:: -1 if backwards else 1])
        case Choice(options):
            return f"(?:{'|'.join(regex(option, backwards) for option in options)})"
        case Repeat(item, least, most):
            return f"(?:{regex(item, backwards)}){{{least},{'' if most is None else most}}}"
    return regex(pattern.item, backwards)


def bounded(found: Iterable[_Item]) -> list[_Item]:
    """A list, unless it would be too long for one rule."""
    listed = list(islice(found, PLAIN_RULES + 1))
    if len(listed) > PLAIN_RULES:
        raise MorphdexError(f"it expands to more than {PLAIN_RULES:,} plain rules")
    return listed
