"""The text that a LaTeX file prints: without preamble, comments, formulas, labels and citations."""

import re
import unicodedata
from collections.abc import Iterator

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.outputs.documents import latex_macros as macros
from morphdex.outputs.documents.drafts import Draft
from morphdex.outputs.documents.passages import Passage, Settings

MACRO_LETTERS = 10_000
"""Characters that one of the document's own macros may print."""

MACRO_GROWTH = 1_000_000
"""Characters that those macros may add to a file, beyond its own length."""

_DEPTH = 32
_TOKEN = re.compile(
    r"""(?P<text>[^\\%$~&{}\n`'-]+)
    | \\(?P<word>[A-Za-z]+)\*?[ \t]*(?:\n[ \t]*(?!\n))?    # The spaces after a macro's name print nothing.
    | (?P<paragraph>\n(?:[ \t]*\n)+)
    | (?P<nothing>%.*(?:\n[ \t]*+(?!\n))? | [{}])
    | (?P<formula>\$\$[^$]*\$\$ | \$(?:[^$\\]|\\.)*+\$ | \\\((?s:.{0,2000}?)\\\) | \\\[(?s:.{0,5000}?)\\\])
    | \\(?P<sign>[\s\S])
    | (?P<other>---? | `` | '' | [\s\S])""",
    re.VERBOSE,
)
_PRINTED = {"~": " ", "&": "\t", "--": "–", "---": "—", "``": "“", "''": "”", "`": "‘"}
_BRACE = re.compile(r"\\.|%.*|[{}]")
_OPTION = re.compile(r"\[[^\]\n]*\]")
_BARE_ARGUMENT = re.compile(r"\\[A-Za-z]+ *|\\.|[^}]")
_SPACES = re.compile(r"[ \t]*(?:\n[ \t]*)?")
_BODY = re.compile(r"^[^%\n]*?\\begin\s*\{document\}", re.MULTILINE)
_DEFINED = re.compile(r"\{?\s*\\([A-Za-z]+)\s*\}?((?:\[[^\]\n]*\]|#\d)*)")


def latex_passages(name: str, source: str, settings: Settings) -> Iterator[Passage]:
    draft = Draft()
    draft.extend(source)
    scanner, body = _Scanner(name, source, settings), _BODY.search(source)
    if body:
        scanner.printed(0, body.end())  # For the macros that the preamble defines.
    scanner.read(draft, body.end() if body else 0, len(source))
    scanner.end_paragraph(draft, len(source))
    yield from draft.close()


class _Scanner:
    """Its methods take the offset at which to go on reading, and return the one that they have reached."""

    def __init__(self, name: str, source: str, settings: Settings) -> None:
        self._name, self._source, self._notify = name, source, settings.notify
        self._defined: dict[str, str] = {}
        self._room = len(source) + MACRO_GROWTH
        self._notes: list[tuple[int, int]] = []
        """The footnotes of the present paragraph, which are read after it."""
        self._note_count = self._depth = 0

    def read(self, draft: Draft, at: int, end: int) -> None:
        """Add what a stretch of the source prints."""
        self._depth += 1
        if self._depth > _DEPTH:
            raise self._refusal(
                f"at most {_DEPTH} accents, notes and definitions may be inside one another", at
            )
        while at < end and (token := _TOKEN.match(self._source, at, end)):
            start, at, kind = at, token.end(), token.lastgroup
            if kind in ("word", "sign"):
                at = self._macro(draft, token[kind], start, at, end)
            elif kind == "paragraph":
                self.end_paragraph(draft, start)
            elif kind == "formula" or token[0] in _PRINTED:
                draft.add(_PRINTED.get(token[0], " "), start, at)
            elif kind != "nothing":
                draft.add_flowing(token[0], start)
        self._depth -= 1

    def printed(self, start: int, end: int) -> str:
        """What a stretch prints, as one text."""
        draft, notes, self._notes = Draft(aligned=False), self._notes, []
        self.read(draft, start, end)
        self._notes = notes
        return "".join(passage.text for passage in draft.close())

    def end_paragraph(self, draft: Draft, at: int) -> None:
        if self._depth > 1:  # Inside a heading or a note.
            draft.end_line(at)
            return
        notes, self._notes = self._notes, []
        for start, end in notes:
            self._note_count += 1
            draft.begin_note(f"footnote {self._note_count}", start)
            self.read(draft, start, end)
        draft.end_paragraph(at)
        if notes:
            draft.name_place("")

    def _macro(self, draft: Draft, macro: str, start: int, at: int, end: int) -> int:
        if macro in self._defined:
            self._room -= len(self._defined[macro])
            if self._room < 0:
                limit = f"the file's own length and {MACRO_GROWTH:,} characters"
                raise self._refusal(f"the macros of this file expand past the limit, which is {limit}", start)
            draft.add(self._defined[macro], start, at)
        elif macro in macros.ACCENTS:
            first, last, at = self._argument(at, end)
            letters = self.printed(first, last).replace("ı", "i").replace("ȷ", "j")
            draft.add(_accented(letters, macro), start, at)
        elif macro in macros.DEFINITIONS:
            at = self._define(at, end)
        elif macro in macros.LINE_ENDS:
            draft.end_line(start)
            at = self._after_options(at + self._source.startswith("*", at), end)
        elif macro in ("begin", "end"):
            at = self._environment(draft, macro, start, at, end)
        elif macro in macros.PARAGRAPH_ENDS:
            self.end_paragraph(draft, start)
        else:
            at = self._with_arguments(draft, macro, start, at, end)
        return at

    def _with_arguments(self, draft: Draft, macro: str, start: int, at: int, end: int) -> int:
        if macro in macros.UNREAD_ARGUMENTS:
            draft.add(macros.SIGNS.get(macro, ""), start, at)
            return self._after_arguments(macros.UNREAD_ARGUMENTS[macro], at, end)
        if macro not in macros.WITH_TEXT:
            draft.add(macros.sign(macro), start, start + len(macro) + 1)
            # An option is told from an editor's bracket by the argument that follows it.
            after = self._after_options(at, end)
            return after if macro.isalpha() and self._source.startswith("{", after) else at
        first, last, at = self._argument(self._after_options(at, end), end)
        if macro in macros.NOTES:
            self._notes.append((first, last))
        elif macro in macros.INCLUDES:
            self._notify(
                f"{self._name}: passed over \\{macro}{{{self._source[first:last]}}}; name that file too"
            )
        elif macro in macros.HEADINGS:
            self.end_paragraph(draft, start)
            self.read(draft, first, last)
            self.end_paragraph(draft, at)
        else:
            self.read(draft, first, last)
            at = self._after_arguments(1, at, end)
        return at

    def _environment(self, draft: Draft, macro: str, start: int, at: int, end: int) -> int:
        first, last, at = self._argument(at, end)
        name = self._source[first:last]
        if not name.startswith("otherlanguage"):
            self.end_paragraph(draft, start)
        if macro == "end":
            return end if name == "document" else at
        if name.rstrip("*") in macros.UNREAD_ENVIRONMENTS:
            closing = self._source.find(f"\\end{{{name}}}", at, end)
            return end if closing < 0 else closing
        arguments = macros.ENVIRONMENT_ARGUMENTS.get(name.rstrip("*"), 0)
        return self._after_arguments(arguments, self._after_options(at, end), end)

    def _define(self, at: int, end: int) -> int:
        """A macro without parameters prints its definition. One with parameters prints its arguments."""
        if not (head := _DEFINED.match(self._source, at, end)):
            return at
        first, last, at = self._argument(head.end(), end)
        if not head[2]:
            self._defined[head[1]] = self.printed(first, last)
            if len(self._defined[head[1]]) > MACRO_LETTERS:
                raise self._refusal(
                    f"\\{head[1]} expands past the limit of {MACRO_LETTERS:,} characters", first
                )
        return at

    def _argument(self, at: int, end: int) -> tuple[int, int, int]:
        """Where an argument's content begins and ends, and where the source goes on."""
        at = spaces.end() if (spaces := _SPACES.match(self._source, at, end)) else at
        if not self._source.startswith("{", at, end):
            bare = _BARE_ARGUMENT.match(self._source, at, end)
            return (at, bare.end(), bare.end()) if bare else (at, at, at)
        depth = 0
        for brace in _BRACE.finditer(self._source, at, end):
            depth += (brace[0] == "{") - (brace[0] == "}")
            if not depth:
                return at + 1, brace.start(), brace.end()
        raise self._refusal("this { is never closed", at)

    def _after_options(self, at: int, end: int) -> int:
        while option := _OPTION.match(self._source, at, end):
            at = option.end()
        return at

    def _after_arguments(self, count: int, at: int, end: int) -> int:
        for _ in range(count):
            at = self._argument(self._after_options(at, end), end)[2]
        return at

    def _refusal(self, cause: str, at: int) -> MorphdexError:
        return MorphdexError(cause, Place(self._name, self._source.count("\n", 0, at) + 1))


def _accented(letters: str, macro: str) -> str:
    """An accent goes on the first letter, after its own: `\\={\\d{r}}` is ṝ. `\\~{}` is the sign itself."""
    if not letters:
        return macro if len(macro) == 1 and not macro.isalpha() else ""
    first = 1
    while first < len(letters) and unicodedata.combining(letters[first]):
        first += 1
    return unicodedata.normalize("NFC", letters[:first] + macros.ACCENTS[macro] + letters[first:])
