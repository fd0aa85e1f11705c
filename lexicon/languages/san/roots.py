"""Between a root's everyday spelling and the Dhātupāṭha's, which is the only one that vidyut gets right."""

import re
from functools import cache, lru_cache

from morphdex.lexicon.languages.san.entries import Root
from morphdex.lexicon.languages.san.sounds import NASAL_OF, VOWELS, expanded

GROUPS = ("Ghatadi", "Kutadi", "Akusmiya", "Asvadiya", "Adhrshiya")
VOICES = ("P", "A", "U")
_LOOSE = str.maketrans("zRYNmMwW", "snnnnntT")
_ONE_SYLLABLE = re.compile(expanded("{C}*{V}"))
_SET = {"yu", "ru", "kzRu", "SI", "snu", "nu", "kzu", "Svi", "qI", "Sri", "vf"}
"""The roots of one open syllable that take *i* before an ending, besides those in ū and ṝ (7.2.10)."""


@cache
def everyday(dhatu: str) -> str:
    """The root without its markers (1.3.2 to 1.3.5), with its nasal (7.1.58) and its real initial
    (6.1.64).
    """
    text = re.sub(r"[\\^]", "", dhatu)
    nasal = text.endswith("i~")
    text = re.sub(expanded("^(Yi|wu|qu)(?=..)|i~r$|{V}~|{C}$"), "", text) or text
    if nasal:
        text = re.sub(expanded("({C}*)$"), r"n\1", text, count=1)
    if text.startswith("z") and not text.startswith(("zWiv", "zWIv", "zvazk", "zvakk")):
        text = "s" + re.sub("^[wWR]|(?<=[aiu])R$", lambda found: found[0].translate(_LOOSE), text[1:])
    text = re.sub("^R", "n", text).replace("sj", "jj").replace("sc", "Sc")
    text = re.sub("(?<=[aiuf])C", "cC", text)
    text = re.sub("n(?=([kKgGcCjJwWqQpPbBSzsh]))", lambda found: NASAL_OF.get(found[1], "M"), text)
    return text[:-1] if len(text) > 2 and text.endswith("a") else text


@lru_cache(1 << 12)
def loosely(text: str) -> str:
    """What is left of a spelling when all that dictionaries and sandhi vary is taken away."""
    return text.replace("cC", "C").translate(_LOOSE)


def voice_of(root: Root) -> str:
    """The voice that the markers give a root without a prefix (1.3.12, 1.3.72, 1.3.74, 1.3.78)."""
    if "~\\" in root.dhatu or root.dhatu.endswith("N") or root.group == "Akusmiya":
        return "A"
    return "U" if "~^" in root.dhatu or root.dhatu.endswith("Y") or root.gana == 10 else "P"


def assumed(text: str, gana: int, voice: str) -> Root:
    """A root that no list has, marked as a regular one of its shape would be."""
    if text[-1] in VOWELS:
        anit = _ONE_SYLLABLE.fullmatch(text) and text[-1] not in "UF" and text not in _SET
        return Root(text, text + "\\" * bool(anit) + {"P": "", "A": "N", "U": "Y"}[voice], gana)
    return Root(text, text + "a~" + {"P": "", "A": "\\", "U": "^"}[voice], gana)


def in_voice(root: Root, voice: str) -> Root:
    """The same root with the accent of another voice, where its marker is a vowel that can carry one."""
    if "~" not in root.dhatu:
        return assumed(root.text, root.gana, voice)
    mark = {"P": "", "A": "\\\\", "U": "^"}[voice]
    return root._replace(dhatu=re.sub(r"~[\\^]?(?!.*~)", "~" + mark, root.dhatu))


def denominative(stem: str, voice: str) -> Root:
    """From a stem such as *putrīya* or *mantraya*.

    vidyut's own denominatives go wrong outside the present.
    """
    text = stem.removesuffix("a") + "a"
    if text.endswith("aya") and len(text) > 4:
        return Root(text, text[:-2], 10, denominative=True)
    return assumed(text[:-1], 1, voice)._replace(text=text, denominative=True)
