"""The few facts about Sanskrit sounds that the lexicons and the back end share."""

import re

VOWELS = "aAiIuUfFxXeEoO"
CONSONANTS = "kKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzsh"
NASAL_OF = {letter: row[-1] for row in ("kKgGN", "cCjJY", "wWqQR", "tTdDn", "pPbBm") for letter in row}
"""The nasal that an anusvāra before each stop or nasal stands for (8.4.58)."""

_PAUSAL = str.maketrans("KgGcjWqQTdDPbBsrSzhC", "kkkkkwwwtttpppHHwwww")
_ANUSVARA = re.compile(f"M(?=([{''.join(NASAL_OF)}]))")
_TRANSPARENT = f"{VOWELS}hyvrkKgGNpPbBmM"
_DENTAL_N = re.compile(f"(?<!G)n(?=[{VOWELS}nmyv])")


def pausal(word: str) -> str:
    """A word as it ends before a pause, which is how forms are stored."""
    return word[:-1] + word[-1:].translate(_PAUSAL)


def with_nasals(word: str) -> str:
    """One spelling for *saṃgama* and *saṅgama*."""
    return _ANUSVARA.sub(lambda found: NASAL_OF[found[1]], word) if "M" in word else word


def makes_retroflex(text: str) -> bool:
    """Whether an *n* right after this text would become *ṇ* (8.4.1, 8.4.2)."""
    kept = text.rstrip(_TRANSPARENT)
    return kept.endswith("z") or not {"r", "f", "F"}.isdisjoint(text[len(kept) :])


def retroflexed(word: str, start: int) -> str:
    """A word with *ṇ* for each *n* from `start` on that must have it."""
    for found in _DENTAL_N.finditer(word, max(start, 0)):
        if makes_retroflex(word[: found.start()]):
            word = f"{word[: found.start()]}R{word[found.end() :]}"
    return word


def expanded(pattern: str) -> str:
    """A regular expression from one of our tables, where `{V}` is any vowel and `{C}` any consonant."""
    return pattern.replace("{V}", f"[{VOWELS}]").replace("{C}", f"[{CONSONANTS}]")


def privative(word: str) -> str:
    """The word with *a*, or *an* before a vowel (6.3.73, 6.3.74); a *ch* is then doubled (6.1.73)."""
    return ("an" if word[0] in VOWELS else "ac" if word[0] == "C" else "a") + word
