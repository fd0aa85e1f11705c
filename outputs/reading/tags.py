"""The ways in which a part of speech and its features are compared and weighed. They serve every language."""

from collections.abc import Collection, Iterable
from functools import cache
from typing import NamedTuple

from morphdex.lexicon.model import split_feats

UNINFLECTED, NOMINAL, VERBAL = range(3)
_AGREEING = ("Case", "Number", "Gender", "Person", "Compound")
_JUDGED = (*_AGREEING, "Mood", "Tense", "VerbForm")


class Views(NamedTuple):
    """A tag, seen with more or less detail."""

    key: str
    """Equal where a corpus and an index mean the same inflection, though one says NOUN and the other ADJ."""
    fine: str
    coarse: str
    """What neighbours agree in or govern: with the part of speech, and without."""
    lexical: str
    """What a lemma is choosy about."""
    role: int


@cache
def views(upos: str, feats: str) -> Views:
    features = split_feats(feats)
    if features.get("VerbForm") == "Fin":
        del features["VerbForm"]

    def values(*names: str) -> str:
        return " ".join(features[name] for name in names if name in features)

    declined = "Case" in features and "Number" in features
    inflected = declined or "Person" in features or "Compound" in features
    agreeing = values(*_AGREEING)
    return Views(
        key=f"{'' if inflected else upos} {agreeing} {values('Mood', 'VerbForm')}",
        fine=f"{upos} {agreeing} {values('VerbForm')}" + " Pass" * (features.get("Voice") == "Pass"),
        coarse=agreeing if inflected else f"{upos}: {agreeing} {values('VerbForm')}",
        lexical=f"{upos} {values('Gender', 'VerbForm', 'Compound')}",
        role=NOMINAL
        if declined
        else VERBAL
        if upos == "VERB" and "Compound" not in features
        else UNINFLECTED,
    )


def narrowed(feats: str, names: Collection[str]) -> str:
    """Only the features that a corpus annotates: where it is silent on gender, no two tags differ in it."""
    return "|".join(pair for pair in feats.split("|") if pair.partition("=")[0] in names)


def annotated_names(feats: Iterable[str]) -> frozenset[str]:
    return frozenset(name for features in feats for name in split_feats(features))


@cache
def agreement(feats: str, annotated: str) -> float:
    """The share of the annotated features that a reading has. It may have more. `Fut/Past` is either."""
    ours, theirs = split_feats(feats), split_feats(annotated)
    judged = [name for name in _JUDGED if name in theirs]
    same = sum(not set(ours.get(name, "").split("/")).isdisjoint(theirs[name].split("/")) for name in judged)
    return same / len(judged) if judged else 1
