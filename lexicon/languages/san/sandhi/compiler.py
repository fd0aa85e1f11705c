"""Expand each rule of a file into plain rewrite rules, without memory, mappings or functions."""

from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.files.text import read_text
from morphdex.lexicon.languages import san
from morphdex.lexicon.languages.san.sandhi.document import Element, read_document
from morphdex.lexicon.languages.san.sandhi.patterns import (
    Choice,
    Edge,
    Parser,
    Pattern,
    Repeat,
    bounded,
    instances,
    text_of,
    walk,
)
from morphdex.lexicon.languages.san.sandhi.targets import Targets, remembered
from morphdex.lexicon.model import Rule

BUNDLED = Path(san.__file__).with_name("sandhi.xml")
_OPTIONS = {"": None, "no": None, "false": None, "yes": True, "true": True, "rarely": False}


class Rewrite(NamedTuple):
    """`source -> target / left _ right`."""

    source: str
    target: str
    left: Pattern
    right: Pattern


class Stage(NamedTuple):
    """The plain rules of one rule, which apply at once.

    `usual` says whether an optional one mostly applies.
    """

    rule: Rule
    rewrites: tuple[Rewrite, ...]
    usual: bool | None


def compile_rules(file: Path | None = None) -> list[Stage]:
    """The cascade of a rule file, by default the bundled one."""
    path = file or BUNDLED
    elements = read_document(read_text(path), str(path))
    targets, stages = Targets(elements), []
    for element in (element for element in elements if element.tag == "rule"):
        name = element["ref"].removeprefix("A.") or f"line {element.place.line}"
        try:
            if element["optional"] not in _OPTIONS:
                raise unknown("value of 'optional'", element["optional"], ("yes", "no", "rarely"))
            rewrites = tuple(bounded(_rewrites(element, targets)))
        except MorphdexError as error:
            raise MorphdexError(f"rule {element['ref'] or name}: {error.cause}", element.place) from None
        changing = tuple(rewrite for rewrite in rewrites if rewrite.source != rewrite.target)
        stages.append(Stage(Rule(name, element["says"]), changing, _OPTIONS[element["optional"]]))
    if not stages:
        raise MorphdexError("this file has no <rule>", Place(str(path), 1))
    return stages


def _rewrites(element: Element, targets: Targets) -> Iterator[Rewrite]:
    parser, wanted = Parser(), remembered(element["target"])
    left, source, right = (parser.parse(element[name]) for name in ("lcontext", "source", "rcontext"))
    # In a rule without groups, $1 is the whole source.
    if max(wanted, default=0) > max(parser.groups, 1):
        raise MorphdexError(f"the target uses ${max(wanted)}, but there is no such group")
    for context, sign in ((left, "$"), (right, "^")):
        for part in walk(context):
            if isinstance(part, Edge) and part.sign == sign:
                raise MorphdexError(f"{sign} cannot hold on that side; for the sign itself write [{sign}]")
            # Python would take exponential time over such a context, and no sandhi needs one.
            if isinstance(part, Repeat) and part.most != 1 and _varies(part.item):
                raise MorphdexError("a repeated group may hold no choice or repetition; use a [class]")
    sides = instances(left, wanted), instances(source), instances(right, wanted)
    for (before, early), (old, own), (after, late) in product(*map(bounded, sides)):
        memory = {**early, **own, **late} if parser.groups else {1: text_of(old)}
        yield Rewrite(text_of(old), targets.value(element["target"], memory), before, after)


def _varies(pattern: Pattern) -> bool:
    return any(isinstance(part, Choice | Repeat) for part in walk(pattern))
