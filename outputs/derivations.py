"""A derivation as lines of text."""

import unicodedata
from collections.abc import Callable, Iterator, Sequence

from morphdex.lexicon.model import Derivation


def derivation_lines(derivation: Derivation, write: Callable[[str], str] = str) -> Iterator[str]:
    """The morphemes at the start, then a line for each rule: its name, the word after it, its statement."""

    def joined(morphemes: Sequence[str]) -> str:
        return "-".join(write(letters) or "∅" for letters in morphemes)

    rows = [("", joined(derivation.start), " + ".join(segment.name for segment in derivation.segments))]
    for rule, morphemes, note in derivation.steps:
        rows.append((rule.name, joined(morphemes), rule.statement + (f" ({note})" if note else "")))
    widths = [max(display_width(row[column]) for row in rows) for column in (0, 1)]
    for *cells, statement in rows:
        padded = (
            cell + " " * (width - display_width(cell)) for cell, width in zip(cells, widths, strict=True)
        )
        yield "  ".join((*padded, statement)).rstrip()


def display_width(text: str) -> int:
    """The columns that a terminal gives to text: none to a sign above or below a letter."""
    return sum(unicodedata.category(letter) not in ("Mn", "Me", "Cf") for letter in text)
