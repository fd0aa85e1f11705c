"""Tags in words or abbreviations, such as `plural`, `pl` and `sg`, in Universal Dependencies.

Wiktionary, Apertium, Giella, Hunspell's fields and people's own tables mostly agree on these. A tag that is
not listed, or that means different things to different people, gives no feature; the path keeps every tag
anyway.
"""

import re
from collections.abc import Iterable, Mapping

from morphdex.lexicon.model import join_feats, split_feats

Meaning = tuple[tuple[str, str], ...]

_PARTS = {
    "NOUN": "noun n subst substantive",
    "PROPN": "propn name np prop proper npr proper-noun",
    "VERB": "verb v vb vblex vbser vbhaver vbdo",
    "AUX": "aux vaux vbmod",
    "ADJ": "adj adjective a",
    "ADV": "adv adverb preadv cnjadv",
    "PRON": "pron pronoun prn",
    "DET": "det determiner article art predet",
    "NUM": "num numeral",
    "ADP": "adp prep preposition pr postp postposition post po circumpos",
    "CCONJ": "cconj conj conjunction cnjcoo cc",
    "SCONJ": "sconj cnjsub cs",
    "PART": "particle pcle",
    "INTJ": "intj interjection interj ij",
    "PUNCT": "punct punctuation sent cm lpar rpar",
    "SYM": "sym symbol",
    "X": "x",
}
PARTS_OF_SPEECH = {name: upos for upos, names in _PARTS.items() for name in names.split()}

_FEATURES = {
    "Number": "Sing:singular,sg,sing Plur:plural,pl,plur Dual:dual,du Pauc:paucal Coll:collective",
    "Gender": "Masc:masculine,m,masc,mas,msc Fem:feminine,f,fem Neut:neuter,nt,neut,neu Com:common-gender,ut",
    "Person": "1:first-person,p1,1 2:second-person,p2,2 3:third-person,p3,3 0:impersonal,impers",
    "Case": """Nom:nominative,nom Acc:accusative,acc Gen:genitive,gen Dat:dative,dat Voc:vocative,voc
        Ins:instrumental,instructive,ins,instr Abl:ablative,abl Loc:locative,prepositional,loc
        Par:partitive,par Erg:ergative,erg Abs:absolutive Ess:essive,ess Tra:translative,tra Ine:inessive,ine
        Ela:elative,ela Ill:illative,ill Ade:adessive,ade All:allative,all Abe:abessive,abe
        Com:comitative Ter:terminative Sup:superessive Sbl:sublative Del:delative
        Cau:causal-final Ben:benefactive""",
    "Tense": """Pres:present,pres,prs Past:past,preterite,pst,pret,prt,aorist Fut:future,fut
        Imp:imperfect,impf Pqp:pluperfect""",
    "Mood": """Ind:indicative Sub:subjunctive,sbjv Imp:imperative,imp,imprt Cnd:conditional,cond Opt:optative
        Jus:jussive Pot:potential""",
    "Aspect": "Perf:perfective,perfect,perf,pfv Imp:imperfective,ipfv Prog:progressive,prog Hab:habitual",
    "Voice": "Act:active,act,actv Pass:passive,pass,pasv Mid:middle,mediopassive Cau:causative,caus",
    "VerbForm": """Inf:infinitive,inf Part:participle,ptcp Ger:gerund,ger Sup:supine Conv:converb
        Gdv:gerundive Vnoun:noun-from-verb,subs""",
    "Degree": """Pos:positive Cmp:comparative,comp,cmpr Sup:superlative,sup,superl Dim:diminutive
        Aug:augmentative""",
    "Definite": "Def:definite,def Ind:indefinite,indef,indf Cons:construct",
    "Animacy": "Anim:animate,anim Inan:inanimate,inan Hum:virile",
    "Polarity": "Neg:negative,neg",
    "Polite": "Form:formal Infm:informal",
    "Reflex": "Yes:reflexive,refl",
    "Variant": "Short:short-form",
    "Abbr": "Yes:abbreviation,abbr,acr",
}
FEATURE_NAMES = {name.lower(): name for name in _FEATURES if name not in ("Variant", "Abbr")}
_SEVERAL = {
    "mf": "m f",
    "pp": "participle past",
    "pprs": "participle present",
    "pri": "present indicative",
    "pii": "imperfect indicative",
    "ifi": "past indicative",
    "fti": "future indicative",
    "pis": "imperfect subjunctive",
    "fts": "future subjunctive",
    "cni": "conditional",
    **{
        spelled: f"{number} {person}"
        for number in ("sg", "du", "pl")
        for person in "123"
        for spelled in (number + person, person + number)
    },
}


def meanings(features: Mapping[str, str]) -> dict[str, Meaning]:
    """Each tag's features, from a table in which `Number` has `Sing:sg,singular Plur:pl`."""
    found: dict[str, Meaning] = {}
    for feature, values in features.items():
        for value, _, names in (item.partition(":") for item in values.split()):
            for name in names.split(","):
                found[name] = (*found.get(name, ()), (feature, value))
    return found


_MEANINGS = meanings(_FEATURES)
_MEANINGS |= {tag: sum(map(_MEANINGS.__getitem__, parts.split()), ()) for tag, parts in _SEVERAL.items()}
_PLACES = {pair: place for place, pair in enumerate(dict.fromkeys(sum(_MEANINGS.values(), ())), 1)}
_ORDER = (
    "VerbForm",
    "Degree",
    "Voice",
    "Mood",
    "Aspect",
    "Tense",
    "Definite",
    "Gender",
    "Case",
    "Person",
    "Number",
)


def feats_of(pairs: Iterable[tuple[str, str]]) -> str:
    """Features as CoNLL-U writes them. One with several values has them all, as in `Gender=Fem,Masc`."""
    values: dict[str, set[str]] = {}
    for feature, value in pairs:
        values.setdefault(feature, set()).add(value)
    return join_feats({feature: ",".join(sorted(found)) for feature, found in values.items()})


def named_tags(tags: Iterable[str], overrides: Mapping[str, Meaning] | None = None) -> tuple[str, str]:
    """The part of speech and the features that some tags name."""
    names, known = [tag.lower() for tag in tags], {**_MEANINGS, **overrides} if overrides else _MEANINGS
    parts = [PARTS_OF_SPEECH[name] for name in names if name in PARTS_OF_SPEECH]
    upos = "PROPN" if parts[:2] == ["NOUN", "PROPN"] else next(iter(parts), "")
    return upos, feats_of(pair for name in names for pair in known.get(name, ()))


def feature_value(feature: str, text: str) -> str:
    """A cell of a column such as `case`, as a value: `Gen` for "genitive". An unknown one keeps its words."""
    word = re.sub(r"^([1-4])(?:st|nd|rd|th|[.,]0).*", r"\1", text.lower()).strip(". ")
    meant = (x for name in (word, f"{word}-person") for x in _MEANINGS.get(name, ()) if x[0] == feature)
    return next(meant, (feature, re.sub(r"[^\w,]", "", word.title())))[1]


def path_name(text: str) -> str:
    """A flag or tag inside a path, where `+` joins morphemes and `=` begins a postfix."""
    if text.isprintable() and "+" not in text and "=" not in text:
        return text
    return "".join(x if x.isprintable() and x not in "+=" else f"%{ord(x):02X}" for x in text)


def school_order(feats: str) -> list[int]:
    """A key that sorts features as grammars do: the present before the past, the nominative first."""
    features = split_feats(feats)
    return [
        _PLACES.get((name, features[name].partition(",")[0]), 999) if name in features else 0
        for name in _ORDER
    ]
