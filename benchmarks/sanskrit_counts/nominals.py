"""The corpus's nominals and indeclinables."""

import re
from collections import Counter, defaultdict

from benchmarks.sanskrit_corpus import CorpusWord
from benchmarks.sanskrit_counts.tally import Reading, Readings, Tally, Words, matched, merge, spelling
from morphdex.lexicon.languages.san.entries import Indeclinable, Nominal
from morphdex.lexicon.languages.san.sounds import expanded

_GENDERS = {"Masc": "M", "Fem": "F", "Neut": "N"}
_ENOUGH_FOR_A_GENDER, _ENOUGH_FOR_A_FEMININE = 4, 2
_CITED_AS = {"ahar": "ahan"}
_SHORTEST = 3
"""Shorter lemmas that the dictionary lacks are letters and the syllables of spells."""
_ADVERB = re.compile(expanded("{V}.*{V}[^M]?$"))


class NominalCounter:
    def __init__(self, tally: Tally) -> None:
        self._tally, self._entries = tally, tally.lexicon.entries
        self._by_lemma = defaultdict[str, list[str]](list)
        self._indeclinables: dict[str, str] = {}
        for name, entry in self._entries.items():
            if isinstance(entry, Nominal):
                self._by_lemma[_key(entry.lemma)].append(name)
            elif isinstance(entry, Indeclinable):
                self._indeclinables.setdefault(spelling(entry.lemma), name)
        self._closed = [name for name in self._entries if name.startswith(("P_", "Q_"))]

    def count(self, lemma: str, upos: str, words: Words, whole: int) -> None:
        """`whole` also counts the words whose form does not fit the text."""
        lemma = re.sub("(?<=..)ant$", "at", _CITED_AS.get(lemma, lemma))
        readings = self._read(lemma, upos, words)
        if len(lemma) >= _SHORTEST and (rest := _without(words, readings)):
            if upos in ("NOUN", "ADJ"):
                self._attest_nominal(lemma, upos, words, rest)
            elif (
                upos == "ADV"
                and _ADVERB.search(lemma)
                and any(spelling(word.form) == spelling(lemma) for word in rest)
            ):
                self._indeclinables[spelling(lemma)] = self._tally.attest("ADV", lemma)
            readings = self._read(lemma, upos, words)
        if upos in ("NOUN", "ADJ") and self._attest_feminines(lemma, upos, words, readings):
            readings = self._read(lemma, upos, words)
        self._tally.count(words, readings, "nominal path", whole * (upos in ("NOUN", "ADJ", "NUM")))

    def _read(self, lemma: str, upos: str, words: Words) -> Readings:
        """By the lexemes of the lemma's own part of speech, and where they fail, by the others."""
        names = self._by_lemma.get(_key(lemma), [])
        own = [name for name in names if name[0] in {"NOUN": "N", "ADJ": "A"}.get(upos, "PQ")]
        readings: Readings = {}
        for word in words:
            if "Case" not in word.feats and (name := self._indeclinables.get(spelling(word.form))):
                readings[word] = [Reading(name, "", 0)]
        for group in (own, names, self._closed if upos in ("PRON", "NUM") else []):
            rest = [word for word in words if word not in readings]
            for name in group if rest else ():
                merge(readings, self._matched(self._nominal(name), rest))
        for name in names:
            if rest := [word for word in words if word.last and word not in readings]:
                merge(readings, self._matched(self._nominal(name), rest, "END"))
        return readings

    def _attest_nominal(self, lemma: str, upos: str, words: Words, rest: Words) -> None:
        names = self._by_lemma[_key(lemma)]
        if upos == "ADJ":
            genders = "MFN" if not any(name[0] == "A" for name in names) else ""
        else:
            seen = Counter[str]()
            for word, count in rest.items():
                seen[_gender(word)] += count * (not word.last or not names)
            del seen[""]
            enough = max(_ENOUGH_FOR_A_GENDER, words.total() // 10)
            # A new noun has its commonest gender, however rare.
            found = {x for x, _ in seen.most_common(0 if names else 1)} | {
                x for x in seen if seen[x] >= enough
            }
            genders = "".join(
                x for x in "MFN" if x in found and not self._tally.lexicon.undeclinable(lemma, x)
            )
        if genders and self._matched(Nominal("", lemma, "", 0, upos, genders), list(rest)):
            name = self._tally.attest(upos, lemma, genders)
            names += [name] * (name not in names and name in self._entries)

    def _attest_feminines(self, lemma: str, upos: str, words: Words, readings: Readings) -> bool:
        """A stem in *a* gets the feminines that the corpus shows, in place of a guessed one."""
        name = f"{upos[0]}_{lemma}"
        rest = [word for word in words if word not in readings and _gender(word) == "F"]
        if not rest or name not in self._entries or not lemma.endswith("a"):
            return False
        entry, feminine = self._nominal(name), [word for word in words if _gender(word) == "F"]
        if upos == "NOUN" and "F" in entry.genders:
            return False
        stems = [lemma[:-1] + "A", lemma[:-1] + "I", *([lemma[:-3] + "ikA"] if lemma.endswith("aka") else [])]
        shown = {x: self._matched(Nominal("", x, "", 0, "NOUN", "F"), feminine) for x in stems}
        counts = {stem: sum(words[word] for word in found) for stem, found in shown.items()}
        if not any(
            counts[x] >= _ENOUGH_FOR_A_FEMININE and not shown[x].keys().isdisjoint(rest) for x in stems
        ):
            return False
        kept = [x for x in stems if counts[x] >= _ENOUGH_FOR_A_FEMININE or shown[x].keys() & readings.keys()]
        self._tally.attest(upos, lemma, " ".join([entry.genders, *dict.fromkeys([*entry.feminines, *kept])]))
        return True

    def _matched(self, entry: Nominal, words: list[CorpusWord], *usual: str) -> Readings:
        form_sets = self._tally.paradigms.form_sets(entry._replace(usual=usual), "nominals")
        return matched(entry.name, form_sets, words)

    def _nominal(self, name: str) -> Nominal:
        entry = self._entries[name]
        assert isinstance(entry, Nominal)
        return entry


def _without(words: Words, readings: Readings) -> Words:
    return Counter({word: count for word, count in words.items() if word not in readings})


def _gender(word: CorpusWord) -> str:
    return next((letter for name, letter in _GENDERS.items() if f"Gender={name}" in word.feats), "")


def _key(lemma: str) -> str:
    return spelling(lemma + "a")
