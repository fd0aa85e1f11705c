"""What a lookup is. `shortcut` answers the usual word faster, and comes here for every other."""

from collections.abc import Iterable
from functools import cached_property

from morphdex.indexer.format.store import Store
from morphdex.lexicon.compounds import Compounds
from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.model import Analysis
from morphdex.lexicon.orthography.matching import RuleSet
from morphdex.lexicon.writing import Spellings


class Finder(Store):
    """A store that also knows the ways in which its words are written."""

    script: str | None = None
    """The script of all questions, if one was chosen."""

    def lookup(self, word: str) -> tuple[Analysis, ...]:
        """The analyses of a word as people write it, in its own script."""
        found, script = self.readings(word), self.script_of(word)
        if word in self.writing.ruled_out:
            return tuple(self.written(analysis, script)._replace(form=word) for analysis in found)
        return found if script == self.writing.inner else tuple(self.written(x, script) for x in found)

    def readings(self, word: str) -> tuple[Analysis, ...]:
        """What `lookup` finds, in the inner spelling."""
        script = self.script_of(word)
        found = self.spelled(self.writing.read(word, script))
        if lexeme := self.writing.ruled_out.get(word):
            return tuple(analysis for analysis in found if analysis.lexeme != lexeme)
        return found

    def spelled(self, word: str) -> tuple[Analysis, ...]:
        """What `lookup` finds for a word that is in the inner spelling already."""
        return self.listed(word) or self.unlisted(word)

    def listed(self, word: str) -> tuple[Analysis, ...]:
        """The analyses of the forms of which an inner word is an exact spelling, or else an everyday one."""
        if len(word) > WORD_LETTERS:
            return ()
        bases, (exact, everyday, _) = self.writing.bases(word), self.spellings
        found = self._analyses(word, bases, exact)
        return self._analyses(word, bases, everyday) if everyday.rules and not found else found

    def unlisted(self, word: str) -> tuple[Analysis, ...]:
        """An inner word as a compound that the grammar declares, or else as a scribe's slip."""
        if len(word) > WORD_LETTERS:
            return ()
        if self.manifest.compounds and (found := self.compounds.analyses(word, self.listed)):
            return found
        if not self.spellings.scribal.rules:
            return ()
        # Two slips away, about half of what a real text finds would be wrong.
        found = self._analyses(word, self.writing.spellings(word), self.spellings.scribal, once=True)
        return tuple(dict.fromkeys(analysis._replace(variant="marginal") for analysis in found))

    def script_of(self, text: str) -> str:
        """The script in which a question is read and answered."""
        if not isinstance(text, str):
            raise MorphdexError(f"expected a word as text, not {type(text).__name__}")
        return self.script or self.writing.detect(text)

    def written(self, analysis: Analysis, script: str) -> Analysis:
        """An analysis with its form and lemma in a script."""
        form, lexeme, lemma, *rest = analysis
        return Analysis(self.writing.write(form, script), lexeme, self.writing.write(lemma, script), *rest)

    @cached_property
    def spellings(self) -> Spellings:
        """The rules that can lead to a form of this index."""
        return self.writing.spelling_rules(self.characters)

    @cached_property
    def compounds(self) -> Compounds:
        return Compounds(self.manifest.compounds)

    def _analyses(
        self, word: str, bases: Iterable[str], rules: RuleSet, once: bool = False
    ) -> tuple[Analysis, ...]:
        try:
            values: dict[str, int] = {}
            for base in bases:
                values |= self.form_set.spelled(base, rules, once)
            if len(values) < 2:
                return self.assembler.analyses(*values.popitem()) if values else ()
            # Among equally likely readings, those of the word as it was typed come first.
            forms = sorted(values, key=lambda form: (form != word, form))
            found = (analysis for form in forms for analysis in self.assembler.analyses(form, values[form]))
            return tuple(sorted(found, key=self.order))
        except BaseException as error:
            raise self.file.explained(error) from None
