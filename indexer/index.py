"""An index as its users see it: questions and answers in their own script and spelling."""

import warnings
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Self

from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.arguments import several
from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.model import VARIANTS, Analysis, Derivation, Paradigm

if TYPE_CHECKING:
    import pyarrow as pa

_SORTED = 300_000
"""An index with no more analyses than this is searched whole, to answer in the order of its alphabet."""


class Index:
    """An open index file. Threads may share it, and it pickles as its path, so processes may too.

    `script` is that of questions and answers. Without it, each answer is in the script of its question.
    """

    def __init__(self, path: Path, script: str | None = None) -> None:
        self._use(InnerIndex(Path(path), script), is_own=True)

    def lookup(self, word: str) -> tuple[Analysis, ...]:
        """The analyses of a word, best first; none if it is unknown. It takes a few microseconds."""
        return self._shortcut.lookup(word)

    def lookup_many(self, words: Iterable[str | None]) -> "pa.Table":
        """`lookup` for a sequence, an Arrow array or a pandas column, faster, and while other threads run.

        The table has a row for each analysis: the `position` of its word, then the fields of `Analysis`.
        Unknown and null words have no row.
        """
        from morphdex.indexer.query.many import lookup_many

        return lookup_many(self._inner, words)

    def __contains__(self, word: str) -> bool:
        """Whether `lookup` would find anything."""
        return self._shortcut.contains(word)

    def suggest(self, word: str, limit: int = 5, variants: Collection[str] = VARIANTS) -> tuple[str, ...]:
        """Forms of these `variants` that a misspelt word may stand for, best first. It takes milliseconds."""
        variants = several(variants, "variants")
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

        pattern, lemma, gloss, features = (_text(x) for x in (pattern, lemma, gloss, features))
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
        inner, script = self._inner, self._inner.script_of(word)
        made = (inner.derivation(reading, accents) for reading in inner.readings(word))
        return tuple(inner.written_derivation(derivation, script) for derivation in made)

    def close(self) -> None:
        """Release the file. A copy that was unpickled shares it with the other copies, and leaves it open."""
        if self._is_own:
            self._inner.close()

    def __getstate__(self) -> tuple[Path, str | None, int]:
        return self._inner.file.absolute_path, self.script, self._inner.file.signature

    def __setstate__(self, state: tuple[Path, str | None, int]) -> None:
        self._use(_reopened(*state), is_own=False)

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

    def _use(self, inner: InnerIndex, is_own: bool) -> None:
        self._inner, self._shortcut, self._writing = inner, inner.shortcut, inner.writing
        self.script, self._is_own = inner.script, is_own


@lru_cache(8)
def _reopened(path: Path, script: str | None, signature: int) -> InnerIndex:
    """A pool sends the index again with each task, so its copies in one process share what has been read."""
    inner = InnerIndex(path, script)
    if inner.file.signature != signature:
        raise MorphdexError(
            "this index has been rebuilt since it was opened; open it again", Place(str(path))
        )
    return inner


def _text(condition: object) -> str:
    if condition is not None and not isinstance(condition, str):
        raise MorphdexError(f"a search takes each condition as text, not {type(condition).__name__}")
    return condition or ""


def _checked(limit: int | None) -> int | None:
    if limit is not None and limit < 0:
        raise MorphdexError(f"a limit cannot be negative, as {limit} is")
    return limit and min(limit, 1 << 62)
