"""Match the corpus's words with generated forms, and count the matches."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from benchmarks.sanskrit_corpus import CorpusWord
from morphdex.generator.paninian.forms import FormSet, joined
from morphdex.generator.paninian.paradigms import Paradigms
from morphdex.lexicon.languages.san.dictionary.attested import add_row
from morphdex.lexicon.languages.san.dictionary.verbs import DictionaryVerbs
from morphdex.lexicon.languages.san.lexicon import Lexicon
from morphdex.lexicon.languages.san.sounds import pausal, with_nasals
from morphdex.lexicon.model import split_feats

Words = Counter[CorpusWord]
_MORPHEMES = {"Sing": "SG", "Dual": "DU", "Plur": "PL", "Masc": "M", "Fem": "F", "Neut": "N"}
_OF_SOME_WORDS = ("DES", "INT", "INT.LUK", "END")
_ROUNDS = 6


class Reading(NamedTuple):
    lexeme: str
    path: str
    variant: int


Readings = dict[CorpusWord, list[Reading]]


class Tally:
    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon, self.paradigms = lexicon, Paradigms(lexicon.grammar, fast=True)
        self.counts: dict[tuple[str, str], float] = defaultdict(float)
        """By the kind and the name of a row of `frequencies.tsv`."""
        self.attested: list[tuple[str, str, str]] = []
        self._verbs = DictionaryVerbs(lexicon)

    def attest(self, category: str, word: str, details: str = "") -> str:
        """Add a row to `attested.tsv` and its lexeme to the lexicon, and give that lexeme's name."""
        self.attested.append((category, word, details))
        return add_row(category, word, details, self.lexicon, self._verbs)

    def count(self, words: Words, readings: Readings, kind: str, whole: int = 0) -> None:
        """Count the words of one lemma.

        A word with several readings is shared among them as the lemma's words are on the whole. So the
        forms that *as* "throw" has in common with *as* "be" go to the one that the other forms show.

        The lexemes share `whole`, if that is given: the corpus may have the right lemma for a word whose form
        it has restored wrongly.
        """
        best = {word: _most_standard(found) for word, found in readings.items() if found}
        weights: dict[str, float] = defaultdict(lambda: 1.0)
        for _ in range(_ROUNDS):
            shares, totals = [], defaultdict[str, float](float)
            for word, found in best.items():
                weight = sum(weights[x.lexeme] for x in found)
                shares += [(x, words[word] * weights[x.lexeme] / weight) for x in found]
            for reading, share in shares:
                totals[reading.lexeme] += share
            weights = totals
            if len(totals) < 2:
                break
        read = sum(share for _, share in shares)
        for (lexeme, path, _), share in shares:
            self.counts["lexeme", lexeme] += share * max(1, whole / read)
            if (stem := path.partition("+")[0]) in _OF_SOME_WORDS:
                self.counts["stem", f"{lexeme}+{stem}"] += share
            if path := path.removeprefix("END+"):
                self.counts[kind, path] += share


def matched(lexeme: str, form_sets: Iterable[FormSet], words: Iterable[CorpusWord]) -> Readings:
    """The readings that some forms give those of the words whose features they have."""
    by_form, found = defaultdict(list), defaultdict(list)
    for word in words:
        by_form[spelling(word.form)].append(word)
    for forms in form_sets:
        start = spelling(forms.front + "a")[:-3]
        if any(form.startswith(start) for form in by_form):
            for ending in forms.endings:
                for word in by_form.get(spelling(forms.front + ending.form), ()):
                    if _agrees(word.feats, path := joined(forms.path, ending.path)):
                        found[word].append(Reading(lexeme, path, max(forms.variant, ending.variant)))
    return found


def merge(readings: Readings, more: Readings) -> None:
    for word, found in more.items():
        readings.setdefault(word, []).extend(found)


def spelling(form: str) -> str:
    """One spelling for the corpus's and ours."""
    return with_nasals(pausal(form)).replace("cC", "C").replace("ttr", "tr")


@cache
def _agrees(feats: str, path: str) -> bool:
    features, morphemes = split_feats(feats), set(path.replace("PTCP.", "PTCP+").split("+"))
    names = ("Case", "Number", "Person", "Gender") if morphemes & set("MFN") else ("Case", "Number", "Person")
    wanted = {_MORPHEMES.get(features[name], features[name].upper()) for name in names if name in features}
    if "CPD" in wanted:
        wanted = {"CPD"}
    passive = "PASS" in morphemes
    return wanted <= morphemes and (passive == (features.get("Voice") == "Pass") or "Tense" not in features)


def _most_standard(readings: list[Reading]) -> list[Reading]:
    least = min(x.variant for x in readings)
    return [x for x in dict.fromkeys(readings) if x.variant == least]
