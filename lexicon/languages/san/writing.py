"""Sanskrit in Devanagari and six romanisations. vidyut transliterates; we tidy what people really type."""

import re
import unicodedata
from collections.abc import Mapping
from typing import Any

from vidyut.lipi import Scheme, transliterate

from morphdex.lexicon.languages.san.sounds import CONSONANTS, NASAL_OF, VOWELS, with_nasals
from morphdex.lexicon.writing import Writing

_SCHEMES = {
    "devanagari": Scheme.Devanagari,
    "iast": Scheme.Iast,
    "itrans": Scheme.Itrans,
    "hk": Scheme.HarvardKyoto,
    "slp1": Scheme.Slp1,
    "wx": Scheme.Wx,
    "velthuis": Scheme.Velthuis,
}
_SLP1 = Scheme.Slp1
_ALIASES = {"harvard-kyoto": "hk", "harvardkyoto": "hk", "deva": "devanagari", "slp": "slp1"}
_DEVANAGARI = re.compile("[\u0900-\u097f]")
# Joiners, soft hyphens and Vedic accents say nothing about which word it is.
_UNSEEN = "\u200c\u200d\u00ad\u2060"
_TIDY_DEVANAGARI = str.maketrans({"ँ": "ं", "ꣳ": "ं", "ॐ": "ओम्"} | dict.fromkeys(_UNSEEN + "\u0951\u0952\u1cda"))
_TIDY_IAST = str.maketrans({"ṁ": "ṃ", "ē": "e", "ō": "o", "’": "'", "ʼ": "'"} | dict.fromkeys(_UNSEEN))
_PLAIN_IAST = re.compile("[a-zāīūṛṝṃḥṅñṭḍṇśṣ \n]*").fullmatch
_ACCENT = re.compile("(?<!s)\u0301|\u0300")
_VEDIC_L = re.compile(f"(?<=[{VOWELS}])x(?=h?[{VOWELS}])")
_SIGNS = str.maketrans({"/": "\u0301", "~": "\u0310"})
_VOWEL_PAIR = re.compile(f"(?<=[{VOWELS}MH])(?=[{VOWELS}])")
_MOST_SPELLINGS = 256
_HIATUS = re.compile("(?<=a)[iu]")
_FINALS = {"s": "H", "r": "H", "d": "t", "g": "k", "q": "w", "b": "p", "M": "m", "z": "w", "c": "k"}
_BEFORE_STOP = re.compile(f"[MNYRnm](?=[{''.join(NASAL_OF)}])")

# ITRANS with Funderburk's spellings, which vidyut reads wrongly.
_ITRANS_PAIRS = """aa:A ii:I uu:U ai:E au:O R^i:f RRi:f Ri:f R^I:F RRI:F RI:F L^i:x LLi:x Li:x L^I:X
LLI:X LI:X kh:K gh:G ~N:N N^:N ch:c chh:C Ch:C jh:J ~n:Y JN:Y T:w Th:W D:q Dh:Q N:R th:T dh:D ph:P bh:B w:v
sh:S Sh:z shh:z S:z x:kz GY:jY .n:M .m:M .N:M .a:' .h: _: {}: OM:om AUM:om |:."""
_ITRANS = dict(pair.split(":") for pair in _ITRANS_PAIRS.split())
_ITRANS_TOKEN = re.compile("|".join(map(re.escape, sorted(_ITRANS, key=len, reverse=True))))
_ITRANS_SIGNS = re.compile(r"aa|ii|uu|~[Nn]|sh|[a-z][A-Z]|R\^")


class System(Writing):
    """Forms are stored as before a pause.

    Any other final, and anusvāra for a nasal, is a spelling of them.
    """

    scripts = tuple(_SCHEMES)
    inner = "slp1"
    has_sandhi = True
    rare_spelling = f"M[{''.join(NASAL_OF)}]|[zc]$"

    def __init__(self, settings: Mapping[str, Any]) -> None:
        super().__init__(settings)
        self._ranks = {ord(letter): rank for rank, letter in enumerate(f"{VOWELS}MH{CONSONANTS}", 1)}

    def check_script(self, script: str) -> str:
        return super().check_script(_ALIASES.get(script.lower(), script))

    def detect(self, text: str) -> str:
        return "iast" if text.isascii() or not _DEVANAGARI.search(text) else "devanagari"

    def detect_sentence(self, text: str) -> str:
        return "itrans" if text.isascii() and _ITRANS_SIGNS.search(text) else self.detect(text)

    def read(self, text: str, script: str) -> str:
        if script == "slp1":
            return text
        if script == "itrans":
            return _ITRANS_TOKEN.sub(lambda found: _ITRANS[found[0]], text)
        if script == "iast" and not _PLAIN_IAST(text):
            pieces = re.split("(?=[ïü])", _tidy_iast(text))
            read = (_converted(x.replace("ï", "i").replace("ü", "u"), Scheme.Iast, _SLP1) for x in pieces)
            return _VEDIC_L.sub("L", "".join(read))
        if script == "devanagari":
            text = unicodedata.normalize("NFC", text).translate(_TIDY_DEVANAGARI)
            if "अ" in text[1:]:  # After a vowel sign, vidyut would let it take that vowel's place.
                return "a".join(_converted(piece, Scheme.Devanagari, _SLP1) for piece in text.split("अ"))
        return _converted(text, _SCHEMES[script], _SLP1)

    def write(self, text: str, script: str) -> str:
        if script == "slp1":
            return text
        if script == "iast" and ("ai" in text or "au" in text or "/" in text or "~" in text):
            # Two vowels that are no diphthong get a diaeresis, as in praüga; the udātta is an acute.
            text = _HIATUS.sub(lambda found: "ï" if found[0] == "i" else "ü", text).translate(_SIGNS)
            return unicodedata.normalize(
                "NFC", _converted(text, _SLP1, Scheme.Iast).replace("\u032d", "\u0300")
            )
        if script == "devanagari":
            # vidyut would let the second of two vowels take the place of the first.
            return "".join(
                _converted(piece, _SLP1, Scheme.Devanagari)
                for piece in _VOWEL_PAIR.split(text.replace("/", "\ua8eb"))
            )
        return _converted(text, _SLP1, _SCHEMES[script])

    def spellings(self, word: str) -> tuple[str, ...]:
        stored = word[:-1] + _FINALS[word[-1]] if word[-1:] in _FINALS else word
        if "L" in stored:
            stored = stored.replace("Lh", "Q").replace("L", "q")
        forms = [stored]
        for found in _BEFORE_STOP.finditer(stored):
            at = found.start()
            nasal = NASAL_OF[stored[at + 1]]
            if stored[at] in ("M", nasal) and len(forms) < _MOST_SPELLINGS:
                other = nasal if stored[at] == "M" else "M"
                forms += [form[:at] + other + form[at + 1 :] for form in forms]
        return tuple(forms) if stored == word else (word, *forms)

    def letters(self, form: str) -> list[str]:
        return list(form)

    def sort_key(self, form: str) -> bytes:
        """As in the dictionaries, an anusvāra before a stop sorts as the nasal that it stands for."""
        return with_nasals(form).translate(self._ranks).encode()


def _tidy_iast(text: str) -> str:
    """Capitals, accents and the letters of ISO 15919."""
    text = unicodedata.normalize("NFD", text.lower()).replace("\u0325", "\u0323").replace("m\u0310", "ṃ")
    return unicodedata.normalize("NFC", _ACCENT.sub("", text)).translate(_TIDY_IAST)


def _converted(text: str, source: Scheme, target: Scheme) -> str:
    try:
        converted: str = transliterate(text, source, target)
    except UnicodeEncodeError:  # A lone surrogate, from a console in another encoding.
        return text
    return converted.replace("AUM", "oM") if target is _SLP1 else converted
