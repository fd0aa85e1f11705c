"""What Hunspell has to know of a script: which signs are in words, how they are typed, and how mistyped."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import permutations

from morphdex.outputs.exports.selection import Selection

_SIGNS = "\u00ad\u200c\u200d\u0f35\u0f37"
"""Signs that a writing system may ignore inside a word."""


def letter_settings(
    selection: Selection, letters: Counter[str], more: Mapping[str, str] | None = None
) -> list[str]:
    """The lines of an .aff file for a dictionary whose words have these characters. `more` is for ICONV."""
    used = "".join(letter for letter, _ in letters.most_common() if letter.isprintable() and letter != " ")
    conversions = _conversions(selection, used) | dict(more or {})
    ignored = "".join(sign for sign in _SIGNS if sign not in letters and _is_ignored(selection, sign))
    groups = [group for group in dict.fromkeys(_confusions(selection)) if len(group) > 1]
    maps = ["".join(text if len(text) == 1 else f"({text})" for text in group) for group in _usable(groups)]
    slips = dict.fromkeys(pair for group in groups for pair in permutations(group, 2))
    return [
        f"WORDCHARS {''.join(sorted({*used, *ignored, *''.join(conversions)}))}",
        *([f"IGNORE {ignored}"] if ignored else []),
        f"TRY {used}",
        *table("ICONV", map(" ".join, _usable(conversions.items()))),
        *table("MAP", maps),
        *table("REP", map(" ".join, _usable(slips))),
    ]


def table(name: str, rows: Iterable[str]) -> list[str]:
    """A table of an .aff file, which may not be empty."""
    lines = [f"{name} {row}" for row in rows]
    return ["", f"{name} {len(lines)}", *lines] if lines else []


def listed_spellings(selection: Selection) -> list[tuple[str, str]]:
    """The pairs of `also_written` that need entries. Converting *u* to *ᵤ* would lose each true *u*."""
    stored = set(selection.inner.characters)
    return [pair for pair in selection.writing.also_written if stored.issuperset(pair[1])]


def is_cased(selection: Selection) -> bool:
    """Whether a capital is the same letter as the small one, which it is not in SLP1 or Wylie."""
    writing, script = selection.writing, selection.script
    written = {letter: writing.write(letter, script) for letter in selection.inner.characters}
    return len(writing.scripts) == 1 or all(
        writing.read(text, script) in writing.spellings(writing.read(text.capitalize(), script))
        for text in written.values()
        if text.islower()
    )


def _conversions(selection: Selection, used: str) -> dict[str, str]:
    """What may be typed, and what the dictionary has for it."""
    writing, script, listed = selection.writing, selection.script, listed_spellings(selection)
    pairs = [(letter, letter) for letter in used]
    for letters, written in writing.also_written:
        if (letters, written) not in listed and set(writing.write(letters, script)) <= set(used):
            pairs.append((writing.write(written, script), writing.write(letters, script)))
    if script != writing.inner:
        # Letters that the script reads although it never writes them, such as ṁ in IAST.
        for typed in {*map(chr, (*range(0xC0, 0x250), *range(0x1E00, 0x1F00)))}.difference(used):
            meant = writing.write(writing.read(typed, script), script)
            if typed.islower() and len(meant) == 1 and meant in used:
                pairs.append((typed, meant))
    if "'" in used and "’" not in used:
        pairs.append(("’", "'"))
    if is_cased(selection):
        pairs += [
            (typed.upper(), meant.upper()) for typed, meant in pairs if len(meant.upper()) == len(meant)
        ]
    forms = {unicodedata.normalize(form, typed): meant for typed, meant in pairs for form in ("NFC", "NFD")}
    return {typed: meant for typed, meant in sorted(forms.items()) if typed != meant}


def _is_ignored(selection: Selection, sign: str) -> bool:
    writing, script = selection.writing, selection.script
    form = next(selection.inner.forms())
    return form in writing.spellings(writing.read(writing.write(form, script) + sign, script))


def _confusions(selection: Selection) -> Iterator[tuple[str, ...]]:
    """Each group as written alone; before *a*, which takes a virāma away; and after a consonant, as signs."""
    writing, script = selection.writing, selection.script
    for group in writing.confusions:
        if script == writing.inner:
            yield group
            continue
        voiced = (
            writing.write(letters + vowel, script) for letters in group for vowel in writing.alphabet[:1]
        )
        yield tuple(text for text in voiced if len(text) == 1)
        for before in ("", *writing.alphabet[-1:]):
            texts = tuple(dict.fromkeys(writing.write(before + letters, script) for letters in group))
            while min(map(len, texts)) > 1 and len({text[0] for text in texts}) == 1:
                texts = tuple(text[1:] for text in texts)
            while min(map(len, texts)) > 1 and len({text[-1] for text in texts}) == 1:
                texts = tuple(text[:-1] for text in texts)
            if not before or any(unicodedata.category(text[0]).startswith("M") for text in texts):
                yield texts


def _usable(rows: Iterable[Iterable[str]]) -> Iterator[list[str]]:
    """The rows without signs that have a meaning of their own in these tables."""
    return (row for row in map(list, rows) if all(row) and not set("".join(row)) & set(" _^$()"))
