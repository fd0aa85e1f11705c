"""Which form of a particle follows which letter.

The grammar lists every form of a particle, wherever it may stand. Here the same rules are a table, asked
about two words of a text; a test holds the two together.
"""

from typing import NamedTuple

from morphdex.lexicon.languages.bo.syllable import ACHUNG, TSHEG, is_open

LOST_DA = "da"
ENDINGS = (*"གངདནབམརལས", ACHUNG, LOST_DA)
"""What a particle answers to. འ also stands for a syllable that has no suffix."""


class Family(NamedTuple):
    """A particle in words, its rule in the grammar, and its form after each of `ENDINGS`."""

    title: str
    rule: str
    forms: dict[str, str]


def _family(title: str, rule: str, forms: str, rest: str = "") -> Family:
    return Family(title, rule, {end: form + rest for end, form in zip(ENDINGS, forms.split(), strict=True)})


_GYI = "གི གི ཀྱི གྱི ཀྱི གྱི གྱི གྱི ཀྱི ཡི ཀྱི"
_ECHO = "ག ང ད ན བ མ ར ལ ས འ ཏ"
_CA = "ཅ ཞ ཅ ཞ ཅ ཞ ཞ ཞ ཤ ཞ ཅ"
_CA_WITHOUT_SHA = _CA.replace("ཤ", "ཞ")

FAMILIES = {
    "གྱི": _family("the genitive particle", "gyi", _GYI),
    "གྱིས": _family("the agentive particle", "gyi", _GYI, "ས"),
    "གྱིན": _family("the continuative particle", "gyi", _GYI, "ན"),
    "དུ": _family("the terminative particle", "du", "ཏུ དུ དུ དུ ཏུ དུ དུ དུ སུ རུ ཏུ"),
    "འང": _family("the concessive particle", "yang", "ཀྱང ཡང ཀྱང ཡང ཀྱང ཡང ཡང ཡང ཀྱང ཡང ཀྱང"),
    "ཏེ": _family("the semifinal particle", "te", "སྟེ སྟེ དེ ཏེ སྟེ སྟེ ཏེ ཏེ ཏེ སྟེ ཏེ"),
    "འོ": _family("the final particle", "am", _ECHO, "\u0f7c"),
    "འམ": _family("the alternative particle", "am", _ECHO, "མ"),
    "ཅིང": _family("the imperfective particle", "cing", _CA, "\u0f72ང"),
    "ཅིག": _family("the indefinite or imperative particle", "cing", _CA, "\u0f72ག"),
    "ཅེ": _family("the quotative particle", "cing", _CA, "\u0f7a"),
    "ཅེ་ན": _family("the quotative particle", "cing", _CA, "\u0f7a་ན"),
    "ཅེས": _family("the quotative particle", "cing", _CA_WITHOUT_SHA, "\u0f7aས"),
    "ཅེས་པ": _family("the quotative particle", "cing", _CA_WITHOUT_SHA, "\u0f7aས་པ"),
}
"""By lemma."""

NOMINALISER = _family("the nominaliser", "pa-ba", "པ བ པ པ པ པ བ བ པ བ པ")


def ending(word: str) -> str:
    """The one of `ENDINGS` that a word is written with. Nothing for Sanskrit sounds, which have no rule."""
    syllable = word.rpartition(TSHEG)[2]
    if is_open(syllable):
        return ACHUNG
    return syllable[-1] if syllable[-1] in ENDINGS else ""
