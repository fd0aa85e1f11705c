"""XML, streamed through expat. Nothing outside the file is opened, and entities are bounded."""

import re
from collections.abc import Iterable, Iterator
from html.entities import html5
from xml.parsers import expat

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.outputs.documents.drafts import Draft
from morphdex.outputs.documents.passages import Passage

ENTITY_LETTERS = 10_000
"""Characters that one entity may stand for."""

ENTITY_GROWTH = 1_000_000
"""Characters that entities may add to a file, beyond its own length."""

DEPTH = 1_000
"""Elements that are inside one another."""

_REFERENCE = re.compile(r"&([^\s#&;<]+);")


class XmlReader:
    """A subclass says what `opened`, `closed` and `found` do to its draft.

    A name is given as its namespace and its local part. `skipped` counts the open elements from the one whose
    content is not read: a subclass sets it to 1 in `opened`, and hears no more until that element has ended.
    """

    def __init__(self, name: str, draft: Draft) -> None:
        self.name, self.draft, self.skipped = name, draft, 0
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self._depth = 0
        self._entities: dict[str, str] = {}
        self._sizes: dict[str, int] = {}
        self._chunk: str | bytes = ""
        self._room = ENTITY_GROWTH

    def opened(self, namespace: str, tag: str, attributes: dict[str, str]) -> None:
        raise NotImplementedError

    def closed(self, namespace: str, tag: str) -> None:
        raise NotImplementedError

    def found(self, text: str) -> None:
        raise NotImplementedError

    def passages(self, chunks: Iterable[str] | Iterable[bytes]) -> Iterator[Passage]:
        """Parse the file, and give the passages that this finishes. The draft stays open."""
        parser = self.parser
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler, parser.EndDoctypeDeclHandler = self._declare, self._measure_entities
        parser.ExternalEntityRefHandler, parser.SkippedEntityHandler = self._external, self._undeclared
        try:
            for chunk in chunks:
                self._chunk = chunk
                self._room += len(chunk)
                self._count_growth()
                parser.Parse(chunk, False)
                yield from self.draft.take()
            parser.Parse(b"", True)
        except expat.ExpatError as error:
            cause = f"this is not well-formed XML: {expat.ErrorString(error.code)}"
            raise MorphdexError(cause, Place(self.name, error.lineno, error.offset + 1)) from None
        except (LookupError, ValueError) as error:  # An archive's part in an encoding that expat lacks.
            raise self.refusal(f"this XML cannot be read: {error}") from None

    def refusal(self, cause: str) -> MorphdexError:
        """An error at the parser's place."""
        return MorphdexError(cause, Place(self.name, self.parser.CurrentLineNumber))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > DEPTH:
            raise self.refusal(f"at most {DEPTH:,} elements may be inside one another")
        if self.skipped:
            self.skipped += 1
        else:
            namespace, _, tag = name.rpartition(" ")
            self.opened(namespace, tag, attributes)

    def _end(self, name: str) -> None:
        self._depth -= 1
        if self.skipped:
            self.skipped -= 1
        else:
            namespace, _, tag = name.rpartition(" ")
            self.closed(namespace, tag)

    def _text(self, text: str) -> None:
        if not self.skipped:
            self.found(text)

    def _declare(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if value is not None and not is_parameter:
            self._entities.setdefault(name, value)

    def _measure_entities(self) -> None:
        for name in self._entities:
            self._size(name, 0)
        self._count_growth()

    def _size(self, name: str, depth: int) -> int:
        """The length of an entity with those inside it replaced, worked out without replacing them."""
        if name not in self._sizes:
            value = self._entities.get(name, "?")
            if depth > 32:
                raise self.refusal(f"the entity '{name}' contains itself, or others more than 32 deep")
            inner = sum(self._size(other, depth + 1) for other in _REFERENCE.findall(value))
            self._sizes[name] = len(value) + inner
            if self._sizes[name] > ENTITY_LETTERS:
                raise self.refusal(
                    f"the entity '{name}' expands past the limit of {ENTITY_LETTERS:,} characters"
                )
        return self._sizes[name]

    def _count_growth(self) -> None:
        """Refuse the present chunk, before it is parsed, if its entities would add too much."""
        if not self._sizes:
            return
        text = self._chunk if isinstance(self._chunk, str) else self._chunk.decode(errors="replace")
        self._room -= sum(self._sizes.get(name, 0) for name in _REFERENCE.findall(text))
        if self._room < 0:
            limit = f"the file's own length and {ENTITY_GROWTH:,} characters"
            raise self.refusal(f"the entities of this file expand past the limit, which is {limit}")

    def _external(
        self, context: str | None, base: str | None, address: str | None, public: str | None
    ) -> int:
        raise self.refusal(f"an entity refers to '{address}', which is not opened; put its text in this file")

    def _undeclared(self, name: str, is_parameter: bool) -> None:
        """An older file leaves `&ntilde;` and the like to a DTD, which is not opened. HTML has them too."""
        if is_parameter or self.skipped:
            return
        if f"{name};" not in html5:
            raise self.refusal(f"the entity '{name}' is not declared in this file; write its letters instead")
        self.found(html5[f"{name};"])
