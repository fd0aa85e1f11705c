"""Plain text, in passages that end where no word, verse or sentence is cut in two."""

from collections.abc import Iterable, Iterator

from morphdex.outputs.documents.passages import Passage, Settings

_LOOKING_BACK = 20_000
"""How far before the end of what has been read a passage may end."""


def plain_passages(blocks: Iterable[str], settings: Settings) -> Iterator[Passage]:
    """The blocks are whole lines."""
    rest, offset, line = "", 0, 1
    for block in blocks:
        text = rest + block
        end = _good_end(text, settings.continuing)
        text, rest = text[:end], text[end:]
        if text:
            yield Passage(text, text, offset, line)
            offset, line = offset + len(text), line + text.count("\n")
    if rest:
        yield Passage(rest, rest, offset, line)


def _good_end(text: str, continuing: tuple[str, ...]) -> int:
    """After the last empty line, or else after the last line that does not run on."""
    earliest = max(0, len(text) - _LOOKING_BACK)
    # A short text is what a pipe has given so far, and someone may be waiting for its answer.
    if earliest and (empty := text.rfind("\n\n", earliest)) > 0 and not text.endswith(continuing, 0, empty):
        return empty + 2
    end = len(text)
    while end > earliest:
        start = text.rfind("\n", 0, end - 1) + 1
        # A line that is only a label such as [2a] may stand in the middle of a word.
        line = text[start:end].rstrip()
        if not line.endswith(continuing) and not (earliest and len(line) < 12):
            return end
        end = start
    return len(text) if earliest else 0
