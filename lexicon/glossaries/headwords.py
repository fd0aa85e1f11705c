"""Find the lexemes that a dictionary's headword means, whatever its script and its manner of citing."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from morphdex.lexicon.files.tables import read_table
from morphdex.lexicon.glossaries.articles import Article
from morphdex.lexicon.language import Language
from morphdex.lexicon.limits import WORD_LETTERS
from morphdex.lexicon.model import Lexeme
from morphdex.lexicon.orthography.variants import variants
from morphdex.lexicon.writing import Writing

CITATIONS = "citations.tsv"
"""A grammar file with the endings by which dictionaries' headwords differ from the language's lemmas."""

EXACT, RESPELLED, SYNONYM = range(3)
_SAMPLE, _MOST_ROOTS = 2_000, 256
_DECORATION = re.compile(r"^[\s√*]*(?:\d+\.?\s*)?[√*]?|\s*(?:\(.*\)|[\d¹²³⁴⁵₁₂₃₄₅]+)?[\s.-]*$|√")
"""The sign of a root, the number of a homonym, a note in brackets, the hyphen after a stem."""

_ROOT = re.compile(r"[A-Z]+_([^_]+)(?:_.*)?")
"""A verb is cited by the root in its name: V_upa-i_2 has the lemma *upe*, and V_knās has *kñāñlune*."""


class Match(NamedTuple):
    """Of the articles that match a lexeme, those at the least `distance` count: EXACT, and so on."""

    lexeme: Lexeme
    distance: int


class Headwords:
    """The lexemes of a language, by all that a dictionary may call them."""

    def __init__(self, language: Language, writing: Writing, lexemes: Iterable[Lexeme]) -> None:
        self._writing = writing
        self._named: dict[str, Lexeme] = {}
        self._by_lemma: dict[str, list[Lexeme]] = defaultdict(list)
        for lexeme in lexemes:
            self._named[lexeme.name] = lexeme
            root = _ROOT.fullmatch(lexeme.name) if lexeme.upos == "VERB" else None
            for key in {lexeme.lemma, _DECORATION.sub("", lexeme.lemma), root[1] if root else ""} - {""}:
                self._by_lemma[key].append(lexeme)
        self._citations = [
            (row["cited"], row["lemma"], row["upos"].split())
            for file in language.files(CITATIONS)
            for row in read_table(file.data, file.label, ["cited", "lemma"])
        ]

    def romanisation(self, articles: Sequence[Article]) -> str:
        """The script of a dictionary's ASCII headwords: that in which most of them are lemmas.

        One word cannot tell it. *zaSa* is *śaṣa* in one scheme and *ṣaśa* in another.
        """
        words = [x.headwords[0] for x in articles if x.headwords[0].isascii() and not x.script]
        words = words[:: len(words) // _SAMPLE + 1]
        scripts = dict.fromkeys((self._writing.detect("a"), *self._writing.scripts))
        return max(scripts, key=lambda script: sum(bool(self._in_script(word, script)) for word in words))

    def matches(self, article: Article, romanisation: str) -> list[Match]:
        """The lexemes that an article is about."""
        headword, *synonyms = article.headwords
        found = self._of_word(headword, article.script, romanisation)
        if found and not headword.isascii():
            # These would only say the same in other schemes, or without its marks.
            synonyms = [word for word in synonyms if not word.isascii()]
        for word in synonyms:
            found += [Match(x.lexeme, SYNONYM) for x in self._of_word(word, article.script, romanisation)]
        return found

    def _of_word(self, word: str, script: str, romanisation: str) -> list[Match]:
        if len(word) > WORD_LETTERS:
            return []
        if (named := self._named.get(word)) and word not in self._by_lemma and not script:
            return [Match(named, EXACT - 1)]
        if script in self._writing.scripts:
            return self._in_script(word, script)
        if not word.isascii():
            return self._in_script(word, self._writing.detect(word))
        if (found := self._in_script(word, romanisation)) or self._is_spelled_in(word, romanisation):
            return found
        # A list that was pasted together has words in other schemes. They count if only one reading does.
        scripts = (script for script in self._writing.scripts if self._is_spelled_in(word, script))
        readings = {tuple(found) for script in scripts if (found := self._in_script(word, script))}
        return list(readings.pop()) if len(readings) == 1 else []

    def _is_spelled_in(self, word: str, script: str) -> bool:
        return self._writing.write(self._writing.read(word, script), script) == word

    def _in_script(self, word: str, script: str) -> list[Match]:
        read = self._writing.read
        inner = read(word, script)
        # IAST would take *kAla* for *kala*. A capital inside a word is the sign of another scheme.
        has_capital = len(self._writing.scripts) > 1 and re.search("[a-z][A-Z]", word)
        if has_capital and inner == read(word.lower(), script):
            return []
        found = [Match(lexeme, EXACT) for lexeme in self._by_lemma.get(inner, ())]
        bare = inner if (plain := _DECORATION.sub("", word)) == word else read(plain, script)
        joined = re.sub("(?<=.)-", "", bare)
        spellings = dict.fromkeys(x for form in (bare, joined) for x in self._writing.spellings(form))
        others = [lexeme for form in spellings if form != inner for lexeme in self._by_lemma.get(form, ())]
        found += [Match(lexeme, RESPELLED) for lexeme in others]
        # One headword may be a noun as it stands, and also the way to cite a verb.
        kinds = {x.lexeme.upos == "VERB" for x in found}
        found += [Match(x, RESPELLED) for x in self._cited(spellings) if (x.upos == "VERB") not in kinds]
        return [x for x in found if "√" not in word or x.lexeme.upos == "VERB"]

    def _cited(self, spellings: Iterable[str]) -> list[Lexeme]:
        def lexemes(cited: str, ending: str, kinds: list[str]) -> Iterator[Lexeme]:
            for form in spellings:
                if form.endswith(cited):
                    known = self._by_lemma.get(form.removesuffix(cited) + ending, ())
                    yield from (lexeme for lexeme in known if lexeme.upos in kinds)

        def verbs() -> Iterator[Lexeme]:
            for root in islice(variants(next(iter(spellings)), self._writing.citing), _MOST_ROOTS):
                yield from (lexeme for lexeme in self._by_lemma.get(root, ()) if lexeme.upos == "VERB")

        found = (list(lexemes(*citation)) for citation in self._citations)
        return next(filter(None, found), None) or list(verbs() if "cited" in self._writing.settings else ())
