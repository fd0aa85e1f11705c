"""Words that no lexicon can list, as any stem makes them: with a prefix, a suffix, or another gender."""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

from morphdex.lexicon.languages.san.prefixes import UPASARGAS, after_prefix, prefixed
from morphdex.lexicon.languages.san.sounds import CONSONANTS, VOWELS, retroflexed
from morphdex.lexicon.meeting import PREFIX, Derived, Lookup
from morphdex.lexicon.model import Analysis, join_feats, split_feats

_PLAIN_START = (("zW", "sT"), ("zw", "st"), ("z", "s"), ("R", "n"), ("cC", "C"), ("T", "sT"))
_MOST_PREFIXES, _SHORTEST, _LONGEST_ENDING = 3, 3, 9
_BEFORE_NOUNS = ("su", "dus", "nis", "ati", "prati", "vi", "anu", "upa", "pari", "aDi")
_CASES = ("Nom", "Acc", "Ins", "Dat", "Abl", "Gen", "Loc", "Voc")
_NUMBERS = {"SG": "Sing", "DU": "Dual", "PL": "Plur"}
_GENDERS = {"M": "Masc", "F": "Fem", "N": "Neut"}
_MEANINGS = {"tva": "being: ", "tal": "being: ", "matup": "having: ", "vati": "like: ", "gender": ""}


class _Ending(NamedTuple):
    """One cell of a row of `productive.tsv`."""

    process: str
    of: str
    cut: str
    lemma: str
    upos: str
    path: str
    feats: str


def derived(word: str, lookup: Lookup) -> Iterator[Derived]:
    """The ways to make a word from a listed one, the likeliest first."""
    yield from _privative(word, lookup)
    yield from _suffixed(word, lookup)
    yield from _prefixed(word, lookup)


def other_genders(word: str, analyses: tuple[Analysis, ...]) -> tuple[Analysis, ...]:
    """At the end of a compound, *ānanam* is also a masculine accusative, though *ānana* is neuter."""
    found = []
    nouns = [x for x in analyses if x.upos == "NOUN"]
    for lemma, noun in {x.lemma: x for x in reversed(nouns)}.items():
        stem = len(lemma) - (3 if lemma.endswith("man") else 2 if lemma.endswith("as") else 1)
        if word.startswith(lemma[:stem]):
            listed = [x.path for x in nouns if x.lemma == lemma]
            tags = _genders(word[stem:], lemma[stem:])
            found += [Analysis._make(noun[:4] + tag) for tag in tags if tag[0] not in listed]
    return tuple(found)


@lru_cache(1 << 12)
def _genders(text: str, of: str) -> list[tuple[str, ...]]:
    endings = _endings().get(text, ())
    return [(x.path, "NOUN", x.feats, "standard") for x in endings if (x.process, x.of) == ("gender", of)]


def prefix_spellings() -> list[tuple[str, str]]:
    """How each prefix may be written, with the first letters of the word after it that this hides."""
    found = {("a", ""), ("an", ""), ("sa", "")}
    for prefix, start in product(UPASARGAS, VOWELS + CONSONANTS):
        for rest in ("ara", "Tara") if start == "s" else ("ara",):
            joined, word = prefixed((prefix,), start + rest), start + rest
            while word and joined.endswith(word[-1]) and len(joined) > len(prefix) - (prefix[-1] in "ms"):
                joined, word = joined[:-1], word[:-1]
            found.add((joined, word))
    return sorted(pair for pair in found if pair[0])


def ending_spellings() -> list[tuple[str, str]]:
    """The letters that a stem loses, with each thing that is written instead."""
    return sorted({(ending.cut, text) for text, endings in _endings().items() for ending in endings})


@cache
def _endings() -> dict[str, list[_Ending]]:
    lines = Path(__file__).with_suffix(".tsv").read_text("utf-8").splitlines()
    named: dict[str, str] = {}
    found: dict[str, list[_Ending]] = {}
    for line in [line for line in lines if not line.startswith("#")][1:]:
        name, process, of, cut, suffix, lemma, upos, gender, endings = line.split("\t")
        endings = named[name] = named.get(endings, endings) if endings else ""
        cells = [
            (f"{gender}+{n}+{case.upper()}", f"Case={case}|Gender={_GENDERS[gender]}|Number={_NUMBERS[n]}")
            for case, n in product(_CASES, _NUMBERS)
            if gender
        ]
        cells.append(("CPD", "Compound=Yes") if gender else ("", ""))
        for text, (path, feats) in zip(endings.split(" "), cells, strict=True):
            if suffix:
                path = f"TAD.{process}+{path}".rstrip("+")
            elif path == "CPD":
                continue
            for spelling in {suffix + text, retroflexed("r" + suffix + text, 1)[1:]}:
                found.setdefault(spelling, []).append(_Ending(process, of, cut, lemma, upos, path, feats))
    return found


def _suffixed(word: str, lookup: Lookup) -> Iterator[Derived]:
    made: dict[str, list[Analysis]] = {}
    stems: dict[str, list[Analysis]] = {}
    for at in range(max(2, len(word) - _LONGEST_ENDING), len(word)):
        endings = _endings().get(word[at:], ())
        if endings and retroflexed(word[:at] + word[at:].replace("R", "n"), at) != word:
            continue
        for ending in endings:
            if (stem := word[:at] + ending.cut) not in stems:
                stems[stem] = [x for x in lookup(stem) if "Compound" in x.feats and len(stem) >= _SHORTEST]
            for base in [x for x in stems[stem] if x.lemma.endswith(ending.of)][:1]:
                if ending.lemma or base.upos == "NOUN":
                    lemma = stem + ending.lemma if ending.lemma else base.lemma
                    gloss = base.gloss and _MEANINGS[ending.process] + base.gloss
                    tag = ending.path, ending.upos or base.upos, ending.feats, base.variant
                    made.setdefault(ending.process, []).append(
                        Analysis(word, base.lexeme, lemma, gloss, *tag)
                    )
    if made:
        yield Derived(next(iter(made)), tuple(x for analyses in made.values() for x in analyses))


def _privative(word: str, lookup: Lookup) -> Iterator[Derived]:
    """*a* before a consonant and *an* before a vowel (6.3.73, 6.3.74), but never before a finite verb."""
    if len(word) <= _SHORTEST or word[0] != "a":
        return
    prefix = "an" if word[1] == "n" and word[2] in VOWELS else "a"
    for rest in dict.fromkeys((word[len(prefix) :], word[1:].replace("cC", "C", word.startswith("acC")))):
        bases = lookup(rest) if rest[0] not in VOWELS or prefix == "an" else ()
        made = [
            x._replace(form=word, feats=join_feats(split_feats(x.feats) | {"Polarity": "Neg"}))
            if x.upos == "VERB"
            else x._replace(form=word, lemma=word[: -len(rest)] + x.lemma)
            for x in bases
            if x.upos in ("NOUN", "ADJ", "VERB") and "Person" not in x.feats and "Polarity" not in x.feats
        ]
        if made:
            yield Derived("privative", tuple(x._replace(gloss=x.gloss and f"not: {x.gloss}") for x in made))


def _prefixed(word: str, lookup: Lookup) -> Iterator[Derived]:
    """The fewest prefixes after which a verb's form follows, or one before a noun."""
    level: list[tuple[tuple[str, ...], str]] = [((), word)]
    for _ in range(_MOST_PREFIXES):
        level = [
            ((*done, prefix), rest)
            for done, text in level
            for prefix in _BY_FIRST.get(text[:1], ())
            for rest in after_prefix(prefix, text)
            if len(rest) >= _SHORTEST
        ]
        # The longest rest first: vi + avasat is likelier than vi + ā + vasat.
        for prefixes, rest in sorted(level, key=lambda item: (-len(item[1]), item[1][:1].isupper())):
            nouns = len(prefixes) == 1 and prefixes[0] in _BEFORE_NOUNS
            if found := _bases(rest, lookup, nouns):
                made = (x._replace(form=word, lemma=_joined(prefixes, x.lemma)) for x in found)
                yield Derived(PREFIX, tuple(made), prefixes)
    if word.startswith("sa") and (found := [x for x in lookup(word[2:]) if x.upos == "NOUN"]):
        yield Derived(PREFIX, tuple(x._replace(form=word, lemma="sa" + x.lemma) for x in found), ("sa",))


_BY_FIRST = {
    first: [x for x in UPASARGAS if x[0] == first or (x == "A" and first in "AeoEO")]
    for first in "apsndvAueoEO"
}
_joined = cache(prefixed)


def _bases(rest: str, lookup: Lookup, nouns: bool) -> list[Analysis]:
    forms = [rest, *(plain + rest[len(x) :] for x, plain in _PLAIN_START if rest.startswith(x))]
    # A prefix may have made an n of the ending retroflex.
    forms += [form[::-1].replace("R", "n", 1)[::-1] for form in forms if "R" in form[1:]]
    found = []
    for form in dict.fromkeys(forms):
        # The gerund in -tvā is for a verb without a prefix (7.1.37), so that in -ya is sought under another.
        found += [
            x
            for x in lookup(form)
            if (x.upos == "VERB" and not ("Conv" in x.feats and form.endswith("A")))
            or (nouns and x.upos in ("NOUN", "ADJ"))
        ]
        for other in UPASARGAS if form.endswith("ya") else ():
            start = _before(other, form[:2]) + form[2:]
            if gerunds := [x for x in lookup(start) if "Conv" in x.feats and f"_{other}-" in x.lexeme]:
                roots = (x.lexeme.split("_")[1].rpartition("-")[2] for x in gerunds)
                found += [x._replace(lemma=root, gloss="") for x, root in zip(gerunds, roots, strict=True)]
                break
    return [
        x for x in found if x.upos == "VERB" and "Case" not in x.feats and "Compound" not in x.feats
    ] or found


def _before(prefix: str, start: str) -> str:
    return _joined((prefix,), start)
