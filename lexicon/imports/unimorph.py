"""UniMorph's tables: a lemma, a form and its labels on each line, as in `mús  mýs  N;INDF;NOM;PL`."""

import re
from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING

from morphdex.lexicon.imports.source import PLACEHOLDERS, Options, Skipped, Source, table_of
from morphdex.lexicon.imports.streams import Input, Lines, locale_of
from morphdex.lexicon.imports.tags import Meaning, feats_of, meanings

if TYPE_CHECKING:
    import pyarrow as pa

_PARTS = {
    **{name: name for name in ("PROPN", "ADJ", "ADV", "AUX", "DET", "NUM", "ADP", "PART", "INTJ")},
    **{
        "N": "NOUN",
        "V": "VERB",
        "PRO": "PRON",
        "ART": "DET",
        "CONJ": "CCONJ",
        "COMP": "SCONJ",
        "CLF": "NOUN",
    },
    **dict.fromkeys(("V.PTCP", "V.CVB", "V.MSDR", "V.NFIN"), "VERB"),
}
_MEANINGS = meanings(
    {
        "VerbForm": "Fin:FIN Inf:NFIN,V.NFIN Part:V.PTCP Conv:V.CVB Vnoun:V.MSDR",
        "Mood": """Ind:IND Sub:SBJV Imp:IMP Cnd:COND Opt:OPT Pot:POT Prp:PURP Qot:QUOT Nec:OBLIG,DEB Irr:IRR
            Adm:ADM Jus:JUS Int:INT""",
        "Tense": "Pres:PRS Past:PST,RCT,RMT,HOD Fut:FUT",
        "Aspect": "Imp:IPFV Perf:PFV,PRF Prog:PROG Hab:HAB Iter:ITER Prosp:PROSP",
        "Case": """Nom:NOM Acc:ACC Gen:GEN Dat:DAT Ins:INS Abl:ABL,AT+ABL Loc:ESS,LOC Voc:VOC All:ALL,AT+ALL
            Com:COM Per:PROL Erg:ERG Abs:ABS Par:PRT Tra:TRANS Ben:BEN Ter:TERM Abe:PRIV Ess:FRML Equ:EQTV
            Cmp:COMPV Cau:PRP Ine:IN+ESS Ill:IN+ALL Ela:IN+ABL Ade:AT+ESS Sup:ON+ESS Sbl:ON+ALL Del:ON+ABL""",
        "Person": "0:0 1:1 2:2 3:3 4:4",
        "Gender": "Masc:MASC Fem:FEM Neut:NEUT",
        "Number": "Sing:SG Dual:DU Plur:PL Pauc:PAUC Tri:TRI Grpl:GRPL Grpa:GPAUC Inv:INVN",
        "Voice": "Act:ACT Mid:MID Pass:PASS Cau:CAUS Antip:ANTIP Rcp:RECP Dir:DIR Inv:INV",
        "Degree": "Cmp:CMPR Sup:SPRL Equ:EQT",
        "Definite": "Def:DEF Ind:INDF,NDEF Spec:SPEC Cons:PSSD",
        "Animacy": "Anim:ANIM Inan:INAN Hum:HUM Nhum:NHUM",
        "Polarity": "Pos:POS Neg:NEG",
        "Polite": "Form:FORM,POL Infm:INFM Elev:ELEV Humb:HUMB",
        "Evident": "Fh:FH Nfh:NFH",
        "Clusivity": "In:INCL Ex:EXCL",
        "Reflex": "Yes:REFL",
    }
)
_ROLES = {"PSS": "psor", "NOM": "", "NO": "", "ACC": "obj", "AC": "obj", "DAT": "dat", "DA": "dat"}
_ROLES |= {"ERG": "erg", "ER": "erg", "ABS": "abs", "AB": "abs"}
_LETTERS = {"S": "SG", "D": "DU", "P": "PL", "M": "MASC", "F": "FEM", "I": "INCL", "E": "EXCL"}
_LABEL = re.compile(r"[^;(]+(?:\((?:[^()]|\([^()]*\))*\))?")
_QUOTED = re.compile(r'^"([^"]*)"$')
_PACKED_ROLE = re.compile(r"(?:(PSS)|ARG(NO|AC|DA|ER|AB))([1-4][SDP]?[MFIE]?)")
_NESTED_ROLE = re.compile(r"(\w+)\((.*)\)")


def is_labels(text: str) -> bool:
    """Whether a cell looks like `N;GEN;PL`."""
    return any(label in _PARTS for label in text.split(";")) and text.upper() == text


def load(file: Input, options: Options) -> Source:
    return Source("UniMorph table", file.blocks(), _read, file.rows, locale=locale_of(file.name))


@cache
def universal(labels: str) -> tuple[str, str]:
    """The part of speech and features of Universal Dependencies. What that lacks is left to the path."""
    found = [label.strip() for label in _LABEL.findall(labels.upper())]
    upos = next((_PARTS[label] for label in found if label in _PARTS), "")
    pairs = [pair for label in found for pair in _meaning(label)]
    if {"PST", "PRF"}.issubset(found) and "V.PTCP" not in found:
        pairs = [("Tense", "Pqp"), *(pair for pair in pairs if pair[0] not in ("Tense", "Aspect"))]
    return upos, feats_of(pairs)


def _meaning(label: str) -> Meaning:
    """`PSS1S` and `PSS(1,SG)` are the person and number of a possessor; `NOM/ACC` is either case."""
    if label in _MEANINGS:
        return _MEANINGS[label]
    if packed := _PACKED_ROLE.fullmatch(label):
        role, labels = packed[1] or packed[2], [_LETTERS.get(letter, letter) for letter in packed[3]]
    elif nested := _NESTED_ROLE.fullmatch(label):
        role, labels = nested[1], re.split("[,;]", nested[2])
    else:
        return tuple(pair for part in re.split("[/+]", label.strip("{}")) for pair in _MEANINGS.get(part, ()))
    pairs = tuple(pair for part in labels for pair in _MEANINGS.get(part, ()))
    if role != "PSS" and not any(name == "Person" for name, _ in pairs):  # A noun's case, as in GEN(PL).
        return _MEANINGS.get(role, ()) + pairs
    layer = _ROLES.get(role, role.lower())
    return tuple((f"{name}[{layer}]" if layer else name, value) for name, value in pairs)


def _read(lines: Lines, skipped: Skipped) -> Iterator["pa.Table"]:
    rows = []
    for number, line in lines.numbered():
        cells = [cell.strip() for cell in line.split("\t")]
        if '"' in line:  # A spreadsheet puts quotes around cells with a semicolon, or around all.
            cells = [_QUOTED.sub(r"\1", cell) for cell in cells]
        if not any(cells) or (line.startswith("#") and len(cells) < 3):
            continue
        if len(cells) < 3 or not cells[0] or not (";" in cells[2] or is_labels(cells[2].upper())):
            skipped.add("lines that are not a lemma, a form and labels, with tabs between", line, number)
        elif cells[1] in PLACEHOLDERS:
            skipped.add("rows without a form", line, number)
        else:
            rows.append((cells[1], cells[0], "", cells[2], *universal(cells[2]), "standard"))
    yield table_of(rows)
