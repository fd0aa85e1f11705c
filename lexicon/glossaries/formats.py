"""Tell the format of a dictionary, and read it."""

import re
from collections.abc import Iterable
from pathlib import Path

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.cells import is_workbook, read_sheets
from morphdex.lexicon.files.text import decode, is_unicode
from morphdex.lexicon.glossaries import cologne, stardict, table
from morphdex.lexicon.glossaries.articles import Glossary
from morphdex.lexicon.glossaries.packed import unpacked
from morphdex.lexicon.writing import Writing

_ARCHIVE = re.compile(r"\.(zip|7z|rar|tgz|tar(\.\w+)?)$", re.IGNORECASE)
_OTHER = re.compile(r"\.(pdf|docx?|odt|ods|rtf|mdx|bgl|dsl|slob|epub|xml|html?|json|sqlite)$", re.IGNORECASE)
_KNOWN = "give a StarDict dictionary, a table of words and meanings, or one of Cologne's text files"


def read_glossary(path: Path, writing: Writing, encoding: str | None, letters: Iterable[str]) -> Glossary:
    """`encoding` and `letters` are for a file that is not Unicode, as in `decode`."""
    place = Place(str(path))
    if _ARCHIVE.search(path.name):
        raise MorphdexError("this is an archive; unpack it, and give the dictionary that is in it", place)
    if found := _OTHER.search(path.name):
        raise MorphdexError(f"a {found[0]} file is not read; {_KNOWN}", place)
    if description := stardict.description_of(path):
        glossary = stardict.read(description)
    elif is_workbook(data := unpacked(path)):
        glossary = table.from_sheets(read_sheets(data, str(path)), path)
    else:
        text = decode(data, str(path), None if is_unicode(data) else encoding, letters)
        if "\0" in text:
            raise MorphdexError(f"this is not text; {_KNOWN}", place)
        glossary = cologne.read(text, path, writing) if cologne.fits(text) else table.from_text(text, path)
    if not glossary.articles:
        raise MorphdexError(f"no word with a meaning is in this file; {_KNOWN}", place)
    return glossary
