"""From Universal Dependencies to the labels of the UniMorph schema (Sylak-Glassman 2016)."""

import re
from collections.abc import Iterator
from functools import cache

from morphdex.lexicon.model import split_feats

_PARTS = {"NOUN": "N", "VERB": "V", "PRON": "PRO", "CCONJ": "CONJ", "SCONJ": "COMP"}
_VERB_FORMS = {"Part": "V.PTCP", "Gdv": "V.PTCP", "Conv": "V.CVB", "Vnoun": "V.MSDR", "Ger": "V.MSDR"}

# Features in the order in which they are written. `Nom` stands for `Nom:NOM`, and `Fin:` writes nothing.
_FEATURES = {
    "VerbForm": "Fin: Inf:NFIN Part: Conv: Vnoun: Ger: Gdv:OBLIG",
    "Mood": "Ind Imp Opt Sub:SBJV Cnd:COND Pot Jus:IMP Prp:PURP Qot:QUOT Nec:OBLIG Irr Adm Int",
    "Tense": "Pres:PRS Past:PST Fut Imp:PST;IPFV Pqp:PST;PRF",
    "Aspect": "Imp:IPFV Perf:PFV Prog Hab Iter Prosp",
    "Case": "Nom Acc Gen Dat Ins Abl Loc:ESS Voc All Com Per:PROL Erg Agn:ERG Abs Ess Par:PRT Tra:TRANS Ben "
    "Ter:TERM Cmp:COMPV Equ:EQTV Abe:PRIV Cau:PRP Ine:IN+ESS Ill:IN+ALL Ela:IN+ABL Ade:AT+ESS Sup:ON+ESS "
    "Del:ON+ABL",
    "Person": "0 1 2 3 4",
    "Clusivity": "In:INCL Ex:EXCL",
    "Gender": "Masc Fem Neut Com:MASC+FEM",
    "Number": "Sing:SG Dual:DU Plur:PL Pauc Tri Grpa:GPAUC Grpl:GRPL Inv:INVN",
    "Caus": "Yes:CAUS",
    "Voice": "Act Mid Pass Cau:CAUS Antip Rcp:RECP Dir Inv",
    "Degree": "Pos: Cmp:CMPR Sup:SPRL Equ:EQT Abs:SPRL;AB",
    "Deixis": "Prox Med Remt Abv Bel Even",
    "Definite": "Def Ind:INDF Spec",
    "Animacy": "Anim Inan Hum Nhum",
    "Evident": "Fh Nfh",
    "Polite": "Infm Form Elev Humb",
    "Polarity": "Pos Neg",
    "Reflex": "Yes:REFL",
}
_LABELS = {
    (name, value): label if colon else value.upper()
    for name, items in _FEATURES.items()
    for value, colon, label in (item.partition(":") for item in items.split())
}
_ORDER = {name: number for number, name in enumerate(_FEATURES)}

_BY_MORPHEME = {"PRF": {("Aspect", "Perf"): "PRF"}, "INJ": {("Mood", "Jus"): "LGSPEC_MOOD_INJ"}}
"""UD has one value for the perfective and the perfect, and one for the jussive and the injunctive.

UniMorph keeps them apart, and so does a path that has the usual gloss of the second.
"""

_ARGUMENTS = {"obj": "ARGAC", "erg": "ARGER", "abs": "ARGAB", "dat": "ARGDA", "psor": "PSS"}
"""Agreement with someone other than the subject is one label: `ARGAC1S` is a first singular object."""

_ALREADY_UNIMORPH = re.compile(r"[A-Z.]+(?:;[^;\s]+)+")


@cache
def unimorph_labels(upos: str, feats: str, path: str = "") -> str:
    """The labels of an analysis, such as `N;ESS;DU`. What UniMorph lacks is `LGSPEC_NAME_VALUE`."""
    if _ALREADY_UNIMORPH.fullmatch(path):  # An imported table keeps its labels as the path.
        return path
    features, known = split_feats(feats), dict(_LABELS)
    for gloss in re.split(r"[+=.]", path):
        known |= _BY_MORPHEME.get(gloss, {})
    arguments = list(_take_arguments(features))
    labels = [_VERB_FORMS.get(features.get("VerbForm", "")) or _PARTS.get(upos, upos)]
    for name in sorted(features, key=lambda name: _ORDER.get(name, len(_ORDER))):
        values = [known.get((name, value), _own_label(name, value)) for value in features[name].split(",")]
        # Two cases are alternatives, but a causative passive is both.
        labels.append((";" if name == "Voice" else "/").join(filter(None, values)))
    return ";".join(filter(None, [*labels, *arguments]))


def _take_arguments(features: dict[str, str]) -> Iterator[str]:
    for layer, start in _ARGUMENTS.items():
        person, number = f"Person[{layer}]", f"Number[{layer}]"
        if features.get(person) in ("1", "2", "3") and features.get(number, "Sing") in (
            "Sing",
            "Dual",
            "Plur",
        ):
            yield start + features.pop(person) + features.pop(number, "")[:1]


def _own_label(name: str, value: str) -> str:
    """Only ASCII's signs and spaces go. `\\W` would take the vowel signs too, and make འི and འོ one."""
    return re.sub(r"(?:(?!\w)[\0-\x7f]|\s)+", "_", f"LGSPEC_{name}_{value}").upper()
