"""What a Sanskrit lexicon holds, whatever file it came from."""

from typing import NamedTuple

Irregular = tuple[tuple[str, tuple[str, ...]], ...]
"""Paths, each with the forms that stand in for its own."""

Usual = tuple[str, ...]
"""The morphemes that the standard profile has for this word and not for all, such as DES: see `usage`."""


class Root(NamedTuple):
    """`dhatu` is the root as the Dhātupāṭha writes it, with its markers, and `group` its antargaṇa.

    `text` is the everyday spelling. A denominative is given to vidyut as a root of class 1 or 10.
    """

    text: str
    dhatu: str
    gana: int
    group: str = ""
    denominative: bool = False


class Verb(NamedTuple):
    """A verb that is `unpaninian` has a class or voice that the Dhātupāṭha does not give its root.

    It is `marginal`, and has the present system and what is `usual`: nothing tells how it makes the rest.
    """

    name: str
    lemma: str
    gloss: str
    rank: int
    root: Root
    prefixes: tuple[str, ...] = ()
    unpaninian: bool = False
    irregular: Irregular = ()
    upos: str = "VERB"
    usual: Usual = ()


class Nominal(NamedTuple):
    """`genders` are some of M, F and N; a word without any has "-".

    `declension` names a class and `feminines` gives the feminine stems, where the stem does not tell them.
    """

    name: str
    lemma: str
    gloss: str
    rank: int
    upos: str
    genders: str
    declension: str = ""
    feminines: tuple[str, ...] = ()
    feats: str = ""
    irregular: Irregular = ()
    usual: Usual = ()


class Indeclinable(NamedTuple):
    name: str
    lemma: str
    gloss: str
    rank: int
    upos: str
    feats: str = ""
    irregular: Irregular = ()


LexiconEntry = Verb | Nominal | Indeclinable


def verb_name(root: Root, prefixes: tuple[str, ...] = ()) -> str:
    """Such as V_A-gam_1."""
    return f"V_{'-'.join((*prefixes, root.text))}_{'den' if root.denominative else root.gana}"


def word_name(upos: str, lemma: str) -> str:
    """Such as N_rAma."""
    letters = {"NOUN": "N", "PROPN": "N", "ADJ": "A", "PRON": "P", "DET": "P", "NUM": "Q"}
    return f"{letters.get(upos, 'I')}_{lemma}"
