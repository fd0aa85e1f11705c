"""What every reader of a dictionary gives."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from morphdex.lexicon.language import Credit

GLOSS_LETTERS = 200
"""What is kept of a dictionary's articles on one word. A gloss stands beside every form, so it is short."""

_CREDIT_LETTERS = 400
_FOLDERS = re.compile(r"(?:(?<![\w/:.])(?:file://|~)?/|\b[A-Za-z]:[\\/]|\\\\)(?:[\w.~ -]*[\w.~-][\\/])+")


class Article(NamedTuple):
    """What a dictionary says of one word. Most articles match nothing, so `text` is still as in the file."""

    headwords: tuple[str, ...]
    """The word, and then any others that lead to this article."""

    text: str
    script: str = ""
    """That of the headwords, where the format tells it."""

    upos: str = ""
    """VERB, NOUN, ADJ or ADV, where the format tells it."""


class Glossary(NamedTuple):
    """A whole dictionary. `plain` gives an article's text without markup, and `letters` bounds a gloss."""

    articles: list[Article]
    credit: Credit
    plain: Callable[[Article], str]
    letters: int = GLOSS_LETTERS
    has_homonyms: bool = True
    """Whether two articles with one headword are about two words. In a table they are two senses."""


def credit_of(path: Path, credit: str, licence: str = "", url: str = "") -> Credit:
    """An index may be published, so it names no folder: converters often note where their input lay."""

    def public(text: str) -> str:
        return " ".join(_FOLDERS.sub("", text).split())[:_CREDIT_LETTERS]

    return Credit(f"meanings of {path.name}", public(credit) or path.name, public(licence), public(url))
