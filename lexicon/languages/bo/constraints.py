"""Name the elements of a syllable, and the first of the paper's constraints that it breaks.

The grammar files generate syllables from the same constraints. Here they are put as questions, so that they
can be asked of a syllable that is in no list; a test holds the two together.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from morphdex.lexicon.languages.bo.syllable import (
    ACHUNG,
    DOUBLING,
    LETTERS,
    PREFIXES,
    SUFFIXES,
    SYLLABIC,
    Syllable,
    layers,
)

_ELEMENTS = (
    *("main stack", "prefix", "superscript", "radical", "subscript", "wasur", "vowel"),
    *("suffix", "second suffix", "special suffix", "particle", "rest"),
)
_VOWELS = ("", "\u0f72", "\u0f74", "\u0f7a", "\u0f7c")
_SUPERSCRIPTS = {"ར": "ཀགངཇཉཏདནབམཙཛ", "ལ": "ཀགངཅཇཏདཔབཧ", "ས": "ཀགངཉཏདནཔབམཙ"}
_SUBSCRIPTS = {"ཡ": "ཀཁགཔཕབམ", "ར": "ཀཁགདཔཕབསཧ", "ལ": "ཀགབཟརས"}
_TRIPLE_STACKS = "རྐྱ རྒྱ རྨྱ སྐྱ སྒྱ སྤྱ སྦྱ སྨྱ སྐྲ སྒྲ སྤྲ སྦྲ"
_RARE_STACKS = "ཏྲ ཐྲ མྲ སྨྲ སྣྲ"
PREFIXED_STACKS = {
    "ད": "ཀྱ ཀྲ གྱ གྲ པྱ པྲ བྱ བྲ མྱ",
    "བ": "ཀྱ ཀྲ ཀླ གྱ གྲ ཟླ རླ སྲ སླ རྐ རྒ རྔ རྗ རྙ རྟ རྡ རྣ རྩ རྫ ལྟ ལྡ སྐ སྒ སྔ སྙ སྟ སྡ སྣ སྩ རྐྱ རྒྱ སྐྱ སྒྱ སྐྲ སྒྲ",
    "མ": "ཁྱ ཁྲ གྱ གྲ",
    "འ": "ཁྱ ཁྲ གྱ གྲ དྲ ཕྱ ཕྲ བྱ བྲ",
}
_PARTICLE = "|".join(SYLLABIC)
_FINAL = re.compile(f"(འུ|འེ)?((?:{_PARTICLE})*)(.*)")
_SUFFIXED = re.compile(f"((?!{_PARTICLE})[ཀ-ཬ](?![\u0f71-\u0fbc]))?" * 2 + "(.*)")


class Problem(NamedTuple):
    """A broken constraint. It is `excusable` if the paper lists syllables that break it."""

    text: str
    excusable: bool = False


class Final(NamedTuple):
    """What follows the main stack. A last ར or ས counts as a suffix wherever it can be one."""

    suffix: str
    second_suffix: str
    special_suffix: str
    particles: str
    rest: str


@lru_cache(4096)
def final_part(text: str) -> Final:
    special, particles, rest = _FINAL.findall(text)[0]
    if special and not particles and rest in ("ར", "ས"):
        particles, rest = rest, ""
    if special or particles:
        return Final("", "", special, particles, rest)
    suffix, second, rest = _SUFFIXED.findall(rest)[0]
    return Final(suffix, second, "", "", rest)


def elements(syllable: Syllable) -> tuple[tuple[str, str], ...]:
    """The main stack, then the elements that the syllable has, in the order in which they are spelled."""
    prefix, stack, vowel, final = syllable
    letters = (stack, prefix, *layers(stack), vowel, *final_part(final))
    return tuple((name, text) for name, text in zip(_ELEMENTS, letters, strict=True) if text)


def problem(syllable: Syllable) -> Problem | None:
    """The constraint that a syllable breaks: the first that has no exceptions, or else the first."""
    prefix, stack, vowel, final = syllable
    found = [
        _stack_problem(stack),
        _prefix_problem(prefix, stack),
        None if vowel in _VOWELS else Problem(f"◌{vowel} is not a Tibetan vowel (2.2.1)"),
        _final_problem(final, bool(prefix) and len(stack) == 1 and not vowel),
    ]
    return min(filter(None, found), key=lambda broken: broken.excusable, default=None)


@lru_cache(4096)
def _stack_problem(stack: str) -> Problem | None:
    superscript, radical, subscript, wasur = layers(stack)
    if radical not in LETTERS:
        return Problem(f"{radical} is not one of the thirty letters (2.2.1)")
    if stack in _RARE_STACKS.split():
        return Problem(f"the stack {stack} occurs only in a few listed syllables (2.2.3)", True)
    if superscript and radical not in _SUPERSCRIPTS[superscript]:
        return Problem(f"the superscript {superscript} cannot stand over {radical} (2.2.1)")
    if subscript and subscript not in _SUBSCRIPTS:
        return Problem(f"{subscript} cannot be a subscript (2.2.1)")
    if subscript and radical not in _SUBSCRIPTS[subscript]:
        return Problem(f"the subscript {subscript} cannot stand under {radical} (2.2.1)")
    if superscript and subscript and stack[:3] not in _TRIPLE_STACKS.split():
        return Problem(f"{radical} cannot have both {superscript} over it and {subscript} under it (2.2.1)")
    return Problem("the wasur occurs only in a few listed syllables (2.2.4)", True) if wasur else None


@lru_cache(4096)
def _prefix_problem(prefix: str, stack: str) -> Problem | None:
    if not prefix:
        return None
    if prefix not in PREFIXES:
        return Problem(f"{prefix} stands before the main stack {stack}, but is not a prefix (2.2.1)")
    stack = stack.removesuffix("\u0fad")
    if len(stack) == 1 and stack not in PREFIXES[prefix]:
        return Problem(f"the prefix {prefix} cannot stand before {stack} (2.2.5)")
    if len(stack) > 1 and stack not in PREFIXED_STACKS.get(prefix, "").split():
        return Problem(f"the prefix {prefix} cannot stand before {stack} (2.2.6)")
    return None


@lru_cache(4096)
def _final_problem(final: str, needs_achung: bool) -> Problem | None:
    suffix, second, special, particles, rest = final_part(final)
    if suffix and suffix not in SUFFIXES:
        return Problem(f"{suffix} cannot be a suffix (2.2.1)")
    if second and second != "ས":
        return Problem(f"{second} cannot be a second suffix; only ས can (2.2.1)")
    if second and suffix not in DOUBLING:
        return Problem(f"the second suffix ས follows only ག, ང, བ or མ, not {suffix} (2.2.7)")
    if suffix and rest.startswith(SYLLABIC):
        return Problem(f"the particle {rest[:2]} cannot be affixed after a suffix (2.2.8)")
    if rest:
        return Problem(f"{rest} is left over; a tsheg may be missing before it (2.1.3)")
    if suffix == ACHUNG and not needs_achung:
        return Problem("the suffix འ follows only a prefix and a bare radical without a vowel (2.2.7)", True)
    if len(particles) > 2 and particles != "འིའོ":
        return Problem("of the particles, only འི and འོ combine (2.2.8)", True)
    return (
        Problem(f"the special suffix {special} occurs only in listed syllables (2.2.9)", True)
        if special
        else None
    )
