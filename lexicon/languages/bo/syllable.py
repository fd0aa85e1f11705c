"""Take any syllable apart by its letters alone, with the ordered rules of Roux and Hildt (3.1)."""

import re
from typing import NamedTuple

LETTERS = "ཀཁགངཅཆཇཉཏཐདནཔཕབམཙཚཛཝཞཟའཡརལཤསཧཨ"
ACHUNG, WASUR, TSHEG = "འ", "\u0fad", "\u0f0b"

PREFIXES = {
    "ག": "ཅཉཏདནཙཞཟཡཤས",
    "ད": "ཀགངཔབམ",
    "བ": "ཀགཅཏདཙཞཟཤས",
    "མ": "ཁགངཆཇཉཐདནཚཛ",
    "འ": "ཁགཆཇཐདཕབཚཛ",
}
"""Each prefix, and the bare radicals that it can stand before (2.2.5)."""

SUFFIXES = "གངདནབམའརལས"

DOUBLING = frozenset("གངབམ")
"""The suffixes that ས can follow."""

SYLLABIC = ("འི", "འོ", "འང", "འམ")
"""The affixed particles that cannot be taken for a suffix."""

AMBIGUOUS = ("དངས", "མངས", "མགས", "དགས", "དབས", "དམས", "བགས", "འགས", "འབས")
"""The syllables whose main stack can be the first letter or the second (3.2)."""

_FIRST_PREFERRED = ("དང", "མང", "མག")
_SUBSCRIPTS = "\u0fb1\u0fb2\u0fb3"
_STACK = re.compile("([\u0f40-\u0f6c])([\u0f8d-\u0fbc]*)([\u0f39\u0f71-\u0f84]*)")
_STACKS = re.compile(f"(?:{_STACK.pattern})+")
_TWO_PARTICLES = re.compile(f"(.+?(?:{'|'.join(SYLLABIC)}))(?:{'|'.join(SYLLABIC)})+")
_OPEN_END = re.compile("[\u0f71-\u0f7d\u0f80\u0f90-\u0fbc]")
_FULL = {code: code - 0x50 for code in range(0x0F90, 0x0FBA)}

Stack = tuple[str, str, str]
"""What is written in one column: the top letter, the letters under it, and the vowel signs."""


class Syllable(NamedTuple):
    """The letters before the main stack, the stack, its vowel, and the letters after it."""

    prefix: str
    stack: str
    vowel: str
    final: str


class Layers(NamedTuple):
    """The letters of a main stack, in their full forms."""

    superscript: str
    radical: str
    subscript: str
    wasur: str


def split(text: str) -> Syllable | None:
    """A syllable, divided around its main stack. None if the text is not a row of stacks."""
    if not _STACKS.fullmatch(text):
        return None
    # The rules know of one particle. A further one would pass for the first.
    first = _TWO_PARTICLES.fullmatch(text)
    stacks = _STACK.findall(first[1] if first else text)
    main = main_stack(stacks)
    prefix, (top, under, vowel) = "".join(map("".join, stacks[:main])), stacks[main]
    return Syllable(prefix, top + under, vowel, text[len(prefix + top + under + vowel) :])


def main_stack(stacks: list[Stack]) -> int:
    """The index of the main stack. The first of the rules of 3.1 that fits decides."""
    # 1: a stack of several letters.
    for index, (_, under, _) in enumerate(stacks):
        if under:
            return index
    for index, (top, _, vowel) in enumerate(stacks):
        if vowel:
            # 2 and 3: the letter with the vowel. 4: but a later འ begins a particle or a special suffix.
            return index - 1 if top == ACHUNG and index else index
    letters = "".join(top for top, _, _ in stacks)
    # 5: the letter before འང or འམ.
    if len(letters) in (3, 4) and letters.endswith(SYLLABIC):
        return len(letters) - 3
    # 6 and 7: the first of one or two letters.
    if len(letters) < 3:
        return 0
    # 8: the second of four letters. 9: the second of three, unless the last is ས.
    if len(letters) > 3 or letters[2] != "ས":
        return 1
    # 10: the first, if it is no prefix of the second.
    if letters[1] not in PREFIXES.get(letters[0], ""):
        return 0
    # 11: the second, if ས cannot be a second suffix after it.
    if letters[1] not in DOUBLING:
        return 1
    # 3.2: nine syllables are left, which can be read either way.
    return 0 if letters[:2] in _FIRST_PREFERRED else 1


def layers(stack: str) -> Layers:
    """A top letter is a superscript unless the letter under it is a subscript."""
    letters = stack.removesuffix(WASUR)
    wasur = stack[len(letters) :].translate(_FULL)
    top = int(len(letters) > 1 and letters[0] in "རལས" and letters[1] not in _SUBSCRIPTS)
    letters = letters.translate(_FULL)
    return Layers(letters[:top], letters[top], letters[top + 1 :], wasur)


def is_open(syllable: str) -> bool:
    """Whether a syllable has no suffix: it ends in a vowel sign or a stack, or is one letter."""
    return len(syllable) == 1 or bool(_OPEN_END.fullmatch(syllable[-1:]))
