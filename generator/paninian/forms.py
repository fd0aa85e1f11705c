"""Forms that remember how they were made, and our corrections to them."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import zip_longest
from typing import Any, NamedTuple

from morphdex.lexicon.languages.san.grammar import Correction, Grammar
from morphdex.lexicon.languages.san.sounds import with_nasals
from morphdex.lexicon.model import VARIANTS, Rule

MARGINAL = VARIANTS.index("marginal")
SPELLING = Rule("spelling", "Morphdex: the stem keeps the spelling that the lexicon gives it.")


class Call(NamedTuple):
    """One of vidyut's results for a request.

    Where it declined a model, `front` takes the place of `cut` letters.
    """

    request: Any
    text: str
    cut: int = 0
    front: str = ""


class Own(NamedTuple):
    """A step of ours, and the form after it."""

    rule: Rule
    form: str


Trail = tuple[Call | Own, ...]


class TracedForm(NamedTuple):
    path: str
    form: str
    variant: int = 0
    trail: Trail = ()

    def respelled(self, front: str) -> "TracedForm":
        """With this start, if that is a mere spelling of its own: vidyut writes a nasal for an anusvāra."""
        form = front + self.form[len(front) :]
        if form == self.form or with_nasals(form) != with_nasals(self.form):
            return self
        return self._replace(form=form, trail=(*self.trail, Own(SPELLING, form)))


class Endings(tuple[TracedForm, ...]):
    """Words, or their ends. It compares by identity, since many stems share one."""

    __hash__ = object.__hash__
    __eq__ = object.__eq__


class FormSet(NamedTuple):
    """The rows that come of putting `path`, `front` and `trail` before those of each of the endings."""

    path: str
    front: str
    endings: Endings
    variant: int = 0
    trail: Trail = ()

    def words(self) -> Iterable[TracedForm]:
        for path, form, variant, trail in self.endings:
            yield TracedForm(
                joined(self.path, path), self.front + form, max(self.variant, variant), self.trail + trail
            )


def joined(first: str, second: str) -> str:
    """Two parts of a path, either of which may be empty."""
    return f"{first}+{second}" if first and second else first or second


def distinct(words: Iterable[TracedForm]) -> Endings:
    """Each form of a path once, under its most standard label."""
    best: dict[tuple[str, str], TracedForm] = {}
    for word in words:
        if best.setdefault(word[:2], word).variant > word.variant:
            best[word[:2]] = word
    return Endings(best.values())


class Corrector:
    """Applies `corrections.tsv`. A `label` is what its column `words` is sought in."""

    def __init__(self, grammar: Grammar) -> None:
        self._corrections = grammar.corrections
        self.concerning = cache(self._concerning)
        self.at = cache(self._for_path)

    def corrected(self, words: Iterable[TracedForm], label: str) -> Iterable[TracedForm]:
        rules = self.concerning(label)
        for word in words:
            if found := self.at(rules, word.path):
                yield from _corrected(word, found)
            else:
                yield word

    def _concerning(self, label: str) -> tuple[int, ...]:
        return tuple(number for number, rule in enumerate(self._corrections) if rule.words.search(label))

    def _for_path(self, numbers: tuple[int, ...], path: str) -> list[Correction]:
        return [
            self._corrections[number] for number in numbers if self._corrections[number].paths.search(path)
        ]


def _corrected(word: TracedForm, rules: Sequence[Correction]) -> Iterable[TracedForm]:
    """What a rule adds goes on to the later rules too, unless it is marginal or has another path."""
    for number, rule in enumerate(rules, 1):
        if not (forms := rule.changes.apply(word.form)):
            continue
        if rule.effect == "drop":
            return
        made = [word._replace(form=form, trail=(*word.trail, Own(rule.rule, form))) for form in forms]
        if rule.effect == "demote":
            yield from _corrected(made[0]._replace(variant=MARGINAL), rules[number:])
            return
        if rule.effect != "replace":
            yield from _corrected(word, rules[number:])
        for new in made:
            if rule.effect in ("replace", "standard") and not rule.new_path:
                yield from _corrected(new, rules[number:])
            else:
                variant = max(word.variant, VARIANTS.index(rule.effect.replace("replace", "standard")))
                yield new._replace(path=_new_path(rule.new_path, word.path), variant=variant)
        return
    yield word


def _new_path(new: str, old: str) -> str:
    if not new:
        return old
    parts, wanted = old.split("+"), new.split("+")
    kept = max(0, len(parts) - len(wanted))
    replaced = (was if name == "*" else name for name, was in zip_longest(wanted, parts[kept:]))
    return "+".join([*parts[:kept], *replaced])
