"""Verbs with their four stems, from the Tibetan verbs database and from Hill's lexicon."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree

from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.language import SourceFile
from morphdex.lexicon.languages.bo.constraints import problem
from morphdex.lexicon.languages.bo.syllable import split
from morphdex.lexicon.languages.bo.writing import conversion

Stems = tuple[Counter[str], ...]
"""For the present, past, future and imperative: each form, and how many dictionaries give it."""

_OWN_VOTES = 100
"""A standard form of the core lexicon counts as a multiple of so many dictionaries."""

_LONGEST_GLOSS = 120
_HILL_STEMS = ("wrI", "wrII", "wrIII", "wrIV")


@dataclass
class Verb:
    """One verb of a source. `name` and `rank` are set only for a verb of the core lexicon."""

    lemma: str
    stems: Stems
    place: Place
    meanings: list[str] = field(default_factory=list)
    name: str = ""
    rank: str = ""

    @property
    def entry(self) -> str:
        """The stems as the grammar lists them: `ཟ།ཟོས;བཟས།བཟའ།ཟོ^ཟོས`."""
        return "།".join(map(_listed, self.stems))

    @property
    def gloss(self) -> str:
        """The first meaning, and as many more as a line has room for."""
        gloss, said = "", set[str]()
        for meaning in (part for text in self.meanings for part in re.split(r"; (?![^(]*\))", text)):
            if gloss and len(gloss) + len(meaning) > _LONGEST_GLOSS:
                continue
            # Hill quotes several dictionaries, which often say the same.
            if not said >= (words := set(re.findall(r"\w+", meaning.lower())) - {"to"}):
                gloss += f"; {meaning}" if gloss else meaning
                said |= words
        return gloss

    def is_same(self, other: "Verb") -> bool:
        """Verbs of one lemma are one verb if they share a past.

        The database does not tell homonyms from spellings, so there a first བ or a last ས may differ too.
        """
        spelling = str if self.meanings else _bare
        pasts = [set(map(spelling, verb.stems[1])) for verb in (self, other)]
        return not all(pasts) or not pasts[0].isdisjoint(pasts[1])

    def absorb(self, other: "Verb") -> None:
        for forms, more in zip(self.stems, other.stems, strict=True):
            forms.update(more)
        self.meanings += other.meanings


def merged(verbs: Iterable[Verb]) -> list[Verb]:
    """Each verb once, under the first entry that has it."""
    by_lemma: dict[str, list[Verb]] = {}
    for verb in verbs:
        known = by_lemma.setdefault(verb.lemma, [])
        if verb.name or not (same := next(filter(verb.is_same, known), None)):
            known.append(verb)
        else:
            same.absorb(verb)
    return [verb for known in by_lemma.values() for verb in known]


def stems_of(entry: str) -> Stems:
    """The inverse of `Verb.entry`. Standard forms get so many votes that they stay first and standard."""
    stems = []
    for listed in entry.split("།"):
        standard, *rare = listed.split("^")
        votes = {form: _OWN_VOTES * (10 - place) for place, form in enumerate(standard.split(";")) if form}
        stems.append(Counter(votes | dict.fromkeys(rare, 1)))
    return tuple(stems)


def database_verbs(file: SourceFile) -> Iterator[Verb]:
    """A row has the four stems, then a cell for each dictionary that gives them so."""
    rows = enumerate(csv.reader(file.data.decode().splitlines()), 1)
    for line, cells in list(rows)[1:]:
        if len(cells) < len(_HILL_STEMS):
            cause = "this row does not have the four stems of a verb; fetch the file again"
            raise MorphdexError(cause, Place(file.label, line))
        votes = sum(map(bool, cells[4:])) or 1
        forms = [cell.removesuffix("༼ད༽") for cell in cells[:4]]
        stems = tuple(Counter({form: votes} if _is_syllable(form) else {}) for form in forms)
        if stems[0]:
            yield Verb(forms[0], stems, Place(file.label, line))


def hill_verbs(file: SourceFile) -> Iterator[Verb]:
    """The entries that give stems. Hill's other entries are auxiliaries and cross-references."""
    try:
        root = ElementTree.fromstring(file.data)
    except ElementTree.ParseError as error:
        cause = "this is not well-formed XML; fetch the file again"
        raise MorphdexError(cause, Place(file.label, error.position[0])) from None
    lines = (number for number, line in enumerate(file.data.split(b"\n"), 1) if b"<entry" in line)
    for entry in root.iter("entry"):
        place = Place(file.label, next(lines, 1))
        stems = tuple(_hill_forms(entry.iterfind(f"{tag}/*")) for tag in _HILL_STEMS)
        lemma = _from_hill(entry.findtext("headword/orth", ""))
        if lemma and any(stems):
            meanings = [text for part in entry.iterfind("trans") for text in _hill_meanings(part)]
            yield Verb(lemma, stems, place, meanings)


def _hill_forms(elements: Iterable[ElementTree.Element]) -> Counter[str]:
    """Each `orth` is followed by a `ref` that lists its sources, and a `dash` by those that deny it."""
    forms, form = Counter[str](), ""
    for element in elements:
        if element.tag in ("orth", "dash"):
            if form := _from_hill(element.text or ""):
                forms.setdefault(form, 0)
        elif element.tag == "ref" and form:
            forms[form] += len(re.findall(r"[^,]*\w[^,]*", element.text or ""))
    return forms


def _from_hill(wylie: str) -> str:
    """A stem without the old second suffix ད, or nothing if it is not one syllable."""
    form = conversion("wylie").read(re.sub("(?<=[nrl])d$", "", wylie.strip()))
    return form if _is_syllable(form) else ""


def _is_syllable(form: str) -> bool:
    """The sources have a few slips, such as two stems in one cell."""
    syllable = split(form)
    return bool(syllable and not ((broken := problem(syllable)) and not broken.excusable))


def _hill_meanings(part: ElementTree.Element) -> Iterator[str]:
    """The meanings that stand between the references, without their numbers."""
    text = part.text or ""
    for child in part:
        text += "\0" if child.tag in ("label", "ref", "footnote") else "".join(child.itertext())
        text += child.tail or ""
    for piece in re.split(r"\0|(?:^|(?<=[\s\0]))\d+\.\s", text):
        meaning = " ".join(piece.split()).strip(" .,;")
        if any(map(str.isalpha, meaning)):
            yield re.sub(r"\bTo\b", "to", meaning)


def _listed(forms: Counter[str]) -> str:
    """Another form is standard too if more than half as many dictionaries give it as give the commonest."""
    if not forms:
        return ""
    (first, _), *others = forms.most_common()
    most = max(votes % _OWN_VOTES for votes in forms.values())
    return first + "".join((";" if 2 * votes > most else "^") + form for form, votes in others)


def _bare(past: str) -> str:
    """`སྒྲུབ` for `བསྒྲུབས`."""
    syllable = split(past)
    if not syllable:
        return past
    prefix, stack, vowel, final = syllable
    return prefix.replace("བ", "") + stack + vowel + final.removesuffix("ས")
