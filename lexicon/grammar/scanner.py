"""The words and signs of a statement, each with its place."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from morphdex.lexicon import limits
from morphdex.lexicon.errors import MorphdexError, Place

SIGNS = '[](){}|!*?,/+~#=:"'
_SAME = {"→": "->", "…": "..."}
_NOT_WORDS = {*SIGNS, "->", "...", "_", ""}


class Line(NamedTuple):
    """A line of a grammar file, or the part of it that starts at `place`."""

    text: str
    place: Place


class Token(NamedTuple):
    text: str
    place: Place

    @property
    def is_word(self) -> bool:
        return self.text not in _NOT_WORDS


class Scanner:
    """A cursor over the tokens of one statement. Past the end, the token is empty.

    After a backslash, one of the `escapable` signs is part of a word.
    """

    def __init__(self, lines: Sequence[Line], bounded: bool = True, escapable: str = "") -> None:
        if bounded and sum(len(line.text) for line in lines) > limits.RULE_LETTERS:
            raise MorphdexError(
                f"a rule may be at most {limits.RULE_LETTERS:,} characters long", lines[0].place
            )
        self._tokens = [
            Token(_SAME.get(found[0], found[0]), Place(file, line, column + found.start()))
            for text, (file, line, column) in lines
            for found in _token(escapable).finditer(text)
        ]
        text, (file, line, column) = lines[-1]
        self._tokens.append(Token("", Place(file, line, column + len(text))))
        self._at = 0

    @property
    def next(self) -> Token:
        return self._tokens[self._at]

    def take(self) -> Token:
        token = self.next
        self._at += bool(token.text)
        return token

    def accept(self, text: str) -> bool:
        """Take the next token if it is this one."""
        return self.next.text == text and bool(self.take())

    def has(self, text: str) -> bool:
        """Whether this token is still to come."""
        return any(token.text == text for token in self._tokens[self._at :])

    def comes(self, *texts: str) -> bool:
        """Whether these tokens are the next ones."""
        return tuple(token.text for token in self._tokens[self._at : self._at + len(texts)]) == texts

    def expect(self, text: str, purpose: str = "") -> None:
        if not self.accept(text):
            raise self.unexpected(f"'{text}' {purpose}".strip())

    def word(self, what: str) -> Token:
        if not self.next.is_word:
            raise self.unexpected(what)
        return self.take()

    def words(self) -> list[Token]:
        """All the words up to the next sign other than a comma."""
        words = []
        while self.next.is_word:
            words.append(self.take())
            self.accept(",")
        return words

    def finish(self) -> None:
        if self.next.text == "#":
            raise MorphdexError("a comment must stand on a line of its own", self.next.place)
        if self.next.text:
            raise self.unexpected("the end of the line")

    def unexpected(self, wanted: str) -> MorphdexError:
        found = f"'{self.next.text}'" if self.next.text else "the end of the line"
        return MorphdexError(f"expected {wanted}, but found {found}", self.next.place)


@cache
def _token(escapable: str) -> re.Pattern[str]:
    escape = rf"\\[{re.escape(escapable)}]|" if escapable else ""
    word = rf"(?:{escape}(?!->|\.\.\.)[^\s→…{re.escape(SIGNS)}])+"
    return re.compile(rf"->|→|\.\.\.|…|[{re.escape(SIGNS)}]|{word}")
