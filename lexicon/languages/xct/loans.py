"""Tell Sanskrit in Tibetan letters from a misspelt Tibetan syllable.

Almost any row of letters can be read as Sanskrit, with an a after each stack. So a syllable counts only if
something in it could not be Tibetan, and all of it can be Sanskrit: པདྨེ passes, but not ཀདས or བསྒཱུབས.
"""

import re
from functools import lru_cache
from itertools import pairwise

from morphdex.lexicon.languages.bo.constraints import problem
from morphdex.lexicon.languages.bo.syllable import PREFIXES, Syllable

# Sanskrit's palatals are written ཙ ཚ ཛ, and its v often བ. A voiced aspirate is a stop over ཧ.
_CONSONANTS = "ཀཁགངཙཚཛཉཊཋཌཎཏཐདནཔཕབམཡརལཝཤཥསཧ"

_FOLLOWERS = {
    **{"ཀ": "ཀཁཏཐནཎམཡརལཝཥ", "ཁ": "ཡ", "ག": "གདནཎམཡརལཝཧ", "ང": "ཀཁགངཧ"},
    **{"ཙ": "ཙཚཉམཡ", "ཚ": "ཡརཝ", "ཛ": "ཛཉམཡརཝཧ", "ཉ": "ཙཚཛཉ"},
    **{"ཊ": "ཀཊཋཡརཝ", "ཋ": "ཡ", "ཌ": "གཌཡརཝཧ", "ཎ": "ཊཋཌཎཏདམཡཝ"},
    **{"ཏ": "ཀཏཐནཔམཡརཝས", "ཐ": "ནཡཝ", "ད": "གདནབམཡརཝཧ", "ན": "ཏཐདནམཡརཝ"},
    **{"པ": "ཏནཔཕམཡརལས", "ཕ": "ཡ", "བ": "ཛདབཡརལཝཧ", "མ": "ནཎཔཕབམཡརལ"},
    **{"ཡ": "ཡཝ", "ར": _CONSONANTS.replace("ར", ""), "ལ": "ཀགཔཕབམཡལཝཧ", "ཝ": "ཡརཝ"},
    **{"ཤ": "ཙཚནམཡརལཝཤ", "ཥ": "ཀཊཋཎཏཐནཔཕམཡཝ", "ས": "ཀཁཏཐནཔཕམཡརཝས", "ཧ": "ནཎམཡརལཝ"},
}
"""Each consonant, and those that can stand under it."""

_FULL = {code: code - 0x50 for code in range(0x0F90, 0x0FBA)} | dict(zip(map(ord, "ཪྺྻྼ"), "རཝཡར", strict=True))

# After NFC the long sign comes first. The reversed i makes a vowel of the r or l before it.
_VOWEL = "\u0f71?[\u0f72\u0f74]|\u0f71|[\u0f7a-\u0f7d]|(?<=[ྲླརལ])\u0f71?\u0f80"
_STACK = re.compile(f"([ཀ-ཪ][\u0f90-\u0fbc]*)(?:\u0f84|(?:{_VOWEL})?[\u0f7e\u0f82\u0f83]?\u0f7f?)")
_STACKS = re.compile(f"(?:{_STACK.pattern})+")
_AFFIXED = re.compile("(?:འི|འོ|འམ|འང)+$")
_TIBETAN_FRAME = re.compile("^[གདབམ][ཀ-ཪ].*[གངདབལ]$|[གངབམ]ས$")
"""A prefix and a suffix, or two suffixes: around an odd stack they show a slip of the hand."""

_ONLY_SANSKRIT = re.compile("[ཊཋཌཎཥྚྛྜྞྵ\u0f71\u0f7b\u0f7d-\u0f84]")


@lru_cache(1 << 16)
def is_sanskrit(syllable: str) -> bool:
    """Whether what stands between two tshegs is well-formed Sanskrit, with or without an affixed particle."""
    letters = _AFFIXED.sub("", syllable)
    if not _STACKS.fullmatch(letters):
        return False
    stacks = _STACK.findall(letters)
    if not all(map(_is_cluster, stacks)) or "ཨ" in stacks[1:]:
        return False
    if _TIBETAN_FRAME.search(letters):
        return False
    if _ONLY_SANSKRIT.search(letters) or any(problem(Syllable("", stack, "", "")) for stack in stacks):
        return True
    # In སརྦ and ཀིརྟི each stack could be Tibetan, but the first could not be a prefix.
    return len(stacks) == 2 and stacks[0] not in PREFIXES and stacks[1].startswith("ར") and len(stacks[1]) > 1


def _is_cluster(stack: str) -> bool:
    letters = stack.translate(_FULL)
    if len(letters) == 1:
        return letters in _CONSONANTS + "ཨ"
    return all(second in _FOLLOWERS.get(first, "") for first, second in pairwise(letters))
