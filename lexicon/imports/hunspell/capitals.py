"""What a dictionary says of capitals, as the settings that `writing.py` reads."""

from collections.abc import Sequence
from typing import Any

from morphdex.lexicon.imports.hunspell.affix_file import AffixFile
from morphdex.lexicon.imports.hunspell.expansion import Expander
from morphdex.lexicon.imports.hunspell.spelling import Spelling
from morphdex.lexicon.imports.hunspell.stems import Stem
from morphdex.lexicon.imports.hunspell.vetoes import Vetoes

_DOTLESS = ("tr", "az", "crh")


def capital_settings(
    aff: AffixFile, stems: Sequence[Stem], expander: Expander, vetoes: Vetoes, spelling: Spelling, locale: str
) -> dict[str, Any]:
    """Lists are single texts with a word on each line, which cost next to nothing when an index is opened."""
    keep_case, kept, mixed = aff.flag("KEEPCASE"), list[str](), list[str]()
    for stem in stems:
        is_mixed = not stem.word.islower() and _to_last_capital(stem.word)
        if keep_case in stem.flags or is_mixed:
            words = [stem.word] * vetoes.stands_bare(stem)
            if vetoes.takes_affixes(stem):
                expander.expand(stem, words, [])
            if keep_case in stem.flags:
                kept += words
            else:  # A prefix that ends in an apostrophe has a rule of its own.
                mixed += [stem.word, *(word for word in words if "'" not in word)]
    lists = {
        "mixed_case": map(_to_last_capital, spelling.words(mixed)),
        "kept_case": spelling.words(kept),
        "forbidden_case": (word for word in spelling.words(list(vetoes.first)) if word != word.lower()),
    }
    settings: dict[str, Any] = {name: "\n".join(sorted(set(words) - {""})) for name, words in lists.items()}
    if locale.replace("-", "_").partition("_")[0] in _DOTLESS:
        settings["capitals"] = [["I", "ı"], ["İ", "i"]]
    return {**settings, "sharp_s": "CHECKSHARPS" in aff.settings}


def add_small_twins(lemmas: dict[str, list[Stem]], aff: AffixFile) -> None:
    """Give 3D-film the stem 3d-film, which Hunspell accepts.

    To find a word of mixed case from its capitals, Hunspell keeps a twin with only the first letter a
    capital, and hides it from words that are written so. If the first sign is no letter, nothing hides the
    twin.
    """
    forbidden = aff.flag("FORBIDDENWORD")
    for stems in lemmas.values():
        for word, flags, fields, line in stems if not stems[0].word.islower() else ():
            is_mixed = word != word.lower() and (flags or not word.isupper())
            if is_mixed and word[0].lower() == word[0].upper() and forbidden not in flags:
                stems.append(Stem(word.lower(), flags, fields, line))


def prefixed_twins(
    lemmas: dict[str, list[Stem]], expander: Expander, vetoes: Vetoes
) -> list[tuple[str, Stem]]:
    """Nor does anything hide a twin after a prefix: Hunspell accepts l'Mcdonald. Each such word is a stem."""
    found = []
    for lemma, stems in lemmas.items():
        for stem in (x for x in stems if x.flags and _to_last_capital(x.word) and vetoes.takes_affixes(x)):
            if (twin := stem.word.capitalize()) not in lemmas and not twin.islower():
                words: list[str] = []
                expander.expand(stem._replace(word=twin), words, [])
                unhidden = (x for x in words if x != x.capitalize() or x.islower())
                found += [
                    (lemma, Stem(x, frozenset(), "", stem.line)) for x in unhidden if x not in vetoes.first
                ]
    return found


def _to_last_capital(word: str) -> str:
    """McD for McDonald, and nothing for London, which the usual rules find."""
    rest = word[1:]
    if rest == rest.lower():
        return ""
    return word[: 1 + max(place for place, letter in enumerate(word) if letter != letter.lower())]
