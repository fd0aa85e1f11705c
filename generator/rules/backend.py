"""A grammar of text files behind the interface of `morphdex.generator.backend`."""

import hashlib
import re
import zlib
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from morphdex.generator.backend import Task
from morphdex.generator.processes import without_collector
from morphdex.generator.rules.derivations import IRREGULAR, derivations
from morphdex.generator.rules.headwords import spelled_out
from morphdex.generator.rules.lemmas import Lemmas
from morphdex.generator.rules.paths import Path, Paths, PathSet, Work, in_batches
from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.examples import is_examples
from morphdex.lexicon.grammar.entries import Headword
from morphdex.lexicon.grammar.load import load_grammar
from morphdex.lexicon.language import Language
from morphdex.lexicon.model import Analysis, Derivation, Lexeme, Paradigm, Rule

if TYPE_CHECKING:
    import pyarrow as pa

    from morphdex.generator.rules.engine import Engine

_TABLE_PATHS = 60_000
_FEW_LEXEMES = 20
_TASK_LEXEMES = 128
_LIGHT_WORK = 3_000_000
"""Paths times the changes that each goes through. This much is not worth starting a worker for."""
_TASK_WORK = 10_000_000


class RuleBackend:
    """Beyond the common interface, it offers grammar writers `paths`, `derivations` and `unused_rules`."""

    def __init__(self, language: Language) -> None:
        self._language = language
        with without_collector():
            self.grammar = spelled_out(load_grammar(language))
        self._paths = Paths(self.grammar)
        self._lemmas = Lemmas(self.grammar, self._paths)

    def tasks(self) -> Sequence[Task]:
        files = [(file.name, file.data) for file in self._language.grammar if not is_examples(file.name)]
        grammar = hashlib.sha256(repr(files).encode())
        tasks = []
        for name, headwords in self._shares.items():
            digest = grammar.copy()
            digest.update(repr(list(map(_fingerprint, headwords))).encode())
            tasks.append(Task(name, digest.hexdigest(), len(headwords)))
        return tasks

    def generate(self, task: str) -> Iterator["pa.Table"]:
        self._prepare_lemmas(self._shares[task])
        return map(self._table, self._batches(self._shares[task]))

    def notices(self) -> Sequence[str]:
        notices = []
        if idle := [word for word in self.grammar.headwords.values() if not self._paths.count(word)]:
            advice = f"check the category of '{idle[0].name}' at {idle[0].place}"
            notices.append(f"{len(idle):,} of the lexemes have no path, and so no forms; {advice}")
        for letter, mark in islice(self.grammar.names.alphabet.hidden_marks(), 1):
            cause = f"'{letter}' is a letter of its own, so rules about ◌{mark} do not apply to it"
            notices.append(f"{self.grammar.names.declared[letter]}: {cause}; leave it out if they should")
        return notices

    def lexemes(self) -> Iterable[Lexeme]:
        self._prepare_lemmas(self.grammar.headwords.values())
        return map(self._lexeme, self.grammar.headwords.values())

    def path_rank(self, path: str) -> int:
        return sum(self.grammar.affixes[name].rank for name in re.split("[+=]", path) if name)

    def path_gloss(self, path: str) -> str:
        glosses = [self.grammar.affixes[name].gloss for name in re.split("[+=]", path) if name]
        return " ".join(glosses) if all(glosses) else ""

    def paradigm(self, lexeme: str, stem: str = "") -> Paradigm:
        headword = self._headword(lexeme)
        every = self.paths(lexeme)
        if stem and stem not in (stems := {stem for path in every for stem in path.stems}):
            raise unknown(f"sublexeme of {lexeme}", stem, stems)
        own = []
        further: dict[str, None] = {}
        for path in every:
            stems_on = ("", *path.stems)
            if stems_on[-1] == stem:
                own.append(path)
            elif stem in stems_on:
                further[stems_on[stems_on.index(stem) + 1]] = None
        lemmas = {path.lemma for path in own} - {path.name for path in own}
        paths = PathSet(own + [path for path in every if path.name in lemmas])
        rows = zip(*self._table([(headword, paths)]).to_pydict().values(), strict=True) if paths else ()
        analyses = tuple(analysis for analysis in map(Analysis._make, rows) if analysis.path not in lemmas)
        return Paradigm(self._lexeme(headword), stem, analyses, tuple(further))

    def stem_of(self, analysis: Analysis) -> str:
        return ("", *self._path(analysis.lexeme, analysis.path).stems)[-1]

    def derive(self, analysis: Analysis, accents: bool = False) -> Derivation:
        for derivation in self.derivations(analysis.lexeme, analysis.path):
            if derivation.analysis.form == analysis.form:
                return derivation._replace(analysis=analysis)
        raise MorphdexError(f"'{analysis.form}' is not a form of {analysis.lexeme} {analysis.path}")

    def rule(self, name: str) -> Rule | None:
        rules = [x.rule for x in self.grammar.rewrites] + [x.rule for x in self.grammar.statements]
        return next((rule for rule in (*rules, IRREGULAR) if rule.name == name), None)

    def paths(self, lexeme: str) -> PathSet:
        """Every path of a lexeme, in the grammar's order, whether or not a rule forbids its word."""
        headword = self._headword(lexeme)
        paths = self._paths.of(headword)
        for name, _ in headword.irregular:
            if name not in paths.named:
                raise unknown(f"path of '{lexeme}'", name, paths.named, headword.place)
        return paths

    def derivations(self, lexeme: str, path: str) -> list[Derivation]:
        """One for each form of a path, the most standard first. One that a rule forbids has an empty form."""
        headword = self._headword(lexeme)
        return derivations(self.grammar, headword, self._path(lexeme, path), self._lemmas.of(headword))

    def unused_rules(self) -> list[Rule]:
        """The rules that match in no word of the lexicon."""
        fired = self._engine.matching_rules(self._batches(self.grammar.headwords.values()))
        return [x.rule for x in self.grammar.rewrites if x.changes and x.rule.name not in fired]

    @cached_property
    def _engine(self) -> "Engine":
        from morphdex.generator.rules.engine import Engine

        return Engine(self.grammar)

    @cached_property
    def _shares(self) -> dict[str, list[Headword]]:
        """Lexemes go to tasks by a hash of their names. The number of tasks changes only when it doubles."""
        headwords = self.grammar.headwords
        # Laying out, spelling and storing a word costs about as much as twenty changes.
        cost = 20 + sum(len(rewrite.changes) for rewrite in self.grammar.rewrites)
        work = cost * sum(map(self._paths.count, headwords.values()))
        wanted = min(len(headwords) // _TASK_LEXEMES, work // _TASK_WORK)
        count = 1 if work < _LIGHT_WORK else min(1024, max(4, 1 << wanted.bit_length()))
        shares: dict[str, list[Headword]] = {}
        for name in sorted(headwords):
            shares.setdefault(f"{zlib.crc32(name.encode()) % count:04}", []).append(headwords[name])
        return dict(sorted(shares.items()))

    def _batches(self, headwords: Iterable[Headword]) -> Iterator[Work]:
        return in_batches(((word, self.paths(word.name)) for word in headwords), _TABLE_PATHS)

    def _table(self, work: Work) -> "pa.Table":
        from morphdex.generator.rules.rows import table_of_forms

        return table_of_forms(work, self._engine.forms(work), [self._lemmas.of(word) for word, _ in work])

    def _headword(self, lexeme: str) -> Headword:
        if lexeme not in self.grammar.headwords:
            raise unknown("lexeme", lexeme, self.grammar.headwords)
        return self.grammar.headwords[lexeme]

    def _path(self, lexeme: str, name: str) -> Path:
        paths = self.paths(lexeme)
        if name not in paths.named:
            raise unknown(f"path of '{lexeme}'", name, paths.named)
        return paths.named[name]

    def _lexeme(self, headword: Headword) -> Lexeme:
        return Lexeme(headword.name, self._lemmas.of(headword), headword.gloss, headword.upos, headword.rank)

    def _prepare_lemmas(self, headwords: Collection[Headword]) -> None:
        if self.grammar.citation and len(headwords) > _FEW_LEXEMES:
            self._lemmas.prepare(headwords, self._engine)


def _fingerprint(word: Headword) -> object:
    """All that a lexeme's rows depend on, in an order that is the same in every run."""
    morphs = [("\t".join(morph.letters), "\t".join(sorted(morph.tags))) for morph in word.morphs]
    return word.name, morphs, word.lemma, word.gloss, word.upos, word.feats, word.variant, word.irregular


def load(language: Language) -> RuleBackend:
    return RuleBackend(language)
