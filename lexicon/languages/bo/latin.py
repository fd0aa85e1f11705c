"""Two ways to write Tibetan in Latin letters: Extended Wylie, and that of the Asian Classics Input Project.

`from_latin.py` and `to_latin.py` make rules from these tables.
"""

from collections.abc import Iterator
from typing import NamedTuple

from morphdex.lexicon.languages.bo.constraints import PREFIXED_STACKS
from morphdex.lexicon.languages.bo.syllable import LETTERS, PREFIXES, WASUR

CARRIER = "ཨ"
"""The letter under which a vowel stands when no consonant comes before it."""

FULL = "".join(map(chr, range(0x0F40, 0x0F6D)))
SUBJOINED = "".join(map(chr, range(0x0F90, 0x0FBD)))
VOWEL_SIGNS = "".join(map(chr, range(0x0F71, 0x0F7E))) + "\u0f80"

_STACKS = """
    ཀྱ ཁྱ གྱ པྱ ཕྱ བྱ མྱ ཀྲ ཁྲ གྲ ཏྲ ཐྲ དྲ ནྲ པྲ ཕྲ བྲ མྲ ཛྲ ཤྲ སྲ ཧྲ ཀླ གླ བླ ཟླ རླ སླ
    རྐ རྒ རྔ རྗ རྙ རྟ རྡ རྣ རྦ རྨ རྩ རྫ ལྐ ལྒ ལྔ ལྕ ལྗ ལྟ ལྡ ལྤ ལྦ ལྷ སྐ སྒ སྔ སྙ སྟ སྡ སྣ སྤ སྦ སྨ སྩ
    རྐྱ རྒྱ རྨྱ སྐྱ སྒྱ སྤྱ སྦྱ སྨྱ སྐྲ སྒྲ སྣྲ སྤྲ སྦྲ སྨྲ
    ཀྭ ཁྭ གྭ ཅྭ ཉྭ ཏྭ དྭ ཙྭ ཚྭ ཞྭ ཟྭ རྭ ལྭ ཤྭ སྭ ཧྭ གྲྭ དྲྭ ཕྱྭ རྒྭ རྩྭ
"""
STACKS = _STACKS.split()
"""The stacks whose letters need no + between them."""

_CONSONANTS = LETTERS.removesuffix(CARRIER) + "ཊཋཌཎཥ"
_VOWELS = "\u0f72\u0f74\u0f7a\u0f7c\u0f7b\u0f7d\u0f80"
_LONG = "\u0f71"
_SIGNS = "\u0f7e\u0f83\u0f7f"


class Romanisation(NamedTuple):
    """Each table leads from Tibetan to Latin letters. The vowel a has no sign, and so the empty key."""

    consonants: dict[str, str]
    vowels: dict[str, str]
    signs: dict[str, str]
    """What may follow a vowel: anusvāra, visarga and the like."""
    carrier: str
    """What is written for ཨ before a vowel other than a."""
    apart: str
    """It keeps two letters from being read as a stack, as in g.yag."""
    shad: str
    also_read: dict[str, str]
    """Other spellings, from Latin to Tibetan letters."""

    def spelled(self, letters: str) -> str:
        """Consonants, full or subjoined, with nothing between them."""
        names = [self.consonants[letter] for letter in letters.translate(_AS_FULL)]
        return (self.apart if letters in ("གཡ", "བར", "བལ") else "").join(names)


def _table(tibetan: str | list[str], latin: str) -> dict[str, str]:
    return dict(zip(tibetan, latin.split(), strict=True))


def _vowels(short: str, long: str) -> dict[str, str]:
    lengthened = [_LONG + sign for sign in ("", "\u0f72", "\u0f74", "\u0f80")]
    return _table(["", *_VOWELS], short) | _table(lengthened, long)


WYLIE = Romanisation(
    consonants=_table(
        _CONSONANTS + "ཪ",
        "k kh g ng c ch j ny t th d n p ph b m ts tsh dz w zh z ' y r l sh s h T Th D N Sh R",
    ),
    vowels=_vowels("a i u e o ai au -i", "A I U -I"),
    signs=_table(_SIGNS + "\u0f82\u0f39\u0f85", "M ~M H ~M` ^ &"),
    carrier="",
    apart=".",
    shad="/",
    also_read={
        **{"gh": "གྷ", "dh": "དྷ", "bh": "བྷ", "dzh": "ཛྷ", "Dh": "ཌྷ", "W": "ཝ", "Y": "ཡ"},
        **{"-t": "ཊ", "-th": "ཋ", "-d": "ཌ", "-n": "ཎ", "-sh": "ཥ"},
    },
)
ACIP = Romanisation(
    consonants=_table(
        _CONSONANTS, "K KH G NG C CH J NY T TH D N P PH B M TZ TS DZ V ZH Z ' Y R L SH S H t th d n sh"
    ),
    vowels=_vowels("A I U E O EE OO i", "'A 'I 'U 'i"),
    signs=_table(_SIGNS, "m o :"),
    carrier="A",
    apart="-",
    shad=",",
    also_read={"W": "ཝ"},
)


def subjoined(letters: str) -> str:
    """The letters of a stack, to go under another letter."""
    return letters.translate(_AS_SUBJOINED)


def onsets() -> Iterator[tuple[str, str]]:
    """Each prefix, with each letter or stack that it can stand before."""
    for prefix, radicals in PREFIXES.items():
        rare = "ར ལ" if prefix == "བ" else ""
        for stack in (*radicals, *PREFIXED_STACKS.get(prefix, "").split(), *rare.split()):
            yield prefix, stack
            if stack + WASUR in STACKS:
                yield prefix, stack + WASUR


_AS_SUBJOINED = {ord(letter): ord(letter) + 0x50 for letter in FULL[:-3]} | {ord("ཪ"): ord("ྼ")}
_AS_FULL = {under: full for full, under in _AS_SUBJOINED.items()}
