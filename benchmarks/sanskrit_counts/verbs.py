"""The corpus's verbs. Its lemma is a root or a stem, with the prefixes: *pradṛś*, *pradarśay*, *didṛkṣ*."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from benchmarks.sanskrit_counts.tally import Readings, Tally, Words, matched, merge
from morphdex.generator.paninian.conjugation import Conjugator
from morphdex.generator.paninian.forms import Corrector, joined
from morphdex.lexicon.languages.san import roots
from morphdex.lexicon.languages.san.entries import Root, Verb
from morphdex.lexicon.languages.san.prefixes import UPASARGAS, after_prefix, plain_gati
from morphdex.lexicon.languages.san.sounds import expanded

_STEMS = ("", "CAUS", "DES", "INT", "INT.LUK")
# By a feature of the corpus, the first morphemes of the paths that it may mean. The first that fits counts.
_PATHS = (
    ("Conv", "GER"),
    ("Inf", "INF"),
    ("Gdv", "GDV.TAVYA GDV.ANIYA GDV.YA"),
    ("Pres.*Part", "PTCP.ACT PTCP.MID PTCP.PASS"),
    ("Fut.*Part", "FUT.PTCP.ACT FUT.PTCP.MID"),
    ("Part", "PPP PAP PRF.PTCP.ACT"),
    ("Jus", "INJ PRS.INJ"),
    ("Impf", "IPF"),
    ("Imp", "IMP"),
    ("Opt", "OPT"),
    ("Prec", "BEN"),
    ("Cond", "COND"),
    ("Fut", "FUT PFUT"),
    ("Past", "PRF AOR"),
    ("Pres", "PRS"),
)
_ALSO_MEANS = {
    "skf": "kf",
    "ah": "brU",
    "sanj": "sajj",
    "DU": "Du",
    "vaD": "han",
    "gA": "i",
    "uJ": "ujJ",
    "kunc": "kuc",
    "paS": "dfS",
}
"""Roots whose forms the corpus puts under another."""
_ENOUGH_BESIDE_ANOTHER = 3
"""How many words a new verb must explain, if the lemma has one already or if the new one is marginal."""
_DENOMINATIVE = re.compile(expanded("{C}+{V}{C}.*[aAI]y|{V}.*{C}[aAI]y"))
_PLAIN_START = re.compile(expanded("(?![zRC]){C}"))


class _Guess(NamedTuple):
    """A verb that a lemma may mean, and the stem of it."""

    root: Root
    prefixes: tuple[str, ...]
    stem: str
    marginal: bool = False


class VerbCounter:
    def __init__(self, tally: Tally) -> None:
        self._tally, lexicon = tally, tally.lexicon
        verbs = [x for x in lexicon.entries.values() if isinstance(x, Verb)]
        self._verbs = {(x.root, x.prefixes): x for x in verbs}
        self._by_lemma = defaultdict[str, list[Verb]](list)
        for verb in verbs:
            self._by_lemma[_key(verb.lemma)].append(verb)
        self._gatis = {x.prefixes[0] for x in verbs if x.prefixes} - set(UPASARGAS)
        self._of_unlisted = tuple(lexicon.grammar.morphemes["UNLISTED"].argument.split())
        self._popularity = Counter(x.root for x in verbs)
        self._bases = defaultdict[str, list[_Guess]](list)
        conjugator = Conjugator(lexicon.grammar, Corrector(lexicon.grammar))
        for verb in (x for x in verbs if not x.prefixes):
            self._bases[_key(verb.lemma)].append(_Guess(verb.root, (), "", verb.unpaninian))
            for name in _STEMS[: 1 if verb.unpaninian or verb.root.denominative else None]:
                stem = conjugator.stem(verb, lexicon.grammar.morphemes[name].argument if name else "")
                forms = (
                    x.form for voice in ("ACT", "MID") for x in conjugator.third_person(stem, "PRS", voice)
                )
                cut = {re.sub("[aI]?t[ie]$", "", form) for form in forms}
                # The corpus cites paśyati as paś, and jājvalyate as jājval.
                cut |= {re.sub("(?<![aAI])y$", "", text) for text in cut}
                if not (name == "CAUS" and verb.root.gana == 10):
                    for text in sorted(cut):
                        self._bases[_key(text)].append(_Guess(verb.root, (), name, verb.unpaninian))

    def count(self, lemma: str, words: Words) -> None:
        guesses = [_Guess(x.root, x.prefixes, "") for x in self._by_lemma.get(_key(lemma), ())]
        guesses = list(dict.fromkeys([*guesses, *self._guesses(lemma)]))
        readings: Readings = {}
        for guess in (x for x in guesses if x[:2] in self._verbs):
            merge(readings, self._matched(guess, words))
        new = sorted(guesses, key=lambda x: (x.marginal, len(x.prefixes), -self._popularity[x.root]))
        for guess in [*new, *self._inventions(lemma, new)]:
            rest = Counter({word: count for word, count in words.items() if word not in readings})
            enough = max(_ENOUGH_BESIDE_ANOTHER, words.total() // 100) if readings or guess.marginal else 1
            if guess[:2] in self._verbs or rest.total() < enough:
                continue
            if sum(rest[word] for word in self._matched(guess, rest)) >= enough:
                self._attest(guess)
                merge(readings, self._matched(guess, words))
        self._tally.count(words, readings, "verb path")

    def _guesses(self, lemma: str) -> Iterator[_Guess]:
        for prefixes, rest in self._splits(lemma):
            bases = self._bases.get(_key(rest)) or self._bases.get(_key(rest.removesuffix("ay")), [])
            for base in bases + self._bases.get(_ALSO_MEANS.get(_key(rest), ""), []):
                after_noun = prefixes and prefixes[0] not in UPASARGAS and prefixes[0] not in self._gatis
                if prefixes and base.root.dhatu in self._tally.lexicon.grammar.listed("no prefixes"):
                    continue
                if not after_noun or base.root.dhatu in self._tally.lexicon.grammar.listed("after a noun"):
                    yield base._replace(prefixes=prefixes)

    def _inventions(self, lemma: str, guesses: list[_Guess]) -> Iterator[_Guess]:
        """Verbs with a root that no list has: a denominative, or a root in a class that is not its own."""
        splits = [x for x in _upasarga_splits(lemma) if _DENOMINATIVE.fullmatch(x[1])]
        splits = [x for x in splits if "su" not in x[0] and (not x[0] or _PLAIN_START.match(x[1]))]
        for prefixes, rest in sorted(splits, key=lambda x: -len(x[0]))[:1]:
            root = roots.denominative(rest + "a", "A" if rest.endswith("Ay") else "P")
            # It may be the causative of a root, made against the grammar: bhrāmayati for bhramayati.
            of_root = bool(guesses) or _key(rest.removesuffix("ay").replace("A", "a")) in self._bases
            yield _Guess(root._replace(denominative=not of_root), prefixes, "", of_root)
        plain = [(x.root.text, x.prefixes) for x in guesses if not x.stem and not x.root.denominative]
        for text, prefixes in list(dict.fromkeys(plain))[:1] if not lemma.endswith("ay") else ():
            for gana in (1, 6, 4) if re.search(expanded("{C}$"), text) else ():
                yield _Guess(roots.assumed(text, gana, "U"), prefixes, "", True)

    def _splits(self, lemma: str) -> Iterator[tuple[tuple[str, ...], str]]:
        yield from _upasarga_splits(lemma)
        for end in range(2, len(lemma) - 1):
            gati = plain_gati(lemma[:end])
            if gati in self._gatis or (end > 3 and gati.endswith(("I", "U", "sAt"))):
                yield from (((gati, *more), rest) for more, rest in _upasarga_splits(lemma[end:]))

    def _matched(self, guess: _Guess, words: Words) -> Readings:
        verb = self._verbs.get(guess[:2]) or Verb("", "", "", 0, guess.root, guess.prefixes, guess.marginal)
        unlisted = self._of_unlisted if verb.root.text.endswith("ya") else verb.usual
        verb = verb._replace(usual=("EPIC", guess.stem, *(unlisted if verb.unpaninian else ())))
        starts = {name for word in words for name in _starts(word.feats)}
        paths = (joined(guess.stem, name) for name in sorted(starts))
        form_sets = (x for path in paths for x in self._tally.paradigms.form_sets(verb, "verbs", path))
        return matched(verb.name, form_sets, words)

    def _attest(self, guess: _Guess) -> None:
        root = guess.root
        category = "marginal" if guess.marginal else "denominative" if root.denominative else "VERB"
        details = f"{root.dhatu} {root.gana} {root.group}".strip()
        name = self._tally.attest(category, "-".join((*guess.prefixes, root.text)), details)
        verb = self._tally.lexicon.entries[name]
        assert isinstance(verb, Verb)
        self._verbs[guess[:2]] = verb


def _upasarga_splits(lemma: str, done: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], str]]:
    yield done, lemma
    for prefix in UPASARGAS if len(done) < 4 else ():
        if "A" not in done if prefix == "A" else roots.loosely(lemma[:1]) == prefix[0]:
            for rest in after_prefix(prefix, lemma):
                yield from _upasarga_splits(rest, (*done, prefix))


def _key(lemma: str) -> str:
    """The corpus cites *tṝ* as *tṛ* and *gai* as *gā*."""
    return re.sub("[eEo]$", "A", roots.loosely(lemma).replace("F", "f"))


def _starts(feats: str) -> list[str]:
    return next((names for pattern, names in _PATHS if re.search(pattern, feats)), "").split()
