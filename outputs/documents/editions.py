"""Take out of a passage what an editor has put in: labels, references, variants, line-end hyphens.

    a1 rāmo gac-                 becomes      "   rāmo gacchati //       //"
    a2 chati // R_1.1 //

A label gives way to as many spaces. Other things are cut out, and an `Alignment` leads back to the passage.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from morphdex.outputs.documents.conventions import Conventions
from morphdex.outputs.documents.passages import HYPHENS, Alignment, Passage, Positions, overwritten
from morphdex.outputs.documents.places import Label, Places

_REFERENCE = re.compile(r"_\d+(?:[.,:]\d+|[-*@]\d+)*(?:[a-z]{1,2}\b)?")
"""The numbers of a reference such as Rām_1,1.1. Its name is found from there, which is much faster."""

_NAME = re.compile(r"(?<![\w\u0300-\u036f])[^\W\d_][\w\u0300-\u036f]{0,15}\Z")
_BROKEN = {
    hyphen: re.compile(
        rf"{hyphen}(?=[ \t]*[\n\v])(?<=[^\s\d{hyphen}.,;:!?|/].)(?:[ \t]*[\n\v]){{1,3}}[ \t\f]*{hyphen}?"
        r"(?=[(\[{⟨‹<·_']{0,2}[^\W\d])"
    )
    for hyphen in map(re.escape, HYPHENS)
}

Span = tuple[int, int]


class Variant(NamedTuple):
    """An edition's other reading for `text[start:end]`."""

    start: int
    end: int
    other: str


class Edited(NamedTuple):
    """A passage's text without the editor's additions. `cuts` says where it was taken from that text."""

    passage: Passage
    text: str
    cuts: Alignment | None
    variants: list[Variant]
    places: Places

    def in_passage(self, starts: Positions, ends: Positions) -> tuple[Positions, Positions]:
        """Where stretches of `text` stand in the text of the passage."""
        return self.cuts.spans(starts, ends) if self.cuts else (starts, ends)

    def in_source(self, starts: Positions, ends: Positions) -> tuple[Positions, Positions]:
        """Where stretches of `text` stand in the source of the passage."""
        return self.passage.in_source(*self.in_passage(starts, ends))

    def places_of(self, starts: Positions, ends: Positions) -> tuple[Positions, list[str], Positions]:
        """For stretches of `text`: the number of each one's place, the places' names, and each one's line."""
        starts, ends = self.in_passage(starts, ends)
        lines = np.array([self.passage.lines(edge) for edge in self.passage.in_source(starts, ends)])
        return *self.places.named(starts, ends, lines), lines[0]


class Editor:
    """Reads the passages of one document in order. `signs` are the characters of the language's forms."""

    def __init__(self, conventions: Conventions, signs: str) -> None:
        self._conventions, self._signs = conventions, signs
        self._label = ""
        """The last label so far, which holds until the next."""

    def edited(self, passage: Passage) -> Edited:
        """The next passage."""
        labels = sorted(self._labels(passage.text))
        text = overwritten(passage.text, [(label.start, label.end) for label in labels], " ")
        verses = [
            Label(*found.span(), f"verse {found[1].replace('|', '.')}", closes=True)
            for pattern in self._conventions.verses
            for found in pattern.finditer(text)
        ]
        places = Places(passage, sorted(labels + verses), self._label)
        self._label = places.last_label
        cuts, variants = self._cuts(text)
        if not cuts:
            return Edited(passage, text, None, [], places)
        kept = list(_between(sorted(cuts), len(text)))
        pieces = [text[start:end] for start, end in kept]
        alignment = Alignment.of(pieces, [start for start, _ in kept], [end for _, end in kept])
        return Edited(passage, "".join(pieces), alignment, _moved(variants, alignment), places)

    def _labels(self, text: str) -> Iterator[Label]:
        for pattern, template, _ in self._conventions.marks:
            # This is `found.expand(template)`, which would read the template again for each mark.
            name = re.sub(r"\\(\d)", r"{0[\1]}", template.replace("{", "{{").replace("}", "}}")).format
            for found in pattern.finditer(text):
                yield Label(*found.span(), name(("", *found.groups(""))))
        lines = f"\n{text}\n"
        for pattern in self._conventions.labels:
            for found in pattern.finditer(lines):
                yield Label(found.start(), found.end() - 1, f"line {found[1]}")
        for pattern in self._conventions.references:
            for found in pattern.finditer(text):
                yield Label(*found.span(1), found[1], closes=True)
        for found in _REFERENCE.finditer(text) if "_" in text else ():
            start, end = found.span()
            sigil = _NAME.search(text, max(0, start - 16), start)
            # A word with a lost end and the number of a footnote is no reference.
            if sigil and not (sigil[0].islower() and found[0][1:].isdecimal()):
                line = text[max(0, sigil.start() - 4) : sigil.start()].rpartition("\n")[2]
                is_first = len(line) < 4 and not line.strip(" \t([<")
                yield Label(sigil.start(), end, text[sigil.start() : end], closes=not is_first)

    def _cuts(self, text: str) -> tuple[list[Span], list[Variant]]:
        cuts = [found.span() for pattern in self._conventions.ignored for found in pattern.finditer(text)]
        variants = []
        for pattern in self._conventions.variants:
            for found in pattern.finditer(text):
                cuts += [(found.start(), found.start(1)), (found.end(1), found.end())]
                variants.append(Variant(*found.span(1), found[2]))
        for hyphen in HYPHENS:
            for found in _BROKEN[re.escape(hyphen)].finditer(text) if hyphen in text else ():
                cuts.append(found.span())
                if hyphen in self._signs:  # The word may have a hyphen of its own just there.
                    variants.append(
                        Variant(found.start() - 1, found.start(), text[found.start() - 1] + hyphen)
                    )
        return cuts, variants


def _between(cuts: list[Span], length: int) -> Iterator[Span]:
    """What is left by cuts, which are in order but may overlap."""
    at = 0
    for start, end in [*cuts, (length, length)]:
        if start > at:
            yield at, start
        at = max(at, end)


def _moved(variants: list[Variant], alignment: Alignment) -> list[Variant]:
    """Variants with their places in the text that the cuts have left."""
    if not variants or not len(alignment.starts):
        return []
    places = np.array([variant[:2] for variant in variants])
    piece = np.maximum(np.searchsorted(alignment.starts, places, "right") - 1, 0)
    within = np.clip(places - alignment.starts[piece], 0, np.diff(alignment.bounds)[piece])
    moved = (alignment.bounds[piece] + within).tolist()
    return sorted(
        Variant(start, end, variant.other) for (start, end), variant in zip(moved, variants, strict=True)
    )
