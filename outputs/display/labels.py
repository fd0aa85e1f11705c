"""Universal Dependencies in the words of a school grammar. What has no such word stays as it is."""

import re

from morphdex.lexicon.model import Analysis, split_feats

_WORDS = {
    "Derivation": "Des:desiderative Int:intensive",
    "Degree": "Cmp:comparative Sup:superlative",
    "Tense": "Pres:present Past:past Fut:future Imp:imperfect Pqp:pluperfect",
    "Aspect": "Imp:imperfective Perf:perfective",
    "Mood": "Ind:indicative Imp:imperative Opt:optative Sub:subjunctive Cnd:conditional Jus:injunctive",
    "Voice": "Act:active Mid:middle Pass:passive Cau:causative",
    "VerbForm": "Fin: Part:participle Conv:gerund Inf:infinitive Gdv:gerundive Vnoun:verbal~noun",
    "Gender": "Masc:masculine Fem:feminine Neut:neuter",
    "Case": """Nom:nominative Acc:accusative Ins:instrumental Dat:dative Abl:ablative Gen:genitive
        Loc:locative Voc:vocative All:allative Com:comitative Per:perlative Erg:ergative Abs:absolutive""",
    "Person": "1:1st~person 2:2nd~person 3:3rd~person",
    "Number": "Sing:singular Dual:dual Plur:plural",
    "Compound": "Yes:in~a~compound",
    "Emph": "Yes:emphatic",
    "PronType": "Prs:personal Dem:demonstrative Rel:relative Int:interrogative Ind:indefinite",
    "NumType": "Card:cardinal Ord:ordinal",
    "": """NOUN:noun PROPN:name VERB:verb AUX:verb ADJ:adjective ADV:adverb PRON:pronoun NUM:numeral X:
        DET:determiner PART:particle ADP:preposition CCONJ:conjunction SCONJ:conjunction INTJ:interjection""",
}
_LABELS = {
    (feature, value): word.replace("~", " ")
    for feature, pairs in _WORDS.items()
    for value, _, word in (pair.partition(":") for pair in pairs.split())
}
_CAPITAL = "(?<=[a-z])(?=[A-Z])"
_PLACES = {feature: place for place, feature in enumerate(_WORDS)}


def label(feature: str, value: str) -> str:
    """One value; with no feature, a part of speech."""
    return _LABELS.get((feature, value), f"{re.sub(_CAPITAL, ' ', feature).lower()} {value}".strip())


def described(features: dict[str, str]) -> str:
    """Such as "present indicative active 3rd person singular"."""
    names = sorted(features, key=lambda name: _PLACES.get(name, len(_PLACES)))
    words = " ".join(filter(None, (label(name, features[name]) for name in names)))
    return words.replace("past imperfective", "imperfect").replace("past perfective", "perfect")


def description(analysis: Analysis) -> str:
    """The features of a reading, and its variant unless that is standard."""
    words = described(split_feats(analysis.feats))
    return words if analysis.variant == "standard" else f"{words} ({analysis.variant})".strip()
