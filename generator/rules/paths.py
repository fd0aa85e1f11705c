"""Every path that the grammar allows a lexeme."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from morphdex.generator.rules.word import Word
from morphdex.lexicon import limits
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.grammar import syntax as s
from morphdex.lexicon.grammar.entries import Headword, Morph
from morphdex.lexicon.grammar.load import Grammar

Morphs = tuple[Morph, ...]


class Path(NamedTuple):
    """The morphemes after a lexeme, each tagged with its side.

    `stems` are the sublexemes that the path goes through. `lemma` names the path whose form is the lemma,
    in a grammar that says so.
    """

    name: str
    morphs: Morphs
    variant: int
    stems: tuple[str, ...]
    lemma: str | None


class PathSet(tuple[Path, ...]):
    """Paths that many lexemes share. It compares by identity, which makes it a cheap key for a cache."""

    __hash__ = object.__hash__
    __eq__ = object.__eq__


class _Step(NamedTuple):
    """A path so far, as the whole word: the lexeme's own morphemes come first."""

    word: Word
    path: Path
    side: str
    lemma: tuple[str, ...]


def laid_out(morphs: Morphs) -> Morphs:
    """The morphemes in the order in which they are written: a prefix goes before all that came earlier."""
    prefixes = [morph for morph in reversed(morphs[1:]) if "prefix" in morph.tags]
    return (*prefixes, morphs[0], *(morph for morph in morphs[1:] if "prefix" not in morph.tags))


def word_of(morphs: Morphs) -> Word:
    return Word(tuple(morph.letters for morph in morphs), tuple(morph.tags for morph in morphs))


class Paths:
    """Lexemes that no statement can tell apart share one tuple of paths, which is worked out once."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._known: dict[object, PathSet] = {}
        self._any: dict[object, bool] = {}
        self._sided = cache(self._with_side)
        self._holding = lru_cache(100_000)(self._statements_holding)
        self._possible = cache(self._statements_after)
        atoms = [atom for statement in grammar.statements for atom in s.atoms_of(statement.tail)]
        self._shapes = [
            test for atom in atoms if isinstance(atom, s.Morpheme) for test in _shapes_in(atom.test)
        ]
        self._reads_letters = any(
            isinstance(atom, s.Letter) or (isinstance(atom, s.Edge) and atom.kind == "word") for atom in atoms
        )
        self._cites = any(statement.kind == "lemma" for statement in grammar.statements)

    def of(self, headword: Headword) -> PathSet:
        """In the order of the statements. Of two ways to one path, the more standard counts."""
        if (key := self._key(headword)) not in self._known:
            found: dict[str, Path] = {}
            for count, path in enumerate(self._walk(_start(headword), headword)):
                if count >= limits.LEXEME_PATHS:
                    raise MorphdexError(f"'{headword.name}' has more than {count:,} paths", headword.place)
                if path.name not in found or path.variant < found[path.name].variant:
                    found[path.name] = path
            self._known[key] = PathSet(found.values())
        return self._known[key]

    def has_any(self, headword: Headword) -> bool:
        if (key := self._key(headword)) not in self._any:
            self._any[key] = next(self._walk(_start(headword), headword), None) is not None
        return self._any[key]

    def _key(self, headword: Headword) -> object:
        word = word_of(headword.morphs)
        return (
            tuple(tags & self._grammar.path_tags for tags in word.tags),
            tuple(word.passes(test, slot) for test in self._shapes for slot in range(len(word.tags))),
            word.shapes if self._reads_letters else (),
        )

    def _walk(
        self, step: _Step, headword: Headword, used: tuple[s.PathStatement, ...] = ()
    ) -> Iterator[Path]:
        if ends := self._matching("end", step.word):
            ended = step._replace(path=_at_least(step.path, min(end.variant for end in ends)))
            for done in (ended, *(new for new, _ in self._additions("postfix", ended))):
                yield done.path._replace(lemma="+".join(done.lemma)) if self._cites else done.path
        for new, statement in self._additions("add", step):
            if len(new.path.morphs) > limits.PATH_MORPHEMES:
                raise _loop(headword, new.path, max((*used, statement), key=used.count))
            yield from self._walk(new, headword, (*used, statement))

    def _additions(self, kind: str, step: _Step) -> Iterator[tuple[_Step, s.PathStatement]]:
        for statement in self._matching(kind, step.word):
            start = step._replace(path=_at_least(step.path, statement.variant))
            for names in statement.additions:
                new: _Step | None = start
                for name in names:
                    new = new and self._appended(new, name, kind == "postfix")
                if new:
                    yield new, statement

    def _appended(self, step: _Step, name: str, postfix: bool) -> _Step | None:
        side = "postfix" if postfix else step.side
        morph = self._sided(name, side)
        word = Word((*step.word.shapes, morph.letters), (*step.word.tags, morph.tags))
        if side == "stem" and self._matching("ending", word):
            morph = self._sided(name, side := "ending")
            word = Word(word.shapes, (*step.word.tags, morph.tags))
        if self._matching("never", word):
            return None
        if self._matching("featureless", word):
            morph = replace(morph, feats="")
        path, morphs, variant, stems, _ = step.path
        path += ("=" if side == "postfix" != step.side else "+" if path else "") + name
        if self._matching("sublexeme", word):
            stems += (path,)
        lemma = step.lemma if self._matching("lemma", word) else (*step.lemma, name)
        return _Step(word, Path(path, (*morphs, morph), variant, stems, None), side, lemma)

    def _matching(self, kind: str, word: Word) -> list[s.PathStatement]:
        """The statements of a kind that hold at the end of a word. They are asked about its tail alone."""
        possible, reach = self._possible(kind, word.shapes[-1], word.tags[-1])
        return possible and self._holding(kind, word.shapes[-reach:], word.tags[-reach:])

    def _statements_holding(
        self, kind: str, shapes: tuple[tuple[str, ...], ...], tags: tuple[frozenset[str], ...]
    ) -> list[s.PathStatement]:
        # An empty morpheme after the last one is a place to look back from.
        closed = Word((*shapes, ()), (*tags, frozenset()))
        end = closed.starts[-1], len(tags)
        possible, _ = self._possible(kind, shapes[-1], tags[-1])
        return [statement for statement in possible if closed.ends(statement.tail, end, s.LEFT)]

    def _statements_after(
        self, kind: str, letters: tuple[str, ...], tags: frozenset[str]
    ) -> tuple[list[s.PathStatement], int]:
        """The statements that the last morpheme alone does not rule out, and how far back they look."""
        last = Word((letters,), (tags,))
        possible = [x for x in self._grammar.statements if x.kind == kind and _may_end_in(x.tail, last)]
        return possible, max([1, *(_reach(statement.tail) for statement in possible)])

    def _with_side(self, name: str, side: str) -> Morph:
        morph = self._grammar.affixes[name]
        return replace(morph, tags=morph.tags | {side})


def _start(headword: Headword) -> _Step:
    return _Step(word_of(headword.morphs), Path("", (), 0, (), None), "stem", ())


def _loop(headword: Headword, path: Path, culprit: s.PathStatement) -> MorphdexError:
    names = [morph.name for morph in path.morphs]
    cause = f"the paths of '{headword.name}' go round in a loop: {'+'.join(names[:6])}+..."
    advice = f"bound it with a line such as 'at most 1 [{max(names, key=names.count)}]'"
    return MorphdexError(f"{cause}; {advice}", culprit.place)


def _at_least(path: Path, variant: int) -> Path:
    return path._replace(variant=variant) if variant > path.variant else path


def _reach(pattern: s.Pattern) -> int:
    """At least as many morphemes as a pattern can look at."""
    match pattern:
        case s.Morpheme():
            return 1
        case s.Series(items):
            return sum(map(_reach, items))
        case s.Choice() | s.Absent():
            return max(map(_reach, s.parts_of(pattern)))
    return sys.maxsize


def _may_end_in(pattern: s.Pattern, last: Word) -> bool:
    match pattern:
        case s.Morpheme(test):
            return last.passes(test, 0)
        case s.Series(items) if items and s.moves(items[-1]):
            return _may_end_in(items[-1], last)
        case s.Choice(options):
            return any(_may_end_in(option, last) for option in options)
    return True


def _shapes_in(test: s.Test) -> list[s.Test]:
    match test:
        case s.AllOf(tests) | s.AnyOf(tests):
            return [shape for part in tests for shape in _shapes_in(part)]
        case s.Not(inner):
            return _shapes_in(inner)
    return [test] if isinstance(test, s.Shaped) else []
