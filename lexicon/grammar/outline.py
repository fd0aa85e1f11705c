"""Divide a grammar's text files into definitions and named rules, and put the rules in order."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.files.text import decode
from morphdex.lexicon.grammar.scanner import Line, Scanner, Token
from morphdex.lexicon.language import SourceFile
from morphdex.lexicon.model import Rule

DEFINITIONS = (
    "letters",
    "abstract",
    "class",
    "pattern",
    "position",
    "category",
    "property",
    "groups",
    "group",
    "roots",
    "features",
    "spelled",
    "direction",
)
_CONTROL = re.compile("[\0-\x08\x0e-\x1f\x7f]")
_HEADING = re.compile(r"([^\s:\[\]]+)([^:\[\]>→]*):(.*)")


@dataclass(frozen=True)
class Paragraph:
    """A line that is not indented, and the indented ones under it."""

    head: Line
    body: list[Line] = field(default_factory=list)

    @property
    def is_definition(self) -> bool:
        return self.head.text.split()[0] in DEFINITIONS


@dataclass(frozen=True)
class NamedRule:
    """`NAME options: statement`, and the lines under it. A line that ends in a comma runs on."""

    rule: Rule
    options: list[Token]
    statements: list[list[Line]]
    place: Place


def read_paragraphs(file: SourceFile) -> list[Paragraph]:
    paragraphs: list[Paragraph] = []
    for number, text in enumerate(decode(file.data, file.label).split("\n"), 1):
        if not text.strip() or text.lstrip().startswith("#"):
            continue
        if unseen := _CONTROL.search(text):
            cause = f"this line has the invisible character U+{ord(unseen[0]):04X}; delete it"
            raise MorphdexError(cause, Place(file.label, number, unseen.start() + 1))
        line = Line(text.strip(), Place(file.label, number, len(text) - len(text.lstrip()) + 1))
        if not text[0].isspace():
            paragraphs.append(Paragraph(line))
        elif paragraphs:
            paragraphs[-1].body.append(line)
        else:
            raise MorphdexError("an indented line needs a heading above it: NAME: what it says", line.place)
    return paragraphs


def ordered_rules(paragraphs: Iterable[Paragraph]) -> list[NamedRule]:
    """The rules in their order. One may say that it `replaces` its namesake, or comes `before` another."""
    entries: list[NamedRule] = []
    names: list[str] = []
    for paragraph in paragraphs:
        if paragraph.is_definition:
            continue
        entry = _entry(paragraph)
        name, at = entry.rule.name, len(entries)
        words = [option.text for option in entry.options]
        if "replaces" in words:
            del entry.options[words.index("replaces")], words[words.index("replaces")]
            at = _index(Token(name, entry.place), names)
            del entries[at], names[at]
        elif name in names:
            raise MorphdexError(
                f"rule {name} already stands at {entries[names.index(name)].place}", entry.place
            )
        elif not entry.statements:
            raise MorphdexError(f"rule {name} has no indented line under its heading", entry.place)
        if "before" in words[:-1]:
            word = words.index("before")
            at = _index(entry.options[word + 1], names)
            del entry.options[word : word + 2]
        entries.insert(at, entry)
        names.insert(at, name)
    return entries


def _index(name: Token, names: list[str]) -> int:
    if name.text not in names:
        raise unknown("rule", name.text, names, name.place)
    return names.index(name.text)


def _entry(paragraph: Paragraph) -> NamedRule:
    text, place = paragraph.head
    if not (heading := _HEADING.fullmatch(text)):
        first = text.split()[0]
        if re.search(r"->|→|\[", text) and "=" not in text.split()[:3]:
            raise MorphdexError("indent this line, under a heading of the form NAME: what it says", place)
        cause = unknown("definition", first, DEFINITIONS).cause
        raise MorphdexError(
            f"a rule's heading needs a colon, as in NAME: what it says; or else {cause}", place
        )
    options = Scanner([Line(heading[2], place._replace(column=heading.start(2) + 1))])
    words = options.words()
    options.finish()
    statements = list(_statements(paragraph.body))
    source = "\n".join(" ".join(line.text for line in lines) for lines in statements)
    return NamedRule(Rule(heading[1], heading[3].strip(), source), words, statements, place)


def _statements(body: list[Line]) -> Iterator[list[Line]]:
    lines: list[Line] = []
    for line in body:
        lines.append(line)
        if not line.text.endswith((",", "|")):
            yield lines
            lines = []
    if lines:
        yield lines
