"""The text of a TEI document, as its editor means it to be read."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

from morphdex.outputs.documents.drafts import Draft, names_in
from morphdex.outputs.documents.passages import HYPHENS, SOFT_BREAK, Passage, Settings
from morphdex.outputs.documents.xml_files import XmlReader

_LANG, _ID = (f"http://www.w3.org/XML/1998/namespace {name}" for name in ("lang", "id"))
_UNREAD = names_in(
    """teiHeader facsimile standOff note noteGrp del surplus fw figDesc desc listApp listWit listBibl
    wit witDetail index formula interp interpGrp span spanGrp link linkGrp certainty metamark am
    binaryObject fs bibl"""
)
_PARAGRAPHS = names_in(
    """p ab lg head trailer item label cell speaker stage opener closer byline dateline titlePart u
    salute signed"""
)
_DIVISIONS = frozenset(["div", *(f"div{depth}" for depth in range(8))])
_MILESTONES = {"pb": "page", "cb": "column", "lb": "line", "milestone": "section"}
_ALTERNATIVES = ("choice", "app", "subst")
_PREFERENCE = {"lem": 2, "corr": 3, "reg": 2, "expan": 2, "add": 2, "sic": 0, "orig": 0, "abbr": 0}
"""Which child of a `choice`, `app` or `subst` is read. Any other counts 1, and the first of equals wins."""

_MOST_DOTS = 20
_WHOLE = re.compile(r"\s*<(\?xml|!DOCTYPE|(\w+:)?(TEI|teiCorpus))", re.IGNORECASE)
_WRAPPER = "text"


@dataclass(slots=True)
class _Open:
    """An element that has begun. `place` names the divisions and verses that it is in, or that it is."""

    tag: str
    is_ours: bool
    place: str = ""
    among: "_Open | None" = None
    """The `choice`, `app` or `subst` whose alternatives are this element's children."""
    begun: tuple[int, int] = (0, 0)
    preference: int = -1


def tei_passages(name: str, chunks: Iterator[str], settings: Settings) -> Iterator[Passage]:
    """The passages of a whole document, or of a piece of one that has no root."""
    head = next(chunks, "")
    reader = _Reader(name, settings, head)
    yield from reader.passages(reader.fed(chain([head], chunks)))
    yield from reader.draft.close()
    if reader.foreign:
        tags = ", ".join(tag for tag, _ in reader.foreign.most_common(5))
        settings.notify(f"{name}: passed over {reader.foreign.total():,} passages with xml:lang {tags}")


def is_whole(text: str) -> bool:
    """Whether a text begins as a document does, and so is more than a piece of one."""
    return bool(_WHOLE.match(re.sub(r"(?s)<!--.*?-->|<\?(?!xml).*?\?>", "", text[:20_000])))


class _Reader(XmlReader):
    def __init__(self, name: str, settings: Settings, head: str) -> None:
        super().__init__(name, Draft())
        self._wrapper = "" if is_whole(head) else f"<{_WRAPPER}>"
        self._codes = settings.codes
        named = {_code(tag) for tag in re.findall(r"""lang\s*=\s*["']([\w-]+)""", head)}
        self._names_ours = not named.isdisjoint(self._codes)
        self._root_code = ""
        self._open = [_Open("", True)]
        self._milestones: dict[str, str] = {}
        self._edition: dict[str, str] = {}
        self._joining = False
        """Whether a break inside a word has just been passed, after which spaces are only layout."""
        self._word_ended = (-1, -1)
        self.foreign = Counter[str]()

    def fed(self, chunks: Iterable[str]) -> Iterator[str]:
        """The chunks for the parser. The draft gets each before the parser does."""
        yield self._wrapper
        for chunk in chunks:
            self.draft.extend(chunk)
            yield chunk
            if self.skipped:
                self.draft.pass_over(self._offset())
        yield self._wrapper.replace("<", "</")

    def opened(self, namespace: str, tag: str, attributes: dict[str, str]) -> None:
        parent = self._open[-1]
        is_apparatus = tag == "app" and "from" in attributes  # It points at text that stands elsewhere.
        if tag in _UNREAD or is_apparatus or not self._is_chosen(tag, parent):
            self.skipped = 1
            return
        if tag == "include" and namespace.endswith("XInclude"):
            raise self.refusal(
                f"this includes '{attributes.get('href')}', which is not opened; name that file"
            )
        element = _Open(tag, self._is_ours(tag, attributes, parent), parent.place)
        self._open.append(element)
        if tag in _PARAGRAPHS or tag in _DIVISIONS:
            self._begin_part(element, attributes)
        elif tag == "l":
            self.draft.end_line(self._offset())
            self._number(element, "line" if "verse" in parent.place else "verse", attributes.get("n"))
        elif tag in _MILESTONES:
            self._pass_milestone(tag, attributes)
        elif tag in _ALTERNATIVES:
            element.among, element.begun = element, self.draft.position
        elif tag == "rdgGrp":
            element.among = parent.among
        elif tag == "gap":
            self._insert(_lost_letters(attributes) if element.is_ours else "")
            self._open.pop()
            self.skipped = 1
        elif tag == "space" and attributes.get("type") != "binding-hole":
            self._insert(" ")
        elif tag == "w" and self.draft.position == self._word_ended and attributes.get("part", "I") in "IN":
            self._insert("\u200b")  # Two words, though no space stands between them.

    def closed(self, namespace: str, tag: str) -> None:
        element = self._open.pop()
        if tag in _PARAGRAPHS or tag in _DIVISIONS:
            self._end_paragraph()
        elif tag == "l":
            self.draft.end_line(self._offset())
        elif tag == "w":
            self._word_ended = self.draft.position
        elif tag == "s" or element.is_ours != self._open[-1].is_ours:
            self._insert(" ")
        if element.place != self._open[-1].place:
            self._name_place()

    def found(self, text: str) -> None:
        element = self._open[-1]
        if not element.is_ours or element.among:
            return
        draft, start = self.draft, self._offset()
        if draft.source[start - draft.offset] == "&" and (end := self._entity_end(start, text)):
            draft.add(text.replace("\n", SOFT_BREAK), start, end)
            self._joining = False
            return
        if self._joining:
            start += len(text) - len(text := text.lstrip())
            self._joining = not text
        draft.add_flowing(text, start)

    def _entity_end(self, start: int, text: str) -> int:
        """Where the entity at an offset ends, or 0 if the ampersand is only that, as in a CDATA section."""
        source, at = self.draft.source, start - self.draft.offset
        end = source.find(";", at, at + 200)
        return 0 if end < 0 or (len(text) > 1 and source.startswith(text, at)) else start + end - at + 1

    def _offset(self) -> int:
        line, column = self.parser.CurrentLineNumber, self.parser.CurrentColumnNumber
        return self.draft.offset_of(line, column if line > 1 else max(0, column - len(self._wrapper)))

    def _insert(self, text: str) -> None:
        """Add text that an empty element stands for."""
        start = self._offset()
        self.draft.add(text, start, start)

    def _is_chosen(self, tag: str, parent: _Open) -> bool:
        """Whether an element is the best of its alternatives so far. If so, the one before is taken back."""
        if not (among := parent.among) or tag == "rdgGrp":
            return True
        if (preference := _PREFERENCE.get(tag, 1)) <= among.preference:
            return False
        among.preference = preference
        self.draft.rewind(among.begun)
        return True

    def _is_ours(self, tag: str, attributes: dict[str, str], parent: _Open) -> bool:
        """Whether an element's own text is in the language of the index."""
        if not attributes or not (given := attributes.get(_LANG) or attributes.get("lang")):
            return parent.is_ours
        code = _code(given)
        is_root = tag in ("TEI", "TEI.2", "teiCorpus")
        # A root often gives the language of the header. And a user's grammar may not know its own tag.
        if not self._names_ours and (is_root or (not self._codes and tag in ("text", "body"))):
            self._root_code = code
            return True
        if code in self._codes or code == "und" or (code == self._root_code and not self._codes):
            return True
        if parent.is_ours:
            self.foreign[given] += 1
            self._insert(" ")
        return False

    def _begin_part(self, element: _Open, attributes: dict[str, str]) -> None:
        self._end_paragraph()
        number = attributes.get("n")
        if element.tag in _DIVISIONS:
            self._number(element, attributes.get("subtype") or attributes.get("type") or "section", number)
        elif element.tag in ("lg", "p", "ab"):
            self._number(
                element, "verse" if element.tag == "lg" else "paragraph", number or attributes.get(_ID)
            )

    def _end_paragraph(self) -> None:
        """An empty line follows, so that the number at a verse's end does not reach back past its start."""
        self.draft.end_paragraph(self._offset(), spaced=True)

    def _number(self, element: _Open, unit: str, number: str | None) -> None:
        if number:
            element.place = f"{element.place}, {unit} {number}".removeprefix(", ")
            self._name_place()

    def _pass_milestone(self, tag: str, attributes: dict[str, str]) -> None:
        if attributes.get("break") == "no":
            self.draft.trim()
            self.draft.trim(HYPHENS)
            self._joining = True
        elif tag == "lb" or attributes.get("break") == "yes":
            self._insert(SOFT_BREAK)
        # A file may mark the pages of several witnesses. The first that it numbers is followed.
        edition = attributes.get("ed") or attributes.get("edRef", "")
        unit = attributes.get("unit") or ("folio" if attributes.get("type") == "folio" else _MILESTONES[tag])
        if (number := attributes.get("n")) and self._edition.setdefault(unit, edition) == edition:
            if tag == "pb":
                self._milestones.pop("column", None)
                self._milestones.pop("line", None)
            self._milestones[unit] = f"{unit} {number}"
            self._name_place()

    def _name_place(self) -> None:
        self.draft.name_place(", ".join(filter(None, [self._open[-1].place, *self._milestones.values()])))


def _code(tag: str) -> str:
    """`sa` for `sa-Latn`."""
    return tag.partition("-")[0].lower()


def _lost_letters(attributes: dict[str, str]) -> str:
    """A gap as an edition in plain text would print it: a dot for each letter, if their number is known."""
    quantity = attributes.get("quantity") or attributes.get("extent", "")
    is_counted = attributes.get("unit", "").startswith(("char", "letter")) and quantity.isdecimal()
    if is_counted and len(quantity) < 3 and 0 < int(quantity) <= _MOST_DOTS:
        return f"[{'·' * int(quantity)}]"
    return "[…]"
