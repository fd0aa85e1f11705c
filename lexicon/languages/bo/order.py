"""The order of Tibetan dictionaries, in which a word stands under the radical of its first syllable."""

from functools import lru_cache

from morphdex.lexicon.languages.bo.syllable import PREFIXES, Syllable, layers, split

_NOTHING = "\x02"
"""Sorts after the end of a syllable and before every letter. Letters and vowels are in order in Unicode."""


def syllable_key(syllable: Syllable) -> str:
    """Text that sorts by root, then by vowel, then by the final part."""
    prefix, stack, vowel, final = syllable
    if prefix and prefix not in PREFIXES and (first := split(prefix)):
        # A loan such as ཀརྨ is two syllables written as one.
        return syllable_key(first) + stack + vowel + final
    return f"{_root_key(prefix, stack)}{vowel}{_NOTHING}{final}"


@lru_cache(4096)
def _root_key(prefix: str, stack: str) -> str:
    """Under one radical: no superscript, by prefix; then the superscripts; then those again, prefixed."""
    superscript, radical, subscript, wasur = layers(stack)
    parts = (radical, "1" if superscript else "0", prefix, superscript, subscript, wasur, "")
    return _NOTHING.join(parts)
