"""An index as its users see it: questions and answers in their own script and spelling."""

import warnings
from collections.abc import Collection, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Self

from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.model import VARIANTS, Analysis, Derivation, Paradigm

_SORTED = 300_000
"""An index with no more analyses than this is searched whole, to answer in the order of its alphabet."""


class Index:
    """An open index file, which threads may share.

    `script` is that of questions and answers. Without it, each answer is in the script of its question.
    """

    def __init__(self, path: Path, script: str | None = None) -> None:
        self._inner = InnerIndex(path, script)
        self._writing = self._inner.writing
        self.script = self._inner.script
        self._as_stored = self.script == self._writing.inner
        self._has_scribes = bool(self._writing.settings.get("scribal"))

    def lookup(self, word: str) -> tuple[Analysis, ...]:
        """The analyses of a word, best first; none if it is unknown. It takes a few microseconds."""
        if self._as_stored and (found := self._inner.sole(word)):
            return found
        script = self.script or self._writing.detect(word)
        word = self._writing.read(word, script)
        if script == self._writing.inner:
            return self._inner.sole(word) or self._inner.by_spellings(word)
        found = self._inner.sole(word, lambda text: self._writing.write(text, script))
        return found or tuple(
            self._inner.written(analysis, script) for analysis in self._inner.by_spellings(word)
        )

    def __contains__(self, word: str) -> bool:
        """Whether `lookup` would find anything."""
        try:  # This is `self._inner.has(word)`, without the call.
            if self._as_stored and word.encode() in self._inner._map:
                return True
        except UnicodeEncodeError:
            return False
        except BaseException as error:
            raise self._inner.file.explained(error) from None
        has, writing, asked = self._inner.has, self._writing, word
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
        script = self._inner.script_of(word)
        forms = self._inner.suggester.suggest(word, script, variants or VARIANTS)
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

        script = self._inner.script_of(pattern if pattern.strip("?*") else lemma)
        found = search(self._inner, script, pattern, lemma, gloss, features)
        if self._inner.counts.analyses <= _SORTED:
            found = iter(sorted(found, key=lambda analysis: self._writing.sort_key(analysis.form)))
        return (self._inner.written(analysis, script) for analysis in islice(found, _checked(limit)))

    def paradigm(self, lemma: str, stem: str = "") -> tuple[Paradigm, ...]:
        """The paradigm of each lexeme with this name or lemma, or else this form. It loads the grammar."""
        script = self._inner.script_of(lemma)
        paradigms = [
            self._inner.backend.paradigm(lexeme.name, stem) for lexeme in self._inner.find_lexemes(lemma)
        ]
        return tuple(
            paradigm._replace(
                lexeme=paradigm.lexeme._replace(lemma=self._writing.write(paradigm.lexeme.lemma, script)),
                analyses=tuple(self._inner.written(analysis, script) for analysis in paradigm.analyses),
            )
            for paradigm in paradigms
        )

    def derive(self, word: str, accents: bool = False) -> tuple[Derivation, ...]:
        """How each analysis of a word is made, in the order of `lookup`. It loads the grammar."""
        script = self._inner.script_of(word)

        derivations = []
        for reading in self._inner.readings(word):
            # The reading of a scribal variant has another label than its row.
            rows = self._inner.get(reading.form)
            row = reading if reading in rows else next(row for row in rows if row[:-1] == reading[:-1])
            made = self._inner.backend.derive(row, accents)._replace(analysis=reading)
            derivations.append(self._inner.written_derivation(made, script))
        return tuple(derivations)

    def close(self) -> None:
        """Release the file."""
        self._inner.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Index {self._inner.name}: {self._inner.counts.analyses:,} analyses in {self._inner.path}>"

    @property
    def store(self) -> InnerIndex:
        """Not public API. It is here only for programs that found it."""
        warnings.warn("Index.store is not public API", DeprecationWarning, stacklevel=2)
        return self._inner


def _checked(limit: int | None) -> int | None:
    if limit is not None and limit < 0:
        raise MorphdexError(f"a limit cannot be negative, as {limit} is")
    return limit and min(limit, 1 << 62)
