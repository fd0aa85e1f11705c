"""The classes of sounds that Pāṇini names by a first sound and a marker of the Śivasūtras (1.1.71)."""

import re

_SUTRAS = "aiu.R fx.k eo.N EO.c hyvr.w l.R YmNRn.m JB.Y GQD.z jbgqd.S KPCWTcwt.v kp.y Szs.r h.l"
_LONG = {"a": "aA", "i": "iI", "u": "uU", "f": "fF", "x": "xX"}


def pratyahara(name: str) -> str | None:
    """The sounds of a class such as `ik` or `jaS`, in order. A short vowel brings its long one (1.1.69)."""
    if not (parts := re.fullmatch("(.)a?(.)", name)):
        return None
    sounds, first, marker = "", parts[1], parts[2]
    # Two sūtras end in ṇ. With i the later one is meant, and otherwise the nearer.
    passed = name == "iR"
    for sutra in _SUTRAS.split():
        letters, _, closing = sutra.partition(".")
        sounds += letters if sounds else letters[letters.index(first) :] if first in letters else ""
        if sounds and closing == marker:
            if not passed:
                return "".join(_LONG.get(sound, sound) for sound in dict.fromkeys(sounds))
            passed = False
    return None
