"""One page that carries an index and reads it in the browser.

Start at `write`. `about.py`, `places.py` and `spelling.py` put what Python knows of the language into data,
so that the scripts know no language. Of those, `dictionary.js` answers questions and `page.js` shows them.
"""

import zlib
from base64 import b64encode
from collections.abc import Iterator
from hashlib import sha256
from html import escape
from pathlib import Path
from string import Template

from morphdex.indexer.format.tables import compressed, record_table
from morphdex.outputs.display import CONTROLS, STYLE
from morphdex.outputs.display.terms import Terms
from morphdex.outputs.exports.html.about import about, headwords
from morphdex.outputs.exports.html.places import places
from morphdex.outputs.exports.html.spelling import spelling
from morphdex.outputs.exports.selection import Selection

_HERE = Path(__file__).parent
_SCRIPTS = ("sections", "automaton", "capitals", "spelling", "compounds", "dictionary", "paradigms", "page")
_TABLES = ("recipes", "bundles", "groups", "edits", "tags", "lexemes", "zones")
"""The sections that the page takes as they are. It has no use for the grammar, which stays behind."""


def write(selection: Selection, folder: Path) -> None:
    """Write NAME.html."""
    files = [CONTROLS, *(_HERE / f"{name}.js" for name in _SCRIPTS)]
    script, style = "\n".join(file.read_text("utf-8") for file in files), STYLE.read_text("utf-8")
    page = Template((_HERE / "template.html").read_text("utf-8")).substitute(
        title=escape(selection.title),
        # The browser runs this script and this style and no other, and fetches nothing.
        policy=f"default-src 'none'; script-src {_hash(script)}; style-src {_hash(style)}; img-src data:",
        style=style,
        script=script,
        credits="\n".join(f"<p>{escape(part)}</p>" for part in _paragraphs(selection.notice())),
        sections="\n".join(_sections(selection)),
    )
    (folder / f"{selection.name}.html").write_bytes(page.encode())


def _sections(selection: Selection) -> Iterator[str]:
    index = selection.inner
    terms = Terms(index)
    tag_places, morphemes = places(index, terms)
    forms = index.file.section("forms")
    yield _element("forms", zlib.compress(forms), len(forms))
    for name in _TABLES:
        yield _element(name, index.file.section(name))
    yield _element("places", record_table(tag_places, 512))
    yield _element("headwords", record_table(headwords(selection, terms), 4096))
    yield _element("about", compressed(about(selection, terms) | {"morphemes": morphemes}))
    yield _element("spelling", compressed(spelling(index)))


def _element(name: str, data: bytes | memoryview, unpacked: int = 0) -> str:
    """Base 64 has no sign that could end the element, whatever the data."""
    text = b64encode(data).decode()
    return (
        f'<script type="application/octet-stream" id="section-{name}" data-size="{unpacked}">{text}</script>'
    )


def _paragraphs(lines: list[str]) -> Iterator[str]:
    return (" · ".join(part.split("\n")) for part in "\n".join(lines).split("\n\n"))


def _hash(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"
