"""An index as Morphdex's own tools see it: in the inner spelling, which is the grammar's own.

`InnerIndex.of(index)` is the one way from the public class to this one. Tools use these, and no more:

| For | Use |
|---|---|
| What the index is | `name`, `path`, `manifest`, `credits`, `counts`, `characters`, `writing`, `backend` |
| A word as people write it | `script_of`, `readings`, `find_lexemes`; and back, `written` |
| An inner word in any spelling | `spelled` (`listed`, or else `unlisted`); `compounds`, `lexemes_of_root` |
| An exact form | `get`, `has`, `order`, `cost` |
| Everything, in order | `forms`, `form_batches`, `batches`, `lexemes` |
"""

from bisect import bisect_left
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from morphdex.indexer.query.finding import Finder
from morphdex.indexer.query.shortcut import Shortcut
from morphdex.lexicon.compounds import Members
from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.model import Analysis, Derivation, Lexeme, Segment
from morphdex.lexicon.orthography.variants import variants

if TYPE_CHECKING:
    from morphdex.indexer.index import Index
    from morphdex.indexer.query.suggesting import Suggester


class InnerIndex(Finder):
    """An open index. `script` is the one chosen, if any."""

    def __init__(self, path: Path, script: str | None = None) -> None:
        super().__init__(path)
        if script is not None and not isinstance(script, str):
            raise MorphdexError(f"expected the name of a script, not {type(script).__name__}")
        self.script = self.writing.check_script(script) if script else None
        with self.file.reading():
            self.shortcut = Shortcut(self)

    @staticmethod
    def of(index: "Index") -> "InnerIndex":
        """The inner side of an open index."""
        if not isinstance(inner := getattr(index, "_inner", None), InnerIndex):
            raise MorphdexError(f"expected an index from morphdex.open, not {type(index).__name__}")
        return inner

    def derivation(self, reading: Analysis, accents: bool = False) -> Derivation:
        """How an inner reading is made. A compound is derived as its last member, after the others."""
        # The reading of a scribal variant has another label than its row.
        rows = self.get(reading.form)
        rows = (reading,) if reading in rows else tuple(row for row in rows if row[:-1] == reading[:-1])
        if rows:
            return self.backend.derive(rows[0], accents)._replace(analysis=reading)
        (*earlier, last), start = self._members(reading)
        made, head = self.backend.derive(last, accents), reading.form[:start]
        named = Segment(
            head, "+".join(x.lexeme for x in earlier), " + ".join(x.gloss or x.lemma for x in earlier)
        )
        steps = tuple(step._replace(morphemes=(head, *step.morphemes)) for step in made.steps)
        return Derivation(reading, (head, *made.start), steps, (named, *made.segments))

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
        if self.writing.settings.get("cited"):
            found += self.lexemes_of_root(word)
        if all(lexeme.upos == self.writing.mere_upos != "" for lexeme in found):
            found += self._lexemes_read(self.listed(word), lemma)
        if found := found or self.lexemes_of_root(word) or self._lexemes_read(self.unlisted(word), lemma):
            return tuple(dict.fromkeys(self.writing.telling(found)))
        near = (
            text for text in self.catalogue.lemmas if text[:1] == word[:1] and abs(len(text) - len(word)) < 3
        )
        raise unknown("lemma", lemma, [self.writing.write(text, script) for text in near])

    def lexemes_of_root(self, word: str) -> list[Lexeme]:
        """Names such as V_läg hold a root that is neither a lemma nor a form, and that is cited as *läk*."""
        roots = self._roots
        cited = variants(
            self.writing.lowered(word).strip("-√"), self.writing.citing, begins=self._begins_root
        )
        found = roots.get(word) or [lexeme for root in dict.fromkeys(cited) for lexeme in roots.get(root, ())]
        return sorted(found, key=lambda lexeme: (lexeme.upos != "VERB", lexeme.rank))

    def close(self) -> None:
        self.shortcut.close()
        vars(self).pop("suggester", None)
        super().close()

    def _lexemes_read(self, readings: Iterable[Analysis], typed: str) -> list[Lexeme]:
        """A compound inflects as its last member."""
        named = self.catalogue.named
        return [
            named(reading.lexeme) or self.lexeme(self._members(reading).analyses[-1].lexeme)
            for reading in readings
            if reading.lexeme != self.writing.ruled_out.get(typed)
        ]

    def _members(self, reading: Analysis) -> Members:
        for members in self.compounds.members(reading.form, self.listed):
            names, last = "+".join(member.lexeme for member in members.analyses), members.analyses[-1]
            if (names, last.path, last.feats) == (reading.lexeme, reading.path, reading.feats):
                return members
        raise unknown("lexeme", reading.lexeme, ())

    def _begins_root(self, text: str) -> bool:
        roots = self._sorted_roots
        place = bisect_left(roots, text)
        return place < len(roots) and roots[place].startswith(text)

    @cached_property
    def _roots(self) -> dict[str, list[Lexeme]]:
        roots: dict[str, list[Lexeme]] = {}
        for lexeme in self.lexemes():
            roots.setdefault(lexeme.name.partition("_")[2], []).append(lexeme)
        roots.pop("", None)
        return roots

    @cached_property
    def _sorted_roots(self) -> list[str]:
        return sorted(self._roots)

    @cached_property
    def suggester(self) -> "Suggester":
        from morphdex.indexer.query.suggesting import Suggester

        with self.file.reading():
            return Suggester(self)
