"""All that a lexeme has in each part of a profile, whatever its kind."""

from collections.abc import Iterable

from morphdex.generator.paninian import nominals, verbs
from morphdex.generator.paninian.analogy import FastConjugator
from morphdex.generator.paninian.conjugation import Conjugator
from morphdex.generator.paninian.declension import Decliner
from morphdex.generator.paninian.forms import Corrector, Endings, FormSet, Own, TracedForm, distinct
from morphdex.lexicon.errors import unknown
from morphdex.lexicon.languages.san.entries import Indeclinable, LexiconEntry, Verb
from morphdex.lexicon.languages.san.grammar import Grammar
from morphdex.lexicon.languages.san.sounds import pausal
from morphdex.lexicon.model import Rule

INDECLINABLE = Rule("indeclinable", "Morphdex: an indeclinable has no ending (2.4.82).")
IRREGULAR = Rule("irregular", "Morphdex: the lexicon gives this form in place of the regular one.")
RULES = (INDECLINABLE, IRREGULAR)


class Paradigms:
    """`fast` chooses the shortcuts, which give the same forms but no trails."""

    def __init__(self, grammar: Grammar, fast: bool) -> None:
        corrector = Corrector(grammar)
        decliner = Decliner(grammar, corrector, fast)
        conjugator = (FastConjugator if fast else Conjugator)(grammar, corrector)
        self._nominals = nominals.NominalParadigms(grammar, corrector, decliner)
        self._verbs = verbs.VerbParadigms(grammar, corrector, decliner, conjugator)

    def form_sets(self, entry: LexiconEntry, part: str, path: str | None = None) -> Iterable[FormSet]:
        """A lexeme's rows in a part. With a `path`, stems and tenses that it is not in may be left out."""
        if isinstance(entry, Verb):
            if entry.irregular and part == verbs.PART:
                return _with_irregular(entry, list(self._verbs.form_sets(entry, part, None)))
            return self._verbs.form_sets(entry, part, path)
        if isinstance(entry, Indeclinable):
            form = pausal(entry.lemma)
            only = FormSet("", "", Endings([TracedForm("", form, 0, (Own(INDECLINABLE, form),))]))
            return _with_irregular(entry, [only]) if part == nominals.PART else ()
        own = _with_irregular(entry, self._nominals.own(entry)) if part == nominals.PART else []
        return [*own, *self._nominals.derived(entry, own, part, path)]


def _with_irregular(entry: LexiconEntry, form_sets: list[FormSet]) -> list[FormSet]:
    if not entry.irregular or not form_sets:
        return form_sets
    words, given = [word for forms in form_sets for word in forms.words()], dict(entry.irregular)
    paths = {word.path for word in words}
    for path in set(given) - paths:
        raise unknown(f"path of '{entry.name}'", path, paths)
    kept = [word for word in words if word.path not in given]
    new = [
        TracedForm(path, pausal(x), 0, (Own(IRREGULAR, x),)) for path, forms in given.items() for x in forms
    ]
    return [FormSet("", "", distinct(kept + new))]
