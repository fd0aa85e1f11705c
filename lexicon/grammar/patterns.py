"""Read patterns of letters and morphemes, tests on a morpheme, and contexts."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, TypeVar

from morphdex.lexicon import limits
from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.grammar import syntax as s
from morphdex.lexicon.grammar.names import Names
from morphdex.lexicon.grammar.scanner import Line, Scanner, Token

_T = TypeVar("_T")
_Letters = tuple[str, ...]
_MOST_ATOMS = 10 * limits.RULE_LETTERS
_REST = s.Repeat(s.Letter(inside=True))
_NOT_POSTFIX = s.Repeat(s.Morpheme(s.Not(s.Tagged(frozenset({"postfix"})))))
_SIGNS: dict[str, s.Pattern] = {
    "#": s.Edge("word"),
    "+": s.Edge("morpheme"),
    "...": _REST,
    ".": s.Letter(),
    "=": s.Letter(repeated=True),
}


class PatternReader:
    """Reads patterns against a grammar's names. `mentioned` gathers the tags that they test."""

    def __init__(self, names: Names, morphemes: Collection[str]) -> None:
        self.names = names
        self.mentioned: set[str] = set()
        self._morphemes = morphemes
        self._macros: dict[tuple[str, str], tuple[Any, int]] = {}
        self._depth = self._atoms = 0

    def check_macros(self) -> None:
        """Read the definitions that nothing uses too, for the sake of their mistakes."""
        readers = {
            "class": self._members,
            "pattern": self.pattern,
            "position": self.contexts,
            "group": self.test,
            "spelled": self.test,
        }
        for keyword, name in self.names.macros:
            self.begin()
            self._macro(keyword, name, readers[keyword])

    def spelled_parts(self) -> dict[str, s.Test]:
        """The parts of a lexeme that its gloss spells out, each with the test that its morphemes pass."""
        self.begin()
        names = [name for keyword, name in self.names.macros if keyword == "spelled"]
        return {name: self._macro("spelled", name, self.test) for name in names}

    def scanner(self, lines: Sequence[Line], bounded: bool = True) -> Scanner:
        """The tokens of a statement that may name letters."""
        return Scanner(lines, bounded, self.names.alphabet.signs)

    def begin(self) -> None:
        """Start on a new statement."""
        self._atoms = 0

    def contexts(self, scanner: Scanner) -> tuple[s.Context, ...]:
        """`left _ right | left _ right, not left _ right, POSITION`."""
        contexts: list[s.Context] = []
        while True:
            wanted, start = not scanner.accept("not"), scanner.next
            if ("position", start.text) in self.names.macros:
                named = self._macro("position", scanner.take().text, self.contexts)
                if not wanted and len(named) > 1:
                    raise MorphdexError(
                        "'not' cannot stand before a position of several contexts", start.place
                    )
                contexts += [replace(context, wanted=context.wanted == wanted) for context in named]
            else:
                sides = [self._sides(scanner)]
                while scanner.accept("|"):
                    sides.append(self._sides(scanner))
                contexts.append(s.Context(tuple(sides), wanted))
            if not scanner.accept(","):
                return tuple(contexts)

    def _sides(self, scanner: Scanner) -> tuple[s.Pattern, s.Pattern]:
        left = self.series(scanner)
        if scanner.next.text == "|":
            raise MorphdexError("alternatives on one side need brackets: (a | b) _", scanner.next.place)
        scanner.expect("_", "for the place of the change, with a space on each side")
        return left, self.series(scanner)

    def pattern(self, scanner: Scanner) -> s.Pattern:
        """Alternatives, with `|` between them."""
        options = [self.series(scanner)]
        while scanner.accept("|"):
            options.append(self.series(scanner))
        return options[0] if len(options) == 1 else s.Choice(tuple(options))

    def series(self, scanner: Scanner, until: Collection[str] = ()) -> s.Pattern:
        items: list[s.Pattern] = []
        while (token := scanner.next).text not in until and (
            token.is_word or token.text in (*_SIGNS, *"[({!~")
        ):
            items.append(self.item(scanner))
        return items[0] if len(items) == 1 else s.Series(tuple(items))

    def item(self, scanner: Scanner) -> s.Pattern:
        """An atom, with `!` before it or `:[owner]`, `?` or `*` after it."""
        with self._nested(scanner.next.place):
            if scanner.accept("!"):
                return s.Absent(self.item(scanner))
            item = self._atom(scanner)
        if scanner.accept(":"):
            item = self.owned(item, self.bracketed(scanner))
        if scanner.accept("?"):
            return s.Choice((item, s.Series(())))
        if scanner.next.text == "*":
            if not s.moves(item):
                raise MorphdexError("'*' must follow something that cannot be empty", scanner.next.place)
            scanner.take()
            return s.Repeat(item)
        return item

    @staticmethod
    def owned(pattern: s.Pattern, owner: s.Test) -> s.Pattern:
        """A pattern whose letters must belong to such a morpheme."""
        return s.with_letters(
            pattern, lambda x: replace(x, owner=s.AllOf((x.owner, owner)) if x.owner else owner)
        )

    def _atom(self, scanner: Scanner) -> s.Pattern:
        token = scanner.next
        if token.text == "[":
            return s.Morpheme(self.bracketed(scanner))
        if members := self.letter_class(scanner):
            for member in members:
                if len(member) != 1:
                    cause = f"a class holds single letters, and '{''.join(member) or '∅'}' is not one"
                    raise MorphdexError(cause, token.place)
            return s.Letter(tuple(letter for (letter,) in members))
        if scanner.accept("("):
            pattern = self.pattern(scanner)
            scanner.expect(")")
            return pattern
        if scanner.accept("~"):
            return s.Series((s.Edge("skip"), _NOT_POSTFIX, s.Edge("skip")))
        if token.text in _SIGNS:
            return _SIGNS[scanner.take().text]
        if ("pattern", token.text) in self.names.macros:
            return self._macro("pattern", scanner.take().text, self.pattern)
        letters = [s.Letter((letter,)) for letter in self.letters(scanner.word("letters or a [morpheme]"))]
        return letters[0] if len(letters) == 1 else s.Series(tuple(letters))

    def letters(self, token: Token) -> tuple[str, ...]:
        """A word as letters. If it is none, the error guesses what it was meant for."""
        try:
            return self.names.alphabet.spell(self.names.alphabet.unescaped(token.text), token.place)
        except MorphdexError as error:
            if self._is_tag(token.text):
                raise MorphdexError(f"a morpheme goes in brackets: [{token.text}]", token.place) from None
            if "_" in token.text:
                raise MorphdexError("'_' needs a space on each side", token.place) from None
            if token.text[0].isupper():
                classes = (name for keyword, name in self.names.macros if keyword not in ("group", "spelled"))
                raise unknown("class or pattern", token.text, classes, token.place) from None
            raise error

    def letter_class(self, scanner: Scanner) -> tuple[_Letters, ...]:
        """The members of `{a b c}` or of a named class, in order; nothing if neither comes next."""
        if ("class", scanner.next.text) in self.names.macros:
            return self._macro("class", scanner.take().text, self._members)
        if not scanner.accept("{"):
            return ()
        members = self._members(scanner)
        scanner.expect("}")
        return members

    def _members(self, scanner: Scanner) -> tuple[_Letters, ...]:
        members: list[_Letters] = []
        while scanner.next.is_word or not members:
            if named := scanner.next.is_word and self.letter_class(scanner):
                members += named
            else:
                members.append(self.letters(scanner.word("a letter")))
                self._atoms += 1
            scanner.accept(",")
        return tuple(members)

    def bracketed(self, scanner: Scanner) -> s.Test:
        scanner.expect("[")
        test = self.test(scanner)
        scanner.expect("]")
        return test

    def test(self, scanner: Scanner) -> s.Test:
        """`a|b !c, d`: (a or b) and not c, or else d."""
        options = []
        while True:
            terms = []
            while scanner.next.is_word or scanner.next.text in ("!", '"'):
                negated = scanner.accept("!")
                term = [self._term(scanner)]
                while scanner.accept("|"):
                    term.append(self._term(scanner))
                terms.append(s.Not(_any_of(term)) if negated else _any_of(term))
            options.append(terms[0] if len(terms) == 1 else s.AllOf(tuple(terms)))
            if not scanner.accept(","):
                return _any_of(options)

    def _term(self, scanner: Scanner) -> s.Test:
        self._atoms += 1
        if scanner.accept('"'):
            pattern = self.series(scanner)
            scanner.expect('"')
            return _shaped(pattern)
        token = scanner.word("the name of a morpheme, category or group")
        if ("group", token.text) in self.names.macros:
            return self._macro("group", token.text, self.test)
        if not self._is_tag(token.text):
            groups = (name for keyword, name in self.names.macros if keyword == "group")
            valid = (*self.names.tags, *self.names.roots, *self._morphemes, *groups)
            raise unknown("morpheme, category or group", token.text, valid, token.place)
        self.mentioned.add(token.text)
        return s.Tagged(frozenset({token.text}))

    def _is_tag(self, name: str) -> bool:
        return name in self.names.tags or name in self._morphemes or name in self.names.roots

    def _macro(self, keyword: str, name: str, read: Callable[[Scanner], _T]) -> _T:
        paragraph = self.names.macros[keyword, name]
        with self._nested(paragraph.head.place):
            if (keyword, name) not in self._macros:
                scanner = self.scanner([paragraph.head, *paragraph.body], bounded=keyword != "class")
                before = self._atoms
                for _ in (keyword, name, "="):
                    scanner.take()
                self._macros[keyword, name] = read(scanner), self._atoms - before
                self._atoms = before
                scanner.finish()
            value: _T = self._macros[keyword, name][0]
            self._atoms += self._macros[keyword, name][1]
        return value

    @contextmanager
    def _nested(self, place: Place) -> Iterator[None]:
        """Bound the depth of a pattern, and its size once its definitions are written out."""
        self._depth += 1
        self._atoms += 1
        if self._depth > 2 * limits.MACRO_DEPTH:
            raise MorphdexError("this is nested too deeply, or defined in terms of itself", place)
        if self._atoms > _MOST_ATOMS:
            raise MorphdexError("this is too long once its definitions are written out", place)
        yield
        self._depth -= 1


def _any_of(tests: list[s.Test]) -> s.Test:
    tags = frozenset(tag for test in tests if isinstance(test, s.Tagged) for tag in test.tags)
    merged = [s.Tagged(tags)] * bool(tags) + [test for test in tests if not isinstance(test, s.Tagged)]
    return merged[0] if len(merged) == 1 else s.AnyOf(tuple(merged))


def _shaped(pattern: s.Pattern) -> s.Shaped:
    """A test on a whole shape, read from the end at which it does not begin with `...`."""
    items = pattern.items if isinstance(pattern, s.Series) else (pattern,)
    direction = s.LEFT if items and items[0] is _REST else s.RIGHT
    ordered = items[::direction]
    ordered = ordered[:-1] if ordered and ordered[-1] is _REST else (*ordered, s.Edge("morpheme"))
    return s.Shaped(
        s.with_letters(s.Series(ordered[::direction]), lambda x: replace(x, inside=True)), direction
    )
