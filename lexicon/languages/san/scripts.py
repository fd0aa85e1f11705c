"""Devanagari and the romanisations, as rules to and from SLP1. They also read what people really type.

A consonant with a dot below it (nukta) is that consonant and `0`, so that no foreign sound is taken for the
SLP1 letter that looks like it. `/`, `^` and `\\` after a vowel are the accents that `derive` shows.
"""

from collections.abc import Callable
from unicodedata import normalize

from morphdex.lexicon.languages.san.sounds import CONSONANTS, VOWELS
from morphdex.lexicon.orthography.rules import Replacement, replacing
from morphdex.lexicon.orthography.scripts import Conversion

_LETTERS = f"{VOWELS}MH{CONSONANTS}L"
_UNSEEN = "\u200c\u200d\u00ad\u2060"
"""Joiners and soft hyphens say nothing about which word it is."""
_ACUTE, _GRAVE, _NUKTA, _VIRAMA = "\u0301", "\u0300", "\u093c", "\u094d"


def _devanagari() -> Conversion:
    vowels = dict(zip(VOWELS + "èò", "अआइईउऊऋॠऌॡएऐओऔऎऒ", strict=True))
    signs = dict(zip(vowels, ["", *"ािीुूृॄॢॣेैोौॆॊ"], strict=True))
    consonants = dict(zip(CONSONANTS + "L", "कखगघङचछजझञटठडढणतथदधनपफबभमयरलवशषसहळ", strict=True))
    no_a = "".join(signs.values()) + _VIRAMA + _NUKTA
    letters = "".join([*vowels.values(), *consonants.values(), *signs.values(), _NUKTA, "ं"])
    others = replacing("M>ं H>ः '>ऽ ..>॥ .>। " + " ".join(f"{n}>{chr(0x966 + n)}" for n in range(10)))

    # A consonant has the vowel a, unless a sign follows that says otherwise.
    reading, writing = [], []
    for inner, letter in [*consonants.items(), ("0", _NUKTA), ("n0", "ऩ"), ("r0", "ऱ"), ("L0", "ऴ")]:
        reading += replacing(f"{letter}>{inner}", after=no_a) + replacing(f"{letter}>{inner}a")
    for inner, letter in consonants.items():
        writing += replacing(f"{inner}>{letter}", after="".join(vowels))
        writing += replacing(f"{inner}>{letter}{_VIRAMA}")
        writing += replacing(f"{inner}0>{normalize('NFC', letter + _NUKTA)}", after="".join(vowels))
        writing += replacing(f"{inner}0>{normalize('NFC', letter + _NUKTA)}{_VIRAMA}")
    for inner, letter in vowels.items():
        reading += [Replacement(written, inner) for written in (letter, signs[inner]) if written]
        writing += replacing(f"{inner}>{signs[inner]}", before="".join(consonants) + "0")
        writing += replacing(f"{inner}>{letter}")
    reading += [Replacement(rule.new, rule.old) for rule in others]
    reading += replacing(f"{_VIRAMA}> ँ>M ꣳ>M ॐ>om \u1cf2>H \u1cf3>H \u1cf5>H \u1cf6>H")
    # Keyboards lack the visarga and the avagraha, so people type what looks like them.
    reading += replacing(":>H", before=letters)
    reading += replacing("s>' S>'", before=letters) + replacing("s>' S>'", after=letters)
    writing += others + replacing("~>ँ |>ळ्ह् Z>\u1cf5 V>\u1cf6 />\ua8eb ^>\u0951 \\>\u0952")
    return Conversion(reading, writing, ignored=_UNSEEN + "\u0951\u0952\u1cda")


def _iast() -> Conversion:
    spelled = """a ā i ī u ū ṛ ṝ ḷ ḹ e ai o au ṃ ḥ k kh g gh ṅ c ch j jh ñ ṭ ṭh ḍ ḍh ṇ t th d dh n p ph b bh m
        y r l v ś ṣ s h ḻ"""
    letters = dict(zip(_LETTERS, spelled.split(), strict=True))
    foreign = "q>k0 x>K0 z>j0 f>P0 w>v0"
    # ISO 15919, and older books: a circumflex for a macron, and the long diphthongs of Whitney.
    other_vowels = "r̥>f r̥̄>F l̥>x l̥̄>X ē>e ō>o ï>i ü>u â>A î>I û>U ê>e ô>o āi>E āu>O âi>E âu>O"
    vowels = [Replacement(letters[inner], inner) for inner in VOWELS] + replacing(other_vowels)
    reading = [
        Replacement(normalize("NFC", rule.old[:place] + accent + rule.old[place:]), rule.new)
        for rule in vowels
        for accent in ("", _ACUTE, _GRAVE)
        for place in {len(rule.old), 1 if rule.new in "EO" else len(rule.old)}
    ]
    # Between vowels ḷ is the Vedic consonant.
    beside = "".join(rule.old[0] for rule in reading if rule.new not in "fFxX") + "ṛṝ" + _ACUTE + _GRAVE
    reading = replacing("ḷ>L ḷh>Lh", before=beside, after=beside) + reading
    reading += [Replacement(letter, inner) for inner, letter in letters.items()]
    reading += replacing(f"ṁ>M m̐>M ẖ>H ḫ>H ç>S ’>' ʼ>' {_ACUTE}> {_GRAVE}> {foreign}")

    writing = [Replacement(rule.new, rule.old) for rule in replacing(foreign)]
    # Two vowels that are no diphthong get a diaeresis, as in praüga.
    for sign, accent in (("", ""), ("/", _ACUTE), ("^", _GRAVE)):
        for inner, letter in (("i", "ï"), ("u", "ü")):
            writing += replacing(f"{inner}{sign}>{normalize('NFC', letter + accent)}", before="aA")
        for inner in VOWELS:
            writing.append(Replacement(inner + sign, normalize("NFC", letters[inner] + accent)))
    writing += [Replacement(inner, letter) for inner, letter in letters.items()]
    writing += replacing(f"|>ḻh ~>\u0310 />{_ACUTE} ^>{_GRAVE} \\>\u0952")
    return Conversion(reading, writing, ignored=_UNSEEN, caseless=True)


def _ascii(spelled: str, signs: str, also_read: str) -> Callable[[], Conversion]:
    """A scheme from its letters in the order of `_LETTERS`, its other signs, and what else it reads."""

    def make() -> Conversion:
        pairs = zip(_LETTERS, spelled.split(), strict=True)
        writing = [Replacement(inner, letter) for inner, letter in pairs] + replacing(signs)
        reading = replacing(also_read) + [Replacement(rule.new, rule.old) for rule in writing]
        return Conversion(reading, writing)

    return make


CONVERSIONS: dict[str, Callable[[], Conversion]] = {
    "devanagari": _devanagari,
    "iast": _iast,
    "itrans": _ascii(
        """a A i I u U RRi RRI LLi LLI e ai o au M H k kh g gh ~N ch Ch j jh ~n T Th D Dh N t th d dh n
        p ph b bh m y r l v sh Sh s h L""",
        "~>.N '>.a .>| ^>\\' \\>\\_",
        # With Funderburk's spellings.
        """aa>A ii>I uu>U R^i>f Ri>f R^I>F RI>F L^i>x Li>x L^I>X LI>X N^>N chh>C JN>Y w>v shh>z S>z x>kz GY>jY
        .n>M .m>M .N>M .h> _> {}> OM>om AUM>om""",
    ),
    "hk": _ascii(
        """a A i I u U R RR lR lRR e ai o au M H k kh g gh G c ch j jh J T Th D Dh N t th d dh n
        p ph b bh m y r l v z S s h L""",
        "k0>q P0>f",
        "",
    ),
    "slp1": Conversion,
    "wx": _ascii(
        """a A i I u U q Q L LV e E o O M H k K g G f c C j J F t T d D N w W x X n
        p P b B m y r l v S R s h lY""",
        "~>z '>Z",
        "",
    ),
    "velthuis": _ascii(
        """a aa i ii u uu .r .R .l .L e ai o au .m .h k kh g gh "n c ch j jh ~n .t .th .d .dh .n t th d dh n
        p ph b bh m y r l v "s .s s h L""",
        "~>~m '>.a .>| k0>q j0>z P0>f",
        ".o>oM />~",
    ),
}
"""How to make the rules of each script. A run makes only those that it uses."""
