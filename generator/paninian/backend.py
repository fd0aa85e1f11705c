"""A Pāṇinian language behind the interface of `morphdex.generator.backend`."""

import hashlib
import zlib
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import TYPE_CHECKING

from morphdex.generator.backend import Task
from morphdex.generator.paninian import conjugation, declension, derivations, derivatives, nominals, paradigms
from morphdex.generator.paninian.forms import TracedForm
from morphdex.generator.paninian.paradigms import Paradigms
from morphdex.lexicon.errors import MorphdexError, unknown
from morphdex.lexicon.language import Language
from morphdex.lexicon.languages.san.entries import LexiconEntry, Verb
from morphdex.lexicon.languages.san.load import load_lexicon
from morphdex.lexicon.languages.san.writing import System
from morphdex.lexicon.model import (
    VARIANTS,
    Analysis,
    Derivation,
    Lexeme,
    Paradigm,
    Rule,
    join_feats,
    split_feats,
)

if TYPE_CHECKING:
    import pyarrow as pa

_OF_VERBS = ("verbs", "desiderative", "intensive", "krt")
_TASK_VERBS, _TASK_NOMINALS = 256, 8192
_VERB_WEIGHT = 60
_MAKES_STEM = ("stem", "krt", "participle", "taddhita", "privative", "final")


class PaninianBackend:
    """Beyond the common interface it offers `analyses`, by the fast way or the plain one."""

    def __init__(self, language: Language) -> None:
        self._language = language
        self._lexicon = load_lexicon(language)
        self.entries, self._grammar = self._lexicon.entries, self._lexicon.grammar
        self._fast, self._plain = Paradigms(self._grammar, True), Paradigms(self._grammar, False)
        self._describe = cache(self._described)
        self._places = {name: number for number, name in enumerate(self._grammar.morphemes)}
        self._stems = cache(self._stems_of)

    def tasks(self) -> Sequence[Task]:
        grammar = hashlib.sha256(repr([(file.name, file.data) for file in self._language.grammar]).encode())
        tasks = []
        for name, entries in self._shares.items():
            digest = grammar.copy()
            digest.update(repr(entries).encode())
            weight = _VERB_WEIGHT if isinstance(entries[0], Verb) else 1
            tasks.append(Task(name, digest.hexdigest(), weight * len(entries)))
        return tasks

    def generate(self, task: str) -> Iterator["pa.Table"]:
        from morphdex.generator.paninian.rows import tables

        part = task.partition("-")[0]
        return tables(
            ((entry, self._fast.form_sets(entry, part)) for entry in self._shares[task]), self._describe
        )

    def notices(self) -> Sequence[str]:
        return [f"{len(rows):,} {note}: {'; '.join(rows[:2])}" for note, rows in self._lexicon.notes.items()]

    def lexemes(self) -> Iterable[Lexeme]:
        return map(_lexeme, self.entries.values())

    def path_rank(self, path: str) -> int:
        # The corpus takes a derivative for a word of its own, so it tells nothing about these morphemes.
        morphemes = [self._grammar.morphemes[name] for name in path.split("+") if name]
        counted = [x for x in morphemes if x.kind not in ("taddhita", "privative", "final")]
        guess = sum(x.rank for x in counted)
        rank = self._lexicon.frequencies.path_rank("+".join(x.name for x in counted), guess)
        # Stems in a compound are common in a text, but a word that stands alone is seldom one.
        return rank + sum(x.rank for x in morphemes if x not in counted or x.kind == "compound")

    def path_gloss(self, path: str) -> str:
        return " ".join(self._grammar.morphemes[name].gloss for name in path.split("+") if name)

    def paradigm(self, lexeme: str, stem: str = "") -> Paradigm:
        entry, own, further = self._entry(lexeme), [], dict[str, None]()
        for word in self._words(entry, self._fast):
            stems = self._stems(word.path)
            if stems[-1] == stem:
                own.append(self._analysis(entry, word))
            elif stem in stems:
                further[stems[stems.index(stem) + 1]] = None
        if not own and not further:
            known = {self._stems(word.path)[-1] for word in self._words(entry, self._fast)}
            raise unknown(f"sublexeme of {lexeme}", stem, known)
        return Paradigm(_lexeme(entry), stem, tuple(sorted(own, key=self._order)), tuple(further))

    def stem_of(self, analysis: Analysis) -> str:
        return self._stems(analysis.path)[-1]

    def derive(self, analysis: Analysis, accents: bool = False) -> Derivation:
        entry = self._entry(analysis.lexeme)
        for word in self._words(entry, self._plain, analysis.path):
            if (word.path, word.form) == (analysis.path, analysis.form):
                ending = self.path_gloss(word.path)
                return derivations.derivation(entry, word, analysis, self._sutra, ending, accents)
        raise MorphdexError(f"'{analysis.form}' is not a form of {analysis.lexeme} {analysis.path}")

    def rule(self, name: str) -> Rule | None:
        ours = [*declension.RULES, *conjugation.RULES, *paradigms.RULES, *derivations.RULES]
        ours += [*derivatives.RULES, *nominals.RULES]
        ours += [x.rule for x in self._grammar.corrections] + [x.rule for x in self._grammar.voice_changes]
        if found := [rule for rule in ours if rule.name == name]:
            return found[0]
        return self._sutra(name) if name.rpartition("-")[2].replace(".", "").isdecimal() else None

    def analyses(self, lexeme: str, fast: bool = True) -> list[Analysis]:
        """Every row of a lexeme."""
        entry = self._entry(lexeme)
        return [
            self._analysis(entry, word) for word in self._words(entry, self._fast if fast else self._plain)
        ]

    @cached_property
    def _shares(self) -> dict[str, list[LexiconEntry]]:
        """Lexemes go to tasks by a hash of their names. The number of tasks changes only when it doubles."""
        shares: dict[str, list[LexiconEntry]] = {}
        for verbs, size in ((True, _TASK_VERBS), (False, _TASK_NOMINALS)):
            entries = [entry for _, entry in sorted(self.entries.items()) if isinstance(entry, Verb) == verbs]
            count, lots = 1 << (len(entries) // size).bit_length(), dict[int, list[LexiconEntry]]()
            for entry in entries:
                lots.setdefault(zlib.crc32(entry.name.encode()) % count, []).append(entry)
            parts = [part for part in self._language.parts if (part in _OF_VERBS) == verbs]
            shares |= {f"{part}-{number:04}": lots[number] for part in parts for number in sorted(lots)}
        return shares

    def _words(self, entry: LexiconEntry, way: Paradigms, path: str | None = None) -> Iterator[TracedForm]:
        for part in self._language.parts:
            for form_set in way.form_sets(entry, part, path):
                yield from form_set.words()

    def _analysis(self, entry: LexiconEntry, word: TracedForm) -> Analysis:
        upos, feats = self._describe(entry.upos, getattr(entry, "feats", ""), word.path)
        return Analysis(
            word.form, entry.name, entry.lemma, entry.gloss, word.path, upos, feats, VARIANTS[word.variant]
        )

    def _described(self, upos: str, feats: str, path: str) -> tuple[str, str]:
        features = split_feats(feats)
        for morpheme in (self._grammar.morphemes[name] for name in path.split("+") if name):
            new = split_feats(morpheme.feats)
            # The treebanks have one feature for voice, in which causative wins over active and middle.
            if features.get("Voice") == "Cau" and new.get("Voice") != "Pass":
                new.pop("Voice", None)
            features |= new
            if morpheme.part in ("krt", "taddhita"):
                upos = {0: "VERB" if upos == "VERB" else "ADV", 1: "NOUN"}.get(len(morpheme.genders), "ADJ")
        return upos, join_feats(features)

    def _stems_of(self, path: str) -> tuple[str, ...]:
        """The sublexemes that a path goes through, from "". A gerund or an infinitive is none."""
        names, morphemes = path.split("+"), self._grammar.morphemes
        ends = (n for n, name in enumerate(names[:-1], 1) if morphemes[name].kind in _MAKES_STEM)
        return ("", *("+".join(names[:end]) for end in ends))

    def _order(self, analysis: Analysis) -> tuple[object, ...]:
        """Table by table: tense, voice, person, number; or gender, case, number."""
        names = [name for name in analysis.path.split("+") if name]
        kinds = {"voice": 1, "person": 2, "case": 2, "number": 3}
        names.sort(key=lambda name: kinds.get(self._grammar.morphemes[name].kind, 0))
        return [self._places[name] for name in names], VARIANTS.index(analysis.variant)

    def _sutra(self, name: str) -> Rule:
        text = System({}).write(self._lexicon.sutras.get(name, ""), "iast")
        source = "Aṣṭādhyāyī" if name[0].isdecimal() else name.partition("-")[0].capitalize()
        statement = " — ".join(filter(None, (text, self._grammar.statements.get(name))))
        return Rule(name, statement or f"{source} {name.rpartition('-')[2]}", text)

    def _entry(self, lexeme: str) -> LexiconEntry:
        if lexeme not in self.entries:
            raise unknown("lexeme", lexeme, [name for name in self.entries if name[:4] == lexeme[:4]])
        return self.entries[lexeme]


def _lexeme(entry: LexiconEntry) -> Lexeme:
    return Lexeme(entry.name, entry.lemma, entry.gloss, entry.upos, entry.rank)


def load(language: Language) -> PaninianBackend:
    return PaninianBackend(language)
