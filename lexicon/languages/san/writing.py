"""How Sanskrit is written: in Devanagari and six romanisations (`scripts.py`), and in several spellings."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from morphdex.lexicon.languages.san.scripts import CONVERSIONS
from morphdex.lexicon.languages.san.sounds import CONSONANTS, NASAL_OF, VOWELS, with_nasals
from morphdex.lexicon.orthography.rules import EDGE, Replacement, replacing
from morphdex.lexicon.orthography.scripts import Conversion
from morphdex.lexicon.writing import Writing

_ALIASES = {"harvard-kyoto": "hk", "harvardkyoto": "hk", "deva": "devanagari", "slp": "slp1"}
_ITRANS_SIGNS = re.compile(r"aa|ii|uu|~[Nn]|sh|[a-z][A-Z]|R\^")


class System(Writing):
    """Forms are stored in SLP1, and as they end before a pause."""

    scripts = tuple(CONVERSIONS)
    inner = "slp1"
    script_signs = (("devanagari", "\u0900", "\u097f"),)
    usual_script = "iast"
    has_capitals = False

    def __init__(self, settings: Mapping[str, Any]) -> None:
        super().__init__(settings)
        self._ranks = {ord(letter): rank for rank, letter in enumerate(f"{VOWELS}MH{CONSONANTS}", 1)}

    def check_script(self, script: str) -> str:
        return super().check_script(_ALIASES.get(script.lower(), script))

    def detect_sentence(self, text: str) -> str:
        return "itrans" if text.isascii() and _ITRANS_SIGNS.search(text) else self.detect(text)

    def make_conversion(self, script: str) -> Conversion:
        return CONVERSIONS[script]()

    def exact_rules(self) -> Iterator[Replacement]:
        """Any other final, the Vedic ḷ for ḍ, and an anusvāra for a nasal or the other way round."""
        yield from replacing("s>H r>H d>t g>k q>w b>p M>m z>w c>k", after=EDGE)
        yield from replacing("Lh>Q L>q")
        for nasal in "NYRnm":
            stops = "".join(stop for stop in NASAL_OF if NASAL_OF[stop] == nasal)
            yield from replacing(f"M>{nasal} {nasal}>M", after=stops)

    def everyday_rules(self) -> Iterator[Replacement]:
        """Consonants that are pronounced alike whether they are written single or double."""
        # A consonant may be doubled after r or h (8.4.46): dharmma, ācāryya, varttate, arddha.
        doubled = "kk>k kK>K gg>g gG>G cc>c cC>C jj>j jJ>J ww>w qq>q RR>R tt>t tT>T dd>d dD>D nn>n pp>p"
        yield from replacing(f"{doubled} bb>b bB>B mm>m yy>y ll>l vv>v", before="rh")
        # And before a semivowel (8.4.47): puttra, addhvan.
        yield from replacing("kk>k gg>g tt>t dd>d dD>D", before=VOWELS, after="yrv")
        # One of two like stops may be dropped beside another consonant (8.4.65): patra, tatva, vārtā.
        single = "t>tt d>dd D>dD j>jj"
        yield from replacing(single, after="yrv") + replacing(single, before="rn")
        # Manuscripts and older editions write ch for cch: gachati.
        yield from replacing("C>cC", before=VOWELS + "r")

    def letters(self, form: str) -> list[str]:
        return list(form)

    def sort_key(self, form: str) -> bytes:
        """As in the dictionaries, an anusvāra before a stop sorts as the nasal that it stands for."""
        return with_nasals(form).translate(self._ranks).encode()
