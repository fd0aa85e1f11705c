"""The passage that a reader of markup is collecting."""

from morphdex.outputs.documents.passages import HYPHENS, SOFT_BREAK, Alignment, Mark, Passage, line_ends

PASSAGE_LETTERS = 200_000
"""A passage ends with the first paragraph that takes it past this length."""

_WITHOUT_PARAGRAPHS = 1_000_000
"""Past this length a passage ends at any space, so that no document has to be held whole."""

SOURCE_LETTERS = 4_000_000
"""So much of a file makes a passage, however little of it is text."""


class Draft:
    """A reader gives it the file's characters with `extend`, and the text that it finds there with `add`.

    Offsets count the characters of the whole file. A reader of an archive gives neither source nor offsets.
    """

    def __init__(self, *, aligned: bool = True) -> None:
        self._aligned = aligned
        self.source = ""
        """The file from `offset` on, as far as it has been read."""
        self.offset, self._line, self._column = 0, 1, 1
        self._line_starts = [0]
        """The offset of each line of `source`. The first line may have begun before it."""
        self._pieces: list[str] = []
        self._starts: list[int] = []
        self._ends: list[int] = []
        self._length = 0
        self._marks: list[Mark] = []
        self._place = ("", "")
        self._finished: list[Passage] = []
        self.paragraphs = 0
        """How many paragraphs with text there have been."""
        self._new_paragraph = True

    def extend(self, source: str) -> None:
        """Take in the next characters of the file."""
        self._line_starts += (line_ends(source) + self.offset + len(self.source) + 1).tolist()
        self.source += source

    def offset_of(self, line: int, column: int) -> int:
        """The offset of a place as parsers give it, with lines from 1 and columns from 0."""
        return self._line_starts[line - self._line] + column

    def add(self, text: str, start: int = 0, end: int = 0) -> None:
        """Append text for which the file has the characters from `start` to `end`."""
        if not text:
            return
        if self._length > _WITHOUT_PARAGRAPHS and self._pieces[-1][-1].isspace():
            self._cut(start)
        if self._new_paragraph and not text.isspace():
            self._new_paragraph = False
            self.paragraphs += 1
            self._mark(self._place[0], f"paragraph {self.paragraphs}")
        self._pieces.append(text)
        self._starts.append(start)
        self._ends.append(end)
        self._length += len(text)

    def add_flowing(self, text: str, start: int) -> None:
        """Append text that the file has as it is, and whose line ends are only layout."""
        self.add(text.replace("\n", SOFT_BREAK), start, start + len(text))

    def end_line(self, at: int = 0) -> None:
        """End a line of verse, or any other that the author has ended."""
        self.trim()
        if self._pieces and not self._pieces[-1].endswith("\n"):
            self.add("\n", at, at)

    def end_paragraph(self, at: int = 0, *, spaced: bool = False) -> None:
        """End a paragraph, with an empty line if `spaced`, and the passage too if it is long enough."""
        self.end_line(at)
        is_broken = "".join(self._pieces[-3:]).rstrip().endswith(tuple(HYPHENS))
        if spaced and not self._new_paragraph:
            self.add("\n", at, at)
        self._new_paragraph = True
        if self._length > PASSAGE_LETTERS and not is_broken:
            self._cut(at)
        self.pass_over(at)

    def pass_over(self, at: int) -> None:
        """Say that the file has no more text up to an offset. A long stretch of that need not be held."""
        if at - self.offset > SOURCE_LETTERS:
            self._cut(at)

    def begin_note(self, name: str, at: int = 0) -> None:
        """Begin a footnote, which is named by its own number and counts as no paragraph."""
        self.end_line(at)
        self._new_paragraph = False
        self._mark(name, "")

    def trim(self, signs: str = f" \t{SOFT_BREAK}") -> None:
        """Take back the spaces, or other signs, at the end of the text."""
        while self._pieces and self._pieces[-1][-1] in signs:
            piece, start, end = self._pop()
            if kept := piece.rstrip(signs):
                self._pieces.append(kept)
                self._starts.append(start)
                self._ends.append(start + len(kept) if end - start == len(piece) else end)
                self._length += len(kept)
            self._move_marks_back()

    @property
    def position(self) -> tuple[int, int]:
        """How far the text has come, for `rewind`."""
        return self.offset, self._length

    def rewind(self, position: tuple[int, int]) -> None:
        """Take back the text that came after a position, unless it is in a finished passage."""
        offset, length = position
        while offset == self.offset and self._length > length:
            self._pop()
        self._move_marks_back()

    def name_place(self, given: str, counted: str | None = None) -> None:
        """Say where the text that follows stands. Without `counted`, the paragraph's number stays."""
        self._mark(given, self._place[1] if counted is None else counted)

    def take(self) -> list[Passage]:
        """The passages that have been finished since the last call."""
        finished, self._finished = self._finished, []
        return finished

    def close(self) -> list[Passage]:
        """The last passages."""
        self._cut(self.offset + len(self.source))
        return self.take()

    def _mark(self, given: str, counted: str) -> None:
        if (given, counted) != self._place:
            self._place = given, counted
            if self._marks and self._marks[-1].position == self._length:
                self._marks.pop()
            self._marks.append(Mark(self._length, given, counted))

    def _move_marks_back(self) -> None:
        """After text was taken back, no mark may lie past the end."""
        if self._marks and self._marks[-1].position > self._length:
            while self._marks and self._marks[-1].position >= self._length:
                self._marks.pop()
            self._marks.append(Mark(self._length, *self._place))

    def _pop(self) -> tuple[str, int, int]:
        piece = self._pieces.pop()
        self._length -= len(piece)
        return piece, self._starts.pop(), self._ends.pop()

    def _cut(self, at: int) -> None:
        """Finish a passage whose source ends at an offset."""
        text, source, alignment = "".join(self._pieces), self.source[: at - self.offset], None
        if self._aligned:
            bounds, starts, ends = Alignment.of(self._pieces, self._starts, self._ends)
            alignment = Alignment(bounds, starts - self.offset, ends - self.offset)
        else:
            source = text
        marks = tuple(self._marks)
        self._finished.append(Passage(text, source, self.offset, self._line, self._column, alignment, marks))
        lines = source.count("\n")
        self._column = len(source) - source.rfind("\n") if lines else self._column + len(source)
        self._line += lines
        self.offset += len(source)
        self.source = self.source[len(source) :]
        del self._line_starts[:lines]
        self._pieces, self._starts, self._ends, self._length = [], [], [], 0
        self._marks = [Mark(0, *self._place)]


def names_in(text: str) -> frozenset[str]:
    """Names of elements or macros, which are written with spaces between."""
    return frozenset(text.split())
