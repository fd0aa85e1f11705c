"""StarDict: NAME.ifo describes the dictionary, NAME.idx lists each headword with the place of its article in
NAME.dict, and NAME.syn, if there is one, lists further headwords.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.text import read_text
from morphdex.lexicon.glossaries.articles import Article, Glossary, credit_of
from morphdex.lexicon.glossaries.packed import unpacked
from morphdex.lexicon.glossaries.prose import html_text, one_line

_PART = re.compile(r"\.(ifo|idx|dict|syn)(\.[gd]z)?$", re.IGNORECASE)
_PLAIN, _MARKED_UP = "mlwn", "hgxk"
"""The types of field that hold a meaning. The others are pronunciations, sounds and pictures."""

_HTML = re.compile(r"<(?:br|/(?:b|i|p|div|span|font|a|li))\s*/?>", re.IGNORECASE)


def description_of(path: Path) -> Path | None:
    """The .ifo file that is meant by any file of a dictionary, or by its folder."""
    if path.is_dir():
        found = sorted(x for x in path.iterdir() if x.suffix.lower() == ".ifo")
        if len(found) != 1:
            cause = f"this folder has {len(found) or 'no'} StarDict dictionaries (.ifo); name one file"
            raise MorphdexError(cause, Place(str(path)))
        return found[0]
    if path.suffix.lower() == ".ifo":
        return path
    return _beside(path, ".ifo") if _PART.search(path.name) and path.exists() else None


def read(path: Path) -> Glossary:
    """The dictionary that an .ifo file describes."""
    first, *lines = read_text(path).strip().split("\n")
    if "StarDict's dict ifo file" not in first:
        raise MorphdexError("this is not the description of a StarDict dictionary", Place(str(path), 1))
    about = {key.strip(): value.strip() for key, _, value in (line.partition("=") for line in lines)}
    index, texts = _beside(path, ".idx"), _beside(path, ".dict")
    width = 8 if about.get("idxoffsetbits") == "64" else 4
    listed, data = list(_records(index, width + 4)), unpacked(texts)
    if about.get("wordcount", "").isdecimal() and len(listed) < int(about["wordcount"]):
        raise _damaged(index)
    synonyms: dict[int, list[str]] = defaultdict(list)
    for file in _files(path, ".syn")[:1]:
        for word, number in _records(file, 4):
            synonyms[int.from_bytes(number)].append(word)
    articles = []
    for number_of_word, (word, numbers) in enumerate(listed):
        start, size = int.from_bytes(numbers[:width]), int.from_bytes(numbers[width:])
        if start + size > len(data):
            raise _damaged(texts)
        text = _as_html(data[start : start + size], about.get("sametypesequence", ""), texts)
        articles.append(Article((word, *synonyms.get(number_of_word, ())), text))
    named = (one_line(html_text(about.get(key, ""))) for key in ("bookname", "author", "description"))
    licence = about.get("license") or about.get("licence") or about.get("copyright", "")
    credit = credit_of(path, "; ".join(dict.fromkeys(filter(None, named))), licence, about.get("website", ""))
    return Glossary(articles, credit, lambda article: html_text(article.text, article.headwords[0]))


def _files(path: Path, suffix: str) -> list[Path]:
    stem = _PART.sub("", path.name)
    names = (stem + case(suffix + more) for more in ("", ".dz", ".gz") for case in (str.lower, str.upper))
    return [file for file in map(path.with_name, names) if file.is_file()]


def _beside(path: Path, suffix: str) -> Path:
    if not (files := _files(path, suffix)):
        cause = f"{_PART.sub('', path.name)}{suffix} is missing; keep a StarDict dictionary's files together"
        raise MorphdexError(cause, Place(str(path)))
    return files[0]


def _records(path: Path, size: int) -> Iterator[tuple[str, bytes]]:
    """Both lists are words, each with a zero byte and then `size` bytes of numbers."""
    data, at = unpacked(path), 0
    while at < len(data):
        end = data.find(0, at)
        if end < 0 or end + size >= len(data):
            raise _damaged(path)
        yield data[at:end].decode(errors="replace"), data[end + 1 : end + 1 + size]
        at = end + 1 + size


def _as_html(article: bytes, types: str, path: Path) -> str:
    parts = []
    for kind, content in _fields(article, types):
        if kind not in _PLAIN + _MARKED_UP:
            continue
        try:
            text = content.decode()
        except UnicodeError:
            raise MorphdexError("an article is not in UTF-8, as StarDict asks", Place(str(path))) from None
        # Many dictionaries that declare plain text hold HTML all the same.
        if kind in _PLAIN and not _HTML.search(text):
            text = text.replace("&", "&amp;").replace("<", "&lt;")
        parts.append(text if kind == "h" else text.replace("\n", "<br>"))
    return "<br>".join(parts)


def _fields(article: bytes, types: str) -> Iterator[tuple[str, bytes]]:
    """A field of a lower-case type ends at a zero; one of an upper-case type begins with its size.

    If all articles have the same `types`, they leave them out, and the last field has neither mark.
    """
    at, number = 0, 0
    while at < len(article):
        kind, at = (types[number], at) if types else (chr(article[at]), at + 1)
        number += 1
        if number == len(types):
            yield kind, article[at:]
            return
        if kind.isupper():
            at += 4 + int.from_bytes(article[at : at + 4])
        else:
            content = article[at:].partition(b"\0")[0]
            yield kind, content
            at += len(content) + 1


def _damaged(path: Path) -> MorphdexError:
    return MorphdexError("this file is damaged or cut short; download the dictionary again", Place(str(path)))
