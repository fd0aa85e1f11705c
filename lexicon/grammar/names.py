"""What a grammar declares: its letters, its tags, and the names that it gives to classes and patterns."""

import re
from collections.abc import Iterable
from functools import cached_property

from morphdex.lexicon import limits
from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.grammar.alphabet import Alphabet, declared_letters
from morphdex.lexicon.grammar.outline import Paragraph
from morphdex.lexicon.grammar.scanner import Line, Scanner, Token
from morphdex.lexicon.grammar.syntax import Retag

SIDES = ("stem", "ending", "postfix")
BUILT_IN = (*SIDES, "prefix", "root", "lexical")
"""`root` is a morpheme from a lexicon, and `lexical` any morpheme that a lexeme is listed with."""


def checked_feats(text: str, place: Place) -> str:
    """Features with `|` between them, however they were separated."""
    pairs = re.findall(r"[^\s|;]+", text) if text != "_" else []
    if not all(re.fullmatch(r"[^=]+=[^=]+", pair) for pair in pairs):
        raise MorphdexError("features look like Case=Nom|Number=Sing", place)
    return "|".join(pairs)


class Names:
    """The declarations of all files. A later file may define a name anew, as a grammar that extends does."""

    def __init__(self, paragraphs: Iterable[Paragraph]) -> None:
        self.declared: dict[str, Place] = {}
        """The letters that the files name."""
        self.abstract: dict[str, Place] = {}
        self.categories: dict[str, str] = {}
        """Each category, and its part of speech if it has one."""
        self.properties: dict[str, tuple[str, ...]] = {"side": SIDES}
        self.groups: set[str] = set()
        self.roots: set[str] = set()
        self.features: dict[Token, str] = {}
        """The features that a lexeme has for a tag of its last morpheme."""
        self.macros: dict[tuple[str, str], Paragraph] = {}
        """Definitions with an `=`, by keyword and name. They are read where they are first used."""
        self.row_tags: dict[tuple[str, ...], Retag] = {}
        """What the groups, category and properties of a row come to. Most rows repeat another's."""
        for paragraph in paragraphs:
            if paragraph.is_definition:
                self._declare(paragraph)
        self.retag(self.features)
        self.alphabet = Alphabet(self.declared)
        self.letters = self.alphabet.letters

    def _declare(self, paragraph: Paragraph) -> None:
        scanner = Scanner([paragraph.head, *paragraph.body], bounded=False)
        match keyword := scanner.take().text:
            case "letters" | "abstract":
                text, place = paragraph.head
                rest = Line(text[len(keyword) :], place._replace(column=place.column + len(keyword)))
                letters = dict(declared_letters([rest, *paragraph.body]))
                self.declared |= letters
                if len(self.declared) > limits.ALPHABET_LETTERS:
                    raise MorphdexError(
                        f"a grammar may have at most {limits.ALPHABET_LETTERS:,} letters", place
                    )
                self.abstract |= letters if keyword == "abstract" else {}
                return
            case "groups":
                self.groups.update(word.text for word in scanner.words())
            case "roots":
                self.roots.update(word.text for word in scanner.words())
            case "category":
                names = scanner.words()
                upos = scanner.word("a part of speech, such as NOUN").text if scanner.accept("=") else ""
                self.categories.update((name.text, upos) for name in names)
            case "property":
                name = scanner.word("the name of the property").text
                scanner.expect("=", "and then the property's values")
                self.properties[name.lower()] = tuple(word.text for word in scanner.words())
            case "features":
                tag = scanner.word("a category, group or value")
                scanner.expect("=", "and then features such as Gender=Masc")
                self.features[tag] = checked_feats(paragraph.head.text.partition("=")[2], tag.place)
                return
            case "direction":
                return
            case _:
                key = keyword, scanner.word(f"the name of the {keyword}").text
                scanner.expect("=", "after the name")
                if (earlier := self.macros.get(key)) and earlier.head.place.file == paragraph.head.place.file:
                    raise MorphdexError(
                        f"{key[1]} is already defined at {earlier.head.place}", paragraph.head.place
                    )
                self.macros[key] = paragraph
                return
        scanner.finish()

    @cached_property
    def tags(self) -> frozenset[str]:
        """Every tag other than the name of a morpheme or lexeme."""
        values = (value for values in self.properties.values() for value in values)
        return frozenset((*BUILT_IN, *self.categories, *self.groups, *values))

    def retag(self, add: Iterable[Token], remove: Iterable[Token] = ()) -> Retag:
        """The change that gives a morpheme these tags. It has one category, and one value of a property."""
        gone: set[str] = set()
        new: set[str] = set()
        for token, wanted in [*((token, True) for token in add), *((token, False) for token in remove)]:
            if token.text not in self.tags:
                raise unknown("group, category or value", token.text, self.tags, token.place)
            (new if wanted else gone).add(token.text)
        for rivals in (self.categories, *self.properties.values()):
            if not new.isdisjoint(rivals):
                gone.update(rivals)
        return Retag(frozenset(gone), frozenset(new))
