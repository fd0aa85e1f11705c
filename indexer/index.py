"""An index as its users see it: questions and answers in their own script and spelling."""

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Self

from morphdex.indexer.format.store import Store
from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.model import VARIANTS, Analysis, Derivation, Lexeme, Paradigm

if TYPE_CHECKING:
    from morphdex.indexer.query.suggesting import Suggester

_SORTED = 300_000
"""An index with no more analyses than this is searched whole, to answer in the order of its alphabet."""


class Index:
    """An open index file, which threads may share.

    `script` is that of questions and answers. Without it, each answer is in the script of its question.
    """

    def __init__(self, path: Path, script: str | None = None) -> None:
        self.store = Store(path)
        self._writing = self.store.writing
        self.script = self._writing.check_script(script) if script else None
        self._as_stored = self.script == self._writing.inner
        self._has_scribes = bool(self._writing.settings.get("scribal"))

    def lookup(self, word: str) -> tuple[Analysis, ...]:
        """The analyses of a word, best first; none if it is unknown. It takes a few microseconds."""
        if self._as_stored and (found := self.store.sole(word)):
            return found
        script = self.script or self._writing.detect(word)
        word = self._writing.read(word, script)
        if script == self._writing.inner:
            return self.store.sole(word) or self._spelled(word)
        found = self.store.sole(word, lambda text: self._writing.write(text, script))
        return found or tuple(self.written(analysis, script) for analysis in self._spelled(word))

    def __contains__(self, word: str) -> bool:
        """Whether `lookup` would find anything."""
        try:  # This is `self.store.has(word)`, without the call.
            if self._as_stored and word.encode() in self.store.automaton:
                return True
        except UnicodeEncodeError:
            return False
        except BaseException as error:
            raise self.store.file.explained(error) from None
        has, writing, asked = self.store.has, self._writing, word
        word = writing.read(word, self.script or writing.detect(word))
        if not (self._as_stored and word == asked) and has(word):
            return True
        if len(word) > WORD_LETTERS:
            return False
        for form in writing.spellings(word):
            if form != word and has(form):
                return True
        return self._has_scribes and any(map(has, chain.from_iterable(writing.scribal(word))))

    def suggest(self, word: str, limit: int = 5, variants: Collection[str] = VARIANTS) -> tuple[str, ...]:
        """Forms of these `variants` that a misspelt word may stand for, best first. It takes milliseconds."""
        for variant in set(variants).difference(VARIANTS):
            raise unknown("variant", variant, VARIANTS)
        script = self.script_of(word)
        forms = self._suggester.suggest(word, script, variants or VARIANTS)
        return tuple(self._writing.write(form, script) for form in islice(forms, _checked(limit)))

    def search(
        self,
        pattern: str = "",
        *,
        lemma: str = "",
        gloss: str = "",
        features: str = "",
        limit: int | None = None,
    ) -> Iterator[Analysis]:
        """The analyses that meet all conditions, form by form. A large index finds them as asked for.

        In `pattern` and `lemma`, `?` is one letter and `*` any number of them; a `pattern` with neither is a
        prefix. `gloss` is whole words of the meaning. `features` is like "Case=Nom|Number=Plur", and may also
        name parts of speech, morphemes and variants. Features alone, or a leading `*`, may read every form.
        """
        from morphdex.indexer.query.searching import search

        script = self.script_of(pattern if pattern.strip("?*") else lemma)
        found = search(self.store, script, pattern, lemma, gloss, features)
        if self.store.counts.analyses <= _SORTED:
            found = iter(sorted(found, key=lambda analysis: self._writing.sort_key(analysis.form)))
        return (self.written(analysis, script) for analysis in islice(found, _checked(limit)))

    def paradigm(self, lemma: str, stem: str = "") -> tuple[Paradigm, ...]:
        """The paradigm of each lexeme with this name or lemma, or else this form. It loads the grammar."""
        script = self.script_of(lemma)
        paradigms = [self.store.backend.paradigm(lexeme.name, stem) for lexeme in self.lexemes(lemma)]
        return tuple(
            paradigm._replace(
                lexeme=paradigm.lexeme._replace(lemma=self._writing.write(paradigm.lexeme.lemma, script)),
                analyses=tuple(self.written(analysis, script) for analysis in paradigm.analyses),
            )
            for paradigm in paradigms
        )

    def derive(self, word: str, accents: bool = False) -> tuple[Derivation, ...]:
        """How each analysis of a word is made, in the order of `lookup`. It loads the grammar."""
        script = self.script_of(word)

        derivations = []
        for reading in self.readings(word):
            # The reading of a scribal variant has another label than its row.
            rows = self.store.get(reading.form)
            row = reading if reading in rows else next(row for row in rows if row[:-1] == reading[:-1])
            made = self.store.backend.derive(row, accents)._replace(analysis=reading)
            derivations.append(self.written_derivation(made, script))
        return tuple(derivations)

    def close(self) -> None:
        """Release the file."""
        self.store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Index {self.store.name}: {self.store.counts.analyses:,} analyses in {self.store.path}>"

    # The rest serves Morphdex's own tools, which work in the inner spelling. It is not public API.

    def script_of(self, text: str) -> str:
        """The script in which a question is read and answered."""
        return self.script or self._writing.detect(text)

    def readings(self, word: str) -> tuple[Analysis, ...]:
        """What `lookup` finds, in the inner spelling."""
        return self.spelled(self._writing.read(word, self.script or self._writing.detect(word)))

    def spelled(self, word: str) -> tuple[Analysis, ...]:
        """What `lookup` finds for a word that is in the inner spelling already."""
        return self.store.sole(word) or self._spelled(word)

    def written(self, analysis: Analysis, script: str) -> Analysis:
        """An analysis with its form and lemma in a script."""
        form, lexeme, lemma, *rest = analysis
        return Analysis(self._writing.write(form, script), lexeme, self._writing.write(lemma, script), *rest)

    def written_derivation(self, made: Derivation, script: str) -> Derivation:
        def write(morphemes: Iterable[str]) -> tuple[str, ...]:
            return tuple(self._writing.write(morpheme, script) for morpheme in morphemes)

        steps = tuple(step._replace(morphemes=write(step.morphemes)) for step in made.steps)
        segments = tuple(x._replace(letters=self._writing.write(x.letters, script)) for x in made.segments)
        return Derivation(self.written(made.analysis, script), write(made.start), steps, segments)

    def lexemes(self, lemma: str) -> tuple[Lexeme, ...]:
        """The lexemes that have this name or lemma, or else this form; or an error."""
        store, script = self.store, self.script_of(lemma)
        word = self._writing.read(lemma, script)[: WORD_LETTERS + 1]
        if named := store.catalogue.named(lemma):
            return (named, *(lexeme for lexeme in store.lexemes_of(word) if lexeme != named))
        found = [
            lexeme for spelling in self._writing.spellings(word) for lexeme in store.lexemes_of(spelling)
        ]
        if found := found or [store.lexeme(reading.lexeme) for reading in self.readings(lemma)]:
            return tuple(dict.fromkeys(found))
        # Names such as V_läg hold a root that is neither a lemma nor a form.
        if found := [lexeme for lexeme in store.lexemes() if lexeme.name.partition("_")[2] == word]:
            return tuple(found)
        near = (
            text for text in store.catalogue.lemmas if text[:1] == word[:1] and abs(len(text) - len(word)) < 3
        )
        raise unknown("lemma", lemma, [self._writing.write(text, script) for text in near])

    def _spelled(self, word: str) -> tuple[Analysis, ...]:
        """The plain way to look up a word that has been read: all its spellings, or else scribal variants."""
        if len(word) > WORD_LETTERS:
            return ()
        if found := self._merged(self._writing.spellings(word)):
            return found
        for forms in self._writing.scribal(word):
            if found := self._merged(forms):
                return tuple(dict.fromkeys(analysis._replace(variant="marginal") for analysis in found))
        return ()

    def _merged(self, forms: Iterable[str]) -> tuple[Analysis, ...]:
        found = list(filter(None, map(self.store.get, forms)))
        if len(found) < 2:
            return found[0] if found else ()
        return tuple(sorted(dict.fromkeys(row for rows in found for row in rows), key=self.store.order))

    @cached_property
    def _suggester(self) -> "Suggester":
        from morphdex.indexer.query.suggesting import Suggester

        return Suggester(self.store)


def _checked(limit: int | None) -> int | None:
    if limit is not None and limit < 0:
        raise MorphdexError(f"a limit cannot be negative, as {limit} is")
    return limit and min(limit, 1 << 62)
