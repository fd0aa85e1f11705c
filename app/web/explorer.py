"""What the pages and the API ask of one index. All is in the inner spelling until it is shown."""

import re
from collections import defaultdict
from collections.abc import Iterator
from difflib import get_close_matches
from functools import cache, cached_property
from itertools import islice
from queue import Empty, SimpleQueue
from threading import RLock

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.indexer.query.searching import search
from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.model import Analysis, Derivation, Lexeme, Paradigm, Rule
from morphdex.outputs.display.terms import Terms
from morphdex.outputs.reading.levels import LEVELS
from morphdex.outputs.reading.reader import Reader
from morphdex.outputs.reading.words import FOUND, Token

RESULTS = 100
_COMPLETIONS, _EXAMPLES, _SAMPLE = 10, 8, 150


class NotFound(MorphdexError):
    """`near` are the words that may have been meant."""

    near: tuple[str, ...] = ()


class Explorer:
    """Back ends and readers are not written for threads.

    The back end answers quickly, so requests take turns at it. A passage can take long, so each request that
    reads one has a reader to itself and holds up no other.
    """

    def __init__(self, index: Index, name: str) -> None:
        self.index, self.name, self.inner = index, name, InnerIndex.of(index)
        self.writing = self.inner.writing
        self.title = self.inner.manifest.title or name
        self._lock = RLock()
        self._examples: dict[str, dict[str, Analysis]] = {}
        self._idle_readers = defaultdict[str, SimpleQueue[Reader]](SimpleQueue)
        self.gloss = cache(lambda path: self.inner.backend.path_gloss(path))

    def warm(self) -> None:
        """Load now what the first page would have to wait for."""
        with self._lock:
            for analysis in self.samples[:1]:
                self.paradigm(analysis.lexeme, "")
            self.meaning("")
        self.explain("", self.writing.inner, LEVELS[-1])

    def script_for(self, text: str, chosen: str) -> str:
        """A question is read in the script that it shows, unless it is a word only in the chosen one."""
        scripts = [self.writing.detect(text), chosen, self.writing.detect_sentence(text)]
        scripts = [script for script in scripts if script in self.writing.scripts]
        if chosen in scripts and text.isascii() and self.writing.write("a", chosen).isascii():
            scripts.insert(0, chosen)
        return next((x for x in scripts if self.inner.spelled(self.writing.read(text, x))), scripts[0])

    def lookup(self, text: str, script: str) -> tuple[Analysis, ...]:
        return self.inner.spelled(self.writing.read(text, script))

    def matches(
        self, script: str, pattern: str = "", gloss: str = "", lemma: str = "", features: str = ""
    ) -> list[Analysis]:
        """One more than `RESULTS` at most, in the order of the alphabet."""
        found = islice(search(self.inner, script, pattern, lemma, gloss, features), RESULTS + 1)
        return sorted(found, key=lambda analysis: self.writing.sort_key(analysis.form))

    def meaning(self, words: str) -> list[Lexeme]:
        """The lexemes whose gloss has these words: first those that mean just that, then by commonness."""
        asked = words.casefold()
        has = re.compile(rf"(?<!\w){re.escape(asked)}(?!\w)").search
        found = [(gloss, lexeme) for gloss, lexeme in self._glossed if asked in gloss and has(gloss)]
        found.sort(key=lambda pair: asked not in re.split(r"[,;] ", pair[0]))
        return [lexeme for _, lexeme in found[:RESULTS]]

    def roots(self, text: str) -> list[Lexeme]:
        """The lexemes that dictionaries cite in this way, although it is no form of them."""
        try:
            return [lexeme for lexeme in self.inner.find_lexemes(text) if not self.note(lexeme.upos)]
        except MorphdexError:
            return []

    def lists(self, analysis: Analysis) -> bool:
        """Whether an analysis is a row of the index, and so has pages of its own. A guess has none."""
        return any(
            (x.lexeme, x.path) == (analysis.lexeme, analysis.path) for x in self.inner.get(analysis.form)
        )

    def note(self, upos: str) -> str:
        """What to say of entries that are no words, such as mere syllables; nothing for words."""
        return self.terms.of("note").get(upos, "")

    def splits(self, text: str, script: str) -> list[list[Analysis]]:
        """The ways in which a text that is no word may be several."""
        tokens = self.explain(text, script, LEVELS[-1])
        readings = (
            tokens[0].readings if len(tokens) == 1 else [[x for token in tokens for x in token.readings[0]]]
        )
        return [
            [x.analyses[0] for x in words]
            for words in readings
            if words and all(x.status in FOUND and self.inner.has(x.analyses[0].form) for x in words)
        ]

    def completions(self, text: str, script: str) -> list[Analysis]:
        """The likeliest of the forms that go on from a text."""
        read = self.writing.read(text, script)
        starts = {*self.writing.spellings(read), read}
        # A script may imply a vowel after a consonant, as क does, though another vowel or none is to follow.
        if len(self.writing.write(read[:-1], script)) > len(text):
            starts.add(read[:-1])
        forms = {form for start in starts if start for form in islice(self.inner.forms(start), 300)}
        best = (self.inner.get(form)[0] for form in forms)
        return sorted(best, key=lambda x: (self.inner.order(x)[0], self.inner.cost(x) + len(x.form), x.form))[
            :_COMPLETIONS
        ]

    def suggestions(self, text: str, script: str) -> list[str]:
        written = self.writing.write(self.writing.read(text, script), self.writing.detect(text))
        return [self.writing.read(word, self.writing.detect(written)) for word in self.index.suggest(written)]

    def derivation(self, analysis: Analysis) -> Derivation:
        # A scribe's variant has another label than the row that it stands for.
        row = next(row for row in self.inner.get(analysis.form) if row[:-1] == analysis[:-1])
        with self._lock:
            made = self.inner.backend.derive(row)
            for step in made.steps:
                if len(examples := self._examples.setdefault(step.rule.name, {})) < _EXAMPLES:
                    examples.setdefault(row.lexeme, row)
        return made

    def paradigm(self, name: str, stem: str) -> Paradigm:
        if not self.inner.catalogue.named(name):
            raise self._no_lexeme(name)
        try:
            with self._lock:
                return self.inner.backend.paradigm(name, stem)
        except MorphdexError as error:
            raise NotFound(error.cause) from None

    def stem_of(self, analysis: Analysis) -> str:
        with self._lock:
            return self.inner.backend.stem_of(analysis)

    def rule(self, name: str) -> tuple[Rule, list[Derivation]]:
        """A rule, with examples from a sample of the index and from the words that have been looked at."""
        with self._lock:
            if not (rule := self.inner.backend.rule(name)):
                raise NotFound(f"{self.title} has no rule '{name}'")
            if len(self._examples.get(name, ())) < _EXAMPLES:
                _ = self._sampled
            return rule, list(map(self.derivation, list(self._examples.get(name, {}).values())))

    def explain(self, text: str, script: str, level: str) -> tuple[Token, ...]:
        if level not in LEVELS:
            raise unknown("level", level, LEVELS)
        try:
            reader = self._idle_readers[level].get_nowait()
        except Empty:
            reader = Reader(self.index, level=level)
        tokens = reader.read(text, script)
        self._idle_readers[level].put(reader)
        return tokens

    @cached_property
    def terms(self) -> Terms:
        return Terms(self.inner)

    @cached_property
    def samples(self) -> list[Analysis]:
        """Standard forms of common lexemes, from all over the index."""
        return sorted(self._spread(), key=self.inner.order)[:_SAMPLE]

    @cached_property
    def invitations(self) -> list[Lexeme]:
        """A few common words to start from."""
        common = [x for _, x in self._glossed[:400] if x.upos in ("NOUN", "VERB", "X")]
        common = common or list(islice(self.inner.lexemes(), 400))
        return common[:: max(1, len(common) // 6)][:6]

    @cached_property
    def _glossed(self) -> list[tuple[str, Lexeme]]:
        glossed = sorted(
            (x for x in self.inner.lexemes() if x.gloss and not self.note(x.upos)),
            key=lambda x: (x.rank, len(x.gloss)),
        )
        return [(lexeme.gloss.casefold(), lexeme) for lexeme in glossed]

    def _spread(self) -> Iterator[Analysis]:
        fences, seen = self.inner.catalogue.fences(), set()
        starts = fences[:: max(1, len(fences) // 600)]
        for start in starts:
            for form in islice(
                self.inner.forms(start=start),
                0,
                2048 if len(starts) < 150 else 40,
                41 if len(starts) > 1 else 1,
            ):
                if (best := self.inner.get(form)[0]).lexeme not in seen:
                    seen.add(best.lexeme)
                    yield best

    @cached_property
    def _sampled(self) -> int:
        return len(list(map(self.derivation, self.samples)))

    def _no_lexeme(self, name: str) -> NotFound:
        error, word = NotFound(f"{self.title} has no lexeme '{name}'"), name.rpartition("_")[2] or name
        near = [word, *self.index.suggest(word)] if len(word) < 50 else []
        alike = get_close_matches(name[:50], [lexeme.name for _, lexeme in self._glossed[:5_000]])
        error.near = tuple(
            dict.fromkeys([*alike, *(x.lexeme for word in near for x in self.inner.readings(word))])
        )[:8]
        return error
