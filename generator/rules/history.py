"""All that the statements about paths can tell of a path so far, without the path itself.

A statement's pattern is matched leftwards from the end of the path. However it enters the morphemes that are
there now, it does so at one of its nodes (`nodes.py`). So a history only says from which nodes a match would
succeed, and the next history follows from it and the next morpheme.

Under `at most 30 [number]` the paths SG+PL+PL and PL+SG+SG have one history, which amounts to "three numbers
so far". Two thousand million paths have 31 histories, and that is why they can be counted.
"""

from functools import cache
from typing import NamedTuple

from morphdex.generator.rules.nodes import Ask, Node, add_pattern
from morphdex.generator.rules.word import Draft
from morphdex.lexicon.grammar import syntax as s
from morphdex.lexicon.grammar.entries import Morph
from morphdex.lexicon.grammar.load import Grammar


class History(NamedTuple):
    """`holding` has the statements that hold at the end of the path, in the grammar's order.

    `succeeding` pairs each node that succeeds there with the letter that comes next. Only `=` looks at that
    letter, so in most grammars it is always the empty one.
    """

    holding: tuple[s.PathStatement, ...]
    succeeding: frozenset[tuple[int, str]]
    has_letters: bool

    def statements(self, kind: str) -> list[s.PathStatement]:
        return [statement for statement in self.holding if statement.kind == kind]


class _Seen(NamedTuple):
    """What the statements see of a morpheme: its letters, if any reads them, and the nodes that it fails."""

    letters: tuple[str, ...]
    failing: frozenset[int]


class Histories:
    """`start` is the history of no morphemes, and `after` adds one."""

    def __init__(self, grammar: Grammar) -> None:
        nodes = self._nodes = [Node(Ask.ACCEPT)]
        self._statements = [(add_pattern(nodes, x.tail, s.LEFT), x) for x in grammar.statements]
        self._tests = [(number, node.test) for number, node in enumerate(nodes) if node.test]
        self._shapes = [shape for _, test in self._tests for shape in _shapes_in(test)]
        self._tags = grammar.path_tags
        self._reads_letters = any(node.ask in (Ask.LETTER, Ask.WORD_EDGE) for node in nodes)
        self._next_letters = ["", *grammar.names.letters] if any(x.letter.repeated for x in nodes) else [""]
        # The nodes at which a match can enter the morphemes before the last.
        self._entries = {node.next for node in nodes if node.ask in (Ask.LETTER, Ask.MORPHEME, Ask.SKIP)}
        self._entries |= {number for number, node in enumerate(nodes) if node.ask == Ask.LETTER}
        self._seen: dict[object, _Seen] = {}
        self._after = cache(self._next_history)
        self._hopeful = cache(self._hopeful_nodes)
        nothing = _Seen((), frozenset(number for number, _ in self._tests))
        self.start = self._next_history(History((), frozenset(), False), nothing)

    def after(self, history: History, morph: Morph) -> History:
        """The history of a path that goes on with this morpheme."""
        letters = morph.letters if self._reads_letters else ()
        shapes = [_alone(morph).passes(shape, 0) for shape in self._shapes]
        if (key := (letters, morph.tags & self._tags, *shapes)) not in self._seen:
            word = _alone(morph)
            self._seen[key] = _Seen(letters, frozenset(n for n, x in self._tests if not word.passes(x, 0)))
        return self._after(history, self._seen[key])

    def _hopeful_nodes(self, seen: _Seen) -> tuple[list[tuple[int, s.PathStatement]], list[int]]:
        """The statements and the entries that the last morpheme alone does not rule out."""
        nodes = self._nodes
        hopeless = {number for number in seen.failing if nodes[number].ask == Ask.MORPHEME}
        return [pair for pair in self._statements if pair[0] not in hopeless], list(self._entries - hopeless)

    def _next_history(self, before: History, seen: _Seen) -> History:
        letters, failing = seen
        nodes, beyond = self._nodes, len(letters) + 1
        has_letters = before.has_letters or bool(letters)
        first_letter = letters[0] if letters and len(self._next_letters) > 1 else ""

        def succeeds(first: int, following: str, start: int = beyond) -> bool:
            """Gap 0 is before the morpheme, where the earlier history answers; `beyond` is past its end."""
            pending, tried = [(first, start)], set()
            while pending:
                number, gap = place = pending.pop()
                if place in tried:
                    continue
                tried.add(place)
                ask, then, branch, _, letter = nodes[number]
                if ask == Ask.ACCEPT or (
                    not gap and (number, first_letter or following) in before.succeeding
                ):
                    return True
                if not gap:
                    continue
                if ask == Ask.MORPHEME:
                    if gap == beyond and number not in failing:
                        pending.append((then, 0))
                elif ask == Ask.FORK:
                    pending += (then, gap), (branch, gap)
                elif ask == Ask.ABSENT:
                    if not succeeds(branch, following, gap):
                        pending.append((then, gap))
                elif ask == Ask.SKIP:
                    pending.append((then, gap if gap == beyond else 0))
                elif ask != Ask.LETTER:
                    if gap == beyond and (ask == Ask.MORPHEME_EDGE or not has_letters):
                        pending.append((then, gap))
                elif not (letter.inside and gap == beyond):
                    if not letters:
                        pending.append((number, 0))
                    elif number not in failing and _fits(letter, (*letters, following), min(gap, beyond - 1)):
                        pending.append((then, min(gap, beyond - 1) - 1))
            return False

        statements, entries = self._hopeful(seen)
        return History(
            tuple(statement for number, statement in statements if succeeds(number, "")),
            frozenset((number, x) for number in entries for x in self._next_letters if succeeds(number, x)),
            has_letters,
        )


def _fits(pattern: s.Letter, letters: tuple[str, ...], gap: int) -> bool:
    """Whether the letter before a gap is one that a pattern asks for."""
    letter = letters[gap - 1]
    return (not pattern.letters or letter in pattern.letters) and (
        not pattern.repeated or letter == letters[gap]
    )


def _alone(morph: Morph) -> Draft:
    return Draft((morph.letters,), (morph.tags,))


def _shapes_in(test: s.Test) -> list[s.Test]:
    match test:
        case s.AllOf(tests) | s.AnyOf(tests):
            return [shape for part in tests for shape in _shapes_in(part)]
        case s.Not(inner):
            return _shapes_in(inner)
    return [test] if isinstance(test, s.Shaped) else []
