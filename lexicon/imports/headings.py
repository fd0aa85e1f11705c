"""What the columns of a table are, by their headings."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.imports.tags import FEATURE_NAMES, named_tags

_HEADINGS = {
    "form": "form,word form,wordform,inflected form,inflected,inflection,surface,surface form,token,forms",
    "word": "word,words,spelling,term,orthography",
    "lemma": "lemma,headword,head word,citation form,dictionary form,base form,base,lexeme,stem,root,entry",
    "gloss": "gloss,meaning,definition,translation,english,sense,glosses",
    "upos": "upos,pos,part of speech,word class,category,pos tag",
    "feats": "feats,features,morphology,morph,tags,tag,analysis,parse,msd,grammar",
    "path": "path,xpos",
    "variant": "variant",
}
"""For each role its headings, the likeliest first. `word` is the form, unless another column is."""
_RANKS = {
    heading: (role, rank)
    for role, headings in _HEADINGS.items()
    for rank, heading in enumerate(headings.split(","))
}
_TITLE_ROWS = 200


class Layout(NamedTuple):
    """The place of each column that is read."""

    line: int
    header: list[str]
    roles: dict[str, int]
    features: dict[str, int]
    """Columns such as `case`, whose cells are values."""
    cells: dict[str, int]
    """Columns such as `genitive plural`, whose cells are forms."""

    @property
    def unread(self) -> list[str]:
        """The headings of the other columns."""
        read = {*self.roles.values(), *self.features.values(), *self.cells.values()}
        return [name for place, name in enumerate(self.header) if name and place not in read]


def words_of(text: str) -> list[str]:
    """The tags of `gen. pl.`, `GEN;PL` or `<gen><pl>`."""
    return re.findall(
        r"[^\W_]+(?:-(?:person|form))?", re.sub(r"\b([123])(?:st|nd|rd)(?: person)?", r"\1", text)
    )


def find_layout(lines: Iterable[tuple[int, list[str]]], file: str) -> Layout | None:
    """The first row that has headings. One heading alone counts only above a single column, or at the top."""
    filled = [(line, cells) for line, cells in islice(lines, 5 * _TITLE_ROWS) if any(map(str.strip, cells))]
    found = [layout for row in filled[:_TITLE_ROWS] if (layout := _layout(*row))]
    for layout in found:
        if len(layout.roles) + len(layout.features) + len(layout.cells) > 1:
            return _checked(layout, file)
    widths = {line: sum(bool(cell.strip()) for cell in cells) for line, cells in filled}
    for layout in found:
        above = [width for line, width in widths.items() if line < layout.line]
        if not above or max(above) < widths[layout.line]:
            return _checked(layout, file)
    return None


def _layout(line: int, cells: Sequence[str]) -> Layout | None:
    header = [" ".join(re.sub(r"[_\-\u200b]", " ", cell).lower().split()).strip("#: ") for cell in cells]
    roles: dict[str, int] = {}
    for _, place in sorted((_RANKS[name][1], place) for place, name in enumerate(header) if name in _RANKS):
        roles.setdefault(_RANKS[header[place]][0], place)
    features = {FEATURE_NAMES[name]: place for place, name in enumerate(header) if name in FEATURE_NAMES}
    tagged = {name: place for place, name in enumerate(header) if _is_cell(name) and "form" not in roles}
    if "word" in roles:
        is_lemma = "form" in roles or (tagged and "lemma" not in roles)
        roles.setdefault("lemma" if is_lemma else "form", roles.pop("word"))
    if "form" not in roles and "lemma" not in roles:
        return None
    return Layout(line, header, roles, features, tagged)


def _is_cell(heading: str) -> bool:
    words = words_of(heading)
    is_known = all(named_tags([word])[1] or word in ("tense", "form", "case") for word in words)
    return is_known and len(heading) > 1 and bool(named_tags(words)[1])


def _checked(layout: Layout, file: str) -> Layout:
    for place, name in enumerate(layout.header):
        if name in layout.header[:place] and (
            name in _RANKS or name in layout.cells or name in FEATURE_NAMES
        ):
            raise MorphdexError(f"two columns are called '{name}'", Place(file, layout.line, place + 1))
    return layout
