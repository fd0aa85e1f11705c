"""The prefixes of a verb: joined to it, and recovered from a dictionary's headword.

The sounds change by the rules of `prefixes.xml` and then of `sandhi.xml`. vidyut joins most prefixes to forms
itself, so this is for headwords, and for the prefixes that it does not know.
"""

import re
from collections.abc import Container, Iterator
from functools import cache
from pathlib import Path

from morphdex.lexicon.languages.san.roots import loosely
from morphdex.lexicon.languages.san.sandhi.cascade import Cascade
from morphdex.lexicon.languages.san.sandhi.compiler import compile_rules
from morphdex.lexicon.languages.san.sounds import CONSONANTS, VOWELS

UPASARGAS = tuple(
    re.findall(r"\w+", "pra parA apa sam anu ava nis dus vi A ni aDi api ati su ud aBi prati pari upa")
)
"""1.4.58. Any other prefix is a *gati*, such as *alam* or a *cvi* form."""

_RULES = Path(__file__).with_name("prefixes.xml")
_STARTS = (*VOWELS, *CONSONANTS, "sT", "stamB", "skand")
"""All that the rules tell apart at the start of a verb, as far as they change the prefix."""
_UNRULY = {"i": "iI", "m": "mMNYn", "d": "dt", "s": "srzSH", "r": "rsSH"}
"""By a prefix's last letter, what a headword may have for it before any sound: *pratīkṛ*, *niḥkṣip*."""
_MERGED = {"e": ("e",), "o": ("o",), "i": ("E",), "U": ("O",), "f": ("ar",)}
"""What else may come of a prefix's *a* and these vowels (6.1.87, 6.1.89, 6.1.94)."""
_UNCHANGED_AFTER_VOWEL = frozenset(CONSONANTS) - set("Csn")


def recovered(word: str, root: str, gatis: Container[str]) -> tuple[str, ...] | None:
    """The fewest prefixes that make this word of this root, if any do."""
    wanted = loosely(root)
    found = list(_parses(word, wanted))
    for end in range(2, len(word)) if not found else ():
        for gati, rest in _gatis(word, end):
            # Any noun can make a cvi form before these three roots (5.4.50).
            if gati in gatis or (gati[-1] in "IU" and root in ("kf", "BU", "as")):
                found += [(gati, *more) for more in _parses(rest, wanted)]
    return min(found, key=len, default=None)


def prefixed(prefixes: tuple[str, ...], root: str) -> str:
    """The headword of a prefixed verb, as a dictionary spells it."""
    word = root
    for prefix in reversed(prefixes):
        if prefix[-1] in VOWELS and word[0] in _UNCHANGED_AFTER_VOWEL and word != "kf":
            word = prefix + word
            continue
        # The rules see only a few letters on each side, so most junctions have been met before.
        seen = 5 if word.startswith(("s", "n", "ay", "kf")) else 2
        word = prefix[:-6] + _joined(prefix[-6:], word[:seen])[0] + word[seen:]
    return word


def plain_gati(text: str) -> str:
    """A prefix as it is before sandhi."""
    text = re.sub("(?<=[iu])r$|[zH]$", "s", re.sub("o$", "as", text))
    return "ud" if text in ("ud", "ut") else text[:-1] + text[-1].translate(str.maketrans("Mgd", "mkt"))


def attached(prefix: str, form: str) -> str | None:
    """A prefix and a form as one word; nothing where they are written as two (*puro 'karot*)."""
    if form[0] in VOWELS and prefix.endswith(("e", "E", "o", "O", "as")):
        return None
    return prefixed((prefix,), form)


def _gatis(word: str, end: int) -> Iterator[tuple[str, str]]:
    front, rest = word[:end], word[end:]
    yield front, rest
    yield plain_gati(front), rest
    for last in "aIdmrs" if front[-1] != "a" else ():
        for more in after_prefix(front[:-1] + last, word):
            yield plain_gati(front[:-1] + last), more


def _parses(word: str, root: str, last: str = "") -> Iterator[tuple[str, ...]]:
    # After sam, pari and upa, kṛ may have an s (6.1.137).
    if loosely(word) in (root, "s" + root if root in ("kf", "kF") else root):
        yield ()
    elif len(word) >= len(root):
        first = loosely(word[:1])
        for prefix in UPASARGAS:
            if last != "A" if prefix == "A" else prefix[0] == first:
                for rest in after_prefix(prefix, word):
                    yield from ((prefix, *more) for more in _parses(rest, root, prefix))


def after_prefix(prefix: str, word: str) -> Iterator[str]:
    """What may follow the prefix in a word that starts with it: *ikṣ* and *īkṣ* for *upa* in *upekṣ*."""
    start = len(prefix) - 1
    if word.startswith(prefix[:start]) or loosely(word[:start]) == loosely(prefix[:start]):
        junctions = _junctions(prefix[-2:])
        for end in range(start + 1, min(start + 6, len(word) + 1)):
            for first in junctions.get(word[start:end], ()):
                yield first + word[end:]


@cache
def _junctions(end: str) -> dict[str, list[str]]:
    """The rules backwards: by what is written from a prefix's last letter on, how the verb may start."""
    found: dict[str, list[str]] = {}
    front, last = f"k{end[:-1]}", end[-1]
    for first in _STARTS:
        vowel = "" if first in VOWELS else "a"  # Some rules ask for one after a consonant.
        outcomes = (x for x in _joined(front + last, first + vowel) if x.startswith(front))
        written = [x[len(front) :].removesuffix(vowel) for x in outcomes]
        written += [x + first for x in _UNRULY.get(last, last) if len(first) == 1]
        written += _MERGED.get(first, ()) if last in "aA" else ()
        for spelling in dict.fromkeys(written):
            found.setdefault(spelling, []).append(first)
    return found


@cache
def _joined(prefix: str, start: str) -> list[str]:
    """Every outcome, the usual one first. The full stop keeps off the rules for the end of a word."""
    return [x.text.replace(" ", "").removesuffix(".") for x in _sandhi().join([prefix, f"{start}."])]


@cache
def _sandhi() -> Cascade:
    return Cascade([*compile_rules(_RULES), *compile_rules()])
