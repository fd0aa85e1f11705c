"""What all formats have in common. Rendering may run in a worker; one process writes, in order."""

from collections.abc import Callable, Iterable
from typing import Any, BinaryIO

from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.reading.tagging.blocks import RowBlock, WordEntry


class Writer:
    """This plain one writes pieces of UTF-8 between a `head` and a `tail`."""

    head = tail = ""
    needs_file = ""
    """The name of a format that cannot be shown in a terminal."""

    def __init__(self, index: InnerIndex) -> None:
        self.index = index

    def render(self, block: RowBlock) -> Any:
        """A block as a piece of the output."""
        raise NotImplementedError

    def write(self, pieces: Iterable[Any], file: BinaryIO) -> None:
        """Write all the pieces. Nothing is written before the first is there, as the input may be refused."""
        head = self.head.encode()
        for piece in pieces:
            file.write(head)
            file.write(piece)
            head = b""
        file.write(head + self.tail.encode())


def formatted(block: RowBlock, form: Callable[[WordEntry], Any]) -> list[Any]:
    """What a writer makes of each entry. An entry keeps that for later blocks."""
    for entry in block.entries:
        if entry.formatted is None:
            entry.formatted = form(entry)
    return [entry.formatted for entry in block.entries]


def encoded(lines: list[str]) -> bytes:
    """Lines as UTF-8."""
    return "".join(lines).encode(errors="replace")
