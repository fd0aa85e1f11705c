"""A file of sandhi rules as elements that know their lines, with macros expanded."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.sax import ContentHandler, SAXParseException
from xml.sax.xmlreader import AttributesImpl, Locator

from defusedxml import DefusedXmlException
from defusedxml.sax import parseString

from morphdex.lexicon.errors import MorphdexError, Place, unknown
from morphdex.lexicon.languages.san.sandhi.sivasutras import pratyahara
from morphdex.lexicon.limits import MACRO_DEPTH, RULE_LETTERS

FORMAT = 1
_REQUIRED = {
    "rule": ("source", "target"),
    "macro": ("name", "value"),
    "mapping": ("name",),
    "map": ("from", "to"),
    "function": ("name",),
}
_OPTIONAL = {"rule": ("lcontext", "rcontext", "optional", "says")}
_CHILDREN = {"mapping": "map", "function": "rule"}
_MACRO = re.compile(r"@\((\w+)\)")


@dataclass
class Element:
    tag: str
    attributes: dict[str, str]
    place: Place
    children: list["Element"] = field(default_factory=list)

    def __getitem__(self, name: str) -> str:
        return self.attributes.get(name, "")


class _Handler(ContentHandler):
    def __init__(self, file: str) -> None:
        super().__init__()
        self.open = [Element("", {}, Place(file))]

    def setDocumentLocator(self, locator: Locator) -> None:
        self._where = locator

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        line, column = self._where.getLineNumber() or 0, self._where.getColumnNumber() or 0
        element = Element(name, dict(attrs.items()), Place(self.open[0].place.file, line, column + 1))
        self.open[-1].children.append(element)
        self.open.append(element)

    def endElement(self, name: str) -> None:
        self.open.pop()


def read_document(text: str, file: str) -> list[Element]:
    """The elements under the root, which may have any name. Entities and external files are refused."""
    handler = _Handler(file)
    try:
        # The text is decoded already, so the encoding that it declares no longer holds.
        parseString(
            re.sub(r"\A\s*<\?xml[^>\n]*\?>", "", text).encode(errors="replace"), handler, forbid_dtd=True
        )
    except SAXParseException as error:
        place = Place(file, error.getLineNumber() or 0, (error.getColumnNumber() or 0) + 1)
        raise MorphdexError(f"this is not well-formed XML: {error.getMessage()}", place) from None
    except DefusedXmlException:
        raise MorphdexError(
            "a rule file may have no DOCTYPE or entities; use <macro>", Place(file, 1)
        ) from None
    (root,) = handler.open[0].children
    if root["format"] not in ("", *map(str, range(1, FORMAT + 1))):
        raise MorphdexError(
            f"these rules have format {root['format']}, which needs a newer Morphdex", root.place
        )
    elements = [root] if root.tag in _REQUIRED else root.children
    for element in elements:
        _check(element, [tag for tag in _REQUIRED if tag != "map"])
    macros = _Macros(
        {element["name"]: element for element in _named_once(elements) if element.tag == "macro"}
    )
    for element in (part for parent in elements for part in (parent, *parent.children)):
        for name in element.attributes.keys() - {"name", "ref", "says"}:
            element.attributes[name] = macros.expanded(element[name], element.place, ())
    return elements


def _check(element: Element, tags: list[str]) -> None:
    if element.tag not in tags:
        raise unknown("element", element.tag, tags, element.place)
    known = (*_REQUIRED[element.tag], *_OPTIONAL.get(element.tag, ()), "ref")
    for name in element.attributes.keys() - set(known):
        raise unknown("attribute", name, known, element.place)
    for name in set(_REQUIRED[element.tag]) - element.attributes.keys():
        raise MorphdexError(f"<{element.tag}> needs the attribute '{name}'", element.place)
    for child in element.children:
        _check(child, [_CHILDREN[element.tag]] if element.tag in _CHILDREN else [])


def _named_once(elements: list[Element]) -> Iterator[Element]:
    first: dict[tuple[str, str], Element] = {}
    for element in elements:
        if (
            element["name"]
            and (earlier := first.setdefault((element.tag, element["name"]), element)) is not element
        ):
            raise MorphdexError(
                f"the {element.tag} '{element['name']}' already stands at {earlier.place}", element.place
            )
        yield element


class _Macros:
    def __init__(self, macros: dict[str, Element]) -> None:
        self._values = {name: element["value"] for name, element in macros.items()}
        self._known: dict[str, str] = {}

    def expanded(self, text: str, place: Place, within: tuple[str, ...]) -> str:
        def value(found: re.Match[str]) -> str:
            if (name := found[1]) in within:
                raise MorphdexError(
                    f"the macro '{name}' is defined by itself: {' > '.join((*within, name))}", place
                )
            if len(within) >= MACRO_DEPTH:
                raise MorphdexError(f"macros may be nested at most {MACRO_DEPTH} deep", place)
            if name not in self._values:
                if sounds := pratyahara(name):
                    return sounds
                raise unknown("macro or pratyāhāra", name, self._values, place)
            return self.expanded(self._values[name], place, (*within, name))

        if text not in self._known:
            if len(text) > RULE_LETTERS or len(new := _MACRO.sub(value, text)) > RULE_LETTERS:
                raise MorphdexError(
                    f"a rule may have at most {RULE_LETTERS:,} characters, its macros expanded", place
                )
            self._known[text] = new
        return self._known[text]
