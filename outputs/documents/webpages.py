"""The text that a browser shows of an HTML page, or a reading app of an EPUB book."""

import posixpath
import re
from collections.abc import Iterable, Iterator
from html import unescape
from html.parser import HTMLParser
from urllib.parse import unquote

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.files.text import decode
from morphdex.outputs.documents.archives import Archive
from morphdex.outputs.documents.drafts import Draft, names_in
from morphdex.outputs.documents.passages import Passage

_UNREAD = names_in("title script style template noscript del rt rp svg math select textarea nav")
_EMPTY = names_in("area base br col embed hr img input link meta param source track wbr")
_PARAGRAPHS = names_in(
    """address article aside blockquote body caption center dd details div dl dt figcaption figure
    footer h1 h2 h3 h4 h5 h6 header hr li main ol p pre section summary table td th tr ul"""
)
_NOT_THE_BOOK = re.compile(r"\b(titlepage|cover|toc|landmarks|noteref|pagebreak|backlink)\b")
_NOTE_MARK = re.compile(r"sd(foot|end)note(anc|sym)|Mso(Foot|End)noteReference")
"""The classes of a note's number in the pages that LibreOffice and Word save."""


def html_passages(chunks: Iterable[str]) -> Iterator[Passage]:
    draft = Draft()
    parser = _Parser(draft, aligned=True)
    for chunk in chunks:
        draft.extend(chunk)
        parser.feed(chunk)
        yield from draft.take()
    parser.close()
    yield from draft.close()


def epub_passages(archive: Archive) -> Iterator[Passage]:
    """The chapters in the order of reading, without cover, title page and table of contents."""
    chapters, draft, number = _chapters(archive), Draft(aligned=False), 1
    archive.check(chapters)
    if "META-INF/encryption.xml" in archive.parts:
        locked = {
            unquote(element.get("URI", "")) for element in archive.tree("META-INF/encryption.xml").iter()
        }
        if not locked.isdisjoint(chapters):
            raise MorphdexError("this book is encrypted, so its text cannot be read", Place(archive.name))
    for part in chapters:
        draft.paragraphs = 0
        draft.name_place(f"chapter {number}")
        parser = _Parser(draft, aligned=False)
        parser.feed(decode(b"".join(archive.chunks(part)), f"{archive.name} ({part})"))
        parser.close()
        draft.end_paragraph()
        number += bool(draft.paragraphs)
        yield from draft.take()
    yield from draft.close()


def _chapters(archive: Archive) -> list[str]:
    root = archive.tree("META-INF/container.xml").find(".//{*}rootfile")
    path = "" if root is None else root.get("full-path", "")
    package = archive.tree(path)
    items = {item.get("id"): item for item in package.findall(".//{*}item")}
    listed = [items[key] for ref in package.findall(".//{*}itemref") if (key := ref.get("idref")) in items]
    addresses = (unquote(item.get("href", "")) for item in listed if "nav" not in item.get("properties", ""))
    parts = (posixpath.normpath(posixpath.join(posixpath.dirname(path), address)) for address in addresses)
    return list(dict.fromkeys(parts))


class _Parser(HTMLParser):
    def __init__(self, draft: Draft, *, aligned: bool) -> None:
        super().__init__(convert_charrefs=False)
        self._draft, self._aligned = draft, aligned
        self._skipped, self._skipped_depth = "", 0
        """The tag of the element whose content is not read, and how many of that name are open."""
        self._preformatted = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self._skipped:
            self._skipped_depth += tag == self._skipped
        elif tag not in _EMPTY and (tag in _UNREAD or _is_unseen(tag, dict(attrs))):
            self._skipped, self._skipped_depth = tag, 1
        elif tag == "br":
            self._draft.end_line(self._offset())
        elif tag in _PARAGRAPHS:
            self._draft.end_paragraph(self._offset())
            self._preformatted += tag == "pre"

    def handle_endtag(self, tag: str) -> None:
        if self._skipped:
            self._skipped_depth -= tag == self._skipped
            self._skipped = self._skipped if self._skipped_depth else ""
        elif tag in _PARAGRAPHS:
            self._draft.end_paragraph(self._offset())
            self._preformatted -= tag == "pre" and self._preformatted > 0

    def handle_data(self, data: str) -> None:
        if self._skipped:
            return
        start = self._offset()
        if self._preformatted:
            self._draft.add(data, start, start + len(data))
        else:
            self._draft.add_flowing(data, start)

    def handle_entityref(self, name: str) -> None:
        if self._skipped:
            return
        start, written = self._offset(), f"&{name};"
        if self._aligned and not self._draft.source.startswith(written, start - self._draft.offset):
            written = written[:-1]
        self._draft.add(unescape(written), start, start + len(written))

    def handle_charref(self, name: str) -> None:
        self.handle_entityref(f"#{name[:12]}")

    def parse_marked_section(self, i: int, report: int = 1) -> int:
        """A browser takes `<![if …]>`, which Word writes, for a comment. Python's parser may fail on it."""
        return self.parse_bogus_comment(i, bool(report))

    def _offset(self) -> int:
        return self._draft.offset_of(*self.getpos()) if self._aligned else 0


def _is_unseen(tag: str, attributes: dict[str, str | None]) -> bool:
    """Whether an element is hidden, or a book's furniture. One that may lack its end tag is always read."""
    if not attributes or tag in ("p", "li", "td", "th", "tr", "dd", "dt", "html"):
        return False
    roles = f"{attributes.get('epub:type')} {attributes.get('role')}"
    is_hidden = "hidden" in attributes or "display:none" in (attributes.get("style") or "").replace(" ", "")
    return is_hidden or bool(_NOT_THE_BOOK.search(roles) or _NOTE_MARK.search(attributes.get("class") or ""))
