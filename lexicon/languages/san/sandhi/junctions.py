"""Sandhi backwards: what a stretch of joined text can have been.

Nothing is stated twice. The rules join every end of a word to every start, and each outcome is noted as a
`Junction`: *dikaḥ* + *gara* gives *diko gara*, so "o " before a g can be the end *aḥ*. Then come the
liberties that editions take.
"""

from collections.abc import Iterator, Sequence

from morphdex.lexicon.files.text import shared_start
from morphdex.lexicon.languages.san.sandhi.cascade import Cascade
from morphdex.lexicon.languages.san.sounds import CONSONANTS, VOWELS
from morphdex.lexicon.meeting import GAP, LIBERTY, PAUSE, Junction

_SHORT = "aiufx"
_ENDS = (*VOWELS, *(vowel + "H" for vowel in VOWELS), *(x + final for x in "aA" for final in "kwtpNRnm"))
_NAMED = {
    word: words.split()[0]
    for words in (
        "punaH prAtaH antaH svaH ahaH aharahaH",
        "vAH dvAH",
        "saH ezaH",
        "namaH puraH tiraH",
        "BoH BagoH aGoH",
        "mA A",
        "aho Aho utAho aTo uto",
    )
    for word in words.split()
}
"""The words that the rules single out, each with the one that is joined in its stead."""

_IN_R = "mAtar"
"""Any other word whose visarga stands for r is split off with that r, so that it joins back."""


def kinds_of(form: str, lemmas: Sequence[str]) -> tuple[str, ...]:
    """All that the rules see of a word's end."""
    if not form:
        return ()
    in_r = form.endswith(("aH", "ar", "AH", "Ar")) and any(x.endswith(("r", "f")) for x in lemmas)
    if form[-1] == "r":
        return (_IN_R,) if in_r and form[:-1] + "H" not in _NAMED else ()
    if form[-1] in VOWELS:
        kind = form[-1]
    else:
        kind = form[-2:] if form[-1] == "H" else ("a" if form[-2:-1] in _SHORT else "A") + form[-1]
    return (kind, _NAMED[form]) if form in _NAMED else (kind, _IN_R) if in_r else (kind,)


def junctions_of(cascade: Cascade) -> list[Junction]:
    """Every junction that the rules or the habits of editions give, with the kinds of word that have it."""
    probes = {"dik" + end: kinds_of("k" + end, ())[0] for end in _ENDS}
    probes |= {word: word for word in (*_NAMED.values(), _IN_R)}
    rarities: dict[Junction, dict[str, float]] = {}
    for word, kind in probes.items():
        for exact in _probed(cascade, word):
            for junction in (exact, *_as_printed(exact)):
                known = rarities.setdefault(junction._replace(rarity=0), {})
                known[kind] = min(junction.rarity, known.get(kind, junction.rarity))
    found = [
        junction._replace(kinds=tuple(kind for kind in kinds if kinds[kind] == rarity), rarity=rarity)
        for junction, kinds in rarities.items()
        for rarity in sorted(set(kinds.values()))
    ]
    unjoined = [Junction("", start, kinds=("am", "Am"), rarity=LIBERTY) for start in CONSONANTS]
    return [*found, *unjoined, Junction(GAP, rarity=0.75), Junction(PAUSE)]


def _probed(cascade: Cascade, word: str) -> Iterator[Junction]:
    for start in VOWELS + CONSONANTS:
        # After a visarga the second letter counts too (8.3.35, 8.3.46).
        for rest in ("ara", "za", "ata") if word.endswith("H") and start in "ctp" else ("ara",):
            for rarity, text, _ in cascade.join([word, start + rest]):
                if not text.endswith(rest):
                    continue
                joined = text.removesuffix(rest)
                same = min(shared_start(word, joined), len(joined) - 1, len(word) - (word == _IN_R))
                if joined.endswith(GAP + start):
                    yield Junction(joined[same:-1], start, word[same:], rarity=rarity)
                else:
                    yield Junction(joined[same:], "", word[same:], start, rarity=rarity)


def _as_printed(junction: Junction) -> Iterator[Junction]:
    written, rarity = junction.written, junction.rarity
    closed = written.replace(GAP, "")
    yield junction._replace(written=closed)
    if "'" in written:  # Many texts do not write the avagraha.
        for text in (written, closed):
            yield junction._replace(written=text.replace("'", ""), rarity=rarity + 0.75)
    if written == "A":  # Others put one after the ā that two a have made.
        for text in ("A'", "A''"):
            yield junction._replace(written=text, rarity=rarity + 0.5)
    if GAP in written and not rarity:
        # A line of verse may end in the middle of sandhi, and an edited word may no longer suit the one
        # before.
        own = written.partition(GAP)[0]
        if junction.end:
            yield Junction(own + PAUSE, "", junction.end, rarity=0.5 if own in ("M", "d") else LIBERTY)
        if own and junction.end:
            yield Junction(own + GAP, "", junction.end, rarity=LIBERTY)
