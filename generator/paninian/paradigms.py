"""All that a lexeme has in each part of a profile: which stems, tenses and suffixes, declined how."""

from collections.abc import Iterable, Iterator

from vidyut.prakriya import Pratipadika

from morphdex.generator.paninian.analogy import FastConjugator
from morphdex.generator.paninian.conjugation import Conjugator, Stem
from morphdex.generator.paninian.declension import Decliner
from morphdex.generator.paninian.requests import named, texts
from morphdex.generator.paninian.words import (
    MARGINAL,
    Block,
    Call,
    Corrector,
    Endings,
    Own,
    Word,
    distinct,
    joined,
)
from morphdex.lexicon.errors import unknown
from morphdex.lexicon.languages.san.entries import Entry, Indeclinable, Nominal, Verb
from morphdex.lexicon.languages.san.grammar import Grammar, Morpheme
from morphdex.lexicon.languages.san.sounds import pausal
from morphdex.lexicon.model import Rule

INDECLINABLE = Rule("indeclinable", "Morphdex: an indeclinable has no ending (2.4.82).")
IRREGULAR = Rule("irregular", "Morphdex: the lexicon gives this form in place of the regular one.")
RULES = (INDECLINABLE, IRREGULAR)

_PRESENT_SYSTEM = ("PRS", "IPF", "IMP", "OPT", "PTCP.ACT", "PTCP.MID")


class Paradigms:
    """`fast` chooses the shortcuts, which give the same forms but no trails."""

    def __init__(self, grammar: Grammar, fast: bool) -> None:
        self._grammar, corrector = grammar, Corrector(grammar)
        self._decliner = Decliner(grammar, corrector, fast)
        self._conjugator = (FastConjugator if fast else Conjugator)(grammar, corrector)
        self._stems = [Morpheme("", "stem", "", "", "", 0, 0, "", "", "verbs"), *grammar.of_kind("stem")]
        self._tenses = grammar.of_kind("tense") + grammar.of_kind("injunctive")
        self._voices = [voice.name for voice in grammar.of_kind("voice")]
        self._krts = [x for x in grammar.morphemes.values() if x.kind in ("krt", "participle")]
        self._taddhitas = grammar.of_kind("taddhita")

    def blocks(self, entry: Entry, part: str, path: str | None = None) -> Iterable[Block]:
        """The rows of a lexeme in a part.

        With a `path`, stems and tenses that it is not in may be left out.
        """
        if entry.irregular and part in ("verbs", "nominals"):
            return _with_irregular(entry, list(self.blocks(entry._replace(irregular=()), part)))
        if isinstance(entry, Verb):
            return self._verb(entry, part, path)
        if part != "nominals":
            return self._derivatives(entry, part, path) if isinstance(entry, Nominal) else ()
        if isinstance(entry, Indeclinable):
            form = pausal(entry.lemma)
            return [Block("", "", Endings([Word("", form, 0, (Own(INDECLINABLE, form),))]))]
        adjective = entry.upos == "ADJ"
        return self._decliner.blocks(entry.lemma, entry.genders, entry.declension, entry.feminines, adjective)

    def _verb(self, verb: Verb, part: str, path: str | None) -> Iterator[Block]:
        steps = (path or "").split("+")
        for own in self._stems:
            if own.part not in (part, "verbs") or not _has_stem(verb, own):
                continue
            if path is not None and own.name not in (steps[0], ""):
                continue
            stem, rest = self._conjugator.stem(verb, own.argument), steps[bool(own.name) :] or [""]
            if own.part == part:
                tenses = (x for x in self._tenses if path is None or rest[0] in (x.name, "SBJV"))
                for tense, block in self._conjugator.blocks(stem, list(self._finite(stem, tenses))):
                    variant = MARGINAL if verb.unpaninian else tense.variant
                    yield Block(own.name, block.front, block.endings, variant)
            # The verb itself and its causative take every kṛt suffix; other stems, those of the
            # standard profile.
            for suffix in self._krts:
                wanted = own.part if suffix.part == "verbs" else suffix.part if own.part == "verbs" else ""
                if wanted == part and (path is None or rest[0] == suffix.name):
                    yield from self._krdantas(stem, own.name, suffix)

    def _finite(self, stem: Stem, tenses: Iterable[Morpheme]) -> Iterator[tuple[Morpheme, str]]:
        unpaninian = stem.verb.unpaninian
        for tense in tenses:
            if (unpaninian and tense.name not in _PRESENT_SYSTEM) or (tense.variant and stem.suffixes):
                continue
            for voice in self._voices:
                if voice != "PASS" or not (unpaninian or tense.kind == "injunctive"):
                    yield tense, voice

    def _krdantas(self, stem: Stem, own: str, suffix: Morpheme) -> Iterator[Block]:
        if stem.verb.unpaninian and suffix.name not in _PRESENT_SYSTEM:
            return
        if suffix.argument in ("kvasu", "kAnac") and not self._reduplicates(stem, suffix.argument == "kvasu"):
            return
        path, variant = joined(own, suffix.name), MARGINAL if stem.verb.unpaninian else suffix.variant
        words = self._conjugator.stems(stem, suffix)
        yield from self._declined(words, path, suffix, self._class(stem, suffix), variant)

    def _reduplicates(self, stem: Stem, active: bool) -> bool:
        """vidyut would make a perfect participle in either voice, and of the periphrastic perfect too."""
        perfects = (
            [] if stem.suffixes else self._conjugator.third_person(stem, "PRF", "ACT" if active else "MID")
        )
        return bool(perfects) and not any(word.form.endswith("AmAsa") for word in perfects)

    def _class(self, stem: Stem, suffix: Morpheme) -> str:
        root = stem.verb.root
        if suffix.declension == "vas":
            return "i-vas" if root.text[1:].endswith("i") else "vas"
        if suffix.declension != "ant":
            return suffix.declension
        if suffix.kind == "participle" or (root.gana == 6 and not stem.suffixes):
            return "ant-both"
        if stem.thematic:
            return "ant"
        plurals = [word.form for word in self._conjugator.third_person(stem, "PRS", "ACT", "PL")]
        if not any(form.endswith("nti") for form in plurals):  # A reduplicated stem has no n (7.1.78).
            return "at"
        return "ant-both" if plurals[0].endswith("Anti") else "ant-weak"

    def _derivatives(self, word: Nominal, part: str, path: str | None) -> Iterator[Block]:
        declension = self._grammar.declension(word.lemma, word.genders[0], word.declension)
        # vidyut knows nothing of the class of a stem, so only those that need no model can take a suffix.
        if word.upos not in ("NOUN", "ADJ") or not declension or ":" in declension.model:
            return
        for suffix in self._taddhitas:
            wanted = suffix.part == part and (path is None or path.partition("+")[0] == suffix.name)
            if not wanted or (part == "comparison" and word.upos != "ADJ"):
                continue
            if suffix.argument == "ini" and not word.lemma.endswith("a"):  # 5.2.115
                continue
            request = Pratipadika.taddhitanta(
                Pratipadika.basic(word.lemma), named("Taddhita", suffix.argument)
            )
            words = [Word("", x, 0, (Call(request, x),)) for x in texts(request, word.lemma, False)]
            yield from self._declined(words, suffix.name, suffix, suffix.declension, suffix.variant)

    def _declined(
        self, stems: Iterable[Word], path: str, suffix: Morpheme, name: str, variant: int
    ) -> list[Block]:
        if not suffix.genders:
            return [
                Block(path, "", distinct(x._replace(path="", form=pausal(x.form)) for x in stems), variant)
            ]
        blocks, count = [], 0
        for _, stem, own, trail in stems:
            count += 1
            if suffix.genders == "F" and stem.endswith("a"):
                stem = stem[:-1] + "A"
            # A participle in a has the feminine in ā, whatever else it ends in.
            feminines = (stem[:-1] + "A",) if name == "a" and suffix.kind != "taddhita" else ()
            for block in self._decliner.blocks(stem, suffix.genders, name, feminines, True):
                blocks.append(Block(path, block.front, block.endings, max(variant, own), trail + block.trail))
        if count > 1 and name not in (
            "a",
            "ant",
            "ant-both",
            "vat",
        ):  # Such stems may share their weak forms.
            return [Block("", "", distinct(word for block in blocks for word in block.words()))]
        return blocks


def _has_stem(verb: Verb, own: Morpheme) -> bool:
    if not own.name:
        return True
    # The causative of a stem in aya would be that stem again. An intensive needs a plain root (3.1.22).
    derived = verb.root.denominative or verb.root.gana >= 10
    return not verb.unpaninian and not (derived and own.argument.startswith(("Ric", "yaN")))


def _with_irregular(entry: Entry, blocks: list[Block]) -> list[Block]:
    words, given = [word for block in blocks for word in block.words()], dict(entry.irregular)
    for path in set(given) - {word.path for word in words} if words else ():
        raise unknown(f"path of '{entry.name}'", path, {word.path for word in words})
    kept = [word for word in words if word.path not in given]
    new = [Word(path, pausal(x), 0, (Own(IRREGULAR, x),)) for path, forms in given.items() for x in forms]
    return [Block("", "", distinct(kept + new))] if words else []
