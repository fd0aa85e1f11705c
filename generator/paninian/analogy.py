"""The fast way to conjugate: ask vidyut for a form that shows the stem, and take the endings from a model.

A tense goes by a model only if the forms that were asked for are exactly the model's, apart from their front.
`benchmarks/every_stem.py` compares this with the plain way on the whole dictionary.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from morphdex.generator.paninian.conjugation import AUGMENTED, FIRST, Cell, Conjugator, Stem
from morphdex.generator.paninian.forms import Corrector, Endings, FormSet, TracedForm, distinct
from morphdex.lexicon.languages.san.entries import Root, Verb
from morphdex.lexicon.languages.san.grammar import Grammar, Morpheme

_PRESENT_SYSTEM = ("Lat", "Lan", "Lot", "VidhiLin")
_UNEVEN = ("aja~", "vida~")
"""Roots that have a substitute in only some forms (2.4.56, 3.1.41)."""


@dataclass(frozen=True, eq=False)
class _Model:
    """A stem, a pattern for what comes before its endings, and the cells that show that front in another."""

    root: Root
    suffixes: str
    front: str
    shown: tuple[Cell, ...] = (FIRST,)


_PAC, _YAC = Root("pac", "qupa\\ca~^z", 1), Root("yAc", "wuyAcf~^", 1)
_THEMATIC = _Model(_PAC, "", "a?pac")
_AYA = _Model(_PAC, "Ric", "a?pAc")
_REDUPLICATED = _Model(_PAC, "Ric", "a?pIpac")
_AORIST_WITH_I = _Model(_YAC, "", "a?yAc", (("2", "SG"), ("1", "SG")))
_PERFECT_WITH_I = _Model(_YAC, "", "yayAc", (("3", "PL"), ("1", "PL")))
_OF_TENSE = {
    "Lrt": [_Model(_PAC, "", "pakzy")],
    "Lrn": [_Model(_PAC, "", "apakzy")],
    "Lut": [_Model(_PAC, "", "pakt")],
    "AshirLin": [_Model(_PAC, "", "pa(?:cy|kz)")],
    "Lit": [_Model(_PAC, "Ric", "pAcay"), _PERFECT_WITH_I],
    "Lun": [_AORIST_WITH_I],
}


class _Way(NamedTuple):
    """A model, and the tense and voice in which to look for the front."""

    model: _Model
    tense: str
    voice: str


class _Kind(NamedTuple):
    """All of a stem that decides which models are tried.

    `aya` is a voice of the stem, if it is conjugated throughout like a causative. `corrections` concern it.
    """

    thematic: bool
    aya: str
    corrections: tuple[int, ...]


class _Plan(NamedTuple):
    """How a tense goes in a voice. If the tense `telling` lacks the voice, so does this one."""

    telling: Morpheme
    ways: list[tuple[_Way, Endings, list[Cell]]]


class FastConjugator(Conjugator):
    def __init__(self, grammar: Grammar, corrector: Corrector) -> None:
        super().__init__(grammar, corrector)
        self._plan, self._shown = cache(self._planned), cache(self._shown_endings)
        self._endings = cache(self._model_endings)

    def form_sets(self, stem: Stem, wanted: list[tuple[Morpheme, str]]) -> Iterator[tuple[Morpheme, FormSet]]:
        if stem.verb.root.dhatu in _UNEVEN:
            yield from super().form_sets(stem, wanted)
            return
        known = dict[_Way, list[str]]()
        corrections = self._corrector.concerning(stem.label.replace("athematic", "thematic"))
        kind = _Kind(stem.thematic, self._aya(stem), corrections)
        for tense, voice in wanted:
            telling, ways = self._plan(kind, tense.name, voice)
            if not self._derived(stem, telling, voice, FIRST):
                continue
            for way, endings, apart in ways:
                if (fronts := known.get(way)) is None:
                    fronts = known[way] = self._fronts(stem, way)
                if fronts:
                    for front in fronts:
                        yield tense, FormSet("", front, endings)
                    if apart:
                        yield tense, self._form_set(stem, tense, voice, apart)
                    break
            else:
                yield from super().form_sets(stem, [(tense, voice)])

    def _aya(self, stem: Stem) -> str:
        if not (stem.suffixes == "Ric" or (stem.verb.root.gana == 10 and not stem.suffixes)):
            return ""
        cells = (("PRS", "ACT"), ("PRS", "MID"), ("FUT", "ACT"), ("FUT", "MID"), ("FUT", "PASS"))
        ways = [
            _Way(_AYA, x, voice)
            for x, voice in cells
            if self._derived(stem, self._morphemes[x], voice, FIRST)
        ]
        fronts = {tuple(self._fronts(stem, way)) for way in ways}
        return ways[0].voice if len(fronts) == 1 and () not in fronts else ""

    def _fronts(self, stem: Stem, way: _Way) -> list[str]:
        """What comes before the model's endings, if all that the shown cells have is like the model."""
        fronts: list[str] = []
        for cell, ends in self._shown(way):
            forms = {word.form for word in self._derived(stem, self._morphemes[way.tense], way.voice, cell)}
            fronts = fronts or [x.removesuffix(ends[0]) for x in sorted(forms) if x.endswith(ends[0])]
            if not fronts or {front + end for front in fronts for end in ends} != forms:
                return []
        return fronts

    def _planned(self, kind: _Kind, name: str, voice: str) -> _Plan:
        tense, at, usual = (
            self._morphemes[name],
            self._corrector.at,
            self._corrector.concerning("verb thematic"),
        )
        # A verb has the same voices throughout the present system, and a causative in every tense.
        telling = self._morphemes["PRS"] if kind.aya or tense.argument in _PRESENT_SYSTEM else tense
        paths = (f"{name}+{person}+{number}+{voice}" for person, number in self._cells)
        if any(at(kind.corrections, path) != at(usual, path) for path in paths):
            return _Plan(telling, [])
        return _Plan(telling, [(x, *self._endings(x.model, tense, voice)) for x in _ways(kind, tense, voice)])

    def _shown_endings(self, way: _Way) -> list[tuple[Cell, list[str]]]:
        model, tense = way.model, self._morphemes[way.tense]
        return [(cell, [x.form for x in self._ends(model, tense, way.voice, cell)]) for cell in model.shown]

    def _model_endings(self, model: _Model, tense: Morpheme, voice: str) -> tuple[Endings, list[Cell]]:
        apart = list(_apart(model, tense.argument, voice))
        ends = (x for cell in self._cells if cell not in apart for x in self._ends(model, tense, voice, cell))
        return distinct(self._corrector.corrected(ends, "verb thematic")), apart

    def _ends(self, model: _Model, tense: Morpheme, voice: str, cell: Cell) -> list[TracedForm]:
        stem = self.stem(Verb("", "", "", 0, model.root), model.suffixes)
        # Once its sign is part of the front, the passive of a plain root has the endings of the middle.
        words = self._derived(stem, tense, "MID" if voice == "PASS" and not model.suffixes else voice, cell)
        path = f"{tense.name}+{cell[0]}+{cell[1]}+{voice}"
        return [TracedForm(path, re.sub(f"^{model.front}", "", word.form)) for word in words]


def _ways(kind: _Kind, tense: Morpheme, voice: str) -> Iterator[_Way]:
    lakara = tense.argument
    if lakara in _PRESENT_SYSTEM:
        if kind.thematic or voice == "PASS":
            shown = voice if voice == "PASS" else kind.aya or voice
            yield _Way(_THEMATIC, tense.name if lakara == "Lan" else "PRS", shown)
        return
    if kind.aya and lakara == "Lun" and voice != "PASS":
        yield _Way(_REDUPLICATED, tense.name, kind.aya)
    elif kind.aya and (lakara, voice) != ("AshirLin", "ACT"):
        yield _Way(_AYA, "IPF" if lakara in AUGMENTED else "PRS", kind.aya)
    yield from (_Way(model, tense.name, voice) for model in _OF_TENSE.get(lakara, ()))


def _apart(model: _Model, lakara: str, voice: str) -> Iterator[Cell]:
    """The cells that depend on more than the front."""
    if (lakara, voice) == ("Lot", "ACT"):
        yield "1", "SG"  # āni or āṇi (8.4.16)
    aorist = lakara == "Lun" and model is not _REDUPLICATED
    if aorist:
        yield FIRST  # It may have a sign of its own (3.1.60 to 3.1.66).
    if voice != "ACT" and (aorist or lakara == "AshirLin" or model is _PERFECT_WITH_I):
        yield "2", "PL"  # dh or ḍh (8.3.78)
    if model is _PERFECT_WITH_I:
        # The strong forms, and se, which may do without i (7.2.57).
        yield from ((person, "SG") for person in ("321" if voice == "ACT" else "2"))
