"""The prefixes of a verb: joined to it, and recovered from a dictionary's headword."""

import re
from collections.abc import Container, Iterator

from morphdex.lexicon.languages.san.roots import loosely
from morphdex.lexicon.languages.san.sounds import VOWELS, expanded

UPASARGAS = tuple(
    re.findall(r"\w+", "pra parA apa sam anu ava nis dus vi A ni aDi api ati su ud aBi prati pari upa")
)
"""1.4.58. Any other prefix is a *gati*, such as *alam* or a *cvi* form."""

_AFTER_A = (("A", "aA"), ("e", "iIe"), ("o", "uUo"), ("Ar", "f"), ("ar", "f"), ("E", "eEi"), ("O", "oOU"))
_JUNCTIONS: dict[str, tuple[tuple[str, str], ...]] = {
    "a": (("a", ""), *_AFTER_A),
    "A": (("A", ""), *_AFTER_A),
    "i": (("i", ""), ("y", ""), ("I", "iI"), ("I", "")),
    "I": (("I", ""), ("y", "")),
    "u": (("u", ""), ("v", ""), ("U", "uU")),
    "m": tuple((nasal, "") for nasal in "mMNYn"),
    "d": (*((stop, "") for stop in "dtcjlnqw"), ("cC", "S"), ("dD", "h"), ("t", "s")),
    "s": tuple((sibilant, "") for sibilant in "srzSH"),
    "r": tuple((sibilant, "") for sibilant in "rsSH"),
}
"""By a prefix's last letter: what may stand for it, and the first letters of the rest that this swallows."""

_JOINS = [
    (re.compile(expanded(pattern)), replacement)
    for pattern, replacement in (
        item.split(">")
        for item in re.findall(
            r"\S+",
            r"""[aA]\+[aA]>A [iI]\+[iI]>I [uU]\+[uU]>U [aA]\+[iI]>e [aA]\+[uU]>o [aA]\+f>Ar [aA]\+[eE]>E
            [aA]\+[oO]>O [iI]\+(?={V})>y [uU]\+(?={V})>v (?<=[aAiu])\+C>cC m\+(?=[^pPbBm])(?={C})>M
            d\+s(?=T|tamB)>t d\+S>cC d\+h>dD d\+(?=[cC])>c d\+(?=j)>j d\+(?=l)>l d\+(?=[nm])>n d\+(?=q)>q
            d\+(?=[kKtTpPs])>t k\+(?={V})>g w\+(?={V})>q t\+(?=[gGdDbBvyr]|{V})>d is\+r>Ir
            (?<=[iu])s\+(?=[kKpP])>z s\+(?=[cC])>S
            [sr]\+(?=[Szs])>H as\+(?=[gGjdDbBnmyrlvh])>o (?<=[iu])s\+(?=[^t])>r (?<=[iu])\+sT>zW
            (?<=[iu])\+stu>zwu (?<!prat)(?<=[iu])\+sad>zad (?<=[iu])\+s(?=ic|iD|ev|aYj|vaYj|u$)>z
            (?:(?<=pra)|(?<=pari)|(?<=nir))\+?n(?=am|I|aS|ud|ah|ad|ind)>R""",
        )
    )
]
"""Sandhi at the + between a prefix and a root, for headwords only: vidyut makes the forms."""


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
        word = f"{prefix}+{word}"
        for pattern, replacement in _JOINS:
            word = pattern.sub(replacement, word)
        word = word.replace("+", "")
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
    """What may follow the prefix in a word that starts with it."""
    start = len(prefix) - 1
    if not word.startswith(prefix[:start]) and loosely(word[:start]) != loosely(prefix[:start]):
        return
    for joint, swallowed in _JUNCTIONS.get(prefix[-1], ()):
        if word.startswith(joint, start):
            rest = word[start + len(joint) :]
            if swallowed:
                yield from (letter + rest for letter in swallowed)
            elif rest and (joint not in VOWELS or rest[0] not in VOWELS):
                yield rest
