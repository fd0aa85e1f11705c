"""An .aff and .dic pair that accepts exactly the selected forms.

Hunspell tries every suffix rule whose letters end a word, so each ending has just one rule. Endings that are
in the same classes share a flag, and a class is an alias (`AF`) for the flags of its endings.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from morphdex.indexer.arrays import changes
from morphdex.outputs.exports.affixes import BARE, Paradigms
from morphdex.outputs.exports.hunspell_letters import is_cased, letter_settings, listed_spellings, table
from morphdex.outputs.exports.lines import content, differs, gathered, joined
from morphdex.outputs.exports.selection import Selection, encoded
from morphdex.outputs.exports.spellings import respelled

_NEED_AFFIX, _KEEP_CASE, _FIRST_FLAG, _LAST_FLAG = 1, 2, 3, 65_000
_WORD_BYTES = 254
_IMPOSSIBLE = r"[\x00-\x1f]|\\/| ..:|^$"
"""Hunspell has no escape for these: it would read a field of another kind."""
_NOT_IN_ENDINGS = r"[/\\ 0]"


def write(selection: Selection, folder: Path) -> None:
    """Write NAME.aff, NAME.dic and NAME.license."""
    paradigms, whole, letters = _read(selection)
    strictness = 1
    while len(flags := _flags(classes := paradigms.classes(strictness))) > _LAST_FLAG - _FIRST_FLAG:
        strictness *= 2
    common = [] if is_cased(selection) else [_KEEP_CASE]
    aliases = {fork: common + [_NEED_AFFIX] * ("" not in endings) for fork, endings in classes.items()}
    rules = []
    for flag, (forks, endings) in enumerate(flags.items(), _FIRST_FLAG):
        rules += ["", f"SFX {flag} N {len(endings)}", *(f"SFX {flag} 0 {ending} ." for ending in endings)]
        for fork in forks:
            aliases[fork].append(flag)
    if common:
        aliases[BARE] = common
    settings = [
        *(f"# {line}".rstrip() for line in selection.notice()),
        *("", "SET UTF-8", "FLAG num", f"NEEDAFFIX {_NEED_AFFIX}", f"KEEPCASE {_KEEP_CASE}", "BREAK 0"),
        *letter_settings(selection, letters),
        *table("AF", [",".join(map(str, alias)) for alias in aliases.values()]),
    ]
    (folder / f"{selection.name}.aff").write_bytes("\n".join([*settings, *rules, ""]).encode())
    marks = {BARE: ""} | {fork: f"/{number}" for number, fork in enumerate(aliases, 1)}
    entries = {stem + marks[fork] for stem, fork in paradigms.stems(classes)}
    entries.update(form.replace("/", r"\/") + ("" if form[-1] == "\\" else marks[BARE]) for form in whole)
    with (folder / f"{selection.name}.dic").open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(f"{line}\n" for line in (max(1, len(entries)), *sorted(entries)))
    selection.write_notice(folder)


def _read(selection: Selection) -> tuple[Paradigms, list[str], Counter[str]]:
    """The paradigms, the forms that cannot be cut into stem and ending, and how common each character is."""
    paradigms, whole, letters, lost = Paradigms(), [], Counter[str](), 0
    for lexemes, words in _words(selection):
        unfit = pc.or_(
            pc.greater(pc.binary_length(words), _WORD_BYTES), pc.match_substring_regex(words, _IMPOSSIBLE)
        )
        lost += len(words.filter(unfit).unique())
        awkward = pc.match_substring_regex(words, _NOT_IN_ENDINGS)
        whole += words.filter(pc.and_not(awkward, unfit)).to_pylist()
        counts = np.bincount(np.frombuffer(content(words).decode().encode("utf-32-le"), np.uint32))
        letters.update({chr(code): int(counts[code]) for code in np.flatnonzero(counts)})
        rows = pa.table({"lexeme": lexemes, "word": words}).filter(pc.invert(pc.or_(unfit, awkward)))
        if len(rows):
            rows = rows.sort_by([("lexeme", "ascending"), ("word", "ascending")])
            words, firsts = rows["word"].combine_chunks(), changes(rows["lexeme"].to_numpy())
            kept = firsts | differs(words)
            for forms in gathered(joined("\n", words.filter(kept)), firsts[kept]).to_pylist():
                paradigms.add(forms)
    selection.left_out(
        lost, f"Hunspell takes no word of more than {_WORD_BYTES} bytes, or with its own syntax"
    )
    return paradigms, whole, letters


def _words(selection: Selection) -> Iterator[tuple[pa.Array, pa.Array]]:
    """Numbers of lexemes, and their words. The forms of a stem are neighbours, so few span two batches."""
    pairs = listed_spellings(selection)
    for rows in selection.tables():
        forms, lexemes = rows["form"].combine_chunks(), encoded(rows["lexeme"]).indices.to_numpy()
        kept = differs(forms) | changes(lexemes)
        spellings, spelt = respelled(forms.filter(kept), pairs)
        yield pa.array(lexemes[kept][spelt]), selection.written(spellings)


def _flags(classes: Mapping[int, list[str]]) -> dict[tuple[int, ...], list[str]]:
    """Endings, grouped by the classes that have them."""
    owners: dict[str, list[int]] = {}
    for fork, endings in classes.items():
        for ending in filter(None, endings):
            owners.setdefault(ending, []).append(fork)
    groups: dict[tuple[int, ...], list[str]] = {}
    for ending in sorted(owners, key=lambda ending: -len(owners[ending])):
        groups.setdefault(tuple(owners[ending]), []).append(ending)
    return groups
