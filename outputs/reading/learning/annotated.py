"""Annotated corpora as they are published: each sentence as its printed text, and the words that make it."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from morphdex.indexer.query.inner import InnerIndex
from morphdex.lexicon.errors import MorphdexError, Place
from morphdex.lexicon.meeting import BOUND, GAP, PAUSE, Annotation, Meeting
from morphdex.outputs.documents.sources import Sentence, Source, sentences, texts
from morphdex.outputs.reading.lines import inner_lines
from morphdex.outputs.reading.running import RunningText
from morphdex.outputs.reading.search.fitting import Fitted, Fitter, Spelling
from morphdex.outputs.reading.search.junctions import JunctionTable

_TEXT = re.compile(r"#\s*text\s*=\s*(.*)")
_UNSANDHIED = re.compile(r"(?:^|\|)Unsandhied=([^|_]+)")
_BATCH = 5000


class Annotated(NamedTuple):
    """`text` is in the inner spelling, with a gap or a pause after each token. Each word has its FORM too."""

    text: str
    words: list[tuple[Annotation, str]]


def annotated(
    index: InnerIndex, meeting: Meeting, gold: Iterable[Source], output: Path | None = None
) -> Iterator[Annotated]:
    """The sentences of some CoNLL-U files. Punctuation, numbers and empty nodes are no words."""

    @cache
    def inner(text: str) -> str:
        return "" if text == "_" else index.writing.read(text, index.script_of(text))

    @cache
    def word(form: str, lemma: str, upos: str, feats: str, misc: str) -> tuple[Annotation, str] | None:
        if not any(map(str.isalpha, form)):
            return None
        found = _UNSANDHIED.search(misc)
        note = meeting.annotation(
            inner(found[1] if found else form), inner(lemma), upos.strip("_"), feats.strip("_")
        )
        return note, inner(form)

    seen, running = False, RunningText(index)
    for text in texts(gold, output):
        found, has_lemmas = sentences(text), False
        while batch := list(islice(found, _BATCH)):
            for sentence, line in zip(batch, inner_lines(running, list(map(_printed, batch))), strict=True):
                rows = map(sentence.lines.__getitem__, sentence.words)
                if words := [x for row in rows if (x := word(row[1], row[2], row[3], row[5], row[9]))]:
                    has_lemmas = has_lemmas or any(note.lemma for note, _ in words)
                    yield Annotated(line, words)
        if not has_lemmas:
            cause = "this file has no words with lemmas; it must be annotated CoNLL-U"
            raise MorphdexError(cause, Place(text.name))
        seen = True
    if not seen:
        raise MorphdexError("no annotated file was given")


def _printed(sentence: Sentence) -> str:
    """The comment `# text`, or else the tokens."""
    pieces, covered = [], 0
    for fields in sentence.lines:
        if len(fields) == 1:
            if found := _TEXT.match(fields[0]):
                return found[1]
        elif "." not in fields[0] and (last := int(fields[0].rpartition("-")[2])) > covered:
            pieces.append("" if fields[1] == "_" else fields[1] + " " * ("SpaceAfter=No" not in fields[9]))
            covered = last
    return "".join(pieces)


class Placer:
    """Fits words to their text. With `mends`, an unfit form gives way to another of its lemma and tag.

    A corpus may have had its lemmas and features checked, but left the forms to a machine: *rājñ* for
    *rājan*.
    """

    def __init__(self, index: InnerIndex, meeting: Meeting, junctions: JunctionTable) -> None:
        self._index, self._meeting, self._junctions = index, meeting, junctions
        self._fitter = Fitter(junctions, meeting.gap_letter)
        self._own, self._mended = cache(self._own_spellings), cache(self._other_spellings)
        self._forms: dict[tuple[str, ...], set[str]] = {}

    def note_forms(self, words: Iterable[Annotation]) -> None:
        """Take in the forms from which wrong ones are mended."""
        for word in words:
            self._forms.setdefault(word[1:], set()).add(word.form)

    def placed(self, sentence: Annotated, mends: bool = False) -> tuple[str, list[Fitted]]:
        """The text and a place for each word, or no places."""
        text, words = sentence
        own = [self._own(note) for note, _ in words]
        path = self._fit(text, own)
        if not path and not self._meeting.merges and self._meeting.spaced:
            # Such as French du, which stands for two words.
            path = self._fit(text := GAP.join(note.form for note, _ in words) + PAUSE, own)
        elif not path and mends:
            path = self._fit(text, [x + self._mended(*word) for x, word in zip(own, words, strict=True)])
        return text, path

    def _fit(self, text: str, words: list[list[Spelling]]) -> list[Fitted]:
        return self._fitter.fit(*encoded(self._meeting, text), words)

    def _own_spellings(self, word: Annotation) -> list[Spelling]:
        if self._meeting.merges:
            return [self._spelling(word.form, word.lemma, 0)]
        # The corpus has the letters of the text. The word may be bound, or have lost its end to one that is.
        forms = [word.form + end for end in self._junctions.ends] + [BOUND + word.form] * bool(
            self._junctions.bound
        )
        found = [(form, self._meeting.analyses(form, self._index.spelled)) for form in forms]
        return [
            self._spelling(form, x[0].lemma if x else "", (not x) + 0.01 * len(form)) for form, x in found
        ]

    def _other_spellings(self, word: Annotation, written: str) -> list[Spelling]:
        forms = {*self._forms.get(word[1:], ()), *self._meeting.misprinted(word)}
        if self._index.spelled(written):
            forms.add(written)
        return [self._spelling(form, word.lemma, 1 + 0.5 * (form == written)) for form in sorted(forms)]

    def _spelling(self, form: str, lemma: str, cost: float) -> Spelling:
        key = self._meeting.key(form)
        kinds = 1 | self._junctions.kinds(self._meeting.kinds(key, [lemma] if lemma else []))
        return Spelling(key.encode("utf-8", "replace"), kinds, cost)


def encoded(meeting: Meeting, text: str) -> tuple[bytes, bytes]:
    """A text as the lattice takes it, and the letters that stored forms may have instead."""
    letters, other = (x.encode("utf-8", "replace") for x in (text, meeting.alternative(text)))
    return letters, other if len(other) == len(letters) else letters
