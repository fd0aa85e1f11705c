"""An index as Morphdex's own tools see it: in the inner spelling, which is the grammar's own.

`InnerIndex.of(index)` is the one way from the public class to this one. Tools use these, and no more:

| For | Use |
|---|---|
| What the index is | `name`, `path`, `manifest`, `credits`, `counts`, `characters`, `writing`, `backend` |
| A word as people write it | `script_of`, `readings`, `spelled`, `find_lexemes`; and back, `written` |
| An exact form | `get`, `has`, `order`, `cost` |
| Everything, in order | `forms`, `form_batches`, `batches`, `lexemes` |
"""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from morphdex.indexer.format.store import Store
from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.model import Analysis, Derivation, Lexeme

if TYPE_CHECKING:
    from morphdex.indexer.index import Index
    from morphdex.indexer.query.suggesting import Suggester


class InnerIndex(Store):
    """A store that also knows the ways in which its words are written. `script` is the one chosen, if any."""

    def __init__(self, path: Path, script: str | None = None) -> None:
        super().__init__(path)
        self.script = self.writing.check_script(script) if script else None

    @staticmethod
    def of(index: "Index") -> "InnerIndex":
        """The inner side of an open index."""
        if not isinstance(inner := getattr(index, "_inner", None), InnerIndex):
            raise MorphdexError(f"expected an index from morphdex.open, not {type(index).__name__}")
        return inner

    def script_of(self, text: str) -> str:
        """The script in which a question is read and answered."""
        return self.script or self.writing.detect(text)

    def readings(self, word: str) -> tuple[Analysis, ...]:
        """What `lookup` finds, in the inner spelling."""
        return self.spelled(self.writing.read(word, self.script or self.writing.detect(word)))

    def spelled(self, word: str) -> tuple[Analysis, ...]:
        """What `lookup` finds for a word that is in the inner spelling already."""
        return self.sole(word) or self.by_spellings(word)

    def written(self, analysis: Analysis, script: str) -> Analysis:
        """An analysis with its form and lemma in a script."""
        form, lexeme, lemma, *rest = analysis
        return Analysis(self.writing.write(form, script), lexeme, self.writing.write(lemma, script), *rest)

    def written_derivation(self, made: Derivation, script: str) -> Derivation:
        def write(morphemes: Iterable[str]) -> tuple[str, ...]:
            return tuple(self.writing.write(morpheme, script) for morpheme in morphemes)

        steps = tuple(step._replace(morphemes=write(step.morphemes)) for step in made.steps)
        segments = tuple(x._replace(letters=self.writing.write(x.letters, script)) for x in made.segments)
        return Derivation(self.written(made.analysis, script), write(made.start), steps, segments)

    def find_lexemes(self, lemma: str) -> tuple[Lexeme, ...]:
        """The lexemes that have this name or lemma, or else this form; or an error."""
        script = self.script_of(lemma)
        word = self.writing.read(lemma, script)[: WORD_LETTERS + 1]
        if named := self.catalogue.named(lemma):
            return (named, *(lexeme for lexeme in self.lexemes_of(word) if lexeme != named))
        found = [lexeme for spelling in self.writing.spellings(word) for lexeme in self.lexemes_of(spelling)]
        if found := found or [self.lexeme(reading.lexeme) for reading in self.readings(lemma)]:
            return tuple(dict.fromkeys(found))
        # Names such as V_läg hold a root that is neither a lemma nor a form.
        if found := [lexeme for lexeme in self.lexemes() if lexeme.name.partition("_")[2] == word]:
            return tuple(found)
        near = (
            text for text in self.catalogue.lemmas if text[:1] == word[:1] and abs(len(text) - len(word)) < 3
        )
        raise unknown("lemma", lemma, [self.writing.write(text, script) for text in near])

    def by_spellings(self, word: str) -> tuple[Analysis, ...]:
        """The plain way to look up a word that has been read: all its spellings, or else scribal variants."""
        if len(word) > WORD_LETTERS:
            return ()
        if found := self._merged(self.writing.spellings(word)):
            return found
        for forms in self.writing.scribal(word):
            if found := self._merged(forms):
                return tuple(dict.fromkeys(analysis._replace(variant="marginal") for analysis in found))
        return ()

    def _merged(self, forms: Iterable[str]) -> tuple[Analysis, ...]:
        found = list(filter(None, map(self.get, forms)))
        if len(found) < 2:
            return found[0] if found else ()
        return tuple(sorted(dict.fromkeys(row for rows in found for row in rows), key=self.order))

    @cached_property
    def suggester(self) -> "Suggester":
        from morphdex.indexer.query.suggesting import Suggester

        return Suggester(self)
