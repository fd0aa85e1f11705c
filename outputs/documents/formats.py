"""Recognise a file by its content and its suffix, and hand it to its reader."""

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePath
from typing import Any

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.text import encoding_of, text_pieces
from morphdex.outputs.documents.archives import DAMAGE, Archive, unpacked, whole
from morphdex.outputs.documents.passages import Document, Passage, Settings
from morphdex.outputs.documents.plain import plain_passages

KINDS_READ = ".txt, .conllu, .docx, .odt, .xml, .html, .epub or .tex"

_SUFFIXES = {
    **dict.fromkeys((".txt", ".text"), "text"),
    **dict.fromkeys((".conllu", ".conll"), "conllu"),
    **dict.fromkeys((".xml", ".tei"), "tei"),
    **dict.fromkeys((".html", ".htm", ".xhtml"), "html"),
    **dict.fromkeys((".tex", ".latex", ".ltx"), "latex"),
    **dict.fromkeys((".docx", ".docm", ".odt", ".fodt", ".epub"), "text"),  # Their content tells.
}
_SAVE = "open it in Word or LibreOffice and save it as .docx or .odt"
_REFUSED = {
    b"%PDF-": "a PDF is not read, as its letters often come out wrong; use the file that it was made from, "
    "or copy its text into a .txt file (pdftotext does that) and look it over",
    b"{\\rtf": f"RTF is not read; {_SAVE}",
    b"\xd0\xcf\x11\xe0": f"this is an old Office file, or one with a password; {_SAVE}, without a password",
    b"\x89MDEX": "this is an index, not a text",
    **dict.fromkeys(
        (b"\x89PNG", b"\xff\xd8\xff", b"II*\0"), "this is a picture; its text has to be typed or OCRed"
    ),
}
_PROLOGUE = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->)*+", re.DOTALL)
_ROOTS = {
    "html": r"(?i)<(?:!DOCTYPE\s+)?(?:html|head|body)\b",
    "tei": r"<(?:!DOCTYPE\s+)?(?:\w+:)?(?:TEI|teiCorpus)\b",
    "odt": r"<office:document",
    "conllu": r"(?:\s*#.*\n)*\s*[01](?:[-.]\d+)?(?:\t.*){9}",
}
_SIGNS = {
    "tei": r"<(?:lb|pb|gap)\b[^<>]*/>|</(?:supplied|unclear|choice|app|lg|l|ab)>",
    "html": r"</(?:p|div|span|b|i|em|h\d|td|li)>|<br ?/?>"
    r"|&(?:#\d+|#x[\da-fA-F]+|\w(?:tilde|uml|acute|macr)|nbsp);",
    "latex": r"\\(?:documentclass|begin\{|section\b|emph\{|text\w\w\{|[=~.'\"d]\{\\?\w\})",
}
"""What shows that a text has markup, though it is no whole document."""

_DECLARED = re.compile(
    rb"""\A<\?xml[^>]*encoding=["']([\w-]+)|<meta[^>]*charset=["']?([\w-]+)|\\usepackage\[(\w+)\]\{inputenc""",
    re.IGNORECASE,
)
_LOOKED_AT = 20_000


def open_document(stream: Any, name: str, settings: Settings) -> Document:
    """The document in a stream of bytes, which may be compressed."""
    with reading(name):
        head, content = unpacked(stream, name)
        if head.startswith(b"PK\x03\x04"):
            kind, passages = _in_archive(Archive(io.BytesIO(whole(content, name)), name))
            return Document(name, kind, _guarded(passages, name))
    for start, cause in _REFUSED.items():
        if head.startswith(start):
            raise MorphdexError(cause, Place(name))
    text = _start_of(head)
    kind = _kind(text, _SUFFIXES.get(_suffix(name), "text"), settings.markup)
    if kind not in ("text", "conllu") and not settings.encoding:
        settings = settings._replace(encoding=_declared_encoding(head))
    passages = _guarded(_passages(kind, content, name, settings), name)
    return Document(name, kind, passages, "\r\n" if "\r\n" in text else "\n")


def is_document(path: Path) -> bool:
    """Whether a file in a folder is read: by its suffix, or because it begins as a whole document does."""
    if _suffix(path.name) in _SUFFIXES:
        return True
    with reading(str(path)), path.open("rb") as stream:
        head = stream.read(_LOOKED_AT)
    if head.startswith(b"PK\x03\x04"):
        return any(sign in head for sign in (b"word/", b"opendocument.text", b"application/epub"))
    return bool(_root(_start_of(head)))


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Turn the failures of a file that is missing or damaged into a message."""
    try:
        yield
    except DAMAGE as error:
        raise MorphdexError(
            f"cannot be read: {getattr(error, 'strerror', '') or error}", Place(name)
        ) from None


def _guarded(passages: Iterator[Passage], name: str) -> Iterator[Passage]:
    with reading(name):
        yield from passages


def _suffix(name: str) -> str:
    return PurePath(re.sub(r"\.(xz|gz|bz2)$", "", name.lower())).suffix


def _start_of(head: bytes) -> str:
    return head[:_LOOKED_AT].decode(encoding_of(head), "replace").lstrip("\ufeff")


def _root(text: str) -> str:
    start = prologue.end() if (prologue := _PROLOGUE.match(text)) else 0
    return next((kind for kind, root in _ROOTS.items() if re.compile(root).match(text, start)), "")


def _kind(text: str, by_suffix: str, markup: str) -> str:
    root = _root(text)
    if markup == "none":
        return "conllu" if "conllu" in (root, by_suffix) else "text"
    if markup != "auto":
        return markup
    if root or by_suffix != "text":
        return root or by_suffix
    if text.startswith("<?xml"):
        return "tei"
    return next((kind for kind, signs in _SIGNS.items() if re.search(signs, text)), "text")


def _declared_encoding(head: bytes) -> str | None:
    """The encoding that markup names for itself, unless the file has since been saved as Unicode."""
    if not (found := _DECLARED.search(head[:4096])):
        return None
    try:
        name = codecs.lookup(found[found.lastindex or 0].decode()).name
    except LookupError:
        return None
    is_utf8 = not head.isascii() and "\ufffd" not in head.decode(errors="replace")[:-1]
    if name.startswith("utf") or is_utf8:
        return None
    return "windows-1252" if name in ("iso8859-1", "ascii") else name  # As browsers do.


def _passages(kind: str, content: Any, name: str, settings: Settings) -> Iterator[Passage]:
    pieces = text_pieces(content, name, settings.block_bytes, settings.encoding, settings.letters)
    if kind == "tei":
        from morphdex.outputs.documents.tei import tei_passages

        yield from tei_passages(name, pieces, settings)
    elif kind == "html":
        from morphdex.outputs.documents.webpages import html_passages

        yield from html_passages(pieces)
    elif kind == "latex":
        from morphdex.outputs.documents.latex import latex_passages

        yield from latex_passages(name, "".join(pieces), settings)
    elif kind == "odt":
        from morphdex.outputs.documents.office import odt_passages

        yield from odt_passages(name, pieces)
    else:
        yield from plain_passages(name, pieces, settings)


def _in_archive(archive: Archive) -> tuple[str, Iterator[Passage]]:
    from morphdex.outputs.documents.office import docx_passages, odt_passages
    from morphdex.outputs.documents.webpages import epub_passages

    # Word on the web calls the body document2.xml.
    if bodies := sorted(part for part in archive.parts if re.fullmatch(r"word/document\d*\.xml", part)):
        return "docx", docx_passages(archive, bodies[0])
    if "META-INF/container.xml" in archive.parts:
        return "epub", epub_passages(archive)
    if {"content.xml", "META-INF/manifest.xml"} <= archive.parts:
        manifest = archive.tree("META-INF/manifest.xml")
        if manifest.find(".//{*}encryption-data") is not None:
            raise archive.locked()
        archive.check(["content.xml"])
        return "odt", odt_passages(archive.name, archive.chunks("content.xml"))
    if "encrypted-package" in archive.parts:
        raise archive.locked()
    is_workbook = "xl/workbook.xml" in archive.parts
    advice = "save its sheet as Unicode text" if is_workbook else "unpack it, and name the folder"
    raise MorphdexError(f"this is no Word, OpenDocument or EPUB file; {advice}", Place(archive.name))
