"""Read rules: `A -> B in [morpheme] / left _ right, not left _ right`."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.grammar import syntax as s
from morphdex.lexicon.grammar.outline import NamedRule, Paragraph
from morphdex.lexicon.grammar.patterns import PatternReader
from morphdex.lexicon.grammar.scanner import Scanner, Token

OPTIONS = {"optional": (0, 0), "preferred": (0, 2), "marginal": (2, 0), "verse": (1, 0), "prose": (0, 1)}
"""The variant of a word that takes a change, and of one that declines it."""

DIRECTIONS = {"left-to-right": s.RIGHT, "right-to-left": s.LEFT}

Target = s.Letter | s.Morpheme


class _Result(NamedTuple):
    """One word to the right of the arrow. In `output`, -1 stands for `&`."""

    output: tuple[s.Output, ...]
    members: tuple[tuple[str, ...], ...]
    retag: s.Retag | None
    place: Place


def file_direction(paragraphs: list[Paragraph]) -> int:
    """The direction of a file's rules, where they do not name their own."""
    direction = s.RIGHT
    for paragraph in paragraphs:
        if paragraph.head.text.split()[0] == "direction":
            scanner = Scanner([paragraph.head, *paragraph.body])
            scanner.take()
            word = scanner.word("left-to-right or right-to-left")
            if word.text not in DIRECTIONS:
                raise unknown("direction", word.text, DIRECTIONS, word.place)
            scanner.finish()
            direction = DIRECTIONS[word.text]
    return direction


def read_rewrite(entry: NamedRule, direction: int, reader: PatternReader) -> s.Rewrite:
    applied, declined = 0, None
    for option, place in entry.options:
        if option in DIRECTIONS:
            direction = DIRECTIONS[option]
        elif option not in OPTIONS:
            raise unknown("option", option, [*OPTIONS, *DIRECTIONS, "replaces", "before"], place)
        elif declined is not None:
            raise MorphdexError(f"a rule can be only one of {', '.join(OPTIONS)}", place)
        else:
            applied, declined = OPTIONS[option]
    changes = tuple(_change(reader.scanner(lines), reader) for lines in entry.statements)
    return s.Rewrite(entry.rule, changes, direction, applied, declined, entry.place)


def _change(scanner: Scanner, reader: PatternReader) -> s.Change:
    reader.begin()
    place = scanner.next.place
    forbids = scanner.accept("forbid")
    if not forbids and not scanner.has("->"):
        raise MorphdexError("a change needs an arrow, as in A -> B / left _ right", place)
    words = list(_targets(scanner, reader))
    results = []
    if not forbids:
        scanner.expect("->")
        results.append(_result(scanner, reader))
        while scanner.next.text not in ("/", "", "#") and not scanner.comes("in", "["):
            results.append(_result(scanner, reader))
    pieces = (
        _pieces(words, results) if results else [s.Piece(target, ()) for word in words for target in word]
    )
    if not pieces:
        raise MorphdexError("say which letters or [morpheme] to forbid", place)
    if scanner.accept("in"):
        pieces = _within(pieces, reader.bracketed(scanner), place)
    contexts = reader.contexts(scanner) if scanner.accept("/") else ()
    scanner.finish()
    return s.Change(tuple(pieces), contexts, forbids, place)


def _targets(scanner: Scanner, reader: PatternReader) -> Iterator[tuple[Target, ...]]:
    """The letters or the morpheme of each word to the left of the arrow."""
    while scanner.next.text not in ("->", "/", "") and (scanner.has("->") or not scanner.comes("in", "[")):
        place, item = scanner.next.place, reader.item(scanner)
        items = item.items if isinstance(item, s.Series) else (item,)
        targets = tuple(target for target in items if isinstance(target, Target))
        if len(targets) < len(items):
            cause = "only letters, classes and [morphemes] can be changed; the rest belongs after '/'"
            raise MorphdexError(cause, place)
        if targets:
            yield targets


def _result(scanner: Scanner, reader: PatternReader) -> _Result:
    place = scanner.next.place
    members = reader.letter_class(scanner)
    output: list[s.Output] = []
    if scanner.next.text == "[" and not members:
        return _Result((-1,), (), _retag(scanner, reader), place)
    if not members:
        word = scanner.word("what it becomes, or ∅ for nothing")
        copies = r"(&|\$[1-9])" if "\\" in "".join(reader.names.letters) else r"(?<!\\)(&|\$[1-9])"
        for part in filter(None, re.split(copies, word.text)):
            copied = -1 if part == "&" else int(part[1]) - 1 if re.fullmatch(r"\$[1-9]", part) else None
            output += reader.letters(Token(part, place)) if copied is None else [copied]
    return _Result(tuple(output), members, _retag(scanner, reader) if scanner.accept(":") else None, place)


def _retag(scanner: Scanner, reader: PatternReader) -> s.Retag:
    scanner.expect("[")
    add: list[Token] = []
    remove: list[Token] = []
    while not scanner.accept("]"):
        (remove if scanner.accept("!") else add).append(scanner.word("a group, category or value, or ']'"))
    return reader.names.retag(add, remove)


def _pieces(words: list[tuple[Target, ...]], results: list[_Result]) -> list[s.Piece]:
    """Pair each word with its result, so that every new letter has a morpheme to belong to."""
    spans, count = [], 0
    for word in words:
        spans.append(range(count, count + len(word)))
        count += len(word)
    if len(results) != len(words):
        if len(results) > 1 and (len(words) > 1 or any(result.members or result.retag for result in results)):
            cause = f"{len(words)} parts stand before the arrow and {len(results)} after; give one for each"
            raise MorphdexError(cause, results[0].place)
        results = [results[0]._replace(output=tuple(part for result in results for part in result.output))]
        words = [tuple(target for word in words for target in word)]
    pieces: list[s.Piece] = []
    for word, result in zip(words, results, strict=True):
        own = range(len(pieces), len(pieces) + len(word))
        output: list[s.Output] = []
        for part in result.output:
            if isinstance(part, int) and part >= len(spans):
                raise MorphdexError(f"there is no part ${part + 1} before the arrow", result.place)
            output += (own if part < 0 else spans[part]) if isinstance(part, int) else [part]
        if result.members:
            output = [_mapping(word, result)]
        if not word:
            return [s.Piece(None, tuple(output), result.retag)]
        shares = _shares(word, own, output)
        pieces += [s.Piece(target, share, result.retag) for target, share in zip(word, shares, strict=True)]
    return pieces


def _mapping(word: tuple[Target, ...], result: _Result) -> dict[str, tuple[str, ...]]:
    letters = word[0].letters if len(word) == 1 and isinstance(word[0], s.Letter) else ()
    if len(letters) != len(result.members):
        cause = f"a class of {len(result.members)} after the arrow needs a class of as many letters before it"
        raise MorphdexError(cause, result.place)
    return dict(zip(letters, result.members, strict=True))


def _shares(word: tuple[Target, ...], own: range, output: list[s.Output]) -> list[tuple[s.Output, ...]]:
    """Letters that stay at the end keep their morphemes. The others pair off from the left."""
    shares: list[tuple[s.Output, ...]] = []
    same = [
        (index, *x.letters) if isinstance(x, s.Letter) and len(x.letters) == 1 else (index,)
        for index, x in zip(own, word, strict=True)
    ]
    while len(same) > 1 and output and output[-1] in same[-1]:
        shares.insert(0, same.pop()[:1])
        output = output[:-1]
    first = [tuple(output[n : n + 1 if n < len(same) - 1 else None]) for n in range(len(same))]
    return [
        kept[:1] if len(new) == 1 and new[0] in kept else new for new, kept in zip(first, same, strict=True)
    ] + shares


def _within(pieces: list[s.Piece], owner: s.Test, place: Place) -> list[s.Piece]:
    """`in [morpheme]`: the first letter belongs to such a morpheme, and the others to the same one."""
    within: list[s.Piece] = []
    for piece in pieces:
        if not isinstance(target := piece.target, s.Letter):
            raise MorphdexError("'in' goes only with a change of letters that are there already", place)
        tests = (target.owner, owner) if target.owner else (owner,)
        target = replace(target, inside=True) if within else replace(target, owner=s.AllOf(tests))
        within.append(replace(piece, target=target))
    return within
