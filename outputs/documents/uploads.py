"""A file that was sent to the explorer, as the paragraphs that its reader shows."""

import io
import re
from collections.abc import Iterator

import numpy as np

from morphdex.indexer.index import Index
from morphdex.indexer.query.inner import InnerIndex
from morphdex.outputs.documents.conventions import conventions_of, settings_for
from morphdex.outputs.documents.editions import Editor
from morphdex.outputs.documents.formats import open_document
from morphdex.outputs.documents.sources import sentences, text_of


def upload_passages(
    index: Index, data: bytes, name: str, markup: str = "auto", encoding: str | None = None
) -> Iterator[tuple[str, str]]:
    """The place and the text of each paragraph or line, without labels and with broken words joined."""
    inner = InnerIndex.of(index)
    conventions = conventions_of(inner)
    document = open_document(io.BytesIO(data), name, settings_for(inner, conventions, markup, encoding))
    if document.kind == "conllu":
        for sentence in sentences(text_of(document)):
            yield f"line {sentence.first}", " ".join(sentence.lines[at][1] for at in sentence.words)
        return
    for edited in map(Editor(conventions, inner.characters).edited, document.passages):
        if found := list(re.finditer(r"\S[^\n]*", edited.text)):
            starts = np.array([line.start() for line in found])
            numbers, names, _ = edited.places_of(starts, starts + 1)
            for number, line in zip(numbers.tolist(), found, strict=True):
                yield names[number], " ".join(line[0].split())
