"""The text of Word and OpenDocument files: paragraphs and tables, then footnotes. Not deleted text."""

import re
from collections.abc import Iterable, Iterator

from morphdex.outputs.documents.archives import Archive
from morphdex.outputs.documents.drafts import Draft, names_in
from morphdex.outputs.documents.passages import Passage
from morphdex.outputs.documents.xml_files import XmlReader

_WORD_SIGNS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_WORD_UNREAD = names_in("del moveFrom Fallback tabs rt pPrChange rPrChange sdtPr")
_ODT_SIGNS = {"s": " ", "tab": "\t", "line-break": "\n"}
_ODT_UNREAD = names_in(
    """tracked-changes annotation title desc binary-data number ruby-text meta settings styles
    automatic-styles master-styles scripts forms table-of-content-source object"""
)


def docx_passages(archive: Archive, main: str) -> Iterator[Passage]:
    """`main` is the part with the body. Footnotes and endnotes are parts beside it."""
    notes = [part for part in ("word/footnotes.xml", "word/endnotes.xml") if part in archive.parts]
    archive.check([main, *notes])
    draft, numbers = Draft(aligned=False), dict[str, dict[str, int]]()
    for part in (main, *notes):
        yield from _WordReader(f"{archive.name} ({part})", draft, numbers).passages(archive.chunks(part))
    yield from draft.close()


def odt_passages(name: str, chunks: Iterable[str] | Iterable[bytes]) -> Iterator[Passage]:
    """The chunks are those of `content.xml`, or of a flat file."""
    reader = _OdtReader(name)
    yield from reader.passages(chunks)
    for note, pieces in reader.notes:
        reader.add_note(note, pieces)
    yield from reader.draft.close()


class _OfficeReader(XmlReader):
    """What both formats share: tables, and notes that are gathered apart from the text around them."""

    def __init__(self, name: str, draft: Draft) -> None:
        super().__init__(name, draft)
        self.parser.buffer_text = True
        self.note: list[str] | None = None
        self._tables = 0
        self._rows: list[list[int]] = []
        """For each open table, its number and that of its present row."""

    def add(self, text: str) -> None:
        if self.note is None:
            self.draft.add(text)
        else:
            self.note.append(text)

    def end_paragraph(self) -> None:
        if self.note is None:
            self.draft.end_paragraph()
        else:
            self.note.append("\n")

    def add_note(self, name: str, pieces: list[str]) -> None:
        self.draft.begin_note(name)
        self.draft.add("".join(pieces).strip())
        self.draft.end_paragraph()

    def begin_table(self) -> None:
        self._tables += 1
        self._rows.append([self._tables, 0])

    def begin_row(self) -> None:
        if self._rows:
            self._rows[-1][1] += 1
            self._name_row()

    def end_table(self) -> None:
        self._rows.pop()
        self._name_row()

    def _name_row(self) -> None:
        if self.note is None:
            self.draft.name_place("table {}, row {}".format(*self._rows[-1]) if self._rows else "")


class _WordReader(_OfficeReader):
    """`numbers` has, for footnotes and for endnotes, the number that each identifier shows in the text."""

    def __init__(self, name: str, draft: Draft, numbers: dict[str, dict[str, int]]) -> None:
        super().__init__(name, draft)
        self._numbers, self._note_name = numbers, ""
        self._path = ["", ""]
        self._runs_on = False
        """Whether the end of the present paragraph has been deleted."""

    def opened(self, namespace: str, tag: str, attributes: dict[str, str]) -> None:
        if tag in _WORD_UNREAD:
            self._runs_on |= tag == "del" and self._path[-2:] == ["pPr", "rPr"]
            self.skipped = 1
            return
        self._path.append(tag := tag if "wordprocessingml" in namespace else "")
        if tag in _WORD_SIGNS:
            self.add(_WORD_SIGNS[tag])
        elif tag == "txbxContent":
            self.end_paragraph()
        elif tag == "tbl":
            self.begin_table()
        elif tag == "tr":
            self.begin_row()
        elif tag in ("footnoteReference", "endnoteReference"):
            numbers = self._numbers.setdefault(tag.removesuffix("Reference"), {})
            numbers.setdefault(attributes.get(f"{namespace} id", ""), len(numbers) + 1)
        elif tag in ("footnote", "endnote"):
            # A note to which nothing refers is a separator, or was deleted with its place in the text.
            if number := self._numbers.get(tag, {}).get(attributes.get(f"{namespace} id", "")):
                self.note, self._note_name = [], f"{tag} {number}"
            else:
                self._path.pop()
                self.skipped = 1

    def closed(self, namespace: str, tag: str) -> None:
        tag = self._path.pop()
        if tag == "p":
            if not self._runs_on:
                self.end_paragraph()
            self._runs_on = False
        elif tag == "tbl":
            self.end_table()
        elif tag in ("footnote", "endnote") and self.note is not None:
            self.add_note(self._note_name, self.note)

    def found(self, text: str) -> None:
        if self._path[-1] == "t":
            self.add(text.replace("\n", " "))


class _OdtReader(_OfficeReader):
    def __init__(self, name: str) -> None:
        super().__init__(name, Draft(aligned=False))
        self.notes: list[tuple[str, list[str]]] = []
        self._paragraphs = 0
        self._kind = ""
        self._citation: list[str] | None = None

    def opened(self, namespace: str, tag: str, attributes: dict[str, str]) -> None:
        is_text = namespace.endswith(":text:1.0")
        if tag in _ODT_UNREAD and not (is_text and tag in ("title", "meta")):
            self.skipped = 1
        elif tag in _ODT_SIGNS:
            self.add(_ODT_SIGNS[tag])
        elif tag in ("p", "h"):
            self.end_paragraph()
            self._paragraphs += 1
        elif tag == "table":
            self.begin_table()
        elif tag == "table-row":
            self.begin_row()
        elif tag == "note":
            self._kind, self._citation = attributes.get(f"{namespace} note-class", "footnote"), []
        elif tag == "note-body":
            self.note = []
            self.notes.append((f"{self._kind} {''.join(self._citation or ()).strip()}", self.note))
            self._citation = None

    def closed(self, namespace: str, tag: str) -> None:
        if tag in ("p", "h"):
            self.end_paragraph()
            self._paragraphs -= 1
        elif tag == "table":
            self.end_table()
        elif tag == "note":
            self.note = self._citation = None

    def found(self, text: str) -> None:
        if self._citation is not None:
            self._citation.append(text)
        elif self._paragraphs:
            self.add(re.sub(r"[ \t\n]+", " ", text))
