"""The records that every language shares: analyses, lexemes, derivations and paradigms."""

from typing import NamedTuple

VARIANTS = ("standard", "verse", "marginal")
"""The labels of a form, the most standard first."""


class Analysis(NamedTuple):
    """One reading of one form. The fields are also the keys of the JSON and the columns of a shard."""

    form: str
    lexeme: str
    lemma: str
    gloss: str
    path: str
    upos: str
    feats: str
    variant: str


class Lexeme(NamedTuple):
    """A dictionary word. Of two readings of a form, the one whose lexeme has the lower `rank` comes first."""

    name: str
    lemma: str
    gloss: str
    upos: str
    rank: int = 0


class Rule(NamedTuple):
    """A rule as a reader sees it: its number, its statement in words, and its text in the grammar."""

    name: str
    statement: str
    source: str = ""


class Segment(NamedTuple):
    """A morpheme of a finished word: the letters that are left of it, its name and its meaning."""

    letters: str
    name: str
    gloss: str = ""


class Step(NamedTuple):
    """A rule that was applied, and the letters of each morpheme after it."""

    rule: Rule
    morphemes: tuple[str, ...]
    note: str = ""


class Derivation(NamedTuple):
    """How a form was made: the morphemes at the start, each step, and the morphemes at the end."""

    analysis: Analysis
    start: tuple[str, ...]
    steps: tuple[Step, ...]
    segments: tuple[Segment, ...]


class Paradigm(NamedTuple):
    """The forms of a lexeme, or of the sublexeme that the derivational morphemes of `stem` make of it.

    `analyses` are in the grammar's order and leave out the forms of `sublexemes`, which are the stems one
    step further on.
    """

    lexeme: Lexeme
    stem: str
    analyses: tuple[Analysis, ...]
    sublexemes: tuple[str, ...]


def join_feats(features: dict[str, str]) -> str:
    """Features as one string, in CoNLL-U order."""
    return "|".join(f"{name}={features[name]}" for name in sorted(features, key=str.lower))


def split_feats(feats: str) -> dict[str, str]:
    """The inverse of `join_feats`."""
    return {name: value for name, _, value in (pair.partition("=") for pair in feats.split("|")) if value}
