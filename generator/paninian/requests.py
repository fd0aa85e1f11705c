"""Our records as vidyut's requests, and its answers as we store them."""

import re
from functools import cache
from typing import Any

from vidyut import prakriya as vp

from morphdex.lexicon.errors import MorphdexError
from morphdex.lexicon.files.text import shared_start
from morphdex.lexicon.languages.san.entries import Root
from morphdex.lexicon.languages.san.sounds import with_nasals

_GANAS = "Bhvadi Adadi Juhotyadi Divadi Svadi Tudadi Rudhadi Tanadi Kryadi Curadi Kandvadi"
_VOICELESS = {"g": "k", "q": "w", "d": "t", "b": "p"}
_UNWRITTEN = re.compile("~|[gjqdb]h|cS|tT[tT]")
"""Options that nobody writes: a nasal semivowel, *ud-harati*, *uc-śrita*, *utth-thita* (8.4.59 to 8.4.65)."""
_derive = vp.Vyakarana(log_steps=False).derive


@cache
def named(kind: str, name: str) -> Any:
    """A member of one of vidyut's enumerations."""
    if (member := getattr(getattr(vp, kind), name, None)) is None:
        raise MorphdexError(f"vidyut has no {kind} '{name}'; see the grammar's morphemes.tsv and classes.tsv")
    return member


def dhatu(root: Root, prefixes: tuple[str, ...] = (), suffixes: str = "") -> Any:
    return vp.Dhatu.mula(
        root.dhatu,
        named("Gana", _GANAS.split()[root.gana - 1]),
        antargana=named("Antargana", root.group) if root.group else None,
        # Without its marker, vidyut does not know ā for the prefix that the sūtras call āṅ.
        prefixes=["AN" if prefix == "A" else prefix for prefix in prefixes],
        sanadi=[named("Sanadi", suffix) for suffix in suffixes.split()],
    )


@cache
def model_stem(description: str) -> Any:
    """`stem`, `stem taddhita`, or `[prefix] root class kṛt`."""
    match description.split():
        case [stem]:
            return vp.Pratipadika.basic(stem)
        case [stem, suffix]:
            return vp.Pratipadika.taddhitanta(vp.Pratipadika.basic(stem), named("Taddhita", suffix))
        case [*prefixes, root, gana, suffix] if gana.isdecimal():
            return vp.Pratipadika.krdanta(
                dhatu(Root("", root, int(gana)), tuple(prefixes)), named("Krt", suffix)
            )
    raise MorphdexError(f"'{description}' is no model; see the grammar's classes.tsv")


def texts(request: Any, like: str, finished: bool = True) -> list[str]:
    """vidyut's results, each once: *rāmāt* but not *rāmād*, and nasals spelled as they are in `like`."""
    found: list[str] = [result.text for result in _derive(request)]
    if len(found) < 2:
        return found
    if finished:
        found = [
            text
            for text in found
            if text[-1:] not in _VOICELESS or text[:-1] + _VOICELESS[text[-1]] not in found
        ]
    spellings: dict[str, str] = {}
    for text in sorted(set(found)):
        other = spellings.setdefault(key := with_nasals(text), text)
        if other is not text and shared_start(text, like) > shared_start(other, like):
            spellings[key] = text
    return [text for text in spellings.values() if not _UNWRITTEN.search(text)] or list(spellings.values())
