"""Lemma, form and features in the UniMorph schema, in the language's alphabetical order."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import pyarrow as pa

from morphdex.indexer.arrays import joint_key, numbered
from morphdex.lexicon.model import split_feats
from morphdex.outputs.exports.lines import joined, write_in_order
from morphdex.outputs.exports.selection import Selection, encoded

_PARTS = {"NOUN": "N", "VERB": "V", "PRON": "PRO", "CCONJ": "CONJ", "SCONJ": "COMP"}
_VERB_FORMS = {"Part": "V.PTCP", "Gdv": "V.PTCP", "Conv": "V.CVB", "Vnoun": "V.MSDR", "Ger": "V.MSDR"}

# Features in the order in which they are written. `Nom` stands for `Nom:NOM`, and `Fin:` writes nothing.
_FEATURES = {
    "VerbForm": "Fin: Inf:NFIN Part: Conv: Vnoun: Ger: Gdv:OBLIG",
    "Mood": "Ind Imp Opt Sub:SBJV Cnd:COND Pot Jus:IMP Prp:PURP Qot:QUOT Nec:OBLIG Irr Adm",
    "Tense": "Pres:PRS Past:PST Fut Imp:PST;IPFV Pqp:PST;PRF",
    "Aspect": "Imp:IPFV Perf:PFV Prog Hab Iter Prosp",
    "Case": "Nom Acc Gen Dat Ins Abl Loc:ESS Voc All Com Per:PROL Erg Abs Ess Par:PRT Tra:TRANS Ben Ter:TERM",
    "Person": "0 1 2 3 4",
    "Gender": "Masc Fem Neut",
    "Number": "Sing:SG Dual:DU Plur:PL Pauc Tri",
    "Voice": "Act Mid Pass Cau:CAUS Antip Rcp:RECP",
    "Degree": "Pos: Cmp:CMPR Sup:SPRL Equ:EQT",
    "Definite": "Def Ind:INDF",
    "Animacy": "Anim Inan Hum Nhum",
    "Polarity": "Pos Neg",
    "Reflex": "Yes:REFL",
}
_LABELS = {
    (name, value): label if colon else value.upper()
    for name, items in _FEATURES.items()
    for value, colon, label in (item.partition(":") for item in items.split())
}
_ORDER = {name: number for number, name in enumerate(_FEATURES)}


def write(selection: Selection, folder: Path) -> None:
    """Write NAME.unimorph and NAME.license."""
    write_in_order(selection, _lines(selection), folder / f"{selection.name}.unimorph")
    selection.write_notice(folder)


@cache
def bundle(upos: str, feats: str) -> str:
    """UniMorph's features for those of Universal Dependencies. What it lacks is `LGSPEC_NAME_VALUE`."""
    features = split_feats(feats)
    labels = [_VERB_FORMS.get(features.get("VerbForm", "")) or _PARTS.get(upos, upos)]
    for name in sorted(features, key=lambda name: _ORDER.get(name, len(_ORDER))):
        choices = [
            _LABELS.get((name, value), re.sub(r"\W+", "_", f"LGSPEC_{name}_{value}").upper())
            for value in features[name].split(",")
        ]
        labels.append("/".join(filter(None, choices)))
    return ";".join(filter(None, labels))


def _lines(selection: Selection) -> Iterator[pa.Array]:
    for table in selection.tables():
        upos, feats = encoded(table["upos"]), encoded(table["feats"])
        numbers, examples = numbered(joint_key([upos.indices.to_numpy(), feats.indices.to_numpy()]))
        bundles = map(bundle, upos.take(examples).to_pylist(), feats.take(examples).to_pylist())
        lemmas, forms = encoded(table["lemma"]), encoded(table["form"])
        keys = joined(selection.sort_keys(lemmas), " ", selection.sort_keys(forms))
        words = joined(selection.written(lemmas), "\t", selection.written(forms))
        yield joined(keys, "\t", words, "\t", pa.array(bundles, pa.string()).take(numbers))
