"""Try a grammar on its examples."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from typing import TYPE_CHECKING, NamedTuple

from morphdex.generator.backend import Backend
from morphdex.generator.rules.backend import RuleBackend
from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.examples import NO_FORM, Example
from morphdex.lexicon.model import VARIANTS, Analysis, Derivation, Rule

if TYPE_CHECKING:
    import pyarrow as pa


class Failure(NamedTuple):
    """An example that does not hold: what is wrong, and how the grammar came to what it has instead."""

    example: Example
    problems: tuple[str, ...]
    derivations: tuple[Derivation, ...]


class Report(NamedTuple):
    """`unused` are the rules that apply in no word, where the back end can tell."""

    examples: int
    failures: tuple[Failure, ...]
    unused: tuple[Rule, ...]
    notices: tuple[str, ...]


def try_examples(backend: Backend, examples: Sequence[Example]) -> Report:
    """Check every example, and make every word to see which rules fire."""
    failures = failing(backend, examples)
    unused = backend.unused_rules() if isinstance(backend, RuleBackend) else []
    return Report(len(examples), failures, tuple(unused), tuple(backend.notices()))


def failing(backend: Backend, examples: Sequence[Example]) -> tuple[Failure, ...]:
    """The examples that do not hold. One that names an unknown lexeme or morpheme is an error."""
    trial = _Trial(backend, {form for example in examples if not example.lexeme for form in example.absent})
    return tuple(filter(None, map(trial.failure, examples)))


class _Trial:
    """Keeps what several examples need. `banned` are the forms that no lexeme may have."""

    def __init__(self, backend: Backend, banned: set[str]) -> None:
        self._backend, self._banned = backend, banned
        self._paradigm = cache(backend.paradigm)

    def failure(self, example: Example) -> Failure | None:
        rows = self._rows(example)
        wrong = [row for row in rows if row.form in example.absent]
        problems = [f"{row.form} must not exist, but is {row.lexeme} {row.path}".rstrip() for row in wrong]
        derivations = [self._backend.derive(row) for row in wrong]
        if example.forms is not None and (different := list(_differences(example.forms, rows))):
            problems = different + problems
            derivations = self._derivations(example, rows)
            if not rows and not derivations:
                problems.append(self._no_path(example))
        elif example.forms is None and example.path and not rows:
            problems.append(f"this path has no form at all; if that is right, write {NO_FORM} under 'forms'")
        return Failure(example, tuple(problems), tuple(derivations)) if problems else None

    def _rows(self, example: Example) -> list[Analysis]:
        if not example.lexeme:
            return self._banned_rows
        rows = list(self._forms(self._name(example), example.path))
        if example.path is not None and not rows:
            self._check_path(example)
        return rows

    def _forms(self, lexeme: str, path: str | None, stem: str = "") -> Iterator[Analysis]:
        """The rows of a path, or of all. A sublexeme is opened only if the path may be in it."""
        paradigm = self._paradigm(lexeme, stem)
        found = [row for row in paradigm.analyses if path in (None, row.path)]
        yield from found
        for further in paradigm.sublexemes:
            if path is None or (not found and set(_morphemes(further)) <= set(_morphemes(path))):
                yield from self._forms(lexeme, path, further)

    def _check_path(self, example: Example) -> None:
        """A slip in a path must not pass for a path that has no form."""
        for name in _morphemes(example.path or ""):
            if name not in self._all_morphemes:
                raise unknown("morpheme", name, self._all_morphemes, example.place)

    def _no_path(self, example: Example) -> str:
        paths = {row.path for row in self._forms(self._name(example), None)}
        return unknown("path", example.path or "", paths).cause if paths else "the lexeme has no paths"

    def _derivations(self, example: Example, rows: list[Analysis]) -> list[Derivation]:
        """With text rules, also those that end where a rule forbids the word."""
        backend, lexeme = self._backend, self._name(example)
        if isinstance(backend, RuleBackend) and any(x.name == example.path for x in backend.paths(lexeme)):
            return backend.derivations(lexeme, example.path or "")
        return [backend.derive(row) for row in rows]

    def _name(self, example: Example) -> str:
        """An example names a lexeme, or gives a lemma that only one has."""
        if not (names := self._names.get(example.lexeme)):
            raise unknown("lexeme", example.lexeme, self._names, example.place)
        if len(names) > 1:
            cause = f"several lexemes have the lemma '{example.lexeme}'; name one of {', '.join(names)}"
            raise MorphdexError(cause, example.place)
        return names[0]

    @cached_property
    def _names(self) -> dict[str, list[str]]:
        lexemes, names = list(self._backend.lexemes()), dict[str, list[str]]()
        for lexeme in lexemes:
            names.setdefault(lexeme.lemma, []).append(lexeme.name)
        return names | {lexeme.name: [lexeme.name] for lexeme in lexemes}

    @cached_property
    def _banned_rows(self) -> list[Analysis]:
        import pyarrow as pa
        import pyarrow.compute as pc

        banned = pa.array(sorted(self._banned), pa.string())
        found = (table.filter(pc.is_in(table["form"], banned)) for table in self._tables())
        return [Analysis(**row) for table in found for row in table.to_pylist()]

    @cached_property
    def _all_morphemes(self) -> set[str]:
        if isinstance(self._backend, RuleBackend):
            return set(self._backend.grammar.affixes)
        paths = {path for table in self._tables() for path in table["path"].unique().to_pylist()}
        return {name for path in paths for name in _morphemes(path)}

    def _tables(self) -> Iterator["pa.Table"]:
        return (table for task in self._backend.tasks() for table in self._backend.generate(task.name))


def _differences(expected: dict[str, str], rows: list[Analysis]) -> Iterator[str]:
    """Forms that are less than standard count only where the example lists them."""
    made = {row.form: row.variant for row in sorted(rows, key=lambda row: -VARIANTS.index(row.variant))}
    missing = [form for form in expected if form not in made]
    extra = [form for form, variant in made.items() if variant == VARIANTS[0] and form not in expected]
    if missing:
        yield f"expected {', '.join(missing)}, but got {', '.join(extra or made) or 'no form'}"
    elif extra:
        yield f"did not expect {', '.join(extra)}"
    for form, variant in expected.items():
        if made.get(form, variant) != variant:
            yield f"{form} is {made[form]}, not {variant}"


def _morphemes(path: str) -> list[str]:
    return re.findall(r"[^+=]+", path)
