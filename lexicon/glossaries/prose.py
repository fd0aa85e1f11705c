"""From an article to one short line of plain text."""

import re
import unicodedata
from html.parser import HTMLParser

_HIDDEN = ("script", "style", "head", "title", "k", "rref")
"""The last two are XDXF's, for the headword and for the name of a sound or picture."""

_BLOCKS = {"br", "p", "div", "ol", "ul", "li", "dl", "dd", "dt", "table", "tr", "hr", "def", "blockquote"}
_BLOCKS |= {f"h{level}" for level in range(1, 7)}
_CONTROL = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029]")


class _Text(HTMLParser):
    """Gathers the text that a browser would show, with a line break for each block."""

    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._hidden = 0

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._hidden += tag in _HIDDEN
        self.pieces.append("\n" if tag in _BLOCKS else " " * (tag in ("td", "th")))

    def handle_endtag(self, tag: str) -> None:
        self._hidden = max(0, self._hidden - (tag in _HIDDEN))
        self.pieces.append("\n" * (tag in _BLOCKS))

    def handle_data(self, data: str) -> None:
        if not self._hidden:
            self.pieces.append(data.replace("\n", " "))


def html_text(html: str, headword: str = "") -> str:
    """`<b>dog</b> <i>n.</i> hound` is `n. hound`, if *dog* is the headword."""
    parser = _Text()
    # The parser raises on a section such as <![x]>, which a browser passes over.
    parser.feed(html.replace("<![CDATA[", "").replace("]]>", "").replace("<![", "<!-["))
    parser.close()
    filled = [at for at, piece in enumerate(parser.pieces) if piece.strip()]
    repeated = len(filled) > 1 and parser.pieces[filled[0]].strip() == headword
    return "".join(parser.pieces[filled[0] + 1 :] if repeated else parser.pieces)


def one_line(text: str) -> str:
    """Lines are senses, so a semicolon stands between those that have no mark of their own."""
    lines = (" ".join(_CONTROL.sub(" ", line).split()) for line in text.split("\n"))
    text = re.sub(r"(?<![.,;:])\n", "; ", "\n".join(filter(None, lines))).replace("\n", " ")
    return unicodedata.normalize("NFC", text)


def shortened(text: str, letters: int) -> str:
    """At most so many characters, cut after a sense if one ends late enough, or else after a word."""
    if len(text) <= letters:
        return text
    start = text[: letters - 2]
    ends = (start.rfind(mark) for mark in ("; ", ", ", " "))
    end = next((end for end in ends if end > letters // 2), len(start))
    return start[:end].rstrip(",;: ") + " …"
