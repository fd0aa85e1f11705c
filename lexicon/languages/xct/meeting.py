"""Tibetan words meet at a tsheg, as their syllables do, or in one syllable with an affixed particle."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from morphdex.lexicon.languages.bo.syllable import ACHUNG, PREFIXES, SYLLABIC, TSHEG, is_open
from morphdex.lexicon.meeting import BOUND, GAP, PAUSE, Annotation, Junction, Lookup, Meeting
from morphdex.lexicon.model import Analysis

_OPEN, _IN_ACHUNG = "open", "in-achung"
_IN_VOWEL = ("འི", "འོ")


class System(Meeting):
    """A text is read as words and their particles, so the index's forms that hold both are not used."""

    spaced = False
    gap_letter = TSHEG
    unknown_tokens = 4
    model = Path(__file__).with_name("model.mdm")

    def junctions(self) -> Iterator[Junction]:
        """ངས is ང and ས, and དཔའི is དཔའ and འི. Another particle may follow one that ends in a vowel."""
        yield from super().junctions()
        for particle in (*SYLLABIC, "ར", "ས"):
            further = [other for other in SYLLABIC if other != particle and particle in _IN_VOWEL]
            for ahead in (GAP, PAUSE, *further):
                yield Junction(particle, ahead, "", BOUND + particle, (_OPEN,))
                yield Junction(particle, ahead, ACHUNG, BOUND + particle, (_IN_ACHUNG,))

    def kinds(self, form: str, lemmas: Sequence[str]) -> tuple[str, ...]:
        syllable = form.rpartition(TSHEG)[2]
        if form.startswith(BOUND):
            return (_OPEN,) if form[1:] in _IN_VOWEL else ()
        if is_open(syllable):
            return (_OPEN,)
        needs_achung = len(syllable) == 3 and syllable[1] in PREFIXES.get(syllable[0], "")
        return (_IN_ACHUNG,) if syllable.endswith(ACHUNG) and (needs_achung or lemmas) else ()

    def alternative(self, token: str) -> str:
        return token

    def key(self, form: str) -> str:
        return form

    def analyses(self, form: str, lookup: Lookup) -> tuple[Analysis, ...]:
        if form.startswith(BOUND):
            return tuple(analysis for analysis in lookup(form[1:]) if analysis.path == "AFFIXED")
        return tuple(analysis for analysis in lookup(form) if _is_one_word(analysis.path))

    def annotation(self, form: str, lemma: str, upos: str, feats: str) -> Annotation:
        """The SOAS corpus writes the lemma of the genitive `གྱི་√case`, and `NOTAG` where it has no tag."""
        lemma = lemma.partition("√")[0].rstrip(TSHEG)
        return Annotation(form.rstrip(TSHEG), lemma, "" if upos == "NOTAG" else upos, feats)


def _is_one_word(path: str) -> bool:
    """Not a mere syllable, a word with a particle, or a particle that cannot stand alone."""
    return not (path.endswith("SYL") or "=" in path or path == "AFFIXED")
