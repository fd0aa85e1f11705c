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
        if keep_case in stem.flags:
            if vetoes.gives_words(stem):
                kept += [stem.word] * vetoes.stands_bare(stem)
                expander.expand(stem, kept, [])
        elif not stem.word.islower() and (stem.flags or not stem.word.isupper()):
            mixed.append(stem.word)
    lists = {
        "mixed_case": map(_to_last_capital, spelling.words(mixed)),
        "kept_case": spelling.words(kept),
        "forbidden_case": (word for word in spelling.words(list(vetoes.first)) if word != word.lower()),
    }
    settings: dict[str, Any] = {name: "\n".join(sorted(set(words) - {""})) for name, words in lists.items()}
    if locale.replace("-", "_").partition("_")[0] in _DOTLESS:
        settings["capitals"] = [["I", "ı"], ["İ", "i"]]
    return {**settings, "sharp_s": "CHECKSHARPS" in aff.settings}


def _to_last_capital(word: str) -> str:
    """McD for McDonald, and nothing for London, which the usual rules find."""
    rest = word[1:]
    if rest == rest.lower():
        return ""
    return word[: 1 + max(place for place, letter in enumerate(word) if letter != letter.lower())]
