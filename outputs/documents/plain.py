"""Plain text, in passages that end where no word, verse or sentence is cut in two."""

import re
from collections.abc import Iterable, Iterator

from morphdex.lexicon.errors import Place
from morphdex.lexicon.files.text import check_lines
from morphdex.outputs.documents.passages import Passage, Settings

_LOOKING_BACK = 20_000
"""How far before the end of what has been read a passage may end."""

_VERSE_END = re.compile(r".*\d[ |/।॥]{1,4}\n", re.DOTALL)
_LABEL_LETTERS = 12


def plain_passages(name: str, pieces: Iterable[str], settings: Settings) -> Iterator[Passage]:
    """The pieces may end anywhere."""
    text, offset, line = "", 0, 1
    for piece in pieces:
        text += piece
        check_lines(text, Place(name, line))
        if end := _good_end(text, settings.continuing):
            whole, text = text[:end], text[end:]
            yield Passage(whole, whole, offset, line)
            offset, line = offset + end, line + whole.count("\n")
    if text:
        yield Passage(text, text, offset, line)


def _good_end(text: str, continuing: tuple[str, ...]) -> int:
    """After the last empty line or verse, or else after the last line that does not run on; or 0."""
    last, earliest = text.rfind("\n") + 1, max(0, len(text) - _LOOKING_BACK)
    if not earliest:
        # Whole lines may be all that a pipe has for now, with someone waiting for their answer.
        return last if last == len(text) and not _runs_on(text, last, continuing) else 0
    if (end := text.rfind("\n\n", earliest) + 2) > 1 and not _runs_on(text, end, continuing):
        return end
    if verse := _VERSE_END.match(text, len(text) - 2_000):
        return verse.end()
    end = last
    while end > earliest and _runs_on(text, end, continuing):
        end = text.rfind("\n", 0, end - 1) + 1
    return end or last


def _runs_on(text: str, end: int, continuing: tuple[str, ...]) -> bool:
    """Empty lines, and a label such as [2a] on a line of its own, may stand in the middle of a word."""
    before, _, line = text[max(0, end - 60) : end].rstrip().rpartition("\n")
    is_label = len(line) < _LABEL_LETTERS and any(map(str.isdigit, line))
    return line.endswith(continuing) or (is_label and before.rstrip().endswith(continuing))
