"""What the standard profile has for some words only.

Any root can make a desiderative and any adjective a comparative, but texts have those of common words. So
*kṛ* gets DES, because the corpus has *cikīrṣati*, and *priya* gets CMP, because its rank is low enough.
"""

import re
from functools import cache

from morphdex.lexicon.languages.san.entries import Indeclinable, Nominal, Usual, Verb
from morphdex.lexicon.languages.san.lexicon import Lexicon
from morphdex.lexicon.languages.san.sounds import privative

_DERIVATIVE = re.compile("(?<=...)(tva|tA|tara|tama)$")


def mark_usual(lexicon: Lexicon) -> None:
    """Fill in the `usual` of every entry."""
    morphemes, entries, attested = lexicon.grammar.morphemes, lexicon.entries, lexicon.frequencies.stems

    @cache
    def by_rank(upos: str, rank: int) -> Usual:
        return tuple(name for name, x in morphemes.items() if rank <= dict(x.usual).get(upos, -1))

    regular_verbs = {x.lemma for x in entries.values() if isinstance(x, Verb) and not x.unpaninian}
    glossed = {x.lemma for x in entries.values() if isinstance(x, Nominal) and x.gloss}
    negative = {privative(lemma) for lemma in glossed}
    of_unlisted = tuple(morphemes["UNLISTED"].argument.split()) if "UNLISTED" in morphemes else ()
    for name, entry in entries.items():
        if isinstance(entry, Indeclinable):
            continue
        usual = {*entry.usual, *by_rank(entry.upos, entry.rank), *attested.get(name, ())}
        if isinstance(entry, Verb) and entry.unpaninian:
            usual = set() if entry.lemma in regular_verbs else {*of_unlisted, *(usual & {"EPIC"})}
        elif usual and isinstance(entry, Nominal):
            # adharma is a word of its own, and nobody writes anadharma, nor devatvatva.
            if privative(entry.lemma) in glossed or entry.lemma in negative:
                usual.discard("NEG")
            if _DERIVATIVE.sub("", entry.lemma) in glossed and _DERIVATIVE.search(entry.lemma):
                usual -= {"TAD.tva", "TAD.tal", "CMP", "SUP"}
        if usual or entry.usual:
            entries[name] = entry._replace(usual=tuple(sorted(usual)))
