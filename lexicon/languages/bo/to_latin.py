"""The rules that write Wylie or ACIP. A stack with no vowel sign gets an a, unless it is an affix."""

from collections.abc import Iterator

from morphdex.lexicon.languages.bo.latin import (
    CARRIER,
    FULL,
    STACKS,
    SUBJOINED,
    VOWEL_SIGNS,
    Romanisation,
    onsets,
    subjoined,
)
from morphdex.lexicon.languages.bo.syllable import AMBIGUOUS, SUFFIXES, TSHEG, split
from morphdex.lexicon.orthography.rules import Context, Replacement

_SUFFIXES = SUFFIXES + "ཎཊ"
_SECOND_SUFFIXES = {"ས": "གངབམ", "ད": "ནརལ"}
_SIGNS = "\u0f39\u0f7e\u0f7f\u0f82\u0f83\u0f84"
_VIRAMA = "\u0f84"

_LETTERS = FULL + SUBJOINED + VOWEL_SIGNS + _SIGNS
_LETTER, _EDGE = Context(_LETTERS), Context(_LETTERS, negated=True)
_VOWEL, _UNDER = Context(VOWEL_SIGNS + _VIRAMA), Context(SUBJOINED)
_NOT_UNDER = Context(SUBJOINED, negated=True)


def writing_rules(latin: Romanisation) -> Iterator[Replacement]:
    yield from _short_syllables(latin)
    for prefix, stack in onsets():
        yield from _stack(latin, prefix + stack, latin.spelled(prefix + stack), (_EDGE,))
    for stack in STACKS:
        yield from _stack(latin, stack, latin.spelled(stack))
    yield from _suffixes(latin)
    for letter, name in latin.consonants.items():
        yield from _letter(latin, letter, name)
        # A morpheme may begin with a subjoined letter.
        yield from _letter(latin, subjoined(letter), name)
    for sign, name in latin.vowels.items():
        yield from (Replacement(sign, f"+{name}", (_VOWEL,)), Replacement(sign, name)) if sign else ()
    yield from (Replacement(sign, name) for sign, name in latin.signs.items())
    yield from _carrier(latin)
    yield from _letter(latin, "ྺ", "W")
    yield from _letter(latin, "ྻ", "Y")
    yield from (Replacement(*pair) for pair in ((TSHEG, " "), ("།", latin.shad), (_VIRAMA, "?")))
    yield from (Replacement(chr(0x0F20 + digit), str(digit)) for digit in range(10))


def _short_syllables(latin: Romanisation) -> Iterator[Replacement]:
    """A letter that could be a prefix has the vowel itself in dag, and in three of `AMBIGUOUS`."""
    pairs = [prefix + stack for prefix, stack in onsets() if stack in _SUFFIXES]
    firsts = [text for text in AMBIGUOUS if (parts := split(text)) and not parts.prefix]
    for text in (*pairs, *firsts, "བགས"):
        name = latin.spelled(text[0]) + latin.vowels[""] + latin.spelled(text[1:])
        yield Replacement(text, name, (_EDGE,), (_EDGE,))


def _suffixes(latin: Romanisation) -> Iterator[Replacement]:
    for suffix in _SUFFIXES:
        yield Replacement(suffix, latin.spelled(suffix), (_LETTER,), (_EDGE,))
    for second, suffixes in _SECOND_SUFFIXES.items():
        for suffix in suffixes:
            yield Replacement(suffix, latin.spelled(suffix), (_LETTER,), (Context(second), _EDGE))


def _stack(
    latin: Romanisation, letters: str, name: str, before: tuple[Context, ...] = ()
) -> Iterator[Replacement]:
    yield Replacement(letters, name, before, (_VOWEL,))
    yield Replacement(letters, name + latin.vowels[""], before, (_NOT_UNDER,))


def _letter(latin: Romanisation, letter: str, name: str) -> Iterator[Replacement]:
    yield Replacement(letter, name + "+", (), (_UNDER,))
    yield from _stack(latin, letter, name)


def _carrier(latin: Romanisation) -> Iterator[Replacement]:
    """Inside a word ཨ is set apart, or ཀཨི would be read as ཀཻ."""
    for before, apart in ((_LETTER, latin.apart), (_EDGE, "")):
        yield Replacement(CARRIER, apart + latin.carrier, (before,), (_VOWEL,))
        yield Replacement(CARRIER, apart + latin.vowels[""] + "+", (before,), (_UNDER,))
        # ACIP's A'I has a long vowel.
        yield Replacement(CARRIER, apart + latin.carrier + latin.vowels[""], (before,), (Context("འ"),))
        yield Replacement(CARRIER, apart + latin.vowels[""], (before,))
