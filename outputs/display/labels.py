"""Universal Dependencies in the words of a school grammar. What has no such word stays as it is."""

import re

from morphdex.lexicon.model import Analysis, split_feats

# `Des:desiderative:desid.` is a value, its word and its abbreviation; `~` is a space.
_WORDS = {
    "Derivation": "Des:desiderative:desid. Int:intensive:intens.",
    "Caus": "Yes:causative:caus.",
    "Degree": "Pos: Cmp:comparative:compar. Sup:superlative:superl.",
    "Tense": "Pres:present:pres. Past:past Fut:future:fut. Imp:imperfect:impf. Pqp:pluperfect:plpf.",
    "Aspect": "Imp:imperfective:ipfv. Perf:perfective:pfv.",
    "Mood": """Ind:indicative: Imp:imperative:impv. Opt:optative:opt. Sub:subjunctive:subj.
        Cnd:conditional:cond. Jus:injunctive:inj. Qot:quotative:quot. Int:question Pot:potential:pot.""",
    "Voice": "Act:active:act. Mid:middle:mid. Pass:passive:pass. Cau:causative:caus.",
    "VerbForm": """Fin: Part:participle:ptcp. Conv:gerund:ger. Inf:infinitive:inf. Gdv:gerundive:gdv.
        Vnoun:verbal~noun:v.n. Ger:gerund:ger. Sup:supine""",
    **dict.fromkeys(("Vowel", "Suffix", "SecondSuffix", "SpecialSuffix"), ""),
    "Gender": "Masc:masculine:m. Fem:feminine:f. Neut:neuter:n. Com:common",
    "Case": """Nom:nominative:nom. Acc:accusative:acc. Ins:instrumental:ins. Dat:dative:dat. Abl:ablative:abl.
        Gen:genitive:gen. Loc:locative:loc. Voc:vocative:voc. All:allative:all. Com:comitative:com.
        Per:perlative:perl. Erg:ergative:erg. Abs:absolutive:abs. Ter:terminative:term. Agn:agentive:agn.
        Ela:elative:ela. Cmp:comparative:compar. Ess:essive:ess. Par:partitive:part. Ine:inessive:iness.
        Ill:illative:ill. Ade:adessive:adess. Tra:translative:transl. Abe:abessive:abess.
        Sem:semifinal:semifin. Impf:imperfective:ipfv. Cont:continuative:cont. Qot:quotative:quot.
        Rung:concessive:conc. Are:preventive:prev. Odd:""",
    "Person": "1:1st~person:1 2:2nd~person:2 3:3rd~person:3",
    "Number": "Sing:singular:sg. Dual:dual:du. Plur:plural:pl. Coll:collective:coll.",
    "Definite": "Def:definite:def. Ind:indefinite:indef.",
    "Animacy": "Anim:animate:anim. Inan:inanimate:inan.",
    "Compound": "Yes:in~a~compound:cpd.",
    "Emph": "Yes:emphatic:emph.",
    "Poss": "Yes:possessive:poss.",
    "Reflex": "Yes:reflexive:refl.",
    "Polarity": "Neg:negative:neg. Xor:alternative:alt. Pos:",
    "Deixis": "Prox:near Med:medial Remt:distant",
    "PronType": """Prs:personal: Dem:demonstrative: Rel:relative: Int:interrogative: Ind:indefinite:
        Tot:total: Emp:emphatic: Neg:negative: Tsam:limiting:""",
    "NumType": "Card:cardinal: Ord:ordinal:ord.",
    "NounType": "Rel:relator Mass:mass",
    "AdvType": """Tim:of~time Dir:of~direction Loc:of~place Man:of~manner Deg:of~degree Intens:of~degree
        Mim:mimetic""",
    "NumForm": "Word: Digit:",
    "VerbType": "Aux:auxiliary:aux.",
    "Clitic": "Fin:with~the~final~particle:final Also:with~‘also’:also Or:with~‘or’:or",
    "": """NOUN:noun PROPN:name VERB:verb AUX:verb ADJ:adjective:adj. ADV:adverb:adv. PRON:pronoun:pron.
        NUM:numeral:num. X: DET:determiner:det. PART:particle:ptcl. ADP:adposition:adp.
        CCONJ:conjunction:conj. SCONJ:conjunction:conj. INTJ:interjection:interj.""",
}
_ENTRIES = [
    (feature, *entry.replace("~", " ").split(":"))
    for feature, text in _WORDS.items()
    for entry in text.split()
]
_LONG = {(entry[0], entry[1]): entry[2] for entry in _ENTRIES}
_SHORT = {(entry[0], entry[1]): entry[-1] for entry in _ENTRIES}
_PLACES = {feature: place for place, feature in enumerate(_WORDS)}
_CAPITAL = "(?<=[a-z])(?=[A-Z])"
_LAYERS = {"obj": "object", "psor": "possessor", "subj": "subject"}

_TENSES = {
    "IPF": ("past imperfective", "imperfect", "past ipfv.", "impf."),
    "PRF": ("past perfective", "perfect", "past pfv.", "perf."),
    "AOR": ("past", "aorist", "past", "aor."),
    "BEN": ("past optative", "benedictive", "past opt.", "ben."),
    "PFUT": ("future", "periphrastic future", "fut.", "per. fut."),
}
"""Tenses that UD can only describe, by their usual gloss in a path: its words and ours, long and short."""


def label(feature: str, value: str, short: bool = False) -> str:
    """One value, or several that commas divide; with no feature, a part of speech."""
    name, _, layer = feature.removesuffix("]").partition("[")
    known = _SHORT if short else _LONG
    own = re.sub(_CAPITAL, " ", name).lower()
    words = (
        known.get((name, x), own if x == "Yes" else f"{own} {x}".strip()) for x in re.split("[,/]", value)
    )
    both = (" " if name == "Voice" else "/" if short else " or ").join(filter(None, words))
    return f"{_LAYERS.get(layer, layer)} {both}" if layer else both


def described(features: dict[str, str], path: str = "", short: bool = False) -> str:
    """Such as "present indicative active 3rd person singular", or "pres. act. 3 sg."."""
    names = sorted(
        features, key=lambda name: ("[" in name, _PLACES.get(name.partition("[")[0], len(_PLACES)))
    )
    words = " ".join(filter(None, (label(name, features[name], short) for name in names)))
    for gloss in re.split("[+.]", path) if path else ("IPF", "PRF"):
        if gloss in _TENSES:
            theirs, ours = _TENSES[gloss][2:] if short else _TENSES[gloss][:2]
            words = words.replace(theirs, ours)
    # "object 1st person object singular" says it twice.
    return re.sub(rf"\b({'|'.join(_LAYERS.values())}) (.*) \1\b", r"\1 \2", words)


def description(analysis: Analysis, short: bool = False) -> str:
    """The features of a reading, and its variant unless that is standard."""
    words = described(split_feats(analysis.feats), analysis.path, short)
    return words if analysis.variant == "standard" else f"{words} ({analysis.variant})".strip()


def short_parse(analysis: Analysis) -> str:
    """What fits under a word in an interlinear text: its features, or else its part of speech."""
    return description(analysis._replace(variant="standard"), short=True) or label("", analysis.upos, True)


def short_gloss(gloss: str) -> str:
    """The first meaning, or the first two if they are brief: "see, look at" but "law"."""
    first, *rest = re.split(r"[,;] (?![^(]*\))", gloss)
    both = gloss[: len(first) + 2 + len(rest[0])] if rest else first
    return both if len(both) <= 18 else first if len(first) <= 30 else first[:28].rpartition(" ")[0] + "…"
